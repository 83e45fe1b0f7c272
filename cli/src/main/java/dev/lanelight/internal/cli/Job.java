package dev.lanelight.internal.cli;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.debug.NanSearch;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.image.ImageFormat;
import dev.lanelight.internal.pipeline.Devices;
import dev.lanelight.internal.pipeline.Request;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scenefile.Shot;
import dev.lanelight.io.Images;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Renders some frames of one input to files. */
final class Job {
    /** Hears how a job goes. */
    interface Listener {
        void warn(String message);

        void finished(int frame);

        /** It may be called on any thread. */
        default void reads(Path file) {}
    }

    /** A frame was written, but {@code --check-nan} found a fault in it. */
    static final class NanFound extends RuntimeException {
        private static final long serialVersionUID = 1;

        NanFound(String message) {
            super(message);
        }
    }

    private final Path input;
    private final String name;
    private final JobOptions options;
    private final List<Integer> frames;
    private final RenderSettings settings;

    /** Faults in the options show here, before any work. There is at least one frame. */
    Job(Path input, String name, JobOptions options, List<Integer> frames) {
        this.input = input;
        this.name = name;
        this.options = options;
        this.frames = frames;
        Map<Aov, Path> files = options.outputs(name, frames.getFirst());
        files.values().forEach(OutputFiles::checkWritable);
        boolean linear = files.values().stream().anyMatch(file -> ImageFormat.of(file) == ImageFormat.EXR);
        if (!linear) {
            options.picture.smoothByDefault();
        }
        settings = options.picture.settings().withAovs(files.keySet()).withLinear(linear);
    }

    static String withoutExtension(String file) {
        return file.replaceFirst("\\.[^./\\\\]*$", "");
    }

    /** The first frame is rendered again and again for {@code measureSeconds}. */
    Measurement run(Renderer renderer, double measureSeconds, Listener listener) {
        Shot shot = options.picture.shot(input);
        Scene scene = shot.load(listener::reads);
        shot.warnings(scene).forEach(listener::warn);
        IntFunction<SequenceOptions.Take> takes = options.sequence.plan(shot, scene, listener::warn);
        SequenceOptions.Take first = takes.apply(frames.getFirst());
        Measurement measurement = new Measurement(renderer, first.scene(), first.camera(), settings);
        measurement.repeatFor(measureSeconds);
        Frame frame = measurement.frame();
        Set<String> warned = new HashSet<>();
        for (int number : frames) {
            SequenceOptions.Take take = number == frames.getFirst() ? first : takes.apply(number);
            if (number != frames.getFirst()) {
                renderer.renderInto(frame, take.scene(), take.camera());
            }
            EmptyPictures.explain(frame, (SceneData) take.scene(), frame.aovs())
                    .filter(warned::add)
                    .ifPresent(reason -> listener.warn(input + ": " + reason));
            options.outputs(name, number).forEach((aov, file) -> Images.write(frame, aov, file));
            if (options.checkNan) {
                checkNan(shot.request(take.scene(), take.camera(), options.picture.area()), renderer.threads(), number);
            }
            listener.finished(number);
        }
        return measurement;
    }

    private void checkNan(Request request, int threads, int frame) {
        try (Device device = Devices.open(Devices.fastestCpu(), threads)) {
            NanSearch.find(request, device).ifPresent(fault -> {
                throw new NanFound((options.sequence.isSequence() ? "frame " + frame + ": " : "") + fault);
            });
        }
    }
}
