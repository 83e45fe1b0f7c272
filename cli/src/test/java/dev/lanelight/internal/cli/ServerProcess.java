package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.process.ChildJava;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A real {@code lanelight serve} on a free loopback port, for tests. */
final class ServerProcess implements AutoCloseable {
    static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    final Process process;
    final URI address;

    ServerProcess(String... options) throws IOException {
        this(List.of(), ProcessBuilder.Redirect.DISCARD, options);
    }

    ServerProcess(List<String> javaOptions, ProcessBuilder.Redirect log, String... options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("serve", "--port", "0", "--warm-up", "0", "--workers", "1"));
        arguments.addAll(List.of(options));
        ProcessBuilder command = ChildJava.command(
                        Stream.concat(Stream.of("@../scripts/java-options"), javaOptions.stream())
                                .toList(),
                        ChildJava.classPath(),
                        Main.class,
                        arguments)
                .redirectError(log);
        // A server keeps the logs that a child of Lanelight would lose.
        process = command.command(command.command().stream()
                        .filter(word -> !word.equals("-Xlog:disable"))
                        .toList())
                .start();
        address = URI.create(process.inputReader()
                .lines()
                .filter(line -> line.startsWith("Listening on "))
                .findFirst()
                .orElseThrow()
                .replace("Listening on ", ""));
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

    /** Sends a request to render over a plain socket, with a length that need not be its body's. */
    Socket send(String query, String body, int length) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort());
        socket.getOutputStream()
                .write(("POST /render?" + query + " HTTP/1.1\r\nHost: test\r\nConnection: close\r\nContent-Length: "
                                + length + "\r\n\r\n" + body)
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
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
