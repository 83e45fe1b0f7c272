package dev.lanelight.internal.device;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;

/**
 * The arrays in main memory that receive a frame's results: the region's pixels of each listed {@code RGBA8} and
 * {@code RGBA32F} target, and the time of each pass.
 */
public final class Readback {
    private final Map<Target, int[]> packed = new LinkedHashMap<>();
    private final Map<Target, float[]> floats = new LinkedHashMap<>();
    private final Map<String, Double> passMillis = new LinkedHashMap<>();
    private volatile boolean hasSurfaces;

    /** Receives the fraction of the colour buffer that is finished, on the rendering thread. */
    public DoubleConsumer progress = _ -> {};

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

    /** Returns a new readback with the same targets for these buffers, but with room for another number of pixels. */
    public Readback resized(Set<Aov> aovs, int pixels) {
        Readback other = new Readback();
        for (Aov aov : aovs) {
            if (packed.containsKey(Target.display(aov))) {
                other.packed.put(Target.display(aov), new int[pixels]);
            }
            if (floats.containsKey(Target.linear(aov))) {
                other.floats.put(Target.linear(aov), new float[4 * pixels]);
            }
        }
        return other;
    }

    /**
     * Copies the rectangle {@code part} from a larger readback into this one. The larger one holds the region
     * {@code whole}, and this one the region {@code own}.
     */
    public void paste(Readback larger, Region whole, Region part, Region own) {
        for (int y = 0; y < part.height(); y++) {
            int from = (part.y() + y - whole.y()) * whole.width() + part.x() - whole.x();
            int to = (part.y() + y - own.y()) * own.width() + part.x() - own.x();
            larger.packed.forEach((target, pixels) ->
                    System.arraycopy(pixels, from, requireNonNull(packed.get(target)), to, part.width()));
            larger.floats.forEach((target, pixels) ->
                    System.arraycopy(pixels, 4 * from, requireNonNull(floats.get(target)), 4 * to, 4 * part.width()));
        }
        addTimes(larger);
        if (larger.hasSurfaces) {
            markSurface();
        }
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
