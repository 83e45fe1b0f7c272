package dev.lanelight.internal.bench;

import com.google.common.math.Stats;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts {@code lanelight serve} under load on loopback, with a heap of 1 GB. It checks every picture against that of
 * {@code batch}, and measures throughput, latency and memory.
 */
final class ServiceLoad {
    private static final int CLIENTS = 8;
    private static final int MEMORY_READINGS = 4;

    /** A kind of request, with the options that make {@code batch} write the same picture. */
    private record Variant(String query, String extension, List<String> options) {}

    private static final List<Variant> VARIANTS = List.of(
            new Variant("size=512x512", "png", List.of("--size=512x512")),
            new Variant("size=256x256&azimuth=120&format=jpg", "jpg", List.of("--size=256x256", "--azimuth=120")),
            new Variant("size=256x256&aov=normal", "png", List.of("--size=256x256", "--aov=normal")));

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final List<String> launcher = Command.ownLauncher();
    private final Path scratch;
    private final List<Path> models;
    private final List<Report.Line> lines = new ArrayList<>();
    private URI address = URI.create("");

    /** Prepares a load test on the models in a folder. Each model must be a single file. */
    ServiceLoad(Path scratch, Path folder) throws IOException, InterruptedException {
        this.scratch = scratch;
        try (Stream<Path> files = Files.list(folder)) {
            models = files.sorted().toList();
        }
        for (Variant variant : VARIANTS) {
            List<String> arguments = new ArrayList<>(List.of(
                    "batch",
                    folder.toString(),
                    "--force",
                    "-o",
                    VARIANTS.indexOf(variant) + "/{name}." + variant.extension()));
            arguments.addAll(variant.options());
            run(launcher, arguments);
        }
    }

