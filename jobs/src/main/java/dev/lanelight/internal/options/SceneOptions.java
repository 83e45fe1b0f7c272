package dev.lanelight.internal.options;

import dev.lanelight.internal.scene.settings.Look;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scene.settings.ValueType;
import dev.lanelight.internal.spec.Overrides;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that change a scene. It has one for each of the {@link Settings}, and a few that name files or a look. */
public final class SceneOptions {
    public enum Switch {
        ON,
        OFF
    }

    @Remote
    @Option(
            names = "--look",
            paramLabel = "plain|photo|technical",
            description =
                    "photo sets up a product shot, with a studio, a ground, shadows and physical shading. technical shows a part's shape, with edges and even light. Other options override either. Default: plain.")
    Look look = Look.PLAIN;

    @Remote
    @Option(
            names = "--material",
            paramLabel = "FILE",
            description =
                    "Replace every material with this one: an .hlsl file, or a .json file of a material or a graph.")
    public @Nullable String material;

    @Remote
    @Option(
            names = "--bake",
            paramLabel = "FILE",
            description = "The file of baked lighting. Default: the .bake file beside the scene, if there is one.")
    @Nullable
    String bake;

    @Remote
    @Option(
            names = "--recolor",
            paramLabel = "MATERIAL=COLOR",
            split = ",",
            description =
                    "Give a named material another base colour, such as body=#c02020. Its textures stay, and multiply the colour.")
    Map<String, String> recolors = new LinkedHashMap<>();

    private final Map<Setting<?>, OptionSpec> options = new LinkedHashMap<>();

    /** Picocli calls this while it builds a parser. The members of a setting would crowd the help, so only the manual lists them. */
    @Spec
    void addOptionsTo(CommandSpec command) {
        for (Setting<?> setting : Settings.all()) {
            if (!(setting.type instanceof ValueType.Group)) {
                OptionSpec option = OptionSpec.builder("--" + setting.option)
                        .type(typeOf(setting))
                        .paramLabel(labelOf(setting))
                        .description(descriptionOf(setting))
                        .hidden(setting.parent != null)
                        .userObject(setting)
                        .build();
                options.put(setting, option);
                command.addOption(option);
            }
        }
    }

    /** Returns whether a client of the service may give an option. No option is allowed there unless it is marked. */
    public static boolean isRemote(OptionSpec option) {
        return option.userObject() instanceof Setting<?> setting
                ? setting.isRemote
                : option.userObject() instanceof Field field && field.isAnnotationPresent(Remote.class);
    }

    /**
     * Returns the class that picocli converts an option's text to. Every command runs this class, so it uses no switch on types:
     * Java generates code for each such switch when it first runs, which its ahead-of-time cache does not hold.
     */
    private static Class<?> typeOf(Setting<?> setting) {
        ValueType<?> type = setting.type;
        if (type instanceof ValueType.Flag) {
            return setting.isBareFlag ? Boolean.class : Switch.class;
        }
        if (type instanceof ValueType.Choice<?> choice) {
            return choice.constants();
        }
        if (type instanceof ValueType.Whole || type instanceof ValueType.OneOf) {
            return Integer.class;
        }
        return type instanceof ValueType.Real ? Double.class : String.class;
    }

    private static String labelOf(Setting<?> setting) {
        if (setting.label != null) {
            return setting.label;
        }
        if (setting.type instanceof ValueType.Triple triple) {
            return triple.isColor() ? "COLOR" : "X,Y,Z";
        }
        return setting.type instanceof ValueType.Flag
                ? "on|off"
                : setting.type instanceof ValueType.Choice ? "NAME" : "N";
    }

    private static String descriptionOf(Setting<?> setting) {
        boolean isEvident = setting.type instanceof ValueType.Flag
                || setting.type instanceof ValueType.Backdrop
                || setting.type instanceof ValueType.Surroundings
                || (setting.type instanceof ValueType.Real real && Double.isInfinite(real.lowest()));
        return setting.help
                + (isEvident ? "" : " It takes " + setting.type.expectation().replace("%", "%%") + ".")
                + " Default: the scene's"
                + (setting.defaultValue == null
                        ? ""
                        : ", or " + setting.spelledDefault().orElseThrow()) + ".";
    }

    /** Returns the value that a setting's option was given, in a form that its type converts. */
    private Optional<Object> given(Setting<?> setting) {
        return Optional.ofNullable(options.get(setting))
                .map(OptionSpec::<Object>getValue)
                .map(value -> value instanceof Switch state ? state == Switch.ON : value)
                .map(value -> value instanceof String text && setting.type instanceof ValueType.Triple
                        ? numbersIn(text)
                        : value);
    }

    /** Returns the number or the list of numbers that a text spells, or else the text, which may be a colour. */
    private static Object numbersIn(String text) {
        try {
            List<Double> numbers =
                    Stream.of(text.split(",", -1)).map(Double::valueOf).toList();
            return numbers.size() == 1 ? numbers.getFirst() : numbers;
        } catch (NumberFormatException notNumbers) {
            return text;
        }
    }

    /** Returns the number that {@code --samples} was given. */
    public Optional<Integer> samples() {
        return given(Settings.SAMPLES).map(Integer.class::cast);
    }

    Overrides overrides() {
        Overrides overrides = new Overrides();
        overrides.look = look;
        recolors.forEach(overrides::recolor);
        overrides.material = material;
        overrides.bake = bake;
        for (Setting<?> setting : options.keySet()) {
            given(setting).ifPresent(value -> overrides.set(setting, value));
        }
        return overrides;
    }
}
