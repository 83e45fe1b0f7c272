package dev.lanelight.internal.device;

/**
 * Clips triangles against the near plane and the guard band with the Sutherland-Hodgman algorithm, and snaps vertices
 * to the subpixel grid. A vertex is an array of its clip position followed by its interpolants. Both CPU backends use
 * this class for the few triangles that need clipping.
 */
public final class Clipper {
    public static final int SUBPIXELS = 256;
    /**
     * The half-width of the guard band, in pixels from the centre of the picture. It keeps a tile's edge functions
     * within 32 bits.
     */
    private static final float GUARD_BAND = 16_000;

    private static final int LIMIT = (1 << 22) - 1;

    private static final double[][] NO_VERTICES = {{}};
    /**
     * The most vertices that a clipped triangle can have. Rounding can make the polygon slightly concave, and then one
     * plane adds more than one vertex.
     */
    public static final int MAX_VERTICES = 24;

    public final float guardX;
    public final float guardY;
    public final int centerX;
    public final int centerY;
    private double[][] polygon = NO_VERTICES;
    private double[][] spare = NO_VERTICES;
    private int size;
    private int planes = 5;

    public Clipper(int width, int height) {
        guardX = 2 * GUARD_BAND / width;
        guardY = 2 * GUARD_BAND / height;
        centerX = width * SUBPIXELS / 2;
        centerY = height * SUBPIXELS / 2;
    }

    /** Makes {@link #clip} also cut where z is 0. The built-in pipeline has no need to, since its far plane lies behind the scene. */
    public Clipper withBothDepthPlanes() {
        planes = 6;
        return this;
    }

    /** Returns a clipper for another picture size that reuses this one's arrays, so this one must not be used again. */
    public Clipper resized(int width, int height) {
        if (centerX == width * SUBPIXELS / 2 && centerY == height * SUBPIXELS / 2) {
            return this;
        }
        Clipper next = new Clipper(width, height);
        next.polygon = polygon;
        next.spare = spare;
        return next;
    }

    /** Returns whether a vertex in clip space can be rasterized without clipping. A vertex with a NaN cannot. */
    public boolean isInside(float x, float y, float z, float w) {
        return z <= w
                && Math.abs(x) <= guardX * w
                && Math.abs(y) <= guardY * w
                && w >= Float.MIN_NORMAL
                && w <= Float.MAX_VALUE;
    }

    public int snapX(float x, float inverseW) {
        return centerX + Math.clamp((int) Math.rint(x * inverseW * centerX), -LIMIT, LIMIT);
    }

    public int snapY(float y, float inverseW) {
        return centerY - Math.clamp((int) Math.rint(y * inverseW * centerY), -LIMIT, LIMIT);
    }

    /**
     * Clips a triangle, and returns the number of vertices in the resulting triangle fan. Read them with {@link #get}.
     */
    public int clip(float[][] triangle, int floatsPerVertex) {
        size = floatsPerVertex;
        if (polygon[0].length < size) {
            polygon = new double[MAX_VERTICES][size];
            spare = new double[MAX_VERTICES][size];
        }
        for (int v = 0; v < 3; v++) {
            for (int i = 0; i < size; i++) {
                polygon[v][i] = triangle[v][i];
                if (i < 4 && !Float.isFinite(triangle[v][i])) {
                    return 0;
                }
            }
        }
        int count = 3;
        for (int plane = 0; plane < planes && count >= 3; plane++) {
            count = clipTo(plane, count);
        }
        for (int v = 0; v < count; v++) {
            if (!(get(v, 3) >= Float.MIN_NORMAL)) {
                return 0;
            }
        }
        return count < 3 ? 0 : count;
    }

    public float get(int vertex, int component) {
        return (float) polygon[vertex][component];
    }

    private int clipTo(int plane, int count) {
        int kept = 0;
        for (int v = 0; v < count; v++) {
            double[] from = polygon[v];
            double[] to = polygon[(v + 1) % count];
            boolean inside = distance(plane, from) >= 0;
            if (inside) {
                System.arraycopy(from, 0, spare[kept++], 0, size);
            }
            if (inside != (distance(plane, to) >= 0)) {
                cut(plane, inside ? from : to, inside ? to : from, spare[kept++]);
            }
        }
        double[][] swap = polygon;
        polygon = spare;
        spare = swap;
        return kept;
    }

    /**
     * Intersects an edge with a plane. It always interpolates from the inside vertex to the outside one, so that two
     * triangles that share the edge get the same new vertex.
     */
    private void cut(int plane, double[] inside, double[] outside, double[] result) {
        double t = distance(plane, inside) / (distance(plane, inside) - distance(plane, outside));
        for (int i = 0; i < size; i++) {
            result[i] = inside[i] + t * (outside[i] - inside[i]);
        }
    }

    private double distance(int plane, double[] v) {
        return switch (plane) {
            case 0 -> v[3] - v[2];
            case 1 -> guardX * v[3] - v[0];
            case 2 -> guardX * v[3] + v[0];
            case 3 -> guardY * v[3] - v[1];
            case 4 -> guardY * v[3] + v[1];
            default -> v[2];
        };
    }
}
