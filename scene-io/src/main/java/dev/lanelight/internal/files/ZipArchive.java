package dev.lanelight.internal.files;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.lanelight.LanelightException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A zip file that is open as a read-only file system. No entry is unpacked under its own name, and no path can lead out. */
public final class ZipArchive implements AutoCloseable {
    public static final int MAX_ENTRIES = 20_000;
    public static final long MAX_UNPACKED_BYTES = 4L << 30;

    /**
     * The greatest ratio of unpacked to packed size. Models compress to a twentieth at best, and a zip bomb to a
     * thousandth. The limit does not apply to small archives.
     */
    private static final int MAX_RATIO = 200;

    private static final long SMALL_BYTES = 64L << 20;

    private final FileSystem system;

    /** The files in the archive, without the hidden ones and those that macOS adds. */
    public final List<Path> files;

    /** The file system in memory that holds a corrected copy of the archive, if one was needed. */
    private final @Nullable FileSystem copy;

    private ZipArchive(FileSystem system, List<Path> files, @Nullable FileSystem copy) {
        this.copy = copy;
        this.system = system;
        this.files = files;
    }

    public static ZipArchive open(Path file) {
        try {
            Optional<byte[]> corrected = ZipNames.corrected(file);
            FileSystem copy = corrected.isEmpty() ? null : Jimfs.newFileSystem(Configuration.unix());
            FileSystem system = FileSystems.newFileSystem(
                    copy == null ? file : Files.write(copy.getPath("/copy.zip"), corrected.get()),
                    Map.of("accessMode", "readOnly"));
            try {
                return new ZipArchive(system, list(file, system), copy);
            } catch (IOException | RuntimeException e) {
                system.close();
                throw e;
            }
        } catch (IOException | UncheckedIOException | ProviderNotFoundException | IllegalArgumentException e) {
            throw new LanelightException(
                    file + ": the zip archive cannot be opened: "
                            + (e instanceof ProviderNotFoundException
                                    ? "it is damaged, or has a path that leads out of it"
                                    : e.getMessage()),
                    e);
        }
    }

    private static List<Path> list(Path file, FileSystem system) throws IOException {
        List<Path> entries;
        try (Stream<Path> walk = Files.walk(system.getPath("/"))) {
            entries = walk.limit(MAX_ENTRIES + 2).toList();
        }
        if (entries.size() > MAX_ENTRIES + 1) {
            throw new LanelightException(file + ": the zip archive has more than " + MAX_ENTRIES + " entries");
        }
        double bytes = 0;
        for (Path entry : entries) {
            bytes += Math.abs((double) Files.size(entry));
        }
        long limit = Math.clamp(MAX_RATIO * Files.size(file), SMALL_BYTES, MAX_UNPACKED_BYTES);
        if (bytes > limit) {
            throw new LanelightException(file + ": the zip archive unpacks to " + (long) (bytes / (1 << 20))
                    + " MB, over its limit of " + (limit >> 20) + " MB");
        }
        return entries.stream()
                .filter(entry -> Files.isRegularFile(entry) && !entry.toString().matches(".*/(\\.|__MACOSX/).*"))
                .sorted()
                .toList();
    }

    public Path root() {
        return system.getPath("/");
    }

    @Override
    public void close() {
        try {
            system.close();
            if (copy != null) {
                copy.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
