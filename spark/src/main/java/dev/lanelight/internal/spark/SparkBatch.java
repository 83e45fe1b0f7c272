package dev.lanelight.internal.spark;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.batch.BatchPlan;
import dev.lanelight.internal.batch.InputFolder;
import dev.lanelight.internal.batch.JobList;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.Shard;
import dev.lanelight.internal.worker.WorkerJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The driver of the Spark job. It plans the jobs as {@code batch} does, and hands them to the executors in chunks. */
@Command(
        name = "lanelight-spark.jar",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        description =
                "Render a folder or a list of jobs on Spark. Run it again to resume. The options of render are the jobs' defaults.")
public final class SparkBatch implements Callable<Integer> {
    private static final int BAD_INPUT = 2;

    /** A lost task is rendered again in full, so a chunk is kept to some minutes of work. */
    private static final int MAX_CHUNK = 500;

    /** Each core gets several chunks, so that one slow chunk does not leave the others idle. */
    private static final int CHUNKS_PER_CORE = 8;

    private static final int LEAST_CLUSTER_CORES = 128;
    private static final String OUTPUT = "--output=";

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "JOBS",
            description = "A folder of models and scenes, or a file with a JSON object on each line.")
    String source = "";

    @Option(
            names = "--results",
            paramLabel = "FILE",
            description =
                    "The file that gets a line of JSON for each job. Default: JOBS.results.jsonl in the working folder, or beside the pictures if they go to another file system.")
    @Nullable
    String results;

    @Option(
            names = "--parquet",
            paramLabel = "DIR",
            description = "Write the pictures to a Parquet table in this folder, and not as files.")
    @Nullable
    String parquet;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up on a job after this many seconds. Default: never.")
    double timeout = Double.POSITIVE_INFINITY;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Render only every Nth job or frame, starting with number I.")
    Shard shard = Shard.ALL;

    @Option(names = "--force", description = "Render every job again, even those that an earlier run finished.")
    boolean force;

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "The backend that renders: simd (default) or reference.")
    Backend backend = Backend.SIMD;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The threads of each renderer. Default: spark.task.cpus.")
    int threads;

    @Option(
            names = "--max-memory",
            paramLabel = "MB",
            description = "The heap of each renderer's process. Default: ${DEFAULT-VALUE}.")
    int megabytes = WarmWorkers.USUAL_MEGABYTES;

    @Mixin
    JobOptions defaults = new JobOptions();

    private SparkBatch() {}

    public static void main(String[] arguments) {
        CommandLine command =
                new CommandLine(new SparkBatch()).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
        Converters.register(command);
        int exit = command.setExecutionExceptionHandler((e, _, _) -> {
                    if (!(e instanceof LanelightException || e instanceof IOException)) {
                        throw e;
                    }
                    System.err.println(
                            "lanelight: " + Console.printable(HadoopFiles.readable(String.valueOf(e.getMessage()))));
                    return BAD_INPUT;
                })
                .execute(arguments);
        // Some cluster managers take any call of exit for a failure.
        if (exit != 0) {
            System.exit(exit);
        }
    }

    @Override
    public Integer call() throws IOException {
        if (!(timeout > 0) || megabytes < 64 || threads < 0 || threads > 1024 || backend == Backend.GL) {
            throw new LanelightException(
                    "--timeout must be above 0, --max-memory at least 64, --threads up to 1024, and --backend simd or reference");
        }
        try (JavaSparkContext spark =
                new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Lanelight"))) {
            HadoopFiles files = new HadoopFiles(spark.hadoopConfiguration());
            String input = files.locate(source);
            String shardName = shard.count() == 1 ? "" : "." + shard.index() % shard.count() + "-of-" + shard.count();
            List<BatchPlan.Task> tasks = plan(files, input);
            String output = parquet != null
                    ? files.locate(parquet)
                    : tasks.stream()
                            .flatMap(task -> task.entry().arguments().stream())
                            .filter(argument -> argument.startsWith(OUTPUT))
                            .map(argument -> argument.substring(OUTPUT.length()))
                            .findFirst()
                            .orElse("");
            ResultFiles record = new ResultFiles(
                    files,
                    results != null
                            ? files.locate(results)
                            : ResultFiles.defaultPath(
                                    files,
                                    Job.withoutExtension(Upload.lastPart(input)) + shardName + ".results.jsonl",
                                    output));
            Map<String, String> earlier = record.read();
            Set<String> earlierOutputs = parquet == null ? Set.of() : outputsOf(earlier);
            List<ChunkRenderer.Chunk> chunks =
                    chunks(tasks, earlier, chunkSize(tasks.size(), spark.defaultParallelism(), spark.isLocal()));
            String run = System.currentTimeMillis() + "-" + Math.floorMod(shard.index(), shard.count());
            String table = parquet == null ? null : files.locate(parquet);
            ChunkRenderer renderer = new ChunkRenderer(
                    files,
                    new WarmWorkers(backend, threads, megabytes, timeout),
                    record,
                    files.locate("."),
                    table,
                    run);
            ChunkRenderer.Counts counts =
                    spark.parallelize(chunks, Math.max(chunks.size(), 1)).map(renderer).collect().stream()
                            .reduce(new ChunkRenderer.Counts(0, 0, 0), ChunkRenderer.Counts::plus);
            record.join(
                    chunks.stream()
                            .map(chunk -> ChunkRenderer.partName(run, chunk.number()))
                            .toList(),
                    earlier.values());
            if (table != null) {
                removeReplacedParts(files, table, earlierOutputs, record);
            }
            System.out.println(counts.rendered() + " rendered, " + counts.failed() + " failed, " + counts.doneBefore()
                    + " done before; see " + HadoopFiles.uri(record.path()));
            return counts.failed() == 0 ? 0 : BAD_INPUT;
        }
    }

    private List<BatchPlan.Task> plan(HadoopFiles files, String input) throws IOException {
        JobList list = new JobList(
                Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptions(),
                files::locate,
                (file, name) -> Path.of(files.locateBeside(file.toString(), name)));
        return BatchPlan.of(list, entries(list, files, input), shard).tasks;
    }

    private static List<JobList.Entry> entries(JobList list, HadoopFiles files, String input) throws IOException {
        if (HadoopFiles.isLocal(input)) {
            return list.read(Path.of(input));
        }
        FileStatus status = files.status(input);
        if (status == null || status.isFile()) {
            return list.read(inMemory(files, input));
        }
        // Only JSON files are read here, to tell scenes from other data. All other files are known by their names.
        List<String> names = files.list(input, Integer.MAX_VALUE).stream()
                .filter(name -> FileKind.byName(Path.of(name))
                        .filter(kind ->
                                kind != FileKind.SCENE || InputFolder.isJob(inMemory(files, input + "/" + name)))
                        .isPresent())
                .toList();
        if (names.isEmpty()) {
            throw new LanelightException(input + ": there is no model or scene in it");
        }
        return list.ofFiles(Path.of(input), names);
    }

    private static Path inMemory(HadoopFiles files, String path) {
        return new Upload("/", relative -> files.open("/" + relative)).get(path);
    }

    /** Returns the number of jobs in each task. A cluster's executors may not have registered yet, so it is taken to be large whatever it says. */
    static int chunkSize(int jobs, int registeredCores, boolean isLocal) {
        return Math.clamp(
                jobs / (CHUNKS_PER_CORE * Math.max(registeredCores, isLocal ? 1 : LEAST_CLUSTER_CORES)), 1, MAX_CHUNK);
    }

    /** Cuts the jobs into chunks, and takes their lines out of {@code earlier}. */
    private List<ChunkRenderer.Chunk> chunks(List<BatchPlan.Task> tasks, Map<String, String> earlier, int size) {
        List<ChunkRenderer.Chunk> chunks = new ArrayList<>();
        for (BatchPlan.Task task : tasks) {
            if (chunks.isEmpty() || chunks.getLast().jobs().size() == size) {
                chunks.add(new ChunkRenderer.Chunk(chunks.size(), new ArrayList<>()));
            }
            JobList.Entry entry = task.entry();
            String input = entry.input().toString();
            boolean local = HadoopFiles.isLocal(input)
                    && entry.arguments().stream()
                            .filter(argument -> argument.matches("(?s)--(env|material|bake)=.*"))
                            .allMatch(argument -> HadoopFiles.isLocal(argument.substring(argument.indexOf('=') + 1)));
            WorkerJob work = new WorkerJob(
                    input,
                    entry.name(),
                    entry.arguments(),
                    task.frames(),
                    local ? WorkerJob.Source.DISK : WorkerJob.Source.PARENT,
                    true,
                    Integer.MAX_VALUE);
            String line = earlier.remove(entry.id());
            chunks.getLast().jobs().add(new ChunkRenderer.Job(entry.id(), work, entry.fault(), force ? null : line));
        }
        return chunks;
    }

    private static Set<String> outputsOf(Map<String, String> results) {
        return results.values().stream()
                .flatMap(line -> ResultFiles.parse(line).get("outputs").elements().stream())
                .map(output -> HadoopFiles.ofUri(output.string()))
                .collect(Collectors.toSet());
    }

    /** Deletes the table's files that earlier results named, if all their pictures have been rendered again. */
    private static void removeReplacedParts(
            HadoopFiles files, String table, Set<String> earlierOutputs, ResultFiles record) throws IOException {
        Set<String> current = outputsOf(record.read());
        for (String part : earlierOutputs) {
            if (part.startsWith(table + "/part-") && part.endsWith(".parquet") && !current.contains(part)) {
                files.delete(part);
            }
        }
    }
}
