package dev.lanelight.internal.files;

import dev.lanelight.LanelightException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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

    /** The temporary archive that is open in place of the user's, if there is one. */
    private final @Nullable Path copy;

    private ZipArchive(FileSystem system, List<Path> files, @Nullable Path copy) {
        this.copy = copy;
        this.system = system;
        this.files = files;
    }

    public static ZipArchive open(Path file) {
        try {
            FileSystem system = mount(file);
            try {
                List<Path> files = list(file, system);
                if (files.stream().noneMatch(entry -> entry.toString().contains("\\"))) {
                    return new ZipArchive(system, files, null);
                }
                ZipArchive repacked = withSlashes(file, files);
                system.close();
                return repacked;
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

    /** Some Windows programs separate folders with backslashes, which Java takes as part of a name. This opens a corrected copy. */
    private static ZipArchive withSlashes(Path file, List<Path> files) throws IOException {
        Path copy = Files.createTempFile("lanelight", ".zip");
        try {
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
                zip.setLevel(Deflater.NO_COMPRESSION);
                for (Path entry : files) {
                    zip.putNextEntry(new ZipEntry(entry.toString().substring(1).replace('\\', '/')));
                    try (InputStream in = Files.newInputStream(entry)) {
                        zip.write(in.readNBytes((int) Math.min(Files.size(entry), Integer.MAX_VALUE)));
                    }
                }
            }
            FileSystem system = mount(copy);
            return new ZipArchive(system, list(file, system), copy);
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
    }

    /** Names are UTF-8 in newer archives, and in a legacy code page in those that Windows makes. */
    private static FileSystem mount(Path file) throws IOException {
        try {
            return mount(file, StandardCharsets.UTF_8);
        } catch (IOException | ProviderNotFoundException | IllegalArgumentException notUtf8OrDamaged) {
            return mount(file, StandardCharsets.ISO_8859_1);
        }
    }

    private static FileSystem mount(Path file, Charset names) throws IOException {
        return FileSystems.newFileSystem(file, Map.of("encoding", names.name(), "accessMode", "readOnly"));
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
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
