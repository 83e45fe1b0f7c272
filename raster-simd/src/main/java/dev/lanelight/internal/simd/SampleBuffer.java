package dev.lanelight.internal.simd;

import java.util.Arrays;

/**
 * The visibility buffer of a tile's samples: the triangle and the depth at each of the sixteen samples of each pixel.
 *
 * <p>A pixel that shows one triangle holds only that triangle's id, and its depths come from the triangle's plane. Its samples are
 * written out only when a second triangle shares it, so most of the buffer's half a megabyte is never touched.
 */
final class SampleBuffer {
    /** Stands in {@link #wholes} for a pixel whose samples are written out. */
    static final int MIXED = -2;

    private static final int SAMPLES = SampleCoverage.SAMPLES;

    final DepthPlanes planes = new DepthPlanes();

    /** For each pixel, the triangle at all of its samples, {@link Tile#BACKGROUND}, or {@link #MIXED}. */
    final int[] wholes = new int[Tile.PIXELS];

    /** The triangles and the depths of the mixed pixels, sixteen to a pixel. */
    final int[] ids = new int[SAMPLES * Tile.PIXELS];

    final float[] depths = new float[SAMPLES * Tile.PIXELS];

    void clear(int triangles) {
        Arrays.fill(wholes, Tile.BACKGROUND);
        planes.makeRoom(triangles);
    }

    int triangle(int pixel, int sample) {
        return wholes[pixel] == MIXED ? ids[SAMPLES * pixel + sample] : wholes[pixel];
    }

    float depth(int pixel, int sample) {
        int whole = wholes[pixel];
        return whole == MIXED
                ? depths[SAMPLES * pixel + sample]
                : whole == Tile.BACKGROUND ? 0 : planes.atSample(whole, pixel, sample);
    }

    /** Returns whether a triangle shows at any sample of a pixel. */
    boolean shows(int pixel, int triangle) {
        if (wholes[pixel] != MIXED) {
            return wholes[pixel] == triangle;
        }
        for (int at = SAMPLES * pixel; at < SAMPLES * (pixel + 1); at++) {
            if (ids[at] == triangle) {
                return true;
            }
        }
        return false;
    }

    /** Returns the bits of a depth that no sample of a pixel is farther than. */
    int farthest(int pixel) {
        if (wholes[pixel] != MIXED) {
            float bound = bound(pixel, -1);
            return bound > 0 ? Float.floatToRawIntBits(bound) : 0;
        }
        int least = Integer.MAX_VALUE;
        for (int at = SAMPLES * pixel; at < SAMPLES * (pixel + 1); at++) {
            least = Math.min(least, Float.floatToRawIntBits(depths[at]));
        }
        return least;
    }

    /** Returns a depth that no sample of a pixel is nearer than, if {@code side} is 1, or farther than, if it is -1. */
    private float bound(int pixel, int side) {
        int whole = wholes[pixel];
        return whole == MIXED
                ? side * Float.POSITIVE_INFINITY
                : whole == Tile.BACKGROUND ? 0 : planes.bound(whole, pixel, side);
    }

    /**
     * Draws an opaque triangle in those of its {@linkplain SampleCoverage#findPixels pixels} that it takes over or loses whole. The
     * other pixels become mixed, and move to the front of the list. Returns their number.
     */
    int drawWholePixels(int triangle, int[] fragments, int count) {
        int mixed = 0;
        for (int i = 0; i < count; i++) {
            int pixel = fragments[i] >> SAMPLES;
            if (wholes[pixel] != MIXED) {
                if ((fragments[i] & SampleCoverage.ALL) != 0 && planes.bound(triangle, pixel, -1) >= bound(pixel, 1)) {
                    wholes[pixel] = triangle;
                    continue;
                }
                if (wholes[pixel] != Tile.BACKGROUND && planes.bound(triangle, pixel, 1) < bound(pixel, -1)) {
                    continue;
                }
                writeOut(pixel);
            }
            fragments[mixed++] = fragments[i];
        }
        return mixed;
    }

    /** Draws the fragments of an opaque triangle in mixed pixels. */
    void drawSamples(int triangle, int[] fragments, int count) {
        for (int i = 0; i < count; i++) {
            int pixel = fragments[i] >> SAMPLES;
            for (int mask = fragments[i] & SampleCoverage.ALL; mask != 0; mask &= mask - 1) {
                int sample = Integer.numberOfTrailingZeros(mask);
                testAndSet(SAMPLES * pixel + sample, triangle, planes.atSample(triangle, pixel, sample));
            }
        }
    }

    /** Draws one sample, if it passes the depth test. */
    void draw(int triangle, int pixel, int sample, float depth) {
        if (wholes[pixel] != MIXED) {
            writeOut(pixel);
        }
        testAndSet(SAMPLES * pixel + sample, triangle, depth);
    }

    private void testAndSet(int at, int triangle, float depth) {
        if (depth >= depths[at]) {
            depths[at] = depth;
            ids[at] = triangle;
        }
    }

    private void writeOut(int pixel) {
        int whole = wholes[pixel];
        for (int sample = 0; sample < SAMPLES; sample++) {
            ids[SAMPLES * pixel + sample] = whole;
            depths[SAMPLES * pixel + sample] = whole == Tile.BACKGROUND ? 0 : planes.atSample(whole, pixel, sample);
        }
        wholes[pixel] = MIXED;
    }

    /** Returns a fragment with only those of its samples that pass the depth test. Its triangle's plane is in {@code source}. */
    int test(DepthPlanes source, int triangle, int fragment) {
        int pixel = fragment >> SAMPLES;
        if (source.bound(triangle, pixel, -1) >= bound(pixel, 1)) {
            return fragment;
        }
        int passed = pixel << SAMPLES;
        for (int mask = fragment & SampleCoverage.ALL; mask != 0; mask &= mask - 1) {
            int sample = Integer.numberOfTrailingZeros(mask);
            passed |= source.atSample(triangle, pixel, sample) >= depth(pixel, sample) ? 1 << sample : 0;
        }
        return passed;
    }
}
