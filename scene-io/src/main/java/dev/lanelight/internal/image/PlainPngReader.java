package dev.lanelight.internal.image;

import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Decodes the PNG files that nearly all textures are: 8 bits a sample, with no palette, colour key or interlacing. It
 * inflates each row straight into the texture and unfilters whole pixels there. The JDK's reader works byte by byte on a
 * copy of the image, so it is left with the other kinds of file, and with explaining what is wrong with a damaged one.
 */
final class PlainPngReader {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final int IHDR = 0x49484452;
    private static final int IDAT = 0x49444154;
    private static final int TRNS = 0x74524e53;
    private static final int HEADER_BYTES = 13;

    /** A chunk has a length, a type and a checksum besides its data. */
    private static final int CHUNK_OVERHEAD = 12;

    /** The channels of a pixel for each of PNG's colour types, or 0 for a type that is not read here. */
    private static final int[] CHANNELS = {1, 0, 3, 0, 2, 0, 4};

    /** Deflate packs at most this many bytes into one. */
    private static final long BEST_COMPRESSION = 1032;

    private final ByteBuffer file;
    private final Inflater inflater;

    /** The position of the next chunk in the file. */
    private int chunk = Long.BYTES;

    private PlainPngReader(ByteBuffer file, Inflater inflater) {
        this.file = file;
        this.inflater = inflater;
    }

    /** Returns a texture of which only the first level is filled, or nothing if the file is not a plain and sound PNG. */
    static Optional<TextureData> read(byte[] bytes, TexelFormat format) {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        if (bytes.length < Long.BYTES || file.getLong(0) != SIGNATURE) {
            return Optional.empty();
        }
        try (Inflater inflater = new Inflater()) {
            return new PlainPngReader(file, inflater).read(format);
        } catch (DataFormatException damaged) {
            return Optional.empty();
        }
    }

    private Optional<TextureData> read(TexelFormat format) throws DataFormatException {
        ByteBuffer header = take(IHDR);
        if (header.remaining() != HEADER_BYTES) {
            return Optional.empty();
        }
        int width = header.getInt();
        int height = header.getInt();
        int bitDepth = header.get();
        int colorType = header.get() & 255;
        // The methods of compression, filtering and interlacing are all 0 in a plain file.
        boolean plainMethods = header.getShort() == 0 && header.get() == 0;
        int channels = colorType < CHANNELS.length && bitDepth == Byte.SIZE && plainMethods ? CHANNELS[colorType] : 0;
        while (nextType() != IDAT && nextType() != TRNS) {
            take(nextType());
        }
        if (channels == 0 || width <= 0 || height <= 0 || nextType() == TRNS) {
            return Optional.empty();
        }
        TextureReader.checkSize(width, height);
        if ((long) width * height * channels > BEST_COMPRESSION * file.limit()) {
            return Optional.empty();
        }
        TextureData texture = TextureData.flat(format, width, height);
        readRows(texture, channels);
        return Optional.of(texture);
    }

    private void readRows(TextureData texture, int channels) throws DataFormatException {
        int width = texture.width(0);
        byte[] stored = new byte[1 + width * channels];
        int[] row = new int[width];
        int[] above = new int[width];
        for (int y = 0; y < texture.height(0); y++) {
            if (!inflate(stored)) {
                throw new DataFormatException("the pixels end early");
            }
            switch (channels) {
                case 3 -> RowSink.pack(stored, 1, width, row, 0);
                case 4 -> Rasters.packWithAlpha(stored, 1, width, row, 0);
                default -> packGrey(stored, channels, row);
            }
            PngFilters.undo(stored[0], row, above);
            if (channels % 2 == 1) {
                makeOpaque(row);
            }
            System.arraycopy(row, 0, texture.words, texture.index(0, 0, y, 0), width);
            int[] spare = above;
            above = row;
            row = spare;
        }
        // The inflater compares the checksum of the pixels only when it is asked to go past them.
        if (inflate(new byte[1])) {
            throw new DataFormatException("the pixels go on past the last row");
        }
    }

    private static void packGrey(byte[] stored, int channels, int[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = stored[channels * (x + 1)] << 24 | (stored[1 + channels * x] & 255) * 0x010101;
        }
    }

    private static void makeOpaque(int[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] |= 0xff000000;
        }
    }

    /** Fills an array with the next stored bytes, and returns false if they end first. */
    private boolean inflate(byte[] bytes) throws DataFormatException {
        int filled = 0;
        while (filled < bytes.length && !inflater.finished()) {
            int count = inflater.inflate(bytes, filled, bytes.length - filled);
            filled += count;
            if (count == 0 && !inflater.finished()) {
                if (!inflater.needsInput()) {
                    throw new DataFormatException("the pixels need a preset dictionary");
                }
                inflater.setInput(take(IDAT));
            }
        }
        return filled == bytes.length;
    }

    private int nextType() throws DataFormatException {
        if (file.limit() - chunk < CHUNK_OVERHEAD) {
            throw new DataFormatException("the file ends early");
        }
        return file.getInt(chunk + Integer.BYTES);
    }

    /** Returns the data of the next chunk, which must be of this type, and moves past it. */
    private ByteBuffer take(int type) throws DataFormatException {
        if (nextType() != type
                || Integer.compareUnsigned(file.getInt(chunk), file.limit() - chunk - CHUNK_OVERHEAD) > 0) {
            throw new DataFormatException("a chunk is out of place or cut short");
        }
        ByteBuffer data = file.slice(chunk + 2 * Integer.BYTES, file.getInt(chunk));
        chunk += CHUNK_OVERHEAD + data.remaining();
        return data;
    }
}
