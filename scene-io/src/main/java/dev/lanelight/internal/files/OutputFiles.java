package dev.lanelight.internal.files;

import dev.lanelight.LanelightException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;

/** Writes a file whole or not at all: to a temporary name beside it, which then takes its place. */
public final class OutputFiles {
    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFiles() {}

    /** Fails now for a reason that would otherwise show only after the work is done. */
    public static void checkWritable(Path file) {
        Path folder = InputFiles.folderOf(file);
        while (!Files.exists(folder)) {
            folder = InputFiles.folderOf(folder);
        }
        String fault = Files.isDirectory(file)
                ? "it is a folder"
                : !Files.isDirectory(folder)
                        ? folder + " is not a folder"
                        : !isStream(file) && !Files.isWritable(folder) ? "permission denied" : null;
        if (fault != null) {
            throw new LanelightException("cannot write " + file + ": " + fault);
        }
    }

    /** Makes any missing folders. */
    public static void write(Path file, Content content) {
        checkWritable(file);
        try {
            if (isStream(file)) {
                writeDirectly(file, content);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path temporary = Files.createDirectories(InputFiles.folderOf(target))
                    .resolve(".lanelight-" + Long.toHexString(new Random().nextLong()) + ".tmp");
            try {
                writeDirectly(temporary, content);
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw new LanelightException("cannot write " + file + ": " + InputFiles.reason(e), e);
        }
    }

    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** A pipe or a device, such as standard output, must not be replaced. */
    private static boolean isStream(Path file) {
        return Files.exists(file)
                && (!Files.isRegularFile(file) || file.toString().matches("/dev/(std(out|err)|fd/\\d+)"));
    }

    private static void writeDirectly(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(
                Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
