package dev.lanelight.internal.job;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.animation.AnimationFile;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.debug.NanSearch;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.gbuffer.GBufferWriter;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.SequenceOptions;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.io.ImageFormat;
import dev.lanelight.io.Images;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Renders some frames of one input to files. */
public final class Job {
    /** Receives a job's progress and warnings, and lends it a renderer. */
    public interface Listener {
        void warn(String message);

        /** Says that a frame is written. It may be called on any thread, but the frames come in order. */
        void finished(int frame);

        /** Says that the job is about to read a file. It may be called on any thread, and may block. */
        default void reads(Path file) {}

        /** Says that the job is about to decode an image. It may be called on any thread, and may block. */
        default void decodes() {}

        /** Says that the scene is loaded. It may throw, to refuse the scene. */
        default void loaded(Scene scene) {}

        /** Returns the renderer once it is this job's turn. It is asked for only when the scene is loaded. */
        Renderer awaitRenderer();

        /** Says that the job is done with the renderer, though its last frame is still to be written. */
        default void releaseRenderer() {}
    }

    /** Thrown when {@code --check-nan} finds a NaN or an infinity in a frame, after the frame has been written. */
    public static final class NanFound extends RuntimeException {
        private static final long serialVersionUID = 1;

        public NanFound(String message) {
            super(message);
        }
    }

    /**
     * A frame is written while the next one renders only if it takes at most this fraction of the heap, because
     * overlapping needs two frames in memory.
     */
    private static final double OVERLAPPED_HEAP_SHARE = 1.0 / 16;

    private final Path input;
    private final String name;
    private final JobOptions options;
    private final List<Integer> frames;
    private final RenderSettings settings;

    /**
     * Makes a job of one or more frames. Wrong options and unwritable outputs are reported here, before any work is
     * done.
     */
    public Job(Path input, String name, JobOptions options, List<Integer> frames) {
        this.input = input;
        this.name = name;
        this.options = options;
        this.frames = frames;
        Map<Aov, Path> files = options.outputs(name, frames.getFirst());
        options.files(name, frames.getFirst()).forEach(OutputFiles::checkWritable);
        boolean linear = !options.isAnimation()
                && files.values().stream().anyMatch(file -> ImageFormat.of(file) == ImageFormat.EXR);
        options.sheet().ifPresent(layout -> {
            // The whole sheet must be a picture of an allowed size, and not only its cells.
            options.picture.settings();
            options.picture.cell = layout.cell();
        });
        if (!linear) {
            options.picture.smoothByDefault();
        }
        Set<Aov> aovs = EnumSet.copyOf(files.keySet());
        if (frames.stream().anyMatch(frame -> options.objectList(name, frame).isPresent())) {
            aovs.addAll(List.of(Aov.OBJECT, Aov.ID, Aov.INSTANCE));
        }
        settings = options.settings().withAovs(aovs).withLinear(linear);
        if (options.collectsFrames()) {
            files.values().forEach(OutputFiles::checkWritable);
        }
        if (options.isAnimation()) {
            files.values()
                    .forEach(file -> AnimationFile.check(
                            file, frameWidth(), settings.region().height(), options.sequence.fps));
        }
    }

    private int frameWidth() {
        return settings.region().width() * (settings.eyeSeparation() > 0 ? 2 : 1);
    }

    /** Writes each view's name on a sheet. */
    private IntFunction<SequenceOptions.PosedFrame> captioned(IntFunction<SequenceOptions.PosedFrame> poses) {
        return options.sheet().isEmpty()
                ? poses
                : view -> {
                    SequenceOptions.PosedFrame posed = poses.apply(view);
                    SceneData scene = (SceneData) posed.scene();
                    return scene.settings().find(Settings.CAPTION).isPresent()
                            ? posed
                            : new SequenceOptions.PosedFrame(
                                    scene.with(Settings.CAPTION, options.viewOf(view)), posed.camera());
                };
    }

    public static String withoutExtension(String file) {
        return file.replaceFirst("\\.[^./\\\\]*$", "");
    }

    /**
     * Loads the scene, and renders and writes all frames. The first frame is rendered repeatedly for
     * {@code measureSeconds} to time it.
     */
    public Measurement run(double measureSeconds, JobTimes times, Listener listener) {
        RenderSpec renderSpec = options.picture.renderSpec(input);
        IntFunction<SequenceOptions.PosedFrame> poses = times.time(JobTimes.Stage.LOAD, () -> {
            Scene loaded = renderSpec.load(listener::reads, listener::decodes);
            listener.loaded(loaded);
            Scene scene = options.outputs(name, frames.getFirst()).containsKey(Aov.COLOR)
                    ? renderSpec.exposed(loaded)
                    : loaded;
            renderSpec.warnings(scene).forEach(listener::warn);
            return captioned(options.sequence.plan(
                    renderSpec,
                    scene,
                    settings.aovs().contains(Aov.FLOW) || settings.aovs().contains(Aov.VELOCITY),
                    listener::warn));
        });
        SequenceOptions.PosedFrame first = times.time(JobTimes.Stage.LOAD, () -> poses.apply(frames.getFirst()));
        Renderer renderer = listener.awaitRenderer();
        Measurement measurement = times.timeRendering(renderer.backend(), () -> {
            Measurement measured = new Measurement(renderer, first.scene(), first.camera(), settings);
            measured.repeatFor(measureSeconds);
            return measured;
        });
        options.cameraList(name, frames.getFirst())
                .flatMap(file -> writeCameras(file, renderSpec, poses))
                .ifPresent(listener::warn);
        new Sequence(renderSpec, renderer, times, listener).finish(measurement.frame(), first, poses);
        return measurement;
    }

