package dev.lanelight.internal.animation;

import java.io.Closeable;
import java.io.IOException;

/** Compresses frames into a scratch file, and keeps none of them in memory. Closing it before {@link #finish} abandons the file. */
interface Encoder extends Closeable {
    /** Adds a frame of {@code 0xAARRGGBB} pixels. {@code index} counts from 0. */
    void add(int[] argb, int index) throws IOException;

    void finish() throws IOException;

    /** Returns a frame's duration in whole ticks. The rounding does not add up over the frames. */
    static int ticksOf(int index, double fps, int ticksPerSecond) {
        return (int)
                (Math.round((index + 1.0) * ticksPerSecond / fps) - Math.round((double) index * ticksPerSecond / fps));
    }

    /** Blends a pixel over white, as a browser would, for a format that has no partial alpha. */
    static int overWhite(int argb) {
        int alpha = argb >>> 24;
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (255 - ((255 - (argb >> shift & 255)) * alpha + 127) / 255) << shift;
        }
        return rgb;
    }
}
