package dev.lanelight.internal.cli;

import dev.lanelight.LanelightException;
import dev.lanelight.Renderer;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.console.Progress;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.job.BackgroundTask;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.job.JobTimes;
import dev.lanelight.internal.job.Measurement;
import dev.lanelight.internal.job.RendererSource;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.Shard;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "render", description = "Render a model or a scene to an image.")
final class RenderCommand implements Runnable {
    private final Console console;
    private final RendererSource renderers;

    @Parameters(
            paramLabel = "INPUT",
            description =
                    "A model (glTF, OBJ, STL, PLY, FBX, COLLADA, 3MF, 3DS, OFF, STEP or IGES), a zip of one, or a scene file.")
    Path input = Path.of("");

    @Mixin
    JobOptions options = new JobOptions();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description =
                    "Render only every Nth frame, starting with frame I, so that N machines can share a sequence.")
    Shard shard = Shard.ALL;

    @Mixin
    BackendOptions device = new BackendOptions();

    @Option(
            names = "--stats",
            paramLabel = "FILE",
            description = "Write timings and the backend's details to this JSON file.")
    @Nullable
    Path stats;

    @Option(
            names = "--measure",
            paramLabel = "SECONDS",
            description = "Benchmark the first frame by rendering it repeatedly for this many seconds.")
    double measureSeconds;

    RenderCommand(Console console, RendererSource renderers) {
        this.renderers = renderers;
        this.console = console;
    }

    @Override
    public void run() {
        if (!(measureSeconds >= 0 && Double.isFinite(measureSeconds))) {
            throw new LanelightException("--measure needs a number of seconds, not " + measureSeconds);
        }
        List<Integer> frames = options.framesOf(shard, 0);
        if (options.collectsFrames() && shard.count() > 1) {
            throw new LanelightException("--shard divides frames, but these all go into one file");
        }
        if (frames.isEmpty()) {
            console.warn("there are fewer frames than shards, and this one has none");
            return;
        }
        Job job = new Job(input, Job.withoutExtension(String.valueOf(input.getFileName())), options, frames);
        if (stats != null) {
            OutputFiles.checkWritable(stats);
        }
        // Starting a backend takes a while, especially an OpenGL driver, so the scene is loaded in the meantime.
        BackgroundTask<Renderer> opening =
                new BackgroundTask<>("lanelight-opener", () -> renderers.open(device.backend, device.threads.count));
        try {
            JobTimes times = new JobTimes();
            Measurement measurement = job.run(measureSeconds, times, listener(opening, frames.size()));
            if (stats != null) {
                Map<String, Object> figures = measurement.statistics();
                figures.putAll(times.members());
                JsonWriter.write(stats, figures);
            } else if (measureSeconds > 0) {
                console.out().println(measurement.summary());
            }
        } finally {
            opening.awaitEnd().ifPresent(renderers::release);
        }
    }

    private Job.Listener listener(BackgroundTask<Renderer> opening, int frames) {
        Progress progress = new Progress(console.err(), frames, "frames");
        return new Job.Listener() {
            @Override
            public void warn(String message) {
                console.warn(message);
            }

            @Override
            public void finished(int frame) {
                progress.advance();
            }

            @Override
            public Renderer awaitRenderer() {
                Renderer renderer = opening.join();

                if (measureSeconds == 0) {
                    renderer.expectFrames(renderers.framesAhead(frames));
                }
                if (frames == 1
                        && measureSeconds == 0
                        && options.picture.sceneOptions.samples().isPresent()) {
                    int samples = options.picture.sceneOptions.samples().orElseThrow();
                    Progress bar = new Progress(console.err(), samples, "samples");
                    renderer.onProgress(share -> bar.advanceTo((int) Math.round(share * samples)));
                }
                return renderer;
            }
        };
    }
}
