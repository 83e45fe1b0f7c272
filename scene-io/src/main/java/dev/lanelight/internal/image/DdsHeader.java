package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Rewrites the newer DX10 header of a DDS file into the older form that the decoder of BC1 to BC3 and of 8-bit colour knows. */
final class DdsHeader {
    private static final int PIXEL_FLAGS = 80;
    private static final int FOUR_CC = 84;
    private static final int BIT_COUNT = 88;
    private static final int SIZE = 128;
    private static final int DX10_SIZE = 20;
    private static final int HAS_FOUR_CC = 4;
    private static final int RGB_WITH_ALPHA = 0x41;

    private DdsHeader() {}

    /** Returns the file as that decoder needs it, or nothing if its format is another. */
    static Optional<byte[]> plain(byte[] file) {
        if (file.length < SIZE + 4) {
            throw new LanelightException("the image is cut short");
        }
        ByteBuffer header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        String code = new String(file, FOUR_CC, 4, StandardCharsets.ISO_8859_1);
        if ((header.getInt(PIXEL_FLAGS) & HAS_FOUR_CC) == 0 || code.matches("DXT[1-5]")) {
            return Optional.of(file);
        }
        if (!code.equals("DX10") || file.length < SIZE + DX10_SIZE) {
            return Optional.empty();
        }
        ByteBuffer older = ByteBuffer.allocate(file.length - DX10_SIZE)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(file, 0, SIZE)
                .put(file, SIZE + DX10_SIZE, file.length - SIZE - DX10_SIZE);
        // These are the values of DXGI_FORMAT. Each format has a linear and an sRGB variant, whose bytes are the same.
        int format = header.getInt(SIZE);
        switch (format) {
            case 71, 72 -> older.put(FOUR_CC, "DXT1".getBytes(StandardCharsets.US_ASCII));
            case 74, 75 -> older.put(FOUR_CC, "DXT3".getBytes(StandardCharsets.US_ASCII));
            case 77, 78 -> older.put(FOUR_CC, "DXT5".getBytes(StandardCharsets.US_ASCII));
            case 28, 29 -> describeBytes(older, 0xff, 0xff0000);
            case 87, 91 -> describeBytes(older, 0xff0000, 0xff);
            default -> {
                return Optional.empty();
            }
        }
        return Optional.of(older.array());
    }

    private static void describeBytes(ByteBuffer header, int redMask, int blueMask) {
        header.putInt(PIXEL_FLAGS, RGB_WITH_ALPHA)
                .putInt(FOUR_CC, 0)
                .position(BIT_COUNT)
                .putInt(32)
                .putInt(redMask)
                .putInt(0xff00)
                .putInt(blueMask)
                .putInt(0xff000000);
    }
}
