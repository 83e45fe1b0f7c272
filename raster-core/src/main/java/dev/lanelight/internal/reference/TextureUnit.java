package dev.lanelight.internal.reference;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.ir.TextureRead.Method;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Sampler.Filter;
import dev.lanelight.internal.texture.Sampler.Wrap;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;

/**
 * Filters textures for one texture read of a shader. As in Direct3D 11, positions within a texel and between mip levels
 * have 8 bits of precision.
 */
final class TextureUnit {
    private static final int STEPS = 256;

    /** The two texels that a coordinate lies between, and the weight of the second in 256ths. */
    private record Between(int first, int second, int weight) {}

    private final TextureRead read;
    private final float[] position = new float[3];
    private final float[] texel = new float[4];
    private final float[] color = new float[4];
    private final float[] nextLevel = new float[4];
    private final float[] nextSlice = new float[4];
    private TextureData texture = TextureData.flat(TexelFormat.UNORM8, 1, 1);
    private Sampler sampler = Sampler.CLAMP;
    private int slice;

    TextureUnit(TextureRead read) {
        this.read = read;
    }

    void bind(Bindings bindings) {
        texture = bindings.texture(read.texture());
        sampler = read.sampler() == null ? Sampler.CLAMP : bindings.sampler(read.sampler());
    }

    void read(int[] operands, int[] results) {
        if (read.method() == Method.SIZE) {
            int level = Math.clamp(operands[0], 0, texture.levels - 1);
            results[0] = texture.width(level);
            results[1] = texture.height(level);
            results[2] = texture.slices(level);
            results[3] = texture.levels;
            return;
        }
        if (read.method() == Method.LOAD) {
            load(operands[0], operands[1], operands.length > 3 ? operands[2] : 0, operands[operands.length - 1]);
        } else if (read.method() == Method.GATHER || read.method() == Method.GATHER_OFFSET) {
            gather(operands);
        } else {
            sample(operands);
        }
        for (int i = 0; i < 4; i++) {
            results[i] = Float.floatToRawIntBits(color[i]);
        }
    }

    private void load(int x, int y, int z, int level) {
        Arrays.fill(color, 0);
        if (level >= 0
                && level < texture.levels
                && x >= 0
                && x < texture.width(level)
                && y >= 0
                && y < texture.height(level)
                && z >= 0
                && z < texture.slices(level)) {
            texture.get(texture.index(level, x, y, z), color);
        }
    }

    /**
     * Gathers the red channel of four texels. A gather without an offset has one last operand of zero, which serves as
     * both offsets.
     */
    private void gather(int[] operands) {
        for (int i = 0; i < 4; i++) {
            int x = gathered(
                    real(operands, 0),
                    (int) real(operands, 2) + (i == 1 || i == 2 ? 1 : 0),
                    texture.width(0),
                    sampler.wrapU());
            int y = gathered(
                    real(operands, 1),
                    (int) real(operands, operands.length - 1) + (i < 2 ? 1 : 0),
                    texture.height(0),
                    sampler.wrapV());
            texture.get(texture.index(0, x, y, 0), texel);
            color[i] = texel[0];
        }
    }

    private static int gathered(float coordinate, int offset, int size, Wrap mode) {
        int position = Math.floorDiv(steps(wrap(coordinate, mode), size), STEPS) + offset;
        return mode == Wrap.REPEAT ? Math.floorMod(position, size) : Math.clamp(position, 0, size - 1);
    }

    /** Converts a texture coordinate to 256ths of a texel, measured from the centre of the first texel. */
    private static int steps(float coordinate, int size) {
        return (int) Math.rint(coordinate * (size * STEPS)) - STEPS / 2;
    }

    private void sample(int[] operands) {
        float major = locate(real(operands, 0), real(operands, 1), real(operands, 2));
        float lod = real(operands, operands.length - 1);
        if (read.method() != Method.SAMPLE_LEVEL) {
            float x = footprint(operands, texture.shape.coordinates, major);
            float y = footprint(operands, texture.shape.coordinates + texture.shape.gradients, major);
            lod = 0.5f * log2(x > y ? x : y) + lod;
        }
        int steps = (int) Math.rint(clamp(lod, texture.levels - 1) * STEPS);
        steps = switch (sampler.mips()) {
            case NONE -> 0;
            case NEAREST -> (steps + STEPS / 2) / STEPS * STEPS;
            case LINEAR -> steps;
        };
        boolean nearest = (lod > 0 ? sampler.minify() : sampler.magnify()) == Filter.NEAREST;
        filterLevel(steps / STEPS, nearest, color);
        if (steps % STEPS != 0) {
            filterLevel(steps / STEPS + 1, nearest, nextLevel);
            blend(color, nextLevel, steps % STEPS);
        }
    }

