package dev.lanelight.internal.assimp;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.process.ChildJava;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs {@link AssimpImporter} in a Java process of its own. Assimp is native code that parses untrusted files, so a crash, a
 * hang or a runaway allocation in it must cost only the one model.
 */
final class ImportProcess {
    static final String SECONDS = "lanelight.importSeconds";
    static final String MEGABYTES = "lanelight.importMegabytes";
    private static final long DEFAULT_SECONDS = 120;
    private static final long DEFAULT_MEGABYTES = 4096;

    record Result(byte[] glb, List<String> notes) {}

    private ImportProcess() {}

    /** Converts a model to GLB. Its errors do not name the file. */
    static Result convert(byte[] model, String extension, boolean keepsAxes) {
        try {
            Path folder = Files.createTempDirectory("lanelight-import");
            try {
                run(model, List.of(extension, Boolean.toString(keepsAxes), Long.toString(megabytes())), folder);
                if (Files.exists(folder.resolve(AssimpImporter.FAULT))) {
                    throw new LanelightException(InputFiles.readText(folder.resolve(AssimpImporter.FAULT))
                            .lines()
                            .findFirst()
                            .orElse(""));
                }
                return new Result(
                        InputFiles.read(folder.resolve(AssimpImporter.MODEL)),
                        Files.readAllLines(folder.resolve(AssimpImporter.NOTES)));
            } finally {
                delete(folder);
            }
        } catch (IOException e) {
            throw new LanelightException("the importer cannot run: " + InputFiles.reason(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the import was interrupted");
        }
    }

    private static long megabytes() {
        return Long.getLong(MEGABYTES, DEFAULT_MEGABYTES);
    }

    private static void run(byte[] model, List<String> arguments, Path folder)
            throws IOException, InterruptedException {
        List<String> options = List.of(
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Xmx" + (64 + 3L * (model.length >> 20)) + "m",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir="
                        + Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath());
        Process process = ChildJava.command(options, ChildJava.classPath(), AssimpImporter.class, arguments)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Thread.ofPlatform().daemon().start(() -> send(model, process));
            long seconds = Long.getLong(SECONDS, DEFAULT_SECONDS);
            if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
                throw new LanelightException(
                        "importing it took more than " + seconds + " s; -D" + SECONDS + " sets that limit");
            }
            if (process.exitValue() == AssimpImporter.OVER_MEMORY) {
                throw new LanelightException(
                        "importing it took more than " + megabytes() + " MB; -D" + MEGABYTES + " sets that limit");
            }
            if (process.exitValue() != 0) {
                throw new LanelightException("the importer crashed with exit code " + process.exitValue()
                        + ", so the file is probably damaged");
            }
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Leaves the pipe open, since the child takes its end to mean that this process has died. */
    private static void send(byte[] model, Process process) {
        try {
            DataOutputStream pipe = new DataOutputStream(process.getOutputStream());
            pipe.writeInt(model.length);
            pipe.write(model);
            pipe.flush();
        } catch (IOException _) {
            // The child has ended, and its exit code says why.
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
