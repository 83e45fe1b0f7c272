package dev.lanelight.internal.device;

import dev.lanelight.internal.texture.TextureData;

/**
 * Two {@code R32F} textures that give each pixel a range of device depths. A plan skips the pixels whose opaque depth
 * lies in their range, ends included: it stores their depth, and leaves all its other textures as they were there.
 * A pixel whose far end is above its near end is never skipped.
 */
public record SkippedDepths(TextureData far, TextureData near) {
    /** Returns whether a plan skips the pixel that has this index in both textures. */
    public boolean contains(int texel, float depth) {
        return Float.intBitsToFloat(far.words[texel]) <= depth && depth <= Float.intBitsToFloat(near.words[texel]);
    }
}
