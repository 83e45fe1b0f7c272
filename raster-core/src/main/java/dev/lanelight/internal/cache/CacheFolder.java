package dev.lanelight.internal.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A folder of cache entries, one to a file. A file is a checksum, the whole key and then the contents, and its name is
 * a hash of the key. So a file that is damaged, or that belongs to another key with the same hash, reads as missing.
 *
 * <p>Processes need no lock: a file appears by an atomic rename, and whoever writes one key writes the same contents.
 * No failure to read, write or delete is an error, since all that is lost is time.
 */
public final class CacheFolder {
    private static final String SUFFIX = ".lanelight";
    private static final String PARTIAL_SUFFIX = ".partial" + SUFFIX;
    private static final int CHECKSUM_BYTES = Integer.BYTES;

    /** A file's date says when it was last used, to within this long, which spares most reads a write. */
    private static final Duration DATE_PRECISION = Duration.ofHours(1);

    /** The folder is measured at a process's first write, and again whenever it has added this share of the limit. */
    private static final int MEASURE_EVERY = 8;

    private record StoredFile(Path path, long bytes, FileTime used) {}

    private final Path folder;
    private final long maxBytes;
    private long bytesUntilMeasuring;

    /** The least recently used entries are deleted to keep the folder within {@code maxBytes}. */
    public CacheFolder(Path folder, long maxBytes) {
        this.folder = folder;
        this.maxBytes = maxBytes;
    }

    /** Returns a reader of the key's contents, or null if they are missing or damaged. */
    public @Nullable EntryReader read(String key) {
        Path file = folder.resolve(fileNameOf(key));
        try {
            // Checking that the file exists is far cheaper than catching the exception for a missing one.
            if (!Files.isRegularFile(file)) {
                return null;
            }
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            EntryReader reader = attributes.size() > maxBytes ? null : open(Files.readAllBytes(file), key);
            if (reader != null) {
                markUsed(file, attributes.lastModifiedTime());
            }
            return reader;
        } catch (IOException unreadable) {
            return null;
        }
    }

    /** Returns a reader of a file's contents, or null if the file is damaged or belongs to another key. */
    static @Nullable EntryReader open(byte[] file, String key) {
        if (file.length <= CHECKSUM_BYTES || ByteBuffer.wrap(file).getInt() != checksum(file)) {
            return null;
        }
        EntryReader reader = new EntryReader(file, CHECKSUM_BYTES);
        return reader.text().equals(key) ? reader : null;
    }

    public void write(String key, EntryWriter contents) {
        byte[] name = new EntryWriter().text(key).toBytes();
        byte[] rest = contents.toBytes();
        ByteBuffer bytes = ByteBuffer.allocate(CHECKSUM_BYTES + name.length + rest.length);
        bytes.putInt(0).put(name).put(rest).putInt(0, checksum(bytes.array()));
        if (bytes.capacity() > maxBytes / MEASURE_EVERY) {
            return;
        }
        // Files.createTempFile is avoided because only its owner could read the file, and root may fill a cache that
        // other users read.
        Path partial =
                folder.resolve(Long.toHexString(ThreadLocalRandom.current().nextLong()) + PARTIAL_SUFFIX);
        try {
            Files.createDirectories(folder);
            makeRoom(bytes.capacity());
            try {
                Files.move(
                        Files.write(partial, bytes.array()),
                        folder.resolve(fileNameOf(key)),
                        StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException | DirectoryIteratorException readOnlyOrFull) {
            // The entry is simply not stored, so the next process will compute it again.
        }
    }

    static String fileNameOf(String key) {
        CRC32 crc = new CRC32();
        crc.update(key.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString((long) key.hashCode() << 32 | crc.getValue()) + SUFFIX;
    }

    private static int checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, CHECKSUM_BYTES, bytes.length - CHECKSUM_BYTES);
        return (int) crc.getValue();
    }

    private static void markUsed(Path file, FileTime used) {
        long now = System.currentTimeMillis();
        try {
            if (now - used.toMillis() > DATE_PRECISION.toMillis()) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(now));
            }
        } catch (IOException readOnly) {
            // The date does not matter in a read-only folder, because nothing is evicted from it.
        }
    }

    /** Deletes old entries until all that will be written before the next measurement fits. */
    private synchronized void makeRoom(int bytes) throws IOException {
        if (bytes > bytesUntilMeasuring) {
            bytesUntilMeasuring = maxBytes / MEASURE_EVERY;
            List<StoredFile> files = list();
            long total = 0;
            for (StoredFile file : files) {
                total += file.bytes();
            }
            files.sort(Comparator.comparing(StoredFile::used));
            for (int i = 0; i < files.size() && total + bytesUntilMeasuring > maxBytes; i++) {
                Files.deleteIfExists(files.get(i).path());
                total -= files.get(i).bytes();
            }
        }
        bytesUntilMeasuring -= bytes;
    }

    /** Lists the cache's own files. Others are left out, because the user may have named a folder that holds more. */
    private List<StoredFile> list() throws IOException {
        List<StoredFile> files = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
            for (Path path : paths) {
                try {
                    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
                    if (path.toString().endsWith(SUFFIX) && attributes.isRegularFile()) {
                        files.add(new StoredFile(path, attributes.size(), attributes.lastModifiedTime()));
                    }
                } catch (NoSuchFileException _) {
                    // Another process has just renamed or deleted this file, so it takes no room.
                }
            }
        }
        return files;
    }
}
