package dev.lanelight.internal.options;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.standalone.PixelShader;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a lone pixel shader's entry point and output, and bind its inputs. */
public final class PixelShaderOptions {
    static final List<String> USUAL_ENTRIES = List.of("main", "Main", "MainPS", "PSMain", "PS", "ps_main", "frag");
    private static final List<String> TIMES = List.of("Time", "time", "iTime");
    private static final List<String> SIZES = List.of("Resolution", "resolution", "iResolution");
    private static final List<String> FRAMES = List.of("Frame", "frame", "iFrame");
    static final List<String> AUTOMATIC =
            Stream.of(TIMES, SIZES, FRAMES).flatMap(List::stream).toList();

    @Option(
            names = "--entry",
            paramLabel = "FUNCTION",
            description =
                    "The pixel shader in an .hlsl file. Default: main, Main, MainPS, PSMain, PS, ps_main or frag.")
    public @Nullable String entry;

    @Option(
            names = "--show",
            paramLabel = "N|depth",
            description = "The pixel shader's output to show: the number of an SV_Target, or depth. Default: 0.")
    String shown = "0";

    @Mixin
    public BindingOptions bound = new BindingOptions();

    /** A compiled shader with its inputs, for pictures of one size. */
    public record Loaded(PixelShader shader, ShaderInputs inputs, Converters.Size size) {
        public FramePlan plan(Region region, double seconds, int frame) {
            return shader.plan(
                    inputs.bind(shader.shader.program(), automatic(size, seconds, frame)),
                    size.width(),
                    size.height(),
                    region);
        }
    }

    static ShaderInputs.Automatic automatic(Converters.Size size, double seconds, int frame) {
        return (name, _) -> TIMES.contains(name)
                ? new double[] {seconds}
                : SIZES.contains(name)
                        ? new double[] {size.width(), size.height(), 1}
                        : FRAMES.contains(name) ? new double[] {frame} : null;
    }

    /** Returns the shader once for each output that is to be shown, by the output's name. Those are all of them if {@code showsAll} is set. */
    public Map<String, Loaded> load(
            Path file, HlslOptions hlsl, Converters.Size size, boolean showsAll, Consumer<String> warn) {
        checkShown(shown);
        ShaderInputs inputs = bound.inputs();
        ShaderFile code = inputs.parse(UserShaders.read(file), file.getFileSystem(), hlsl.options(), AUTOMATIC);
        String function =
                entry != null ? entry : usualEntry(code, file, USUAL_ENTRIES, "name its pixel shader with --entry");
        List<String> targets = !showsAll
                ? List.of()
                : code.compile(function).outputs().stream()
                        .map(port ->
                                port.semantic().startsWith("SV_DEPTH") ? "depth" : Integer.toString(port.targetIndex()))
                        .filter(name -> !name.equals("-1"))
                        .distinct()
                        .toList();
        Map<String, Loaded> loaded = new LinkedHashMap<>();
        (targets.isEmpty() ? List.of(shown) : targets)
                .forEach(name -> loaded.put(
                        name,
                        new Loaded(
                                new PixelShader(code, function, name.equals("depth") ? "SV_DEPTH" : "SV_TARGET" + name),
                                inputs,
                                size)));
        PixelShader any = loaded.values().iterator().next().shader;
        inputs.checkNames(List.of(any.shader.program()));
        any.missingInputs()
                .forEach(semantic -> warn.accept(file + ": nothing feeds the input " + semantic + ", so it is 0"));
        return loaded;
    }

    /** Returns the first of some names that a file has a function of, or throws an error that ends in {@code advice}. */
    static String usualEntry(ShaderFile code, Path file, List<String> usual, String advice) {
        return usual.stream()
                .filter(code::hasFunction)
                .findFirst()
                .orElseThrow(() ->
                        new LanelightException(file + ": it has none of " + String.join(", ", usual) + "; " + advice));
    }

    public static void checkShown(String target) {
        if (!target.matches("[0-7]|depth")) {
            throw new LanelightException("--show needs a number from 0 to 7, or depth, not '" + target + "'");
        }
    }
}
