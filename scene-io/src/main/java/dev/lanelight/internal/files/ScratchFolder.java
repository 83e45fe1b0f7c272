package dev.lanelight.internal.files;

import dev.lanelight.internal.support.SystemFault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that only this user can enter, and that is removed with all its files when it is closed. */
public final class ScratchFolder implements AutoCloseable {
    private static final int LEAST_FREE_BYTES = 1 << 20;

    public final Path path;

    /** Makes one in the temporary folder. */
    public ScratchFolder() {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public ScratchFolder(Path parent) {
        try {
            path = Files.createTempDirectory(parent, "lanelight-").toAbsolutePath();
        } catch (IOException e) {
            throw new SystemFault("cannot write to the folder " + parent + ": " + InputFiles.reason(e), e);
        }
    }

    public void write(String name, byte[] bytes) {
        try {
            Files.write(path.resolve(name), bytes);
        } catch (IOException e) {
            throw new SystemFault("cannot write to the folder " + path + ": " + InputFiles.reason(e), e);
        }
    }

    public boolean isFull() {
        return path.toFile().getUsableSpace() < LEAST_FREE_BYTES;
    }

    /** Removes a folder with all that it holds. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Override
    public void close() {
        try {
            delete(path);
        } catch (IOException | UncheckedIOException _) {
            // A leftover only takes up space, which is no reason to fail the work.
        }
    }
}
