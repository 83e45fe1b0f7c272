package dev.lanelight.internal.reference;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Sample;

/** A triangle in screen space, with Direct3D 11's rules for coverage and interpolation. Y grows downwards. */
public final class Triangle {
    /**
     * A vertex that is snapped to 1/256 of a pixel. Its values are the vertex shader's outputs: the clip position, then
     * the interpolants.
     */
    public record Vertex(int x, int y, float z, float inverseW, float[] values) {
        public static Vertex project(float[] values, Clipper clipper) {
            float inverseW = 1 / values[3];
            return new Vertex(
                    clipper.snapX(values[0], inverseW),
                    clipper.snapY(values[1], inverseW),
                    values[2] * inverseW,
                    inverseW,
                    values);
        }
    }

    private static final int ONE = Clipper.SUBPIXELS;

    private final Vertex a;
    private final Vertex b;
    private final Vertex c;
    private final float[] provoking;
    /** Twice the signed area in subpixels. It is positive if the triangle winds clockwise on the screen. */
    private final long area;

    private final float[] screenWeights = new float[3];
    private float weightB;
    private float weightC;
    private float weightSum;

    /**
     * Sets up a triangle. {@code provoking} is its first vertex before clipping, which supplies the flat values that
     * are not interpolated.
     */
    public Triangle(Vertex a, Vertex b, Vertex c, float[] provoking) {
        this.a = a;
        this.b = b;
        this.c = c;
        this.provoking = provoking;
        area = edge(a, b, c.x(), c.y());
    }

    public long area() {
        return area;
    }

    public int left() {
        return Math.floorDiv(Math.min(a.x(), Math.min(b.x(), c.x())), ONE);
    }

    public int right() {
        return Math.floorDiv(Math.max(a.x(), Math.max(b.x(), c.x())), ONE);
    }

    public int top() {
        return Math.floorDiv(Math.min(a.y(), Math.min(b.y(), c.y())), ONE);
    }

    public int bottom() {
        return Math.floorDiv(Math.max(a.y(), Math.max(b.y(), c.y())), ONE);
    }

    public boolean covers(int pixelX, int pixelY, Sample sample) {
        int x = pixelX * ONE + ONE / 2 + sample.x();
        int y = pixelY * ONE + ONE / 2 + sample.y();
        return area > 0
                ? isInside(a, b, x, y) && isInside(b, c, x, y) && isInside(c, a, x, y)
                : isInside(b, a, x, y) && isInside(c, b, x, y) && isInside(a, c, x, y);
    }

    /**
     * Tests a point against one edge with the top-left rule: a point exactly on the edge is inside only if that is a
     * top or a left edge.
     */
    private static boolean isInside(Vertex from, Vertex to, int x, int y) {
        long side = edge(from, to, x, y);
        boolean topOrLeft = to.y() < from.y() || (to.y() == from.y() && to.x() > from.x());
        return side > 0 || (side == 0 && topOrLeft);
    }

    private static long edge(Vertex from, Vertex to, int x, int y) {
        return (long) (to.x() - from.x()) * (y - from.y()) - (long) (to.y() - from.y()) * (x - from.x());
    }

    /**
     * Returns the depth at a sample, from the plane through the three vertices. Positions are measured from the first
     * vertex, in subpixels.
     */
    public float depth(int pixelX, int pixelY, Sample sample) {
        float inverseArea = 1 / (float) area;
        float slopeX = ((b.z() - a.z()) * (c.y() - a.y()) - (c.z() - a.z()) * (b.y() - a.y())) * inverseArea;
        float slopeY = ((c.z() - a.z()) * (b.x() - a.x()) - (b.z() - a.z()) * (c.x() - a.x())) * inverseArea;
        return (a.z() + slopeX * (pixelX * ONE + ONE / 2 + sample.x() - a.x()))
                + slopeY * (pixelY * ONE + ONE / 2 + sample.y() - a.y());
    }

    /**
     * Computes the barycentric weights of a point in a pixel for the methods below. The point may lie outside the triangle.
     */
    public void moveTo(int pixelX, int pixelY, Sample point) {
        int x = pixelX * ONE + ONE / 2 + point.x();
        int y = pixelY * ONE + ONE / 2 + point.y();
        screenWeights[0] = cross(b, c, x, y);
        screenWeights[1] = cross(c, a, x, y);
        screenWeights[2] = cross(a, b, x, y);
        weightSum = screenWeights[0] * a.inverseW() + screenWeights[1] * b.inverseW() + screenWeights[2] * c.inverseW();
        float scale = weightSum == 0 ? 0 : 1 / weightSum;
        weightB = screenWeights[1] * b.inverseW() * scale;
        weightC = screenWeights[2] * c.inverseW() * scale;
    }

    private static float cross(Vertex p, Vertex q, int x, int y) {
        return (float) (p.x() - x) * (q.y() - y) - (float) (q.x() - x) * (p.y() - y);
    }

    public float interpolate(int value) {
        float origin = a.values()[value];
        return origin + weightB * (b.values()[value] - origin) + weightC * (c.values()[value] - origin);
    }

    /** Interpolates without regard to perspective. */
    public float interpolateOnScreen(int value) {
        float origin = a.values()[value];
        return origin
                + screenWeights[1] / screenArea() * (b.values()[value] - origin)
                + screenWeights[2] / screenArea() * (c.values()[value] - origin);
    }

    float flat(int value) {
        return provoking[value];
    }

    /** Returns {@code SV_Position.z}, the device depth at the current pixel. */
    float positionZ() {
        return (screenWeights[0] * a.z() + screenWeights[1] * b.z() + screenWeights[2] * c.z()) / screenArea();
    }

    /** Returns {@code SV_Position.w}, the clip-space w at the current pixel. */
    public float positionW() {
        return screenArea() / weightSum;
    }

    private float screenArea() {
        return screenWeights[0] + screenWeights[1] + screenWeights[2];
    }
}
