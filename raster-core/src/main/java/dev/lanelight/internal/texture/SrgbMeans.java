package dev.lanelight.internal.texture;

import java.util.Arrays;

/**
 * Averages four sRGB codes in linear light. Most means lie clearly between the thresholds of two codes, so a table gives their code. Only a
 * mean that is near a threshold needs {@link Srgb#encode}, whose rounding then decides.
 */
final class SrgbMeans {
    /** The sum of four whites in fixed point. */
    static final int LARGEST_SUM = 4 * Srgb.decodeToFixed(255);

    /** The table has an entry for every 32 sums. */
    private static final int SHIFT = 5;

    /** The table omits means within this many codes of a threshold, since {@link Srgb#encode} may err by 0.002. */
    private static final double MARGIN = 0.005;

    /** Each entry is a code plus 1, or 0 where some of its sums are near a threshold. */
    private static final char[] CODES = new char[(LARGEST_SUM >> SHIFT) + 1];

    static {
        for (int code = 0; code < 256; code++) {
            int first = code == 0 ? 0 : entryAt(code - 0.5 + MARGIN) + 1;
            int end = code == 255 ? CODES.length : entryAt(code + 0.5 - MARGIN);
            Arrays.fill(CODES, first, end, (char) (code + 1));
        }
    }

    private SrgbMeans() {}

    private static int entryAt(double code) {
        return (int) (Srgb.exactly(code / 255) * LARGEST_SUM) >> SHIFT;
    }

    /** Returns the code of the mean of the codes in the low bytes of four words. */
    static int of(int a, int b, int c, int d) {
        int code =
                lookUp(Srgb.decodeToFixed(a) + Srgb.decodeToFixed(b) + Srgb.decodeToFixed(c) + Srgb.decodeToFixed(d));
        return code >= 0
                ? code
                : Srgb.encode((Srgb.decode(a) + Srgb.decode(b) + Srgb.decode(c) + Srgb.decode(d)) * 0.25f);
    }

    /** Returns the code for a sum of four values in fixed point, or -1 if the table cannot tell. */
    static int lookUp(int sum) {
        return CODES[sum >> SHIFT] - 1;
    }
}
