package dev.lanelight.internal.options;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that decide what is read from a file. */
public final class FileOptions {
    @Option(names = "--root", paramLabel = "DIR", description = "Refuse any reference to a file outside this folder.")
    @Nullable
    Path root;

    @Remote
    @Option(
            names = "--scene",
            paramLabel = "NAME",
            description =
                    "One of a glTF file's scenes, by name or number. For a zip archive, the path of one of its models, or all, or side-by-side.")
    public @Nullable String scene;

    @Remote
    @Option(
            names = "--variant",
            paramLabel = "NAME",
            description = "One of a glTF file's material variants, by name or number.")
    public @Nullable String variant;

    @Remote
    @Option(
            names = "--up",
            paramLabel = "AXIS",
            description =
                    "The input's axis that points up: x, y, z, -x, -y or -z. --eye, --target and --pose are then in the input's "
                            + "coordinates. Default: the axis that the format states, or y.")
    public @Nullable UpAxis up;

    @Remote
    @Option(
            names = "--units",
            paramLabel = "UNIT",
            description =
                    "What a number means in a file that does not say, such as STL, OBJ or PLY: um, mm, cm, m, in or ft. The model is scaled to metres, which all other options use.")
    public @Nullable LengthUnit units;

    @Mixin
    public HlslOptions hlsl = new HlslOptions();

    public Path rootFor(Path input) {
        return root != null ? root : requireNonNull(input.toAbsolutePath().getRoot());
    }
}
