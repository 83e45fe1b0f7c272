package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.process.ChildJava;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A real {@code lanelight serve} on a free loopback port, for tests. */
final class ServerProcess implements AutoCloseable {
    static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    final Process process;
    final URI address;

    ServerProcess(String... options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("serve", "--port", "0", "--warm-up", "0", "--workers", "1"));
        arguments.addAll(List.of(options));
        process = ChildJava.command(List.of("@../scripts/java-options"), ChildJava.classPath(), Main.class, arguments)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        address = URI.create(process.inputReader().readLine().replace("Listening on ", ""));
    }

    CompletableFuture<HttpResponse<byte[]>> post(String query, byte[] body, String... headers) {
        return postTo("render?" + query, body, headers);
    }

    CompletableFuture<HttpResponse<byte[]>> postTo(String path, byte[] body, String... headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(address.resolve(path)).POST(HttpRequest.BodyPublishers.ofByteArray(body));
        return CLIENT.sendAsync(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    String get(String path) {
        return CLIENT.sendAsync(
                        HttpRequest.newBuilder(address.resolve(path)).build(), HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }

    void awaitMetric(String line) throws InterruptedException {
        for (int tries = 0; tries < 1200 && !get("metrics").contains("lanelight_" + line + "\n"); tries++) {
            Thread.sleep(50);
        }
        assertThat(get("metrics")).contains("lanelight_" + line + "\n");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
