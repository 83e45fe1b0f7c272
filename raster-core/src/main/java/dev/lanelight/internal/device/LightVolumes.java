package dev.lanelight.internal.device;

import dev.lanelight.internal.scene.light.LightData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3dc;

/** The bounding sphere of each light and reflection capture in view space, which devices use to cull them. */
public final class LightVolumes {
    /** Spheres grow by this fraction to cover the rounding in the shader's own positions and distances. */
    private static final double SLACK = 1e-4;

    private static final float JITTER = 0.5f;

    private final View view;
    private final int lights;
    private final double[] spheres;

    /** The lights by their indices, for a device that draws their shapes. */
    public final List<LightData> sources = new ArrayList<>();

    /** Makes room for the spheres. The reflection captures are numbered after the lights. */
    public LightVolumes(View view, int lights, int captures) {
        this.view = view;
        this.lights = lights;
        this.spheres = new double[4 * (lights + captures)];
    }

    public static LightVolumes none(View view) {
        return new LightVolumes(view, 0, 0);
    }

    public LightList emptyList() {
        return new LightList(lights, count());
    }

    public LightList fullList() {
        LightList list = emptyList();
        IntStream.range(0, count()).forEach(list::add);
        return list;
    }

    public int lights() {
        return lights;
    }

    public int count() {
        return spheres.length / 4;
    }

    /**
     * Sets the sphere of a light or a capture. The centre is in translated world space, and the radius may be infinite.
     */
    public void set(int light, Vector3dc center, double radius) {
        spheres[4 * light] = center.dot(view.camera().right());
        spheres[4 * light + 1] = center.dot(view.camera().up());
        spheres[4 * light + 2] = center.dot(view.camera().forward());
        spheres[4 * light + 3] = radius + SLACK * (radius + center.length());
    }

    /**
     * Fills {@code kept} with the candidates whose spheres may touch a rectangle of pixels, edges included, between two
     * device depths.
     */
    public void cull(
            LightList candidates,
            float left,
            float top,
            float right,
            float bottom,
            float farZ,
            float nearZ,
            LightList kept) {
        double near = view.depth(nearZ);
        double far = view.depth(farZ);
        double minX = Math.min(view.x(left - JITTER, near), view.x(left - JITTER, far));
        double maxX = Math.max(view.x(right + JITTER, near), view.x(right + JITTER, far));
        double minY = Math.min(view.y(bottom + JITTER, near), view.y(bottom + JITTER, far));
        double maxY = Math.max(view.y(top - JITTER, near), view.y(top - JITTER, far));
        kept.clear();
        for (int i = 0; i < candidates.size(); i++) {
            int at = 4 * candidates.get(i);
            double x = gap(spheres[at], minX, maxX);
            double y = gap(spheres[at + 1], minY, maxY);
            double z = gap(spheres[at + 2], near, far);
            if (!(x * x + y * y + z * z > spheres[at + 3] * spheres[at + 3])) {
                kept.add(candidates.get(i));
            }
        }
    }

    /** Fills {@code kept} with the candidates whose spheres may touch a rectangle of pixels at any depth. */
    public void cull(LightList candidates, float left, float top, float right, float bottom, LightList kept) {
        kept.clear();
        for (int i = 0; i < candidates.size(); i++) {
            int at = 4 * candidates.get(i);
            if (reaches(at, 0, 1, view.x(left - JITTER, 1))
                    && reaches(at, 0, -1, view.x(right + JITTER, 1))
                    && reaches(at, 1, 1, view.y(bottom + JITTER, 1))
                    && reaches(at, 1, -1, view.y(top - JITTER, 1))) {
                kept.add(candidates.get(i));
            }
        }
    }

    private boolean reaches(int at, int axis, int inward, double edge) {
        boolean parallel = view.isOrthographic();
        return inward * (spheres[at + axis] - edge * (parallel ? 1 : spheres[at + 2]))
                >= -spheres[at + 3] * (parallel ? 1 : Math.sqrt(1 + edge * edge));
    }

    /** Returns the view depth at which a sphere starts, if {@code side} is -1, or ends, if it is 1. */
    public double depth(int entry, int side) {
        return spheres[4 * entry + 2] + side * spheres[4 * entry + 3];
    }

    private static double gap(double value, double low, double high) {
        return value < low ? low - value : value > high ? value - high : 0;
    }
}
