package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Resampling;
import dev.lanelight.internal.device.ShadingRate;
import dev.lanelight.internal.texture.TextureData;
import java.util.function.IntPredicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The samples of some of a tile's pixels that must be shaded, with their weights. They are chosen by the rules in
 * {@link Resampling}, and listed pixel by pixel. The list holds as many as a {@link PixelList}, so a tile may fill it several times.
 */
final class ChosenSamples {
    private static final int SAMPLES = SampleCoverage.SAMPLES;

    /** For each rate and sample, a mask of the samples in the same cell. */
    private static final int[] CELL_MASKS =
            table((rate, sample) -> maskOf(other -> rate.cell(other) == rate.cell(sample)));

    /** For each rate and sample, its {@link ShadingRate#weight}. */
    private static final int[] WEIGHTS = table(ShadingRate::weight);

    /** For each rate, a mask of the samples that have a weight. */
    private static final int[] WEIGHTED = Stream.of(ShadingRate.values())
            .mapToInt(rate -> maskOf(sample -> rate.weight(sample) > 0))
            .toArray();

    /** For each rate, a mask of the samples in the centre's cell. */
    private static final int[] CENTRE_CELLS = Stream.of(ShadingRate.values())
            .mapToInt(rate -> maskOf(sample -> rate.cell(sample) == ShadingRate.CENTRE_CELL))
            .toArray();

    /** For each pixel of the tile, a mask of its samples in the list. */
    final int[] masks = new int[Tile.PIXELS];

    /** For each listed sample, its position in the pixel list. {@link #moveInto} fills this. */
    final int[] positions = new int[Tile.PIXELS];

    private final Tile tile;
    private final SampleBuffer buffer;
    private final SampleLayers layers;

    /** The pixels that have samples in the list. */
    private final int[] pixels = new int[Tile.PIXELS];

    /** For each of those pixels, the number of samples that its centre stands for. */
    private final int[] centreWeights = new int[Tile.PIXELS];

    /** For each of those pixels, by its index in the tile, where its samples start in the list. */
    private final int[] starts = new int[Tile.PIXELS];

    /** For each listed sample, its index in the sample buffer, its triangle and its weight. */
    private final int[] samples = new int[Tile.PIXELS];

    private final int[] ids = new int[Tile.PIXELS];
    private final int[] weights = new int[Tile.PIXELS];
    private int pixelCount;
    private int size;

    ChosenSamples(Tile tile, SampleBuffer buffer, SampleLayers layers) {
        this.tile = tile;
        this.buffer = buffer;
        this.layers = layers;
    }

    private static int[] table(ToIntBiFunction<ShadingRate, Integer> entry) {
        return IntStream.range(0, SAMPLES * ShadingRate.values().length)
                .map(i -> entry.applyAsInt(ShadingRate.values()[i / SAMPLES], i % SAMPLES))
                .toArray();
    }

    private static int maskOf(IntPredicate test) {
        return IntStream.range(0, SAMPLES)
                .filter(test)
                .map(sample -> 1 << sample)
                .sum();
    }

