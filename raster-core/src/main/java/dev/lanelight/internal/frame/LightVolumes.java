package dev.lanelight.internal.frame;

import org.joml.Vector3dc;

/** A sphere round what each light reaches, in view space, for devices that cull lights. */
public final class LightVolumes {
    /** Covers the rounding of the shader's own positions and distances. */
    private static final double SLACK = 1e-4;

    private final View view;
    private final double[] spheres;

    public LightVolumes(View view, int count) {
        this.view = view;
        this.spheres = new double[4 * count];
    }

    public int count() {
        return spheres.length / 4;
    }

    /** The centre is in translated world space. The radius may be infinite. */
    public void set(int light, Vector3dc center, double radius) {
        spheres[4 * light] = center.dot(view.camera().right());
        spheres[4 * light + 1] = center.dot(view.camera().up());
        spheres[4 * light + 2] = center.dot(view.camera().forward());
        spheres[4 * light + 3] = radius + SLACK * (radius + center.length());
    }

    /** Keeps the candidates that may reach pixels in a rectangle, edges included, between two device depths. */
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
        double minX = Math.min(view.x(left, near), view.x(left, far));
        double maxX = Math.max(view.x(right, near), view.x(right, far));
        double minY = Math.min(view.y(bottom, near), view.y(bottom, far));
        double maxY = Math.max(view.y(top, near), view.y(top, far));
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

    private static double gap(double value, double low, double high) {
        return value < low ? low - value : value > high ? value - high : 0;
    }
}
