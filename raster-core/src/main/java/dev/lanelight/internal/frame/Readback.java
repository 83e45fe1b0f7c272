package dev.lanelight.internal.frame;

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

    public void startFrame() {
        passMillis.clear();
        hasSurfaces = false;
    }

    public void addTime(String pass, long nanos) {
        passMillis.merge(pass, nanos / 1e6, Double::sum);
    }
}
