package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes a Radiance .hdr image into a texture's first level, as raw RGBE words with red in the lowest byte. */
public final class RadianceReader {
    private static final Pattern RESOLUTION =
            Pattern.compile("([-+])([XY]) +(\\d{1,9}) +([-+])(?!\\2)[XY] +(\\d{1,9})");

    private final byte[] bytes;
    private int at;
    private int row;
    private double exposure = 1;

    public RadianceReader(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Returns the product of the header's {@code EXPOSURE} lines, by which the stored values have been multiplied. */
    double exposure() {
        return exposure;
    }

    public TextureData read() {
        if (bytes.length < 2 || bytes[0] != '#' || bytes[1] != '?') {
            throw new LanelightException("not a Radiance .hdr or an OpenEXR picture");
        }
        for (String line = line(); !line.isEmpty(); line = line()) {
            if (line.startsWith("FORMAT=") && !line.contains("32-bit_rle_rgbe")) {
                throw new LanelightException("the only supported FORMAT is 32-bit_rle_rgbe");
            }
            if (line.startsWith("EXPOSURE=")) {
                exposure *= factor(line);
            }
        }
        Matcher size = RESOLUTION.matcher(line());
        if (!size.matches()) {
            throw new LanelightException("expected a line like '-Y 512 +X 1024' after the header");
        }
        // The line names the axis along which scan lines follow one another, and then the axis that each runs along.
        boolean inRows = size.group(2).equals("Y");
        int lines = Integer.parseInt(size.group(3));
        int length = Integer.parseInt(size.group(5));
        int width = inRows ? length : lines;
        int height = inRows ? lines : length;
        TextureReader.checkSize(width, height);
        if (width == 0 || height == 0 || 4L * lines > bytes.length) {
            throw new LanelightException("the file is too short for a picture of " + width + "x" + height);
        }
        TextureData texture = TextureData.flat(TexelFormat.RGB9E5, width, height);
        boolean leftToRight = size.group(inRows ? 4 : 1).equals("+");
        boolean topDown = size.group(inRows ? 1 : 4).equals("-");
        int corner = (leftToRight ? 0 : width - 1) + (topDown ? 0 : (height - 1) * width);
        int stepX = leftToRight ? 1 : -1;
        int stepY = topDown ? width : -width;
        int[] line = new int[length];
        for (row = 0; row < lines; row++) {
            scanline(line);
            place(line, texture.words, corner + row * (inRows ? stepY : stepX), inRows ? stepX : stepY);
        }
        return texture;
    }

    private static void place(int[] line, int[] words, int start, int step) {
        for (int i = 0; i < line.length; i++) {
            words[start + i * step] = line[i];
        }
    }

    /** Some programs write an exposure of 0 to mean that there is none. */
    private static double factor(String line) {
        try {
            double factor = Double.parseDouble(line.substring(line.indexOf('=') + 1));
            return factor > 0 && Double.isFinite(factor) ? factor : 1;
        } catch (NumberFormatException e) {
            throw new LanelightException("the header's EXPOSURE is not a number", e);
        }
    }

    /**
     * Reads a scan line of the format's older kind, in which a pixel of 1, 1, 1 repeats the one before it. Its exponent is
     * the count, and each such pixel in a row gives the next higher byte of it.
     */
    private void oldScanline(int[] words, int first) {
        words[0] = first;
        for (int x = 1, shift = 0; x < words.length; ) {
            int word = word();
            if ((word & 0xffffff) != 0x010101) {
                words[x++] = word;
                shift = 0;
                continue;
            }
            long count = (long) (word >>> 24) << shift;
            if (shift > 16 || x + count > words.length) {
                throw damaged();
            }
            Arrays.fill(words, x, x + (int) count, words[x - 1]);
            x += (int) count;
            shift += 8;
        }
    }

    private void scanline(int[] words) {
        int width = words.length;
        int first = word();
        if ((first & 0x80ffff) != 0x0202 || width < 8) {
            oldScanline(words, first);
            return;
        }
        if ((Integer.reverseBytes(first) & 0xffff) != width) {
            throw damaged();
        }
        Arrays.fill(words, 0);
        for (int shift = 0; shift < 32; shift += 8) {
            for (int x = 0; x < width; ) {
                int code = next();
                int count = code > 128 ? code - 128 : code;
                if (count == 0 || x + count > width) {
                    throw damaged();
                }
                int repeated = code > 128 ? next() : -1;
                for (int end = x + count; x < end; x++) {
                    words[x] |= (repeated < 0 ? next() : repeated) << shift;
                }
            }
        }
    }

    private LanelightException damaged() {
        return new LanelightException("row " + row + " is damaged, at byte " + at);
    }

    private String line() {
        int start = at;
        while (next() != '\n') {
            // The loop has no body, because its condition advances to the end of the line.
        }
        return new String(bytes, start, at - start, StandardCharsets.ISO_8859_1).strip();
    }

    private int word() {
        return next() | next() << 8 | next() << 16 | next() << 24;
    }

    private int next() {
        if (at >= bytes.length) {
            throw new LanelightException("the file is cut short in row " + row);
        }
        return bytes[at++] & 255;
    }
}
