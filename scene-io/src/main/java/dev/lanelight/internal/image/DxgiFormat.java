package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An uncompressed format of Direct3D's texels, such as {@code R10G10B10A2_UNORM}. Its channels lie in the order of its name, from the lowest bit.
 *
 * @param channels a letter for each channel, where X is one that is not used
 */
public record DxgiFormat(String channels, List<Integer> bits, Encoding encoding) {
    /** What a channel's bits mean. */
    public enum Encoding {
        UNORM,
        SNORM,
        UINT,
        SINT,
        FLOAT
    }

    private static final String RGBA = "RGBA";
    private static final Pattern NAME =
            Pattern.compile("(?:DXGI_FORMAT_)?((?:[RGBAX]\\d\\d?){1,4})_(UNORM|SNORM|UINT|SINT|FLOAT)");
    private static final Pattern CHANNEL = Pattern.compile("(\\D)(\\d+)");
    private static final int EXPONENT_BITS = 5;

    public static DxgiFormat parse(String text) {
        Matcher name = NAME.matcher(text.toUpperCase(Locale.ROOT).replace('-', '_'));
        if (name.matches()) {
            List<MatchResult> parts = CHANNEL.matcher(name.group(1)).results().toList();
            DxgiFormat format = new DxgiFormat(
                    parts.stream().map(part -> part.group(1)).collect(Collectors.joining()),
                    parts.stream().map(part -> Integer.valueOf(part.group(2))).toList(),
                    Encoding.valueOf(name.group(2)));
            if (format.isPossible()) {
                return format;
            }
        }
        throw new LanelightException(
                "expected a DXGI format such as R8G8B8A8_UNORM, R16G16_FLOAT, R11G11B10_FLOAT or R32_UINT, found '"
                        + text + "'");
    }

    /** Returns the format that keeps every bit of some channels. */
    public static DxgiFormat ofWords(int channels, Encoding encoding) {
        return new DxgiFormat(RGBA.substring(0, channels), Collections.nCopies(channels, Integer.SIZE), encoding);
    }

    private boolean isPossible() {
        return bits.stream().mapToInt(Integer::intValue).sum() % Byte.SIZE == 0
                && bits.stream().allMatch(size -> switch (encoding) {
                    case FLOAT -> List.of(10, 11, 16, 32).contains(size);
                    case UINT, SINT -> size > 1 && size <= Integer.SIZE;
                    case UNORM -> size > 0 && size <= 24;
                    case SNORM -> size > 1 && size <= 16;
                });
    }

    public int bytes() {
        return bits.stream().mapToInt(Integer::intValue).sum() / Byte.SIZE;
    }

    public boolean isInteger() {
        return encoding == Encoding.UINT || encoding == Encoding.SINT;
    }

    /** Returns the size of red, green, blue or alpha, which is 0 if the format lacks it. */
    public int bitsOf(int channel) {
        int position = channels.indexOf(RGBA.charAt(channel));
        return position < 0 ? 0 : bits.get(position);
    }

    /** Returns the format that has the same bits, read as unsigned integers. */
    public DxgiFormat asCodes() {
        return isInteger() ? this : new DxgiFormat(channels, bits, Encoding.UINT);
    }

    /** Returns the format that has the same bits, read as fractions from 0 to 1. */
    public DxgiFormat asNormalised() {
        return parse(new DxgiFormat(channels, bits, Encoding.UNORM).toString());
    }

    /** Returns the first {@code count} channels of each texel, as the bits of floats or as integers. A missing channel is 0, or 1 if it is alpha. */
    public int[] decode(byte[] stored, int count) {
        int size = bytes();
        int[] words = new int[Math.multiplyExact(stored.length / size, count)];
        for (int channel = 0; channel < count; channel++) {
            int width = bitsOf(channel);
            int start = startOf(channel);
            for (int texel = 0; texel < stored.length / size; texel++) {
                long window = 0;
                for (int bit = start & -8; bit < start + width; bit += 8) {
                    window |= (stored[texel * size + bit / 8] & 255L) << (bit - (start & -8));
                }
                words[texel * count + channel] =
                        width == 0 ? absent(channel) : value((int) (window >> (start & 7) & (1L << width) - 1), width);
            }
        }
        return words;
    }

    /** Does the opposite of {@link #decode}, clamping and rounding as Direct3D does. */
    public byte[] encode(int[] words, int count) {
        int size = bytes();
        byte[] stored = new byte[Math.multiplyExact(words.length / count, size)];
        for (int channel = 0; channel < RGBA.length(); channel++) {
            int width = bitsOf(channel);
            int start = startOf(channel);
            for (int texel = 0; width > 0 && texel < words.length / count; texel++) {
                long window = (code(channel < count ? words[texel * count + channel] : absent(channel), width)
                                & (1L << width) - 1)
                        << (start & 7);
                for (int bit = start & -8; bit < start + width; bit += 8) {
                    stored[texel * size + bit / 8] |= (byte) (window >> (bit - (start & -8)));
                }
            }
        }
        return stored;
    }

    private int startOf(int channel) {
        return bits.stream()
                .limit(Math.max(channels.indexOf(RGBA.charAt(channel)), 0))
                .mapToInt(Integer::intValue)
                .sum();
    }

    private int absent(int channel) {
        return channel < 3 ? 0 : isInteger() ? 1 : Float.floatToIntBits(1);
    }

    private int value(int code, int width) {
        int signed = code << (Integer.SIZE - width) >> (Integer.SIZE - width);
        return switch (encoding) {
            case UINT -> code;
            case SINT -> signed;
            case UNORM -> Float.floatToIntBits(code / (float) ((1 << width) - 1));
            case SNORM -> Float.floatToIntBits(Math.max(signed / (float) ((1 << (width - 1)) - 1), -1));
            case FLOAT ->
                width == Integer.SIZE
                        ? code
                        : Float.floatToIntBits(Float.float16ToFloat(
                                (short) (width == Short.SIZE ? code : code << (Short.SIZE - 1 - width))));
        };
    }

    private long code(int word, int width) {
        float x = Float.intBitsToFloat(word);
        long largestSigned = (1L << (width - 1)) - 1;
        return switch (encoding) {
            case UINT -> Math.min(Integer.toUnsignedLong(word), (1L << width) - 1);
            case SINT -> Math.clamp(word, -largestSigned - 1, largestSigned);
            case UNORM -> TexelFormat.unorm(x, (1 << width) - 1);
            case SNORM -> (long) Math.rint(Math.clamp(x, -1f, 1f) * largestSigned);
            case FLOAT ->
                width == Integer.SIZE
                        ? word
                        : width == Short.SIZE ? Float.floatToFloat16(x) : smallFloat(x, width - EXPONENT_BITS);
        };
    }

    /** Such a float has the exponent of a half, and no sign. */
    private static int smallFloat(float x, int fractionBits) {
        int infinity = 31 << fractionBits;
        if (!(x > 0) || Float.isInfinite(x)) {
            return Float.isNaN(x) ? infinity | 1 << (fractionBits - 1) : x > 0 ? infinity : 0;
        }
        int exponent = Math.max(Math.getExponent(x), -14);
        return Math.min(
                ((exponent + 14) << fractionBits) + (int) Math.rint(Math.scalb(x, fractionBits - exponent)),
                infinity - 1);
    }

    @Override
    public String toString() {
        return IntStream.range(0, bits.size())
                        .mapToObj(i -> channels.charAt(i) + bits.get(i).toString())
                        .collect(Collectors.joining())
                + "_" + encoding;
    }
}
