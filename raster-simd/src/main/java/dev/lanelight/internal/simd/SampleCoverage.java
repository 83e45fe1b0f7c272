package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Sample;

/**
 * Finds which of the {@linkplain Sample#SIXTEEN sixteen samples} of each pixel a triangle covers. The result is a list of fragments,
 * each of which is a pixel's index in the tile in the high 16 bits, and a mask of its samples in the low 16.
 */
final class SampleCoverage {
    static final int SAMPLES = 16;
    static final int ALL = (1 << SAMPLES) - 1;
    static final int[] X = Sample.SIXTEEN.stream().mapToInt(Sample::x).toArray();
    static final int[] Y = Sample.SIXTEEN.stream().mapToInt(Sample::y).toArray();

    /** Each sample's offset from the pixel's centre as shaders get it, {@code y << 16 | x}, in signed 256ths of a pixel. */
    static final int[] OFFSETS = Sample.SIXTEEN.stream()
            .mapToInt(sample -> sample.y() << 16 | (sample.x() & 0xffff))
            .toArray();

    /** The fragments of the last triangle. */
    final int[] fragments = new int[Tile.PIXELS + 1];

    /** For each edge and sample, what the sample's offset adds to the edge function. */
    private final int[] shifts = new int[3 * SAMPLES];

    /** Lists the fragments of one triangle of some set-up edges, and returns their number. Some may have no samples. */
    int find(int[] edges, int at) {
        int count = findPixels(edges, at);
        findSamples(edges, at, count);
        return count;
    }

    /**
     * Lists the pixels in which a triangle may cover a sample, and returns their number. A pixel that certainly lies wholly inside
     * gets a full mask, and every other gets an empty one.
     */
    int findPixels(int[] edges, int at) {
        int firstReach = reach(edges, at + Edges.FIRST);
        int secondReach = reach(edges, at + Edges.SECOND);
        int thirdReach = reach(edges, at + Edges.THIRD);
        int firstStep = edges[at + Edges.FIRST + Edges.STEP_X];
        int secondStep = edges[at + Edges.SECOND + Edges.STEP_X];
        int thirdStep = edges[at + Edges.THIRD + Edges.STEP_X];
        int right = edges[at + Edges.RIGHT];
        int count = 0;
        for (int left = edges[at + Edges.LEFT]; left <= right; left = (left | 15) + 1) {
            int band = left >> 4 << 3;
            int last = Math.min(left | 15, right);
            int end = edges[at + Edges.BAND_ENDS] >> band & 255;
            for (int y = edges[at + Edges.BAND_STARTS] >> band & 255; y < end; y++) {
                int first = Edges.edge(edges, at + Edges.FIRST, left, y);
                int second = Edges.edge(edges, at + Edges.SECOND, left, y);
                int third = Edges.edge(edges, at + Edges.THIRD, left, y);
                // The loop has no branch, because the CPU cannot predict which pixels a small triangle touches.
                for (int x = left; x <= last; x++, first += firstStep, second += secondStep, third += thirdStep) {
                    int inside = ~((first - firstReach) | (second - secondReach) | (third - thirdReach)) >> 31;
                    fragments[count] = (y * Tile.SIDE + x) << SAMPLES | (inside & ALL);
                    count += ~((first + firstReach) | (second + secondReach) | (third + thirdReach)) >>> 31;
                }
            }
        }
        return count;
    }

    /** Returns a bound on what a sample's offset can add to an edge function. */
    private static int reach(int[] edges, int function) {
        return ((Math.abs(edges[function + Edges.STEP_X]) + Math.abs(edges[function + Edges.STEP_Y])) >> 1) + 1;
    }

    /** Fills in the empty masks of the first {@code count} listed pixels. */
    void findSamples(int[] edges, int at, int count) {
        for (int edge = 0; edge < 3 && count > 0; edge++) {
            int function = at + Edges.FIRST + edge * (Edges.SECOND - Edges.FIRST);
            int stepX = edges[function + Edges.STEP_X];
            int stepY = edges[function + Edges.STEP_Y];
            int remainder = edges[at + Edges.REMAINDERS] >> (8 * edge) & 255;
            for (int sample = 0; sample < SAMPLES; sample++) {
                shifts[edge * SAMPLES + sample] = (remainder + stepX * X[sample] + stepY * Y[sample]) >> 8;
            }
        }
        for (int i = 0; i < count; i++) {
            if ((fragments[i] & ALL) == 0) {
                int x = fragments[i] >> SAMPLES & (Tile.SIDE - 1);
                int y = fragments[i] >> (SAMPLES + Tile.SHIFT);
                fragments[i] |= mask(
                        Edges.edge(edges, at + Edges.FIRST, x, y),
                        Edges.edge(edges, at + Edges.SECOND, x, y),
                        Edges.edge(edges, at + Edges.THIRD, x, y));
            }
        }
    }

    private int mask(int first, int second, int third) {
        int outside = 0;
        for (int sample = SAMPLES - 1; sample >= 0; sample--) {
            outside = outside << 1
                    | ((first + shifts[sample])
                                    | (second + shifts[SAMPLES + sample])
                                    | (third + shifts[2 * SAMPLES + sample]))
                            >>> 31;
        }
        return outside ^ ALL;
    }
}
