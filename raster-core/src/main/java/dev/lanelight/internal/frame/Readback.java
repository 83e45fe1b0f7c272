package dev.lanelight.internal.frame;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;

/** Where a device leaves a frame: the region's pixels of the {@code RGBA8} and the {@code RGBA32F} targets listed. */
public final class Readback {
    private final Map<Target, int[]> packed = new LinkedHashMap<>();
    private final Map<Target, float[]> floats = new LinkedHashMap<>();
    private final Map<String, Double> passMillis = new LinkedHashMap<>();
    private volatile boolean hasSurfaces;

    public Map<Target, int[]> packed() {
        return packed;
    }

    public Map<Target, float[]> floats() {
        return floats;
    }

    public Map<String, Double> passMillis() {
        return passMillis;
    }

    public boolean hasSurfaces() {
        return hasSurfaces;
    }

    /** Records that a surface covers some pixel. */
    public void markSurface() {
        hasSurfaces = true;
    }

    /** The same targets, for another number of pixels. */
    public Readback resized(int pixels) {
        Readback other = new Readback();
        packed.keySet().forEach(target -> other.packed.put(target, new int[pixels]));
        floats.keySet().forEach(target -> other.floats.put(target, new float[4 * pixels]));
        return other;
    }

    /** Takes its own region out of a larger one's pixels. */
    public void cutFrom(Readback larger, Region whole, Region part) {
        for (int y = 0; y < part.height(); y++) {
            int from = (part.y() + y - whole.y()) * whole.width() + part.x() - whole.x();
            int to = y * part.width();
            packed.forEach((target, pixels) ->
                    System.arraycopy(requireNonNull(larger.packed.get(target)), from, pixels, to, part.width()));
            floats.forEach((target, pixels) -> System.arraycopy(
                    requireNonNull(larger.floats.get(target)), 4 * from, pixels, 4 * to, 4 * part.width()));
        }
        addTimes(larger);
        hasSurfaces = larger.hasSurfaces;
    }

    public void addTimes(Readback other) {
        other.passMillis.forEach((pass, millis) -> passMillis.merge(pass, millis, Double::sum));
    }

    public void startFrame() {
        passMillis.clear();
        hasSurfaces = false;
    }

    public void addTime(String pass, long nanos) {
        passMillis.merge(pass, nanos / 1e6, Double::sum);
    }
}