    /** Writes the list of cameras, and returns any warning about it. */
    private Optional<String> writeCameras(
            Path file, RenderSpec renderSpec, IntFunction<SequenceOptions.PosedFrame> poses) {
        Converters.Range range = options.sequence.range();
        List<CameraList.Shot> shots = IntStream.rangeClosed(range.first(), range.last())
                .mapToObj(frame -> new CameraList.Shot(poses.apply(frame).camera(), options.outputs(name, frame)))
                .toList();
        Map<String, Object> list =
                CameraList.describe(shots, file, renderSpec.width(), renderSpec.height(), options.picture.area());
        JsonWriter.write(file, list);
        return CameraList.warning(list, file);
    }

    /** Renders the frames after the first, each while the one before it is written. */
    private final class Sequence {
        private final RenderSpec renderSpec;
        private final Renderer renderer;
        private final JobTimes times;
        private final Listener listener;
        private final Set<String> warned = new HashSet<>();
        private final Map<Aov, FrameCollector> collectors = new EnumMap<>(Aov.class);
        private @Nullable BackgroundTask<Frame> writing;

        Sequence(RenderSpec renderSpec, Renderer renderer, JobTimes times, Listener listener) {
            this.renderSpec = renderSpec;
            this.renderer = renderer;
            this.times = times;
            this.listener = listener;
        }

        void finish(
                Frame firstFrame,
                SequenceOptions.PosedFrame firstPosed,
                IntFunction<SequenceOptions.PosedFrame> poses) {
            try {
                Frame spare = hand(firstFrame, firstPosed, frames.getFirst());
                for (int number : frames.subList(1, frames.size())) {
                    SequenceOptions.PosedFrame posed = poses.apply(number);
                    spare = hand(render(posed, spare), posed, number);
                }
            } finally {
                if (writing != null) {
                    writing.awaitEnd();
                }
                collectors.values().forEach(FrameCollector::close);
            }
        }

        private Frame render(SequenceOptions.PosedFrame posed, @Nullable Frame spare) {
            return times.timeRendering(renderer.backend(), () -> {
                if (spare == null) {
                    return renderer.render(posed.scene(), posed.camera(), settings);
                }
                renderer.renderInto(spare, posed.scene(), posed.camera());
                return spare;
            });
        }

        /**
         * Writes a frame, in the background if possible. It returns a frame whose buffers can be reused, or null if
         * none is free yet.
         */
        private @Nullable Frame hand(Frame frame, SequenceOptions.PosedFrame posed, int number) {
            boolean last = number == frames.getLast();
            if (last) {
                listener.releaseRenderer();
            }
            EmptyPictures.explain(frame, (SceneData) posed.scene(), frame.aovs())
                    .filter(warned::add)
                    .ifPresent(reason -> listener.warn(input + ": " + reason));
            Frame written = writing == null ? null : writing.join();
            if (last || options.checkNan || options.gBufferFolder(name, number).isPresent() || !fitsTwice(frame)) {
                return write(frame, posed, number);
            }
            writing = new BackgroundTask<>("lanelight-writer", () -> write(frame, posed, number));
            return written;
        }

        private void collect(Picture picture, Aov aov, Path file, int number) {
            FrameCollector collector = collectors.computeIfAbsent(
                    aov,
                    _ -> options.isAnimation()
                            ? new FrameCollector.Animation(
                                    new AnimationFile(file, picture.width(), picture.height(), options.sequence.fps))
                            : new Sheet(file, aov, options.sheet().orElseThrow()));
            collector.add(picture);
            if (number == frames.getLast()) {
                collector.finish();
            }
        }

        private Frame write(Frame frame, SequenceOptions.PosedFrame posed, int number) {
            long start = System.nanoTime();
            Map<Aov, Path> files = options.outputs(name, number);
            if (options.collectsFrames()) {
                files.forEach((aov, file) -> collect(Picture.of(frame, aov), aov, file, number));
            } else if (Set.copyOf(files.values()).size() < files.size()) {
                Images.writeLayers(
                        frame, files.keySet(), files.values().iterator().next());
            } else {
                files.forEach((aov, file) -> Images.write(frame, aov, file));
            }
            options.objectList(name, number)
                    .ifPresent(file -> JsonWriter.write(file, ObjectList.describe((SceneData) posed.scene(), frame)));
            options.gBufferFolder(name, number).ifPresent(folder -> {
                try (Device device = Devices.open(renderer.backend(), renderer.threads())) {
                    GBufferWriter.write(posed.scene(), posed.camera(), settings, device, folder);
                }
            });
            times.add(JobTimes.Stage.WRITE, System.nanoTime() - start);
            if (options.checkNan) {
                checkNan(
                        renderSpec.request(posed.scene(), posed.camera(), options.picture.area()),
                        renderer.threads(),
                        number);
            }
            listener.finished(number);
            return frame;
        }
    }

    private static boolean fitsTwice(Frame frame) {
        long bytesPerPixel = (long) frame.aovs().size() * (Integer.BYTES + (frame.hasLinear() ? 4 * Float.BYTES : 0));
        return bytesPerPixel * frame.width() * frame.height()
                <= OVERLAPPED_HEAP_SHARE * Runtime.getRuntime().maxMemory();
    }

    private void checkNan(Request request, int threads, int frame) {
        try (Device device = Devices.open(Devices.fastestCpu(), threads)) {
            NanSearch.find(request, device).ifPresent(fault -> {
                throw new NanFound((options.sequence.isSequence() ? "frame " + frame + ": " : "") + fault);
            });
        }
    }
}
