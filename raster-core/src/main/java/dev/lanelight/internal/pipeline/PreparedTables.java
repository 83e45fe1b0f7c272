package dev.lanelight.internal.pipeline;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.zip.CRC32;

/**
 * Keeps the built-in tables in the folder that the {@code lanelight.tables} property names, if it is set. The launcher
 * empties that folder and fills it at each build. A file that is missing or damaged only means computing them again.
 */
final class PreparedTables {
    private PreparedTables() {}

    /** Fills arrays from their file, or else by {@code compute}, and then tries to store them. */
    static void fill(String name, List<int[]> arrays, Runnable compute) {
        String folder = System.getProperty("lanelight.tables");
        if (folder == null || !read(Path.of(folder, name), arrays)) {
            compute.run();
            if (folder != null) {
                write(Path.of(folder, name), arrays);
            }
        }
    }

    private static boolean read(Path file, List<int[]> arrays) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            IntBuffer words =
                    ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer();
            if (bytes.length != size(arrays) || words.get() != checksum(bytes)) {
                return false;
            }
            arrays.forEach(words::get);
            return true;
        } catch (IOException missing) {
            return false;
        }
    }

    private static void write(Path file, List<int[]> arrays) {
        byte[] bytes = new byte[size(arrays)];
        IntBuffer words = ByteBuffer.wrap(bytes)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer()
                .position(1);
        arrays.forEach(words::put);
        words.put(0, checksum(bytes));
        try {
            // Not createTempFile, whose files only their owner can read: root prepares an image, and others run it.
            Path partial = file.resolveSibling(UUID.randomUUID() + ".tmp");
            Files.move(Files.write(partial, bytes), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException readOnly) {
            // The next run computes them too.
        }
    }

    private static int size(List<int[]> arrays) {
        int bytes = 4;
        for (int[] array : arrays) {
            bytes += 4 * array.length;
        }
        return bytes;
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 4, bytes.length - 4);
        return (int) crc.getValue();
    }
}
