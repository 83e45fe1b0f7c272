package dev.lanelight.internal.options;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Intrinsics;
import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.Quality;
import dev.lanelight.ShadingPath;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.draw.Blending;
import dev.lanelight.internal.draw.CameraUniforms;
import dev.lanelight.internal.draw.DrawState;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.load.NamedView;
import dev.lanelight.internal.load.UpAxes;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.settings.Look;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scene.settings.ValueType;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.Tolerance;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Parses the values of command-line options, such as sizes, ranges and enum names. */
public final class Converters {
    public record Size(int width, int height) {
        @Override
        public String toString() {
            return width + "x" + height;
        }
    }

    public record Pixel(int x, int y) {}

    /** One to three whole numbers, for the axes of a grid. */
    public record Cell(List<Integer> numbers) {}

    public record Range(int first, int last) {}

    public record Interval(double lowest, double highest) {}

    /** The values that an argument takes, or with an empty name all arguments. */
    public record ArgumentRange(String argument, double lowest, double highest) {}

    /** The height of an orthographic view. It is {@link CameraChoice#FITTED} for "true", and null for "false", which is a perspective. */
    public record Height(@Nullable Double metres) {}

    private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?";

    private Converters() {}

    public static void register(CommandLine command) {
        for (Class<? extends Enum<?>> type : List.of(
                Backend.class,
                Aov.class,
                Look.class,
                LengthUnit.class,
                Quality.class,
                SceneOptions.Switch.class,
                DrawState.Cull.class,
                DrawState.Winding.class,
                DrawState.DepthTest.class,
                CameraUniforms.Vectors.class,
                Antialiasing.class,
                ShadingPath.class)) {
            registerNames(command, type);
        }
        for (Setting<?> setting : Settings.all()) {
            if (setting.type instanceof ValueType.Choice<?> choice) {
                registerNames(command, choice.constants());
            }
        }
        register(command, Tolerance.class, Tolerance::parse);
        register(command, Blending.class, Blending::parse);
        register(command, UpAxis.class, UpAxes::parse);
        register(command, NamedView.class, NamedView::parse);

        register(command, Vector3d.class, text -> new Vector3d(numbers(text, "X,Y,Z", ",", DECIMAL)));
        register(command, Intrinsics.class, text -> {
            double[] n = numbers(text, "FX,FY,CX,CY", ",", DECIMAL);
            return new Intrinsics(n[0], n[1], n[2], n[3]);
        });
        register(command, Interval.class, text -> {
            double[] ends = numbers(text, "LOW,HIGH", ",", DECIMAL);
            return new Interval(ends[0], ends[1]);
        });
        register(command, ArgumentRange.class, text -> {
            double[] ends = numbers(text.substring(text.indexOf('=') + 1), "LOW,HIGH", ",", DECIMAL);
            return new ArgumentRange(text.substring(0, Math.max(text.indexOf('='), 0)), ends[0], ends[1]);
        });
        register(
                command,
                Height.class,
                text -> new Height(
                        switch (text) {
                            case "true" -> CameraChoice.FITTED;
                            case "false" -> null;
                            default ->
                                2
                                        * Lens.orthographic(numbers(text, "HEIGHT", ",", DECIMAL)[0])
                                                .halfHeight();
                        }));
        register(command, Matrix4d.class, Converters::matrix);
        register(command, Size.class, text -> {
            double[] sides = numbers(text, "WxH", "[xX×]", "\\d{1,9}");
            return new Size((int) sides[0], (int) sides[1]);
        });
        register(command, Pixel.class, text -> {
            double[] place = numbers(text, "X,Y", ",", "\\d{1,9}");
            return new Pixel((int) place[0], (int) place[1]);
        });
        register(command, Cell.class, text -> {
            if (!text.matches(" *\\d{1,9}( *, *\\d{1,9}){0,2} *")) {
                throw new LanelightException("expected X,Y,Z, found '" + text + "'");
            }
            return new Cell(Stream.of(text.split(",", -1))
                    .map(String::strip)
                    .map(Integer::valueOf)
                    .toList());
        });
        register(command, Shard.class, text -> {
            double[] parts = numbers(text, "I/N", "/", "\\d{1,9}");
            return new Shard((int) parts[0], (int) parts[1]);
        });
        register(command, Range.class, text -> {
            double[] ends = numbers(text.contains("-") ? text : text + "-" + text, "A-B", "-", "\\d{1,7}");
            if (ends[1] < ends[0]) {
                throw new LanelightException("the range " + text + " runs backwards");
            }
            return new Range((int) ends[0], (int) ends[1]);
        });
        register(command, Region.class, text -> {
            double[] n = numbers(text, "X,Y,W,H", ",", "\\d{1,9}");
            return new Region((int) n[0], (int) n[1], (int) n[2], (int) n[3]);
        });
    }

    /** Lets options of an enum type take its constants by the names that users write. */
    public static <E extends Enum<?>> void registerNames(CommandLine command, Class<E> type) {
        register(command, type, text -> Names.parse(type, text));
    }

    private static <T> void register(CommandLine command, Class<T> type, Function<String, T> parser) {
        command.registerConverter(type, text -> {
            try {
                return parser.apply(text);
            } catch (LanelightException e) {
                throw new CommandLine.TypeConversionException(String.valueOf(e.getMessage()));
            }
        });
    }

    /** Reads a matrix's numbers, with any of the brackets, commas and spaces that JSON or NumPy puts around them. */
    private static Matrix4d matrix(String text) {
        List<String> parts = Stream.of(text.split("[\\s,;\\[\\]]+", -1))
                .filter(part -> !part.isEmpty())
                .toList();
        if (!parts.stream().allMatch(part -> part.matches(DECIMAL))) {
            throw new LanelightException("expected the 12 or 16 numbers of a matrix, found '" + text + "'");
        }
        return CameraChoice.matrixOfRows(
                parts.stream().mapToDouble(Double::parseDouble).toArray());
    }

    private static double[] numbers(String text, String form, String separator, String number) {
        List<String> parts =
                Stream.of(text.split(separator, -1)).map(String::strip).toList();
        if (parts.size() != form.split(separator, -1).length
                || !parts.stream().allMatch(part -> part.matches(number))) {
            throw new LanelightException("expected " + form + ", found '" + text + "'");
        }
        return parts.stream().mapToDouble(Double::parseDouble).toArray();
    }
}
