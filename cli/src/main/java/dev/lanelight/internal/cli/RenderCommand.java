package dev.lanelight.internal.cli;

import dev.lanelight.LanelightException;
import dev.lanelight.Renderer;
import dev.lanelight.internal.files.JsonWriter;
import dev.lanelight.internal.files.OutputFiles;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "render", description = "Render a model or a scene to an image.")
final class RenderCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "INPUT", description = "A .gltf, .glb, .obj, .stl, .ply or scene .json file.")
    Path input = Path.of("");

    @Mixin
    JobOptions options = new JobOptions();

    @Option(names = "--shard", paramLabel = "I/N", description = "Render only every Nth frame, starting with the Ith.")
    Shard shard = Shard.ALL;

    @Mixin
    BackendOptions device = new BackendOptions();

    @Option(names = "--stats", paramLabel = "FILE", description = "Write timings as JSON.")
    @Nullable
    Path stats;

    @Option(
            names = "--measure",
            paramLabel = "SECONDS",
            description = "First render the frame again and again for this long.")
    double measureSeconds;

    RenderCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (!(measureSeconds >= 0 && Double.isFinite(measureSeconds))) {
            throw new LanelightException("--measure needs a number of seconds, not " + measureSeconds);
        }
        List<Integer> frames = shard.of(options.sequence.range(), 0);
        if (frames.isEmpty()) {
            console.warn("there are fewer frames than shards, and this one has none");
            return;
        }
        Job job = new Job(input, Job.withoutExtension(String.valueOf(input.getFileName())), options, frames);
        if (stats != null) {
            OutputFiles.checkWritable(stats);
        }
        try (Renderer renderer = Renderer.create(device.backend, device.threads.count)) {
            renderer.advice().ifPresent(console::warn);
            if (measureSeconds == 0) {
                renderer.expectFrames(frames.size());
            }
            Progress progress = new Progress(console.err(), frames.size(), "frames");
            Measurement measurement = job.run(renderer, measureSeconds, new Job.Listener() {
                @Override
                public void warn(String message) {
                    console.warn(message);
                }

                @Override
                public void finished(int frame) {
                    progress.advance();
                }
            });
            if (stats != null) {
                JsonWriter.write(stats, measurement.statistics());
            } else if (measureSeconds > 0) {
                console.out().println(measurement.summary());
            }
        }
    }
}
