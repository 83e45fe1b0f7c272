package dev.lanelight.internal.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Corrects the names in a zip file's central directory, where Java's zip file system would refuse or misread them. Names may have
 * backslashes or start with {@code ./}. They may be in a legacy code page, with or without a field that repeats them in Unicode.
 */
final class ZipNames {
    private static final int END_SIGNATURE = 0x06054b50;
    private static final int END_BYTES = 22;
    private static final int MAX_COMMENT_BYTES = 0xffff;
    private static final int ENTRY_SIGNATURE = 0x02014b50;
    private static final int ENTRY_BYTES = 46;
    private static final int UTF8_FLAG = 1 << 11;
    private static final int UNICODE_PATH_FIELD = 0x7075;

    private ZipNames() {}

    /** Returns a copy of an archive with corrected names, or nothing if they are fine or the directory is not of the plain, 32-bit kind. */
    static Optional<byte[]> corrected(Path file) throws IOException {
        ByteBuffer directory;
        long start;
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            long tailStart = Math.max(channel.size() - END_BYTES - MAX_COMMENT_BYTES, 0);
            ByteBuffer tail = read(channel, tailStart, (int) (channel.size() - tailStart));
            int end = tail.limit() - END_BYTES;
            while (end >= 0 && tail.getInt(end) != END_SIGNATURE) {
                end--;
            }
            start = end < 0 ? -1 : tail.getInt(end + 16);
            if (start < 0 || tail.getInt(end + 12) < 0 || start + tail.getInt(end + 12) > tailStart + end) {
                return Optional.empty();
            }
            directory = read(channel, start, tail.getInt(end + 12));
        }
        try {
            return rewritten(directory, (int) start)
                    .map(ending -> ByteBuffer.allocate((int) start + ending.length)
                            .put(InputFiles.readStart(file, (int) start))
                            .put(ending)
                            .array());
        } catch (IndexOutOfBoundsException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    private static ByteBuffer read(SeekableByteChannel channel, long start, int length) throws IOException {
        return ByteBuffer.wrap(Channels.newInputStream(channel.position(start)).readNBytes(length))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the new directory and the record that ends the archive, if any name has changed. */
    private static Optional<byte[]> rewritten(ByteBuffer directory, int start) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        boolean changed = false;
        int count = 0;
        for (int at = 0; at < directory.limit(); ) {
            if (directory.getInt(at) != ENTRY_SIGNATURE) {
                return Optional.empty();
            }
            byte[] stored = bytes(directory, at + ENTRY_BYTES, directory.getChar(at + 28));
            byte[] extra = bytes(directory, at + ENTRY_BYTES + stored.length, directory.getChar(at + 30));
            byte[] name = InputFiles.decodeLegacy(unicodeName(extra).orElse(stored))
                    .replace('\\', '/')
                    .replaceAll("(?<![^/])\\./+", "")
                    .getBytes(StandardCharsets.UTF_8);
            changed |= !Arrays.equals(name, stored);
            if (name.length > 0) {
                out.writeBytes(ByteBuffer.wrap(bytes(directory, at, ENTRY_BYTES))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putChar(8, (char) (directory.getChar(at + 8) | UTF8_FLAG))
                        .putChar(28, (char) name.length)
                        .putChar(32, '\0')
                        .array());
                out.writeBytes(name);
                out.writeBytes(extra);
                count++;
            }
            at += ENTRY_BYTES + stored.length + extra.length + directory.getChar(at + 32);
        }
        out.writeBytes(ByteBuffer.allocate(END_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(END_SIGNATURE)
                .putInt(0)
                .putChar((char) count)
                .putChar((char) count)
                .putInt(out.size())
                .putInt(start)
                .array());
        return changed ? Optional.of(out.toByteArray()) : Optional.empty();
    }

    /** The field has a version and a checksum before the name. */
    private static Optional<byte[]> unicodeName(byte[] extra) {
        ByteBuffer fields = ByteBuffer.wrap(extra).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + 4 <= extra.length; at += 4 + fields.getChar(at + 2)) {
            if (fields.getChar(at) == UNICODE_PATH_FIELD && fields.getChar(at + 2) > 5) {
                return Optional.of(bytes(fields, at + 9, fields.getChar(at + 2) - 5));
            }
        }
        return Optional.empty();
    }

    private static byte[] bytes(ByteBuffer data, int start, int length) {
        byte[] copy = new byte[length];
        data.get(start, copy);
        return copy;
    }
}
