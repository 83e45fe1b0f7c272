package dev.lanelight.internal.image;

import java.nio.ByteBuffer;
import java.util.List;

/** Works round the JDK's PNG reader, which widens grey samples of 1, 2 or 4 bits to 8 before it compares them with the transparent grey. */
final class GreyKeys {
    private static final int FIRST_CHUNK = 8;
    private static final int BIT_DEPTH_AT = 24;
    private static final int TRNS = 0x74524e53;

    private GreyKeys() {}

    /** Returns a PNG file with its transparent grey widened likewise, or any other file as it is. The reader checks no checksums. */
    static byte[] widened(byte[] file) {
        if (file.length <= BIT_DEPTH_AT + 1
                || file[0] != (byte) 0x89
                || file[BIT_DEPTH_AT + 1] != PngWriter.GREY
                || !List.of(1, 2, 4).contains((int) file[BIT_DEPTH_AT])) {
            return file;
        }
        ByteBuffer data = ByteBuffer.wrap(file.clone());
        int largest = (1 << file[BIT_DEPTH_AT]) - 1;
        for (long at = FIRST_CHUNK; at + 10 <= file.length; at += 12 + Integer.toUnsignedLong(data.getInt((int) at))) {
            if (data.getInt((int) at + 4) == TRNS) {
                data.putShort((int) at + 8, (short) ((data.getShort((int) at + 8) & largest) * 255 / largest));
            }
        }
        return data.array();
    }
}
