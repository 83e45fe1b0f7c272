package dev.lanelight.internal.files;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.support.Heap;
import dev.lanelight.internal.support.SharedProcess;
import dev.lanelight.internal.support.SystemFault;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Writes files atomically. The bytes go to a temporary file in the same folder, which then takes the file's name. */
public final class OutputFiles {
    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final String TEMPORARY_PREFIX = ".lanelight-";

    /** The temporary files that are being written now. */
    private static final Set<Path> IN_PROGRESS = ConcurrentHashMap.newKeySet();

    private OutputFiles() {}

    /**
     * Throws if a file clearly cannot be written, so that the user learns of it before the work is done and not after.
     */
    public static void checkWritable(Path file) {
        if (isStream(file) || isLinkToStream(file)) {
            SharedProcess.host().needsOwnProcess();
        }
        SharedProcess.host().checkWanted();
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

    /** Writes a file whole or not at all, and creates any missing folders. */
    public static void write(Path file, Content content) {
        checkWritable(file);
        try {
            if (isStream(file)) {
                writeDirectly(file, content);
                return;
            }
            Path target = target(file);
            Path temporary = Files.createDirectories(InputFiles.folderOf(target))
                    .resolve(temporaryPrefix(target) + Long.toHexString(new Random().nextLong()) + ".tmp");
            IN_PROGRESS.add(temporary);
            try {
                writeDirectly(temporary, content);
                SharedProcess.host().checkWanted();
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                IN_PROGRESS.remove(temporary);
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw new LanelightException("cannot write " + file + ": " + InputFiles.reason(e), e);
        } catch (OutOfMemoryError e) {
            throw Heap.exhausted(file + ": writing it", "write a smaller picture", e);
        }
    }

    /** Follows symbolic links, so that a write replaces the file behind a link and not the link. */
    private static Path target(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file;
    }

    /** The name of a temporary file starts with a hash of its target's, so that leftovers can be told from other processes' work. */
    private static String temporaryPrefix(Path target) {
        return TEMPORARY_PREFIX
                + UUID.nameUUIDFromBytes(String.valueOf(target.getFileName()).getBytes(StandardCharsets.UTF_8)) + "-";
    }

    /** Removes the temporary files that a killed process left while it was writing any of these files. */
    public static void removeLeftovers(Collection<Path> files) {
        Map<Path, Set<String>> prefixesByFolder = new HashMap<>();
        for (Path file : files) {
            try {
                Path target = target(file);
                prefixesByFolder
                        .computeIfAbsent(InputFiles.folderOf(target), _ -> new HashSet<>())
                        .add(temporaryPrefix(target));
            } catch (IOException _) {
                // The fault is ignored here, because it will be reported when the output file is written.
            }
        }
        prefixesByFolder.forEach((folder, prefixes) -> {
            for (String name : InputFiles.namesIn(folder)) {
                if (prefixes.contains(name.substring(0, name.lastIndexOf('-') + 1))) {
                    deleteIfPossible(folder.resolve(name));
                }
            }
        });
    }

    /** Makes an empty file in the temporary folder. It is removed if the process is told to stop before the caller has {@linkplain #discard discarded} it. */
    public static Path newScratchFile() {
        try {
            Path scratch = Files.createTempFile("lanelight-", ".tmp");
            IN_PROGRESS.add(scratch);
            return scratch;
        } catch (IOException e) {
            throw new SystemFault(
                    "cannot write to the temporary folder " + System.getProperty("java.io.tmpdir") + ": "
                            + InputFiles.reason(e),
                    e);
        }
    }

    public static void discard(Path scratch) {
        deleteIfPossible(scratch);
        IN_PROGRESS.remove(scratch);
    }

    /** Removes the temporary files of the writes that are under way. A process calls this when it is told to stop. */
    public static void abandonWrites() {
        IN_PROGRESS.forEach(OutputFiles::deleteIfPossible);
    }

    private static void deleteIfPossible(Path temporary) {
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException _) {
            // A leftover only takes up space, which is no reason to fail the work.
        }
    }

    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * Returns whether a path is a pipe or a device, such as standard output. Those are written directly, because they
     * must not be replaced.
     */
    private static boolean isStream(Path file) {
        return Files.exists(file)
                && (!Files.isRegularFile(file) || file.toString().matches("/dev/(std(out|err)|fd/\\d+)"));
    }

    /** Returns whether a path is a link to something like {@code /dev/stdout}, which means another file in each process. */
    private static boolean isLinkToStream(Path file) {
        try {
            return Files.isSymbolicLink(file)
                    && Files.readSymbolicLink(file).toString().matches("/(dev|proc)/.*");
        } catch (IOException gone) {
            return false;
        }
    }

    private static void writeDirectly(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(
                Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
