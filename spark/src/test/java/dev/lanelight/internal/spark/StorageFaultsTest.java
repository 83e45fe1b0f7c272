package dev.lanelight.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.Backend;
import dev.lanelight.internal.worker.WorkerJob;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageFaultsTest {
    private final HadoopFiles files = FailingFileSystem.files();

    @TempDir
    Path folder;

    private String on(String scheme, String name) {
        return "/" + scheme + ":/host" + folder.resolve(name);
    }

    private void write(String path, String text) throws IOException {
        files.write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void aPassingFaultIsRetried() throws IOException {
        FailingFileSystem.FAULTS.set(2);
        write(on("failing", "a"), "text");
        FailingFileSystem.FAULTS.set(2);
        assertThat(files.read(on("failing", "a")))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("text");
    }

    @Test
    void aLastingFaultIsNotBlamedOnTheModel() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("a.obj"), "v 0 0 0");
        WorkerJob work = new WorkerJob(
                on("failing", "a.obj"),
                "a",
                List.of("--output=" + folder.resolve("a.png")),
                List.of(0),
                WorkerJob.Source.PARENT,
                true,
                1);
        ResultFiles results = new ResultFiles(files, folder.resolve("results").toString());
        FailingFileSystem.FAULTS.set(100);
        new ChunkRenderer(files, new WarmWorkers(Backend.SIMD, 1, 128, 60), results, folder.toString(), null, "run")
                .call(new ChunkRenderer.Chunk(0, List.of(new ChunkRenderer.Job("a", work, null, null))));
        assertThat(results.read().get("a")).contains("no fault of the model", "\"retryable\":true");
    }

    @Test
    void anAttemptThatFailsLeavesTheWinnersFile() throws IOException {
        write(on("failing", "a"), "first");
        write(on("failing", "a"), "winner");
        FailingFileSystem.LOSES_TEMPORARY_FILES.set(true);
        assertThatThrownBy(() -> write(on("failing", "a"), "loser")).isInstanceOf(IOException.class);
        assertThat(folder.resolve("a")).hasContent("winner");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void anObjectStoreIsWrittenWithoutARename() throws IOException {
        write(on("gs", "a"), "text");
        assertThat(folder.resolve("a")).hasContent("text");
        assertThat(FailingFileSystem.RENAMES).hasValue(0);
    }

    @Test
    void resultsFollowThePicturesToAnotherFileSystem() throws IOException {
        assertThat(ResultFiles.defaultPath(files, "r.jsonl", on("failing", "out/{name}/a.png")))
                .isEqualTo(on("failing", "out/r.jsonl"));
        assertThat(ResultFiles.defaultPath(files, "r.jsonl", folder + "/{name}.png"))
                .isEqualTo(files.locate("r.jsonl"));
    }

    @Test
    void aClusterWhoseExecutorsHaveNotRegisteredStillGetsManyTasks() {
        assertThat(8000 / SparkBatch.chunkSize(8000, 2, false)).isGreaterThan(1000);
    }
}
