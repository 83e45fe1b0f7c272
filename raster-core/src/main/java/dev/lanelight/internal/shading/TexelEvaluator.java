package dev.lanelight.internal.shading;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;

/**
 * Runs an HLSL function for each texel of a texture's mip level. The function gets the texel's centre as UV
 * coordinates, and then its slice.
 */
public final class TexelEvaluator {
    private TexelEvaluator() {}

    /** Copies a 2D texture, with all its mip levels, into one slice of a texture array. */
    public static void copySlice(TextureData flat, TextureData array, int slice) {
        for (int plane = 0; plane < flat.format.planes(); plane++) {
            for (int level = 0; level < flat.levels; level++) {
                System.arraycopy(
                        flat.words,
                        plane * flat.planeSize() + flat.levelStart(level),
                        array.words,
                        plane * array.planeSize() + array.index(level, 0, 0, slice),
                        flat.pitch(level) * flat.height(level));
            }
        }
    }

    public static void fill(Program program, Bindings bindings, TextureData texture, int level, Device device) {
        int[][] channels = evaluate(program, bindings, texture, level, device);
        int width = texture.width(level);
        int height = texture.height(level);
        for (int line = 0; line < height * texture.slices(level); line++) {
            storeLine(channels, line * width, width, texture, texture.index(level, 0, line % height, line / height));
        }
    }

    public static int[][] evaluate(Program program, Bindings bindings, TextureData texture, int level, Device device) {
        int width = texture.width(level);
        int height = texture.height(level);
        int rows = width * height * texture.slices(level);
        int[][] inputs = new int[3][rows];
        for (int x = 0; x < width; x++) {
            inputs[0][x] = Float.floatToIntBits((x + 0.5f) / width);
        }
        for (int line = 0; line * width < rows; line++) {
            System.arraycopy(inputs[0], 0, inputs[0], line * width, width);
            Arrays.fill(
                    inputs[1], line * width, (line + 1) * width, Float.floatToIntBits((line % height + 0.5f) / height));
            Arrays.fill(inputs[2], line * width, (line + 1) * width, line / height);
        }
        return device.evaluate(program, bindings, inputs, rows);
    }

    /**
     * Stores one row of results as texels. The last array of results only marks discarded rows, and is not a channel.
     */
    private static void storeLine(int[][] results, int from, int count, TextureData texture, int to) {
        float[] texel = {0, 0, 0, 1};
        for (int i = 0; i < count; i++) {
            for (int channel = 0; channel < results.length - 1; channel++) {
                texel[channel] = Float.intBitsToFloat(results[channel][from + i]);
            }
            texture.set(to + i, texel);
        }
    }
}