    void clear() {
        for (int i = 0; i < pixelCount; i++) {
            masks[pixels[i]] = 0;
        }
        pixelCount = 0;
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean hasRoomForRow() {
        return size + SAMPLES * Tile.SIDE <= Tile.PIXELS;
    }

    int indexOf(int pixel, int sample) {
        return starts[pixel] + Integer.bitCount(masks[pixel] & ((1 << sample) - 1));
    }

    /** Chooses the samples of one row of the tile. {@code texel} is the index of its first pixel in the texture of rates. */
    void addRow(int y, TextureData rates, int texel) {
        int[] words = rates.words;
        int plane = rates.planeSize();
        for (int x = 0; x < tile.width; x++) {
            int pixel = y * Tile.SIDE + x;
            int rate = (int) Float.intBitsToFloat(words[texel + x + Resampling.RATE * plane]);
            int start = size;
            centreWeights[pixelCount] = SAMPLES;
            int whole = buffer.wholes[pixel];
            boolean even = layers.isEven(pixel);
            int mask = whole != SampleBuffer.MIXED && even
                    ? addCells(pixel, rate)
                    : addGroups(
                            pixel,
                            rate,
                            even,
                            Float.intBitsToFloat(words[texel + x + Resampling.FAR * plane]),
                            Float.intBitsToFloat(words[texel + x + Resampling.NEAR * plane]));
            if (mask != 0) {
                masks[pixel] = mask;
                starts[pixel] = start;
                pixels[pixelCount++] = pixel;
            }
        }
    }

    /** Lists the samples of a pixel in which every sample continues the centre's surface, and returns their mask. */
    private int addCells(int pixel, int rate) {
        for (int mask = WEIGHTED[rate]; mask != 0; mask &= mask - 1) {
            int sample = Integer.numberOfTrailingZeros(mask);
            add(pixel, sample, WEIGHTS[SAMPLES * rate + sample]);
        }
        return WEIGHTED[rate];
    }

    /** Lists the first sample of each group in any pixel, and returns their mask. */
    private int addGroups(int pixel, int rate, boolean even, float far, float near) {
        int continuing = even ? findContinuing(pixel, far, near) : 0;
        if (continuing == SampleCoverage.ALL) {
            return addCells(pixel, rate);
        }
        int mask = 0;
        for (int left = SampleCoverage.ALL & ~(continuing & CENTRE_CELLS[rate]); left != 0; ) {
            int sample = Integer.numberOfTrailingZeros(left);
            int cell = left & CELL_MASKS[SAMPLES * rate + sample];
            int group = (continuing >> sample & 1) != 0
                    ? cell & continuing
                    : findAlike(pixel, sample, cell & ~continuing, even);
            add(pixel, sample, Integer.bitCount(group));
            mask |= 1 << sample;
            left &= ~group;
        }
        return mask;
    }

    /** Returns a mask of the samples in a mixed pixel that continue the centre's surface. */
    private int findContinuing(int pixel, float far, float near) {
        // Depths are never negative, so their bits compare like integers once the sign of a zero is dropped.
        int lowest = Float.floatToRawIntBits(far) & Integer.MAX_VALUE;
        int highest = Float.floatToRawIntBits(near);
        int first = SAMPLES * pixel;
        int outside = 0;
        int differences = 0;
        for (int sample = SAMPLES - 1; sample >= 0; sample--) {
            int depth = Float.floatToRawIntBits(buffer.depths[first + sample]) & Integer.MAX_VALUE;
            outside = outside << 1 | ((depth - lowest) | (highest - depth)) >>> 31;
            differences |= buffer.ids[first + sample] ^ buffer.ids[first];
        }
        return differences == 0 ? SampleCoverage.ALL : outside ^ SampleCoverage.ALL;
    }

    /** Returns those of some candidates that have the same triangle and as many layers as a sample. */
    private int findAlike(int pixel, int sample, int candidates, boolean even) {
        int triangle = buffer.triangle(pixel, sample);
        int alike = 0;
        for (int left = candidates; left != 0; left &= left - 1) {
            int other = Integer.numberOfTrailingZeros(left);
            int difference = (buffer.triangle(pixel, other) ^ triangle)
                    | (even ? 0 : layers.count(pixel, other) ^ layers.count(pixel, sample));
            alike |= (~(difference | -difference) >>> 31) << other;
        }
        return alike;
    }

    private void add(int pixel, int sample, int weight) {
        samples[size] = SAMPLES * pixel + sample;
        ids[size] = buffer.triangle(pixel, sample);
        weights[size++] = weight;
        centreWeights[pixelCount] -= weight;
    }

    /** Puts the samples into a pixel list, sorted by triangle, with their positions and depths. */
    void moveInto(PixelList list) {
        list.sortSamples(ids, size, tile.triangleCount(), positions);
        int[] screen = list.planes[Planes.PIXEL];
        int[] offsets = list.planes[Planes.OFFSET];
        int[] depths = list.planes[Planes.DEPTH];
        for (int i = 0; i < size; i++) {
            int pixel = samples[i] >> Integer.numberOfTrailingZeros(SAMPLES);
            int sample = samples[i] & (SAMPLES - 1);
            screen[positions[i]] = tile.pixel(pixel);
            offsets[positions[i]] = SampleCoverage.OFFSETS[sample];
            depths[positions[i]] = Float.floatToRawIntBits(buffer.depth(pixel, sample));
        }
    }

    /**
     * Replaces the centres' values in a texture with the means of their pixels.
     *
     * @param shaded the planes of the pixel list, of which four from {@code firstPlane} on hold the samples' values
     * @param origin the index in the texture of the tile's first pixel
     */
    void average(int[][] shaded, int firstPlane, TextureData means, int origin) {
        int[] words = means.words;
        int pitch = means.pitch(0);
        int plane = means.planeSize();
        int[] reds = shaded[firstPlane];
        int[] greens = shaded[firstPlane + 1];
        int[] blues = shaded[firstPlane + 2];
        int[] alphas = shaded[firstPlane + 3];
        for (int i = 0, sample = 0; i < pixelCount; i++) {
            int pixel = pixels[i];
            int texel = origin + (pixel >> Tile.SHIFT) * pitch + (pixel & (Tile.SIDE - 1));
            float weight = centreWeights[i];
            // A centre with no weight is masked to zero, since it may be infinite.
            int kept = -centreWeights[i] >> 31;
            float red = weight * Float.intBitsToFloat(words[texel] & kept);
            float green = weight * Float.intBitsToFloat(words[texel + plane] & kept);
            float blue = weight * Float.intBitsToFloat(words[texel + 2 * plane] & kept);
            float alpha = weight * Float.intBitsToFloat(words[texel + 3 * plane] & kept);
            for (int end = sample + Integer.bitCount(masks[pixel]); sample < end; sample++) {
                weight = weights[sample];
                red += weight * Float.intBitsToFloat(reds[positions[sample]]);
                green += weight * Float.intBitsToFloat(greens[positions[sample]]);
                blue += weight * Float.intBitsToFloat(blues[positions[sample]]);
                alpha += weight * Float.intBitsToFloat(alphas[positions[sample]]);
            }
            words[texel] = Float.floatToRawIntBits(red * (1f / SAMPLES));
            words[texel + plane] = Float.floatToRawIntBits(green * (1f / SAMPLES));
            words[texel + 2 * plane] = Float.floatToRawIntBits(blue * (1f / SAMPLES));
            words[texel + 3 * plane] = Float.floatToRawIntBits(alpha * (1f / SAMPLES));
        }
    }
}
