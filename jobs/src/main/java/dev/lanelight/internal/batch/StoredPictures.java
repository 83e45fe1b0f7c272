package dev.lanelight.internal.batch;

import dev.lanelight.internal.files.InputFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells a picture that an earlier run finished from one that a crash, a full disk or a copy has since emptied or cut short. */
final class StoredPictures {
    private static final int END_BYTES = 8;

    private StoredPictures() {}

    static boolean isWhole(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer last = ByteBuffer.allocate(END_BYTES);
            channel.read(last, Math.max(channel.size() - END_BYTES, 0));
            String end = new String(last.array(), 0, last.position(), StandardCharsets.ISO_8859_1);
            return switch (InputFiles.extension(file)) {
                case "png" -> end.startsWith("IEND");
                case "jpg", "jpeg" -> end.endsWith("\u00ff\u00d9");
                case "gif" -> end.endsWith(";");
                default -> !end.isEmpty();
            };
        } catch (IOException missing) {
            return false;
        }
    }
}
