package dev.lanelight.internal.serve;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.options.BackendOptions;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The address, the access rules and the limits of the HTTP service. */
public final class ServeOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port to listen on, or 0 for any free one. Default: ${DEFAULT-VALUE}.")
    public int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description =
                    "The address to listen on. Any but loopback needs a token, or --no-token. Default: ${DEFAULT-VALUE}.")
    public String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description =
                    "A file with the bearer token that clients must send. Default: the variable LANELIGHT_TOKEN, if it is set.")
    public @Nullable Path tokenFile;

    @Option(names = "--no-token", description = "Serve a network without a token.")
    public boolean noToken;

    @Option(names = "--allow-hlsl", description = "Compile the HLSL and the material graphs that clients upload.")
    public boolean allowsHlsl;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description =
                    "The number of processes, each of which renders one request at a time on its share of the threads. Default: one for every 4 threads.")
    public @Nullable Integer workers;

    @Option(names = "--max-upload", paramLabel = "MB", description = "The largest request. Default: ${DEFAULT-VALUE}.")
    public int maxUpload = 128;

    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            description = "The most pixels in a picture. Default: ${DEFAULT-VALUE}, which is 4096x4096.")
    public long maxPixels = 4096 * 4096;

    @Option(
            names = "--max-samples",
            paramLabel = "N",
            description = "The most samples of a picture. Default: ${DEFAULT-VALUE}.")
    public int maxSamples = 64;

    @Option(
            names = "--max-frames",
            paramLabel = "N",
            description = "The most frames of an animation, or views of a sheet. Default: ${DEFAULT-VALUE}.")
    public int maxFrames = 240;

    @Option(
            names = "--max-memory",
            paramLabel = "MB",
            description = "The heap of each worker. Default: its share of the machine's memory, up to 4096.")
    public @Nullable Integer maxMemory;

    @Option(
            names = "--max-queue",
            paramLabel = "N",
            description = "The most requests that may wait for a worker. Default: ${DEFAULT-VALUE}.")
    public int maxQueue = 32;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description =
                    "The longest time for each of a request's upload, wait and render. Default: ${DEFAULT-VALUE}.")
    public double timeout = 60;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description =
                    "The idle time that a new worker spends on compiling the usual kernels. Default: ${DEFAULT-VALUE}.")
    public int warmUp = 20;

    @Mixin
    public BackendOptions device = new BackendOptions();

    public int workerCount() {
        return workers != null ? workers : Math.max(device.threads.count / 4, 1);
    }

    public int workerMegabytes() {
        return maxMemory != null ? maxMemory : MemoryBudget.ofThisProcess().heapOfWorker(workerCount());
    }

    public Duration timeLimit() {
        return Duration.ofMillis((long) Math.ceil(timeout * 1000));
    }

    public void check() {
        require(port >= 0 && port <= 65_535, "--port needs a number from 0 to 65535");
        require(workerCount() >= 1 && workerCount() <= 256, "--workers needs a number from 1 to 256");
        require(maxUpload >= 1 && maxUpload < 2048, "--max-upload needs a number from 1 to 2047");
        require(
                maxPixels >= 1 && maxSamples >= 1 && maxFrames >= 1,
                "--max-pixels, --max-samples and --max-frames need numbers above 0");
        require(workerMegabytes() >= 64, "--max-memory needs at least 64");
        require(maxQueue >= 0 && maxQueue <= 10_000, "--max-queue needs a number from 0 to 10000");
        require(
                timeout > 0 && timeout <= 1e6 && warmUp >= 0,
                "--timeout needs a number of seconds above 0, and --warm-up one from 0");
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new LanelightException(message);
        }
    }

    /** Returns the token that clients must send, or null if they need none. It has no command-line option, because other users can read a process's arguments. */
    public @Nullable String token(InetAddress address) {
        String given = tokenFile != null ? InputFiles.readText(tokenFile) : System.getenv("LANELIGHT_TOKEN");
        require(given == null || given.strip().matches("[!-~]+"), "the token must be one word of printable ASCII");
        require(given == null || !noToken, "--no-token cannot go with a token");
        require(
                given != null || noToken || address.isLoopbackAddress(),
                "anyone who can reach " + host
                        + " could render: give a token by --token-file or LANELIGHT_TOKEN, or say --no-token");
        return given == null ? null : given.strip();
    }
}
