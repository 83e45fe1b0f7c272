package dev.lanelight.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The render targets of a horizontal band of the region. Each band belongs to one thread. */
final class Band {
    /** A translucent surface's result at a pixel: four channels that it adds, and then four that it transmits. */
    private record Fragment(int pixel, float depth, float[] sources) {}

    final Region area;

    /**
     * The pixels of each target, by its semantic: four floats to a pixel, already quantised as a shader would read them
     * back.
     */
    private final Map<String, float[]> values = new HashMap<>();

    private final float[] depth;
    private final boolean[] covered;
    /** The pixels that are not shaded, because another sample stands for this band's. */
    private final boolean[] skipped;

    /** The triangle that each pixel shows, counted from 1 in drawing order, or 0 for the background. */
    private final int[] triangles;
    /** The translucent fragments that are still to be blended, in drawing order. */
    private final List<Fragment> fragments = new ArrayList<>();

    private boolean blended;

    Band(Region area, List<Target> all) {
        this.area = area;
        covered = new boolean[area.width() * area.height()];
        skipped = new boolean[covered.length];
        triangles = new int[covered.length];
        for (Target target : all) {

            values.put(target.semantic(), new float[4 * covered.length]);
        }
        depth = values(Target.DEPTH.semantic());
    }

    boolean contains(int x, int y) {
        return x >= area.x() && x < area.right() && y >= area.y() && y < area.bottom();
    }

    boolean isCovered(int x, int y) {
        return covered[index(x, y)];
    }

    boolean isSkipped(int x, int y) {
        return skipped[index(x, y)];
    }

    void skip(int x, int y) {
        skipped[index(x, y)] = true;
    }

    boolean passesDepth(int x, int y, float z) {
        return z >= depth[4 * index(x, y)];
    }

    float depth(int x, int y) {
        return depth[4 * index(x, y)];
    }

    int triangle(int x, int y) {
        return triangles[index(x, y)];
    }

    void cover(int x, int y, float z, int triangle) {
        triangles[index(x, y)] = triangle;
        covered[index(x, y)] = true;
        depth[4 * index(x, y)] = z;
    }

    float[] read(Target target, int x, int y) {
        return values.containsKey(target.semantic())
                ? Arrays.copyOfRange(values(target.semantic()), 4 * index(x, y), 4 * index(x, y) + 4)
                : new float[4];
    }

    float read(Port input, int x, int y) {
        return values(input.semantic())[4 * index(x, y) + input.component()];
    }

    /** Writes the {@code SV_Target} outputs of one pixel of a quad to their targets. */
    void write(List<Target> outputs, Interpreter shader, int pixel, int x, int y) {
        for (Port port : shader.program().outputs()) {
            int slot = port.targetIndex();
            if (slot >= 0
                    && slot < outputs.size()
                    && port.component() < outputs.get(slot).format().channels) {
                Target target = outputs.get(slot);
                values(target.semantic())[4 * index(x, y) + port.component()] =
                        quantize(Float.intBitsToFloat(shader.get(pixel, port)), target.format(), port.component() == 3);
            }
        }
    }

    void addFragment(Interpreter shader, int pixel, int x, int y, float z) {
        float[] sources = new float[8];
        for (Port port : shader.program().outputs()) {
            sources[4 * port.targetIndex() + port.component()] = Float.intBitsToFloat(shader.get(pixel, port));
        }
        fragments.add(new Fragment(index(x, y), z + 0f, sources));
    }

    /** Blends all fragments from the farthest to the nearest. The sort is stable, so ties stay in drawing order. */
    void blendFragments(Target color) {
        fragments.sort(Comparator.comparingDouble(Fragment::depth));
        for (Fragment fragment : fragments) {
            float[] colors = values(color.semantic());
            for (int channel = 0; channel < 4; channel++) {
                int at = 4 * fragment.pixel() + channel;
                colors[at] = quantize(
                        fragment.sources()[channel] + colors[at] * fragment.sources()[4 + channel],
                        color.format(),
                        false);
            }
            blended = true;
        }
        fragments.clear();
    }

    /** Resolves four multisampled bands into this one: each pixel gets their mean colour and their nearest depth. */
    void resolve(List<Band> samples, Target color) {
        float[][] colors =
                samples.stream().map(sample -> sample.values(color.semantic())).toArray(float[][]::new);
        for (int i = 0; i < depth.length; i++) {
            values(color.semantic())[i] = quantize(
                    (colors[0][i] + colors[1][i] + colors[2][i] + colors[3][i]) * 0.25f, color.format(), false);
            for (Band sample : samples) {
                depth[i] = Math.max(depth[i], sample.depth[i]);
                covered[i / 4] |= sample.covered[i / 4];
            }
        }
    }

    private static float quantize(float value, Target.Format format, boolean alpha) {
        if (format.isFloat()) {
            return Float.isNaN(value) ? Float.NaN : value;
        }
        if (format == Target.Format.SRGB8_A8 && !alpha) {
            return Srgb.decode(Srgb.encode(value));
        }
        int largest = format.largestCode(alpha ? 3 : 0);
        return TexelFormat.unorm(value, largest) * (1f / largest);
    }

    void load(FramePlan plan) {
        plan.transfers().loaded().forEach((target, texture) -> {
            float[] texel = new float[4];
            for (int i = 0; i < covered.length; i++) {
                texture.get(texelOf(i, texture, plan), texel);
                System.arraycopy(texel, 0, values(target.semantic()), 4 * i, 4);
                covered[i] = depth[4 * i] > 0;
            }
        });
    }

    void store(FramePlan plan) {
        plan.transfers().stored().forEach((target, texture) -> {
            for (int i = 0; i < covered.length; i++) {
                texture.set(texelOf(i, texture, plan), Arrays.copyOfRange(values(target.semantic()), 4 * i, 4 * i + 4));
            }
        });
    }

    private int texelOf(int pixel, TextureData texture, FramePlan plan) {
        return texture.index(
                0,
                plan.transfers().x() + pixel % area.width(),
                plan.transfers().y() + area.y() - plan.region().y() + pixel / area.width(),
                0);
    }

    void copyTo(Readback readback, FramePlan plan) {
        int start = (area.y() - plan.region().y()) * area.width();
        if (plan.auxiliaryName() == null
                && (blended || IntStream.range(0, covered.length).anyMatch(i -> covered[i]))) {
            readback.markSurface();
        }
        readback.floats().forEach((target, pixels) -> {
            if (plan.writes(target)) {
                System.arraycopy(values(target.semantic()), 0, pixels, 4 * start, 4 * covered.length);
            }
        });
        readback.packed().forEach((target, pixels) -> {
            if (plan.writes(target)) {
                float[] v = values(target.semantic());
                for (int i = 0; i < covered.length; i++) {
                    pixels[start + i] = TexelFormat.UNORM8.encode(v[4 * i], v[4 * i + 1], v[4 * i + 2], v[4 * i + 3]);
                }
            }
        });
    }

    private float[] values(String semantic) {
        return requireNonNull(values.get(semantic), semantic);
    }

    private int index(int x, int y) {
        return (y - area.y()) * area.width() + x - area.x();
    }
}
