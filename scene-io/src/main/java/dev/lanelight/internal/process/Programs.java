package dev.lanelight.internal.process;

import dev.lanelight.internal.support.SharedProcess;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the other programs that some formats need. */
public final class Programs {
    private Programs() {}

    /** Returns the first program with this name on the PATH. */
    public static Optional<Path> find(String name) {
        // The resident process may have another PATH than its caller.
        SharedProcess.host().needsOwnProcess();
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> Stream.of(name, name + ".exe").map(file -> new File(folder, file)))
                .filter(file -> file.isFile() && file.canExecute())
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }
}
