package dev.lanelight.internal.options;

import dev.lanelight.Aov;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.internal.animation.AnimationFile;
import dev.lanelight.internal.gbuffer.GBufferWriter;
import dev.lanelight.internal.load.NamedView;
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
            description =
                    "The .png, .jpg, .webp or .exr file to write, or a .gif, .webp or .mp4 for all frames. {name}, {aov}, {frame} and {view} are replaced by the input's "
                            + "name, the buffer, the frame number and the view. Default: {name}.png, with {aov} and {frame} added when "
                            + "there are several. An .exr file without {aov} in its name holds each buffer as a layer.")
    @Nullable
    String output;

    @Remote
    @Option(
            names = "--aov",
            split = ",",
            paramLabel = "NAME",
            description =
                    "The buffers to write: color (default), base-color, normal, depth, id, object, metallic, specular, roughness, occlusion, shading-model, velocity, custom-data, opacity, tangent, anisotropy, shadow, ambient-occlusion, light-complexity, indirect-irradiance, static-shadow, custom-depth, custom-stencil, depth-mm, precise-normal, position, flow, shading-cost, instance, instance-depth, camera-normal.")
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

    @Option(
            names = "--gbuffer",
            paramLabel = "DIR",
            description =
                    "Also write what the light loop reads to this folder, for `relight`. {name} and {frame} are replaced as in --output.")
    @Nullable
    String gBuffer;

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

    public JobOptions() {
        sequence.namedViews = () -> picture.camera.views;
    }

    /** Returns whether the frames of each buffer go into one animation. */
    public boolean isAnimation() {
        Path file = Path.of(outputPattern());
        return AnimationFile.isAlwaysAnimated(file)
                || (AnimationFile.canBeAnimated(file) && sequence.isSequence() && !numbersFrames(outputPattern()));
    }

    /** Returns the layout of the sheet that the views go into, if they go into one. */
    public Optional<SheetLayout> sheet() {
        return picture.camera.views.size() > 1 && !numbersFrames(outputPattern()) && !isAnimation()
                ? Optional.of(SheetLayout.of(picture.size, picture.camera.views.size()))
                : Optional.empty();
    }

    /** Returns whether all frames go into the same files, so that one process must render them all. */
    public boolean collectsFrames() {
        return isAnimation() || sheet().isPresent();
    }

    private static boolean numbersFrames(String pattern) {
        return pattern.contains("{frame}") || pattern.contains("{view}");
    }

    /** Returns the name of a frame's view, or "default" if none was chosen. */
    public String viewOf(int frame) {
        List<NamedView> views = picture.camera.views;
        return views.isEmpty()
                ? "default"
                : views.get(views.size() > 1 ? frame : 0).name();
    }

    /** Returns the frames that a shard renders. {@code position} is the place of the first frame in the whole list of work. */
    public List<Integer> framesOf(Shard shard, long position) {
        return !collectsFrames()
                ? shard.of(sequence.range(), position)
                : shard.takes(position) ? Shard.ALL.of(sequence.range(), 0) : List.of();
    }

    /** Returns the settings of each frame, apart from its buffers. */
    public RenderSettings settings() {
        if (gBuffer != null && (stereo || picture.region != null)) {
            throw new LanelightException(
                    "--gbuffer stores one whole picture, so it cannot go with --stereo or --region");
        }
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

    /** Returns every file that a frame writes: its buffers, and any list of objects or of cameras. A file that collects frames counts as the last one's. */
    public List<Path> files(String name, int frame) {
        return Stream.of(
                        outputs(name, frame).values().stream()
                                .distinct()
                                .filter(_ -> !collectsFrames()
                                        || frame == sequence.range().last()),
                        objectList(name, frame).stream(),
                        cameraList(name, frame).stream(),
                        gBufferFolder(name, frame).map(folder -> folder.resolve(GBufferWriter.DESCRIPTION)).stream())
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
        String shared = outputPattern().split("\\{(aov|frame|view)}", -1)[0];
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
                        numbersFrames(pattern) || frame == sequence.range().first())
                .map(pattern -> filledIn(pattern, name, frame));
    }

    /** Returns the folder for a frame's G-buffer. Without {@code {frame}} in its name, only the first frame has one. */
    public Optional<Path> gBufferFolder(String name, int frame) {
        return Optional.ofNullable(gBuffer)
                .filter(pattern ->
                        numbersFrames(pattern) || frame == sequence.range().first())
                .map(pattern -> filledIn(pattern, name, frame));
    }

    private Path filledIn(String pattern, String name, int frame) {
        return outputSystem.getPath(fillIn(
                picture.camera.views.isEmpty() ? pattern : pattern.replace("{view}", viewOf(frame)), name, frame));
    }

    public static String fillIn(String pattern, String name, int frame) {
        return pattern.replace("{frame}", String.format(Locale.ROOT, "%04d", frame))
                .replace("{name}", name);
    }

    /** Returns the file that each buffer of a frame is written to. Buffers that share a file are its layers. */
    public Map<Aov, Path> outputs(String name, int frame) {
        String pattern = outputPattern();
        boolean differs =
                pattern.contains("{frame}") || (pattern.contains("{view}") && picture.camera.views.size() > 1);
        if (collectsFrames()) {
            checkCollection(pattern);
        } else if (sequence.range().last() > sequence.range().first() && !differs) {
            throw new LanelightException("several frames would all go to " + pattern
                    + ": put {frame} in the name, or write a .gif, .webp or .mp4");
        }
        Map<Aov, Path> files = new EnumMap<>(Aov.class);
        for (Aov aov : aovs.isEmpty() ? List.of(Aov.COLOR) : aovs) {
            Path file = filledIn(pattern.replace("{aov}", Names.of(aov)), name, frame);
            ImageFormat format = isAnimation() ? ImageFormat.WEBP : ImageFormat.of(file);
            if (format != ImageFormat.PNG && format != ImageFormat.EXR && aov == Aov.DEPTH_MM) {
                throw new LanelightException(file + ": " + (format == ImageFormat.JPEG ? "a JPEG" : "this")
                        + " file cannot hold depth-mm; use .png or .exr");
            }
            files.put(aov, file);
        }
        if (files.size() > 1
                && !pattern.contains("{aov}")
                && (collectsFrames() || ImageFormat.of(Path.of(pattern)) != ImageFormat.EXR)) {
            throw new LanelightException("several buffers would all go to " + pattern + ": put {aov} in the name"
                    + (collectsFrames() ? "" : ", or write the layers of an .exr file"));
        }
        return files;
    }

    private void checkCollection(String pattern) {
        if (isAnimation() && (numbersFrames(pattern) || !(sequence.isSequence() || picture.camera.views.size() > 1))) {
            throw new LanelightException(pattern
                    + " is an animation, so it needs --turntable or --frames, and no {frame} or {view} in its name");
        }
        if (transforms != null || sequence.views != null) {
            throw new LanelightException(
                    "--transforms and --views need a picture for each frame: put {frame} in the name of a .png, .jpg or .exr file");
        }
        if (sheet().isPresent() && (stereo || picture.region != null)) {
            throw new LanelightException(
                    "a sheet of views cannot go with --stereo or --region: put {view} in the output's name");
        }
    }
}
