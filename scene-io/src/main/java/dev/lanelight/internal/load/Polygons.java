package dev.lanelight.internal.load;

import dev.lanelight.LanelightException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Triangulates a polygon by ear clipping, so that a concave face keeps its outline. */
public final class Polygons {
    /** The most corners that a face of an OBJ or PLY file may have, and above which ears are tested only against concave corners. */
    public static final int MAX_CORNERS = 4096;

    /** A face with more corners than {@link #MAX_CORNERS} is given up after this many tests of a corner against an ear. */
    private static final long MAX_TESTS = 2_000_000_000;

    private final double[] x;
    private final double[] y;
    private final List<Integer> ring;
    /** The corners that may lie inside an ear. */
    private final List<Integer> obstacles;

    private long tests;

    private Polygons(List<Vector3d> corners) {
        Vector3d normal = areaVector(corners);
        int axis = normal.maxComponent();
        double side = normal.get(axis) < 0 ? -1 : 1;
        x = new double[corners.size()];
        y = new double[corners.size()];
        ring = new ArrayList<>(corners.size());
        for (int i = 0; i < x.length; i++) {
            x[i] = corners.get(i).get((axis + 1) % 3);
            y[i] = side * corners.get(i).get((axis + 2) % 3);
            ring.add(i);
        }
        int count = x.length;
        obstacles = count <= MAX_CORNERS
                ? ring
                : ring.stream()
                        .filter(i -> turn((i + count - 1) % count, i, (i + 1) % count) <= 0)
                        .toList();
    }

    /** Returns a vector along a polygon's normal whose length is twice the polygon's area. */
    public static Vector3d areaVector(List<Vector3d> corners) {
        Vector3d sum = new Vector3d();
        for (int i = 2; i < corners.size(); i++) {
            sum.add(new Vector3d(corners.get(i - 1))
                    .sub(corners.getFirst())
                    .cross(new Vector3d(corners.get(i)).sub(corners.getFirst())));
        }
        return sum;
    }

    /** Triangulates a polygon, and passes three indices into {@code corners} to {@code out} for each triangle. */
    public static void triangulate(List<Vector3d> corners, IntConsumer out) {
        if (corners.size() == 3) {
            IntStream.range(0, 3).forEach(out);
        } else if (corners.size() > 3) {
            new Polygons(corners).clipEars(out);
        }
    }

    /**
     * Cuts off one ear after another. An outline that crosses itself may run out of ears, and what is left of it then
     * becomes a fan.
     */
    private void clipEars(IntConsumer out) {
        boolean hopeless = false;
        for (int at = 1, failures = 0; ring.size() >= 3; ) {
            int a = ring.get(Math.floorMod(at - 1, ring.size()));
            int b = ring.get(at % ring.size());
            int c = ring.get((at + 1) % ring.size());
            hopeless |= failures > ring.size();
            if (hopeless || isEar(a, b, c)) {
                out.accept(a);
                out.accept(b);
                out.accept(c);
                at %= ring.size();
                ring.remove(at);
                failures = 0;
            } else {
                at++;
                failures++;
            }
        }
    }

    /**
     * Returns whether a corner is convex and has no other corner inside its triangle. A face with a hole visits some
     * points twice, and such repeats do not block an ear.
     */
    private boolean isEar(int a, int b, int c) {
        tests++;
        if (!(turn(a, b, c) > 0)) {
            return false;
        }
        if (x.length > MAX_CORNERS && tests > MAX_TESTS) {
            throw new LanelightException("a face with " + x.length + " corners is too intricate to cut into triangles");
        }
        for (int p : obstacles) {
            tests++;
            if (turn(a, b, p) >= 0
                    && turn(b, c, p) >= 0
                    && turn(c, a, p) >= 0
                    && !coincide(p, a)
                    && !coincide(p, b)
                    && !coincide(p, c)) {
                return false;
            }
        }
        return true;
    }

    private boolean coincide(int a, int b) {
        return x[a] == x[b] && y[a] == y[b];
    }

    private double turn(int a, int b, int c) {
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    }
}
