package dev.lanelight.internal.options;

import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.Scene;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.load.NamedView;
import dev.lanelight.internal.scene.Framing;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.ViewSphere;
import dev.lanelight.internal.scene.camera.Bearing;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.internal.support.Names;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the times and the camera positions of a picture or a sequence. */
public final class SequenceOptions {
    private static final int TURNTABLE_FRAMES = 72;
    private static final int MAX_VIEWS = 100_000;
    private static final Converters.Interval USUAL_ELEVATIONS = new Converters.Interval(0, 80);
    /**
     * A framing camera stays still during a sequence, so it is fitted to this many poses that are spread over the
     * animation.
     */
    private static final int FRAMING_POSES = 12;

    /** The posed scene and the camera of one frame. */
    public record PosedFrame(Scene scene, Camera camera) {}

    @Remote
    @Option(
            names = "--time",
            paramLabel = "S",
            description =
                    "Pose the animation at this time in seconds. With --frames, it is the time of frame 0. Default: "
                            + "the rest pose.")
    @Nullable
    Double time;

    @Remote
    @Option(names = "--frames", paramLabel = "A-B", description = "Render these frames, both ends included.")
    Converters.@Nullable Range frames;

    @Remote
    @Option(
            names = "--fps",
            paramLabel = "N",
            description =
                    "The number of frames per second, which also sets the interval over which velocity is measured. "
                            + "Default: 24.")
    public double fps = 24;

    @Remote
    @Option(
            names = "--animation",
            paramLabel = "NAME",
            description = "The animation to pose, by name or number. Default: the first.")
    @Nullable
    String animation;

    @Remote
    @Option(
            names = "--turntable",
            description =
                    "Orbit the camera once around the scene, between frame 0 and the last frame. Default: 72 frames.")
    boolean turntable;

    @Option(
            names = "--views",
            paramLabel = "N",
            description =
                    "Render N frames from viewpoints that are spread round the model, and write their cameras to transforms.json.")
    @Nullable
    Integer views;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The number that chooses the viewpoints of --views. Default: 0.")
    long seed;

    @Option(
            names = "--elevation-range",
            paramLabel = "LOW,HIGH",
            description = "The degrees above the horizon between which the viewpoints of --views lie. Default: 0,80.")
    Converters.@Nullable Interval elevations;

    /** Gives the views of {@code --view}. Several of them take the place of frames. */
    Supplier<List<NamedView>> namedViews = List::of;

    public Converters.Range range() {
        if (!(fps > 0 && Double.isFinite(fps))) {
            throw new LanelightException("--fps needs a number above 0, not " + fps);
        }
        if (views != null && (views < 1 || views > MAX_VIEWS || frames != null || turntable)) {
            throw new LanelightException(
                    "--views needs a number from 1 to " + MAX_VIEWS + ", and cannot go with --frames or --turntable");
        }
        if (namedViews.get().size() > 1) {
            if (isSequence()) {
                throw new LanelightException("several views of --view cannot go with --frames, --turntable or --views");
            }
            return new Converters.Range(0, namedViews.get().size() - 1);
        }
        if (views != null) {
            return new Converters.Range(0, views - 1);
        }
        if (elevations != null) {
            throw new LanelightException("--elevation-range needs --views");
        }
        return frames != null ? frames : new Converters.Range(0, turntable ? TURNTABLE_FRAMES - 1 : 0);
    }

    /** Returns the time of a frame in seconds. */
    public double secondsAt(int frame) {
        return (time == null ? 0 : time) + frame / fps;
    }

    public boolean isSequence() {
        return frames != null || turntable || views != null;
    }

