package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Breaks the machine under the service, which must then blame neither the file nor the client. */
@Tag(Tier.FULL)
class ServiceFaultsTest {
    private static final Path INPUTS = Path.of("../cli/src/test/resources/inputs");
    private static final byte[] TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    private ServerProcess start(List<String> javaOptions, String... options) throws IOException {
        return new ServerProcess(
                javaOptions, ProcessBuilder.Redirect.to(folder.resolve("log").toFile()), options);
    }

    private static byte[] collada() {
        return InputFiles.read(INPUTS.resolve("dae-far-coordinates/utm.dae"));
    }

    private static Stream<Path> filesUnder(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).toList().stream();
        }
    }

    @Test
    void aMissingTemporaryFolderIsTheServersFault() throws IOException {
        Path blocked = Samples.write(folder.resolve("file"), "").resolve("tmp");
        try (ServerProcess server = start(List.of("-Djava.io.tmpdir=" + blocked))) {
            ServeCommandTest.assertRefused(server.post("size=8x8", collada()).join(), 503, "fault of its own");
            assertThat(server.get("health"))
                    .contains("degraded", "temporary folder")
                    .doesNotContain(folder.toString());
            assertThat(folder.resolve("log")).content().contains("cannot be unpacked into " + blocked);
            assertThat(server.post("size=8x8", TRIANGLE).join().statusCode()).isEqualTo(200);
        }
    }

    @Test
    void javasLogsDoNotReachTheWorkersPipe() throws IOException {
        try (ServerProcess server = start(List.of("-Xlog:gc", "-verbose:gc"))) {
            assertThat(server.post("size=256x256", TRIANGLE).join().statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void anImporterThatIsStoppedIsTheServersFault() throws IOException, InterruptedException {
        try (ServerProcess server = start(List.of())) {
            CompletableFuture<HttpResponse<byte[]>> running = server.post("size=8x8", collada());
            while (!running.isDone()) {
                server.process.children().flatMap(ProcessHandle::children).forEach(ProcessHandle::destroy);
                Thread.sleep(5);
            }
            ServeCommandTest.assertRefused(running.join(), 503, "fault of its own");
            assertThat(server.post("size=8x8", collada()).join().statusCode()).isEqualTo(200);
        }
    }

    @Test
    void healthFailsWhenNoWorkerCanStart() throws IOException {
        try (ServerProcess server = start(List.of("-Xmx200m", "-XX:InitialHeapSize=100m"), "--max-memory", "64")) {
            ServeCommandTest.assertRefused(server.post("size=8x8", TRIANGLE).join(), 503, "fault of its own");
            assertThat(server.get("health")).contains("failing", "no worker can start");
        }
    }

    @Test
    void aKilledWorkerLeavesNoCopyOfLibwebp() throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (ServerProcess server = start(List.of("-Djava.io.tmpdir=" + temporary))) {
            assertThat(server.post("size=8x8&format=webp", TRIANGLE).join().statusCode())
                    .isEqualTo(200);
            assertThat(filesUnder(temporary)).noneMatch(file -> file.toString().contains("webp"));
        }
    }

    @Test
    void aStalledClientIsNoBug() throws IOException {
        try (ServerProcess server = start(List.of(), "--timeout", "1");
                Socket socket = server.send("size=8x8", "v 0", 1000)) {
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1))
                    .startsWith("HTTP/1.1 408");
            assertThat(folder.resolve("log")).content().doesNotContain("bug");
        }
    }

    @Test
    void theProcessesShareOneBudget() throws IOException {
        try (ServerProcess server = start(List.of("-XX:MaxRAM=4g", "-XX:MaxRAMPercentage=20"), "--workers", "2")) {
            List<String> arguments = server.process
                    .children()
                    .flatMap(child -> Stream.of(InputFiles.readText(Path.of("/proc/" + child.pid() + "/cmdline"))
                            .split("\0", -1)))
                    .toList();
            int megabytes = arguments.stream()
                    .filter(argument -> argument.matches("-Xmx.*|-Dlanelight.importMegabytes=.*"))
                    .mapToInt(argument -> Integer.parseInt(argument.replaceAll("\\D", "")))
                    .sum();
            assertThat(megabytes + 4096 / 5).isBetween(4096 / 2, 4096 * 9 / 10);
        }
    }
}