    private ProcessBuilder command(List<String> program, List<String> arguments) {
        return new ProcessBuilder(
                        Stream.concat(program.stream(), arguments.stream()).toList())
                .directory(scratch.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    private void run(List<String> program, List<String> arguments) throws IOException, InterruptedException {
        if (command(program, arguments)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                != 0) {
            throw new LanelightException(
                    "this command failed: " + String.join(" ", program) + " " + String.join(" ", arguments));
        }
    }

    /** Runs the load test. {@code other} is a launcher whose {@code render} is timed on the same models, or null. */
    Report.Table measure(int requests, @Nullable Path other) throws IOException, InterruptedException {
        ProcessBuilder serve = command(launcher, List.of("serve", "--port", "0"));
        serve.environment().put("LANELIGHT_JAVA_OPTS", "-Xmx1g");
        serve.environment().remove("LANELIGHT_TOKEN");
        // The server gets an empty shader cache, because rendering the expected pictures has already cached the models'
        // shaders.
        serve.environment().put("LANELIGHT_CACHE", scratch.resolve("cache").toString());
        Process server = serve.start();
        try (client) {
            address = URI.create(String.valueOf(server.inputReader().readLine()).replace("Listening on ", ""));
            while (!client.send(
                            HttpRequest.newBuilder(address.resolve("health")).build(),
                            HttpResponse.BodyHandlers.ofString())
                    .body()
                    .contains("\"warm\":true")) {
                Thread.sleep(200);
            }
            List<Double> newModelMillis =
                    models.stream().map(model -> timeGood(model, 0)).toList();
            add("A model that is new to it at 512x512, median ms", percentile(newModelMillis, 50));
            add("The same, mean ms", Stats.meanOf(newModelMillis));
            if (other != null) {
                compareWith(other, newModelMillis);
            }
            load(server, requests);
        } finally {
            server.destroy();
            server.waitFor();
        }
        return new Report.Table(
                "The service, with " + requests + " requests from " + CLIENTS + " clients",
                "as labelled",
                List.of("simd"),
                lines);
    }

    /**
     * Compares the times model by model. The models are either light or heavy, so a median over all of them would jump
     * between the two groups.
     */
    private void compareWith(Path otherLauncher, List<Double> newModelMillis) throws IOException, InterruptedException {
        List<Double> speedUps = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            long start = System.nanoTime();
            run(
                    List.of(otherLauncher.toAbsolutePath().toString()),
                    List.of("render", models.get(i).toString(), "--size", "512x512", "-o", "other.png"));
            speedUps.add((System.nanoTime() - start) / 1e6 / newModelMillis.get(i));
        }
        add("Times as fast as the other launcher's render, median", percentile(speedUps, 50));
        add("The same, for the model that gains least", percentile(speedUps, 0));
    }

    private void load(Process server, int requests) throws IOException {
        List<Double> millis = new ArrayList<>();
        long start = System.nanoTime();
        try (ExecutorService clients = Executors.newFixedThreadPool(CLIENTS)) {
            List<CompletableFuture<OptionalDouble>> answers = IntStream.range(0, requests)
                    .mapToObj(number -> CompletableFuture.supplyAsync(() -> request(number), clients))
                    .toList();
            for (int done = 1; done <= requests; done++) {
                answers.get(done - 1).join().ifPresent(millis::add);
                if (done % (requests / MEMORY_READINGS) == 0) {
                    add("Resident MB of the server after " + done, residentMegabytes(Stream.of(server.toHandle())));
                    add("Resident MB of its workers after " + done, residentMegabytes(server.children()));
                }
            }
        } catch (CompletionException e) {
            throw new LanelightException("the load test failed: " + e.getCause(), e);
        }
        add("Pictures a second", millis.size() / ((System.nanoTime() - start) / 1e9));
        add("Median latency, ms", percentile(millis, 50));
        add("99th percentile, ms", percentile(millis, 99));
    }

    /** Makes one request, and returns its time if it is a good one. Every tenth is broken, or abandoned after a moment. */
    private OptionalDouble request(int number) {
        SplittableRandom random = new SplittableRandom(number);
        Path model = models.get(random.nextInt(models.size()));
        if (number % 10 != 0) {
            return OptionalDouble.of(timeGood(model, random.nextInt(VARIANTS.size())));
        }
        byte[] bytes = InputFiles.read(model);
        if (number % 20 == 0) {
            CompletableFuture<HttpResponse<byte[]>> answer = post("size=1024x1024&samples=64", bytes);
            LockSupport.parkNanos(random.nextLong(1_500_000_000));
            answer.cancel(true);
        } else if (post("size=64x64", Arrays.copyOf(bytes, random.nextInt(1, bytes.length / 2)))
                        .join()
                        .statusCode()
                != 422) {
            throw new LanelightException("a part of " + model + " was not refused");
        }
        return OptionalDouble.empty();
    }

    private double timeGood(Path model, int variant) {
        byte[] bytes = InputFiles.read(model);
        long start = System.nanoTime();
        HttpResponse<byte[]> answer = post(VARIANTS.get(variant).query(), bytes).join();
        double millis = (System.nanoTime() - start) / 1e6;
        String name = String.valueOf(model.getFileName())
                .replaceFirst("\\.[^.]*$", "." + VARIANTS.get(variant).extension());
        if (!Arrays.equals(answer.body(), InputFiles.read(scratch.resolve(variant + "/" + name)))) {
            throw new LanelightException(
                    model + " got the status " + answer.statusCode() + " and not the picture of batch");
        }
        return millis;
    }

    private CompletableFuture<HttpResponse<byte[]>> post(String query, byte[] body) {
        return client.sendAsync(
                HttpRequest.newBuilder(address.resolve("render?" + query))
                        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    /** Returns the resident memory of some processes in megabytes, or NaN on a system other than Linux. */
    private static double residentMegabytes(Stream<ProcessHandle> processes) throws IOException {
        double kilobytes = 0;
        for (ProcessHandle process : processes.toList()) {
            Path status = Path.of("/proc/" + process.pid() + "/status");
            kilobytes += Files.exists(status)
                    ? Double.parseDouble(Files.readString(status).replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
                    : Double.NaN;
        }
        return kilobytes / 1024;
    }

    private static double percentile(List<Double> values, int percent) {
        return values.stream().sorted().toList().get(values.size() * percent / 100);
    }

    private void add(String label, double value) {
        lines.add(new Report.Line(label, List.of(new Report.Figure(value, 0))));
    }
}
