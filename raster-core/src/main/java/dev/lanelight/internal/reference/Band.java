package dev.lanelight.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.frame.Readback;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.Target;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The render targets of some whole rows of the region. One thread owns it. */
final class Band {
    final Region area;

    /** Values as a shader would read them back, four to a pixel. */
    private final Map<String, float[]> values = new HashMap<>();

    private final float[] depth;
    private final boolean[] covered;

    Band(Region area, List<Target> all) {
        this.area = area;
        covered = new boolean[area.width() * area.height()];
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

    boolean passesDepth(int x, int y, float z) {
        return z >= depth[4 * index(x, y)];
    }

    void cover(int x, int y, float z) {
        covered[index(x, y)] = true;
        depth[4 * index(x, y)] = z;
    }

    float read(Port input, int x, int y) {
        return values(input.semantic())[4 * index(x, y) + input.component()];
    }

    /** Writes one pixel's {@code SV_Target}s. */
    void write(List<Target> outputs, Interpreter shader, int pixel, int x, int y) {
        for (Port port : shader.program().outputs()) {
            int slot = port.targetIndex();
            if (slot >= 0 && slot < outputs.size()) {
                Target target = outputs.get(slot);
                values(target.semantic())[4 * index(x, y) + port.component()] =
                        quantize(Float.intBitsToFloat(shader.get(pixel, port)), target.format(), port.component() == 3);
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
        int largest = format == Target.Format.RG16 ? 65535 : format != Target.Format.RGB10A2 ? 255 : alpha ? 3 : 1023;
        return TexelFormat.unorm(value, largest) * (1f / largest);
    }

    void copyTo(Readback readback, Region region) {
        int start = (area.y() - region.y()) * region.width();
        if (IntStream.range(0, covered.length).anyMatch(i -> covered[i])) {
            readback.markSurface();
        }
        readback.floats()
                .forEach((target, pixels) ->
                        System.arraycopy(values(target.semantic()), 0, pixels, 4 * start, 4 * covered.length));
        readback.packed().forEach((target, pixels) -> {
            float[] v = values(target.semantic());
            for (int i = 0; i < covered.length; i++) {
                pixels[start + i] = TexelFormat.UNORM8.encode(v[4 * i], v[4 * i + 1], v[4 * i + 2], v[4 * i + 3]);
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