    /**
     * Returns a function that gives the posed scene and the camera for each frame number. With {@code wantsFlow}, each
     * camera of {@code --views} has the view before it as its previous frame.
     */
    public IntFunction<PosedFrame> plan(RenderSpec renderSpec, Scene scene, boolean wantsFlow, Consumer<String> warn) {
        IntFunction<Scene> posed = poser(renderSpec, scene, warn);
        if (views != null) {
            Scene still = posed.apply(0).atRest();
            IntFunction<Viewpoint> cameras = scatteredViews(renderSpec, (SceneData) still);
            return view -> new PosedFrame(
                    still,
                    wantsFlow && view > 0 ? cameras.apply(view).after(cameras.apply(view - 1)) : cameras.apply(view));
        }
        if (namedViews.get().size() > 1) {
            SceneData still = (SceneData) posed.apply(0).atRest();
            List<Viewpoint> cameras =
                    renderSpec.cameraChoice().allViews(still, renderSpec.width(), renderSpec.height());
            return view -> new PosedFrame(still, cameras.get(view));
        }
        Converters.Range range = range();
        List<SceneData> poses = IntStream.rangeClosed(0, FRAMING_POSES)
                .map(i -> (int) ((long) range.last() * i / FRAMING_POSES))
                .distinct()
                .mapToObj(frame -> (SceneData) posed.apply(frame))
                .toList();
        List<SceneObject> swept =
                poses.stream().flatMap(pose -> pose.objects().stream()).toList();
        Bounds bounds = poses.stream().map(SceneData::bounds).reduce(Bounds.EMPTY, Bounds::union);
        Framing framing = turntable ? Framing.fromAllRound(swept, bounds) : new Framing(swept, Lens.DEFAULT);
        return frame -> {
            Scene now = posed.apply(frame);
            Viewpoint camera = renderSpec
                    .cameraChoice()
                    .select(now.cameras(), framing, bounds, renderSpec.width(), renderSpec.height())
                    .place(renderSpec.width(), renderSpec.height());
            if (!turntable || bounds.isEmpty()) {
                return new PosedFrame(now, camera);
            }
            double step = 2 * Math.PI / (range.last() + 1);
            return new PosedFrame(
                    now,
                    camera.orbited(bounds.center(), frame * step)
                            .after(camera.previous().orbited(bounds.center(), (frame - 1) * step)));
        };
    }

    private IntFunction<Viewpoint> scatteredViews(RenderSpec renderSpec, SceneData scene) {
        CameraChoice choice = renderSpec.cameraChoice();
        if (choice.hasPosition()
                || choice.name != null
                || choice.azimuth != null
                || !choice.views.isEmpty()
                || (choice.elevation != null && elevations != null)) {
            throw new LanelightException(
                    "--views places the cameras itself; only --elevation or --elevation-range can limit where");
        }
        Converters.Interval band = choice.elevation != null
                ? new Converters.Interval(choice.elevation, choice.elevation)
                : Objects.requireNonNullElse(elevations, USUAL_ELEVATIONS);
        ViewSphere sphere = ViewSphere.around(scene.objects(), scene.bounds(), choice.margin);
        return view -> sphere.seenFrom(
                Bearing.scattered(seed, view, band.lowest(), band.highest()),
                choice.applyTo(Lens.DEFAULT),
                renderSpec.width(),
                renderSpec.height());
    }

    private IntFunction<Scene> poser(RenderSpec renderSpec, Scene scene, Consumer<String> warn) {
        List<String> names = scene.animations();
        int chosen = animation == null
                ? 0
                : Names.find(animation, names)
                        .orElseThrow(() -> new LanelightException("there is no animation '" + animation + "'"
                                + Names.suggestion(String.valueOf(animation), names)));
        boolean wanted = time != null || frames != null || animation != null;
        if (wanted && names.isEmpty() && !turntable && !((SceneData) scene).readsTime()) {
            warn.accept(renderSpec.input() + ": it has no animation, so time changes nothing");
        }

        if (!wanted) {
            return frame -> scene;
        }
        return frame -> names.isEmpty()
                ? scene.atTime(secondsAt(frame), 1 / fps)
                : scene.at(names.get(chosen), secondsAt(frame), 1 / fps);
    }
}
