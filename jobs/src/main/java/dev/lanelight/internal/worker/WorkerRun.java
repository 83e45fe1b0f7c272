package dev.lanelight.internal.worker;

import dev.lanelight.LanelightException;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.batch.JobList;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.info.ModelInfo;
import dev.lanelight.internal.job.Failures;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.job.JobTimes;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.support.SystemFault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/** Runs one job inside a worker, with the code of {@code render}, and sends each file as it is finished. */
final class WorkerRun implements Job.Listener {
    private final WorkerJob job;
    private final Renderer renderer;
    private final long picturesAhead;
    private final Upload upload;
    private final Consumer<Message> parent;
    private final JobOptions options;
    private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    private final Set<String> inputs = new ConcurrentSkipListSet<>();
    private boolean tooManySamples;

    /**
     * Prepares a job. {@code picturesAhead} estimates how many pictures the worker will still render, which decides
     * what is worth compiling.
     */
    WorkerRun(WorkerJob job, Renderer renderer, long picturesAhead, Upload.Supplier files, Consumer<Message> parent) {
        this.job = job;
        this.renderer = renderer;
        this.picturesAhead = picturesAhead;
        this.parent = parent;
        upload = job.source() == WorkerJob.Source.UPLOAD ? new Upload(files) : new Upload("/", files);
        upload.allowsCode = job.allowsCode();
        upload.isRemote = job.source() == WorkerJob.Source.UPLOAD;
        options = JobList.options(job.arguments());
        options.outputSystem = upload.fileSystem();
        options.picture.upload = job.source() == WorkerJob.Source.DISK ? null : upload;
    }

    Outcome run() {
        JobTimes times = new JobTimes();
        Outcome.Status status = Outcome.Status.OK;
        String error = "";
        try {
            if (job.task() == WorkerJob.Task.DESCRIBE) {
                String report = JsonWriter.toText(
                                ModelInfo.of(Path.of(job.input()), options.picture.file, options.picture.upload), false)
                        + "\n";
                parent.accept(new Message(Message.Kind.OUTPUT, "", report.getBytes(StandardCharsets.UTF_8)));
            } else {
                new Job(Path.of(job.input()), job.name(), options, job.frames()).run(0, times, this);
            }
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            status = statusOf(e);
            error = Failures.describe(
                            SystemFault.behind(e).map(Throwable.class::cast).orElse(e))
                    .orElse(job.input() + ": a bug in Lanelight: " + e);
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        times.members().forEach((key, value) -> figures.put(key, ((Number) value).doubleValue()));
        return new Outcome(status, error, List.copyOf(warnings), List.copyOf(inputs), figures);
    }

    private Outcome.Status statusOf(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return Outcome.Status.OUT_OF_MEMORY;
            }
            if (cause instanceof SystemFault) {
                return Outcome.Status.SYSTEM_FAULT;
            }
            if (cause instanceof Upload.CodeRefused) {
                return Outcome.Status.CODE_REFUSED;
            }
            if (cause instanceof CancellationException) {
                return Outcome.Status.CANCELLED;
            }
        }
        if (tooManySamples) {
            return Outcome.Status.TOO_MANY_SAMPLES;
        }
        return Failures.describe(failure).isPresent() ? Outcome.Status.BAD_INPUT : Outcome.Status.BUG;
    }

    @Override
    public void loaded(Scene scene) {
        int samples = ((SceneData) scene).settings().samplesInUse();
        if (samples > job.maxSamples()) {
            tooManySamples = true;
            throw new LanelightException(
                    job.input() + ": " + samples + " samples are over the limit of " + job.maxSamples());
        }
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void reads(Path file) {
        inputs.add(file.toString());
    }

    @Override
    public Renderer awaitRenderer() {
        renderer.expectFrames(job.frames().size() > 1 ? job.frames().size() : picturesAhead);
        return renderer;
    }

    @Override
    public void finished(int frame) {
        for (Path file : options.files(job.name(), frame)) {
            parent.accept(new Message(Message.Kind.OUTPUT, file.toString(), InputFiles.read(file)));
            try {
                Files.delete(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