    /**
     * Wraps a coordinate into {@link #position} and picks the slice. For a cube it returns the scale from a direction
     * to the face, and otherwise 1.
     */
    private float locate(float x, float y, float z) {
        if (texture.shape != Shape.TEXTURE_CUBE) {
            position[0] = wrap(x, sampler.wrapU());
            position[1] = wrap(y, sampler.wrapV());
            position[2] = wrap(z, sampler.wrapV());
            slice = texture.shape == Shape.TEXTURE_2D_ARRAY ? (int) Math.rint(clamp(z, texture.slices(0) - 1)) : 0;
            return 1;
        }
        int axis = Math.abs(x) >= Math.abs(y) && Math.abs(x) >= Math.abs(z) ? 0 : Math.abs(y) >= Math.abs(z) ? 1 : 2;
        float major = axis == 0 ? x : axis == 1 ? y : z;
        slice = 2 * axis + (major < 0 ? 1 : 0);
        float s = slice == 0 ? -z : slice == 1 ? z : slice == 5 ? -x : x;
        float t = slice == 2 ? z : slice == 3 ? -z : -y;
        float scale = 0.5f / Math.abs(major);
        position[0] = clamp(s * scale + 0.5f, 1);
        position[1] = clamp(t * scale + 0.5f, 1);
        return scale;
    }

    /** Returns the squared length of a coordinate's gradient, in texels. */
    private float footprint(int[] operands, int start, float faceScale) {
        float sum = 0;
        for (int i = 0; i < texture.shape.gradients; i++) {
            int size = i == 0 || texture.shape == Shape.TEXTURE_CUBE
                    ? texture.width(0)
                    : i == 1 ? texture.height(0) : texture.slices(0);
            float texels = real(operands, start + i) * (size * faceScale);
            sum += texels * texels;
        }
        return sum;
    }

    /**
     * Approximates log2 as Mesa does: exact at powers of two and linear between them. The mip level comes out at most
     * 0.044 too low.
     */
    private static float log2(float value) {
        return (Float.floatToIntBits(value) - 0x3f800000) * 0x1p-23f;
    }

    private static float wrap(float coordinate, Wrap mode) {
        return clamp(
                switch (mode) {
                    case CLAMP -> coordinate;
                    case REPEAT -> fraction(coordinate);
                    case MIRROR -> 1 - Math.abs(2 * fraction(coordinate * 0.5f) - 1);
                },
                1);
    }

    private Between between(float coordinate, int size, Wrap mode, boolean nearest) {
        int steps = steps(coordinate, size);
        int first = Math.floorDiv(steps, STEPS);
        int weight = Math.floorMod(steps, STEPS);
        if (nearest) {
            weight = weight < STEPS / 2 ? 0 : STEPS;
        }
        if (texture.shape == Shape.TEXTURE_CUBE) {
            return new Between(first, first + 1, weight);
        }
        return mode == Wrap.REPEAT
                ? new Between(Math.floorMod(first, size), (first + 1) % size, weight)
                : new Between(Math.max(first, 0), Math.min(first + 1, size - 1), weight);
    }

    private void filterLevel(int level, boolean nearest, float[] result) {
        Between x = between(position[0], texture.width(level), sampler.wrapU(), nearest);
        Between y = between(position[1], texture.height(level), sampler.wrapV(), nearest);
        if (texture.shape == Shape.TEXTURE_3D) {
            Between z = between(position[2], texture.slices(level), sampler.wrapV(), nearest);
            filterSlice(level, x, y, z.first(), result);
            filterSlice(level, x, y, z.second(), nextSlice);
            blend(result, nextSlice, z.weight());
        } else {
            filterSlice(level, x, y, slice, result);
        }
    }

    /**
     * Filters one slice bilinearly. Plain 8-bit channels are summed as whole numbers, which is exact, and are scaled
     * afterwards.
     */
    private void filterSlice(int level, Between x, Between y, int z, float[] result) {
        boolean whole = texture.format == TexelFormat.UNORM8;
        // The sum starts at minus zero, because adding to that changes no bit of the first term.
        Arrays.fill(result, -0f);
        for (int corner = 0; corner < 4; corner++) {
            boolean right = (corner & 1) != 0;
            boolean below = corner >= 2;
            texture.get(texture.index(level, right ? x.second() : x.first(), below ? y.second() : y.first(), z), texel);
            float weight =
                    (right ? x.weight() : STEPS - x.weight()) * (below ? y.weight() : STEPS - y.weight()) * 0x1p-16f;

            for (int i = 0; i < 4; i++) {
                result[i] += weight * (whole ? TexelFormat.unorm(texel[i], 255) : texel[i]);
            }
        }
        for (int i = 0; i < 4 && whole; i++) {
            result[i] *= 1f / 255;
        }
    }

    private static void blend(float[] result, float[] other, int weight) {
        for (int i = 0; i < 4; i++) {
            result[i] += weight * (1f / STEPS) * (other[i] - result[i]);
        }
    }

    private static float fraction(float value) {
        return value - (float) Math.floor(value);
    }

    /** Clamps a value to the range from 0 to {@code limit}. NaN becomes 0. */
    private static float clamp(float value, float limit) {
        return value > 0 ? Math.min(value, limit) : 0;
    }

    private static float real(int[] operands, int index) {
        return Float.intBitsToFloat(operands[index]);
    }
}
