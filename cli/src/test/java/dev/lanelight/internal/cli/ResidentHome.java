package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.process.ChildJava;
import dev.lanelight.internal.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A stand-in for an installed Lanelight: the real launcher's scripts, around the tests' classes. Its resident processes are its own. */
final class ResidentHome implements AutoCloseable {
    /** A command that has been started. */
    record Started(Process process, Path out, Path err) {
        Run await() throws InterruptedException {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            return new Run(process.exitValue(), InputFiles.readText(out), InputFiles.readText(err));
        }
    }

    final Path root;
    final Map<String, String> environment = new HashMap<>();

    ResidentHome(Path root) throws IOException {
        this.root = root;
        Files.createSymbolicLink(root.resolve("scripts"), Path.of("../scripts").toAbsolutePath());
        Samples.write(root.resolve("lib/build.jar"), "first");
        Samples.write(root.resolve("launcher"), """
                #!/usr/bin/env bash
                set -euo pipefail
                self=$0 root=${0%/*} prepared=${0%/*}/prepared classpath=$TEST_CLASS_PATH
                source "$root/scripts/toolchain.sh"
                source "$root/scripts/launch.sh"
                launch "$@"
                """);
        Files.setPosixFilePermissions(root.resolve("launcher"), PosixFilePermissions.fromString("rwx------"));
        environment.putAll(Map.of(
                "TEST_CLASS_PATH", ChildJava.classPath(),
                "JAVA_HOME", System.getProperty("java.home"),
                "XDG_RUNTIME_DIR", root.toString(),
                "XDG_CACHE_HOME", root.resolve("cache").toString(),
                "LANELIGHT_JAVA_OPTS", "-Dlanelight.resident.warmUpSeconds=0",
                "LANELIGHT_RESIDENT", "on"));
    }

    /** Starts a line of the shell, in which {@code $L} is the launcher. */
    Started start(Path folder, String line) throws IOException {
        Path out = Files.createTempFile(root, "out", "");
        Path err = Files.createTempFile(root, "err", "");
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", line)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        builder.environment().put("L", root.resolve("launcher").toString());
        return new Started(builder.start(), out, err);
    }

    Run run(Path folder, String line) throws IOException, InterruptedException {
        return start(folder, line).await();
    }

    /** Starts the resident process unless it is running, and returns it. */
    ProcessHandle resident() throws IOException, InterruptedException {
        return ProcessHandle.of(numberIn("resident start", "process (\\d+)")).orElseThrow();
    }

    long served() throws IOException, InterruptedException {
        return numberIn("resident status", "(\\d+) commands");
    }

    private long numberIn(String command, String pattern) throws IOException, InterruptedException {
        String printed = run(root, "$L " + command).succeeded().out();
        return Long.parseLong(Pattern.compile(pattern)
                .matcher(printed)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    @Override
    public void close() throws IOException {
        start(root, "$L resident stop").process().onExit().join();
    }
}
