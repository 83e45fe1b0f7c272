package dev.lanelight.internal.simd;

import java.util.Arrays;

/**
 * Counts the translucent layers over each sample of a tile. Only the differences within a pixel matter, so a layer that covers a
 * whole pixel is not counted.
 */
final class SampleLayers {
    private static final int SAMPLES = SampleCoverage.SAMPLES;

    /** Whether a pixel has any counted layer. The counts of the other pixels are stale. */
    private final boolean[] counted = new boolean[Tile.PIXELS];

    private final int[] counts = new int[SAMPLES * Tile.PIXELS];

    void clear() {
        Arrays.fill(counted, false);
    }

    /** Adds a {@linkplain SampleCoverage fragment}. */
    void add(int fragment) {
        int pixel = fragment >> SAMPLES;
        int mask = fragment & SampleCoverage.ALL;
        if (mask == SampleCoverage.ALL) {
            return;
        }
        if (!counted[pixel]) {
            counted[pixel] = true;
            Arrays.fill(counts, SAMPLES * pixel, SAMPLES * (pixel + 1), 0);
        }
        for (; mask != 0; mask &= mask - 1) {
            counts[SAMPLES * pixel + Integer.numberOfTrailingZeros(mask)]++;
        }
    }

    /** Returns whether all samples of a pixel have equally many layers. */
    boolean isEven(int pixel) {
        for (int sample = 1; counted[pixel] && sample < SAMPLES; sample++) {
            if (counts[SAMPLES * pixel + sample] != counts[SAMPLES * pixel]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the count of a sample in a pixel that is not {@linkplain #isEven even}. */
    int count(int pixel, int sample) {
        return counts[SAMPLES * pixel + sample];
    }
}
