package dev.lanelight.internal.bench;

import dev.lanelight.LanelightException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The commands that the {@code jobs} suite times from start to exit. */
public final class WholeJobs {
    /**
     * The arguments of one command, except for the backend. It runs in a scratch folder, and writes its pictures there.
     */
    record Job(String label, List<String> arguments) {}

    private static final String THUMBNAIL_SIZE = "512x512";
    private static final int BATCH_MODELS = 28;
    private static final int COMPRESSED_MODELS = 17;
    private static final int QUICK_MODELS = 4;
    private static final Path SCENES = Path.of(System.getProperty("lanelight.home", "."), "scenes");

    private final List<Path> inputs;
    private final List<String> options;
    private final boolean quick;

    /**
     * Defines the jobs. With no inputs, they run on generated models and the atrium.
     *
     * @param inputs models or scenes, each of which is timed as a picture, a thumbnail and a turntable, and folders, each of
     *     which is timed as a batch
     * @param options further options for every command
     * @param quick whether the turntables and the generated batches are shorter
     */
    public WholeJobs(List<Path> inputs, List<String> options, boolean quick) {
        for (Path input : inputs) {
            if (!Files.exists(input)) {
                throw new LanelightException(input + ": no such file or folder");
            }
        }
        this.inputs = inputs;
        this.options = options;
        this.quick = quick;
    }

    /** Returns the jobs, and writes any models that they need into the scratch folder. */
    List<Job> prepare(Path scratch) {
        if (!inputs.isEmpty()) {
            return inputs.stream()
                    .flatMap(input -> Files.isDirectory(input)
                            ? Stream.of(batch("Batch of " + input, input))
                            : Stream.of(
                                    picture("Picture of " + input, input),
                                    thumbnail("Thumbnail of " + input, input),
                                    turntable("Turntable of " + input, input)))
                    .toList();
        }

        SampleModels models = new SampleModels(SCENES.resolve("textures"));
        Path textured = models.writeTextured(scratch.resolve("textured.glb"));
        int plain = quick ? QUICK_MODELS : BATCH_MODELS;
        int compressed = quick ? QUICK_MODELS : COMPRESSED_MODELS;
        return List.of(
                picture("One picture, five JPEG textures", textured),
                thumbnail("The same as a thumbnail", textured),
                picture("The atrium", SCENES.resolve("atrium.json")),
                turntable("Turntable, " + (quick ? 12 : 72) + " pictures", textured),
                batch("Batch, " + plain + " thumbnails", models.writeFolder(scratch.resolve("plain"), plain, false)),
                batch(
                        "Batch, " + compressed + " with Draco and WebP",
                        models.writeFolder(scratch.resolve("compressed"), compressed, true)));
    }

    /** Returns the folder of models for the service's load test: the first input, or else generated ones. */
    Path modelFolder(Path scratch) {
        if (inputs.size() > 1 || (inputs.size() == 1 && !Files.isDirectory(inputs.getFirst()))) {
            throw new LanelightException(
                    "--suite serve takes one folder of models that are each one file, or no input");
        }
        return !inputs.isEmpty()
                ? inputs.getFirst().toAbsolutePath()
                : new SampleModels(SCENES.resolve("textures"))
                        .writeFolder(scratch.resolve("plain"), quick ? QUICK_MODELS : BATCH_MODELS, false);
    }

    private Job picture(String label, Path input) {
        return job(label, "render", input, "-o", "picture.png");
    }

    private Job thumbnail(String label, Path input) {
        return job(label, "render", input, "--size", THUMBNAIL_SIZE, "-o", "thumbnail.png");
    }

    private Job turntable(String label, Path input) {
        return job(
                label,
                "render",
                input,
                "--turntable",
                "--frames",
                quick ? "0-11" : "0-71",
                "-o",
                "turntable/{frame}.png");
    }

    private Job batch(String label, Path folder) {
        return job(
                label,
                "batch",
                folder,
                "--size",
                THUMBNAIL_SIZE,
                "--force",
                "--results",
                "results.jsonl",
                "-o",
                "batch/{name}.png");
    }

    private Job job(String label, String command, Path input, String... arguments) {
        return new Job(
                label,
                Stream.of(List.of(command, input.toAbsolutePath().toString()), List.of(arguments), options)
                        .flatMap(List::stream)
                        .toList());
    }
}
