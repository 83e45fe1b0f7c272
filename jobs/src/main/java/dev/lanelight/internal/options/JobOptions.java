package dev.lanelight.internal.options;

import dev.lanelight.Aov;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.ImageFormat;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code render} and the jobs of {@code batch} share. */
public final class JobOptions {
    private static final double USUAL_EYE_SEPARATION = 0.064;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The .png, .jpg or .exr file to write. {name}, {aov} and {frame} are replaced by the input's "
                    + "name, the buffer and the frame number. Default: {name}.png, with {aov} and {frame} added when "
                    + "there are several. An .exr file without {aov} in its name holds each buffer as a layer.")
    @Nullable
    String output;

    @Remote
    @Option(
            names = "--aov",
            split = ",",
            paramLabel = "NAME",
            description =
                    "The buffers to write: color (default), base-color, normal, depth, id, object, metallic, specular, roughness, occlusion, shading-model, velocity, custom-data, opacity, tangent, anisotropy, shadow, ambient-occlusion, light-complexity, indirect-irradiance, static-shadow, custom-depth, custom-stencil, depth-mm, precise-normal, position, flow, shading-cost.")
    List<Aov> aovs = new ArrayList<>();

    @Option(
            names = "--objects",
            paramLabel = "FILE",
            description =
                    "Write JSON that maps the numbers of the id and object buffers to names, materials, bounding boxes, "
                            + "2D boxes and pixel counts. {name} and {frame} are replaced as in --output.")
    @Nullable
    String objects;

    @Option(
            names = "--transforms",
            paramLabel = "FILE",
            description =
                    "Write the cameras of all frames as NeRF-style JSON. Default with --views: transforms.json, beside the pictures.")
    @Nullable
    String transforms;

    @Mixin
    public PictureOptions picture = new PictureOptions();

    @Mixin
    public SequenceOptions sequence = new SequenceOptions();

    @Option(
            names = "--check-nan",
            description =
                    "After rendering, search for a NaN or an infinity, name the HLSL line that made it, and exit with"
                            + " 1. The search is slow.")
    public boolean checkNan;

    @Remote
    @Option(
            names = "--stereo",
            description = "Render the left and the right eye side by side. --size is that of each eye.")
    boolean stereo;

    @Remote
    @Option(
            names = "--eye-separation",
            paramLabel = "METRES",
            description = "The distance between the eyes of --stereo. Default: 0.064.")
    @Nullable
    Double eyeSeparation;

    /** The file system that the outputs are written to. */
    public FileSystem outputSystem = FileSystems.getDefault();

    /** Returns the settings of each frame, apart from its buffers. */
    public RenderSettings settings() {
        if (!stereo && eyeSeparation != null) {
            throw new LanelightException("--eye-separation needs --stereo");
        }
        if (stereo
                && (objects != null
                        || transforms != null
                        || sequence.views != null
                        || (eyeSeparation != null && !(eyeSeparation > 0)))) {
            throw new LanelightException(
                    "--stereo needs an eye separation above 0, and cannot go with --objects, --transforms or --views, which describe one camera");
        }
        return picture.settings()
                .withStereo(stereo ? Objects.requireNonNullElse(eyeSeparation, USUAL_EYE_SEPARATION) : 0);
    }

    /** Returns every file that a frame writes: its buffers, and any list of objects or of cameras. */
    public List<Path> files(String name, int frame) {
        return Stream.of(
                        outputs(name, frame).values().stream().distinct(),
                        objectList(name, frame).stream(),
                        cameraList(name, frame).stream())
                .flatMap(files -> files)
                .toList();
    }

    /** Returns the file for the cameras of all frames, which is written with the first frame. */
    public Optional<Path> cameraList(String name, int frame) {
        if (frame != sequence.range().first() || (transforms == null && sequence.views == null)) {
            return Optional.empty();
        }
        if (transforms != null) {
            return Optional.of(filledIn(transforms, name, frame));
        }
        // By default the file goes in the deepest folder that holds all the pictures.
        String shared = outputPattern().split("\\{(aov|frame)}", -1)[0];
        return Optional.of(filledIn(shared + "x", name, frame).resolveSibling("transforms.json"));
    }

    private String outputPattern() {
        if (output != null) {
            return output;
        }
        return sequence.views != null
                ? "{name}/" + (aovs.isEmpty() ? "" : "{aov}.") + "{frame}.png"
                : "{name}" + (aovs.isEmpty() ? "" : ".{aov}") + (sequence.isSequence() ? ".{frame}" : "") + ".png";
    }

    /** Returns the file for a frame's list of objects. Without {@code {frame}} in its name, only the first frame has one. */
    public Optional<Path> objectList(String name, int frame) {
        return Optional.ofNullable(objects)
                .filter(pattern ->
                        pattern.contains("{frame}") || frame == sequence.range().first())
                .map(pattern -> filledIn(pattern, name, frame));
    }

    private Path filledIn(String pattern, String name, int frame) {
        return outputSystem.getPath(fillIn(pattern, name, frame));
    }

    public static String fillIn(String pattern, String name, int frame) {
        return pattern.replace("{frame}", String.format(Locale.ROOT, "%04d", frame))
                .replace("{name}", name);
    }

    /** Returns the file that each buffer of a frame is written to. Buffers that share a file are its layers. */
    public Map<Aov, Path> outputs(String name, int frame) {
        String pattern = outputPattern();
        if (sequence.range().last() > sequence.range().first() && !pattern.contains("{frame}")) {
            throw new LanelightException("several frames would all go to " + pattern + ": put {frame} in the name");
        }
        Map<Aov, Path> files = new EnumMap<>(Aov.class);
        for (Aov aov : aovs.isEmpty() ? List.of(Aov.COLOR) : aovs) {
            Path file = filledIn(pattern.replace("{aov}", Names.of(aov)), name, frame);
            if (ImageFormat.of(file) == ImageFormat.JPEG && aov == Aov.DEPTH_MM) {
                throw new LanelightException(file + ": a JPEG file cannot hold depth-mm; use .png or .exr");
            }
            files.put(aov, file);
        }
        if (files.size() > 1 && !pattern.contains("{aov}") && ImageFormat.of(Path.of(pattern)) != ImageFormat.EXR) {
            throw new LanelightException("several buffers would all go to " + pattern
                    + ": put {aov} in the name, or write the layers of an .exr file");
        }
        return files;
    }
}
