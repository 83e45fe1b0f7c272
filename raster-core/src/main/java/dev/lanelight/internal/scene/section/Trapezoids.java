package dev.lanelight.internal.scene.section;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills loops of edges with triangles. It needs no knowledge of which loops are holes.
 *
 * <p>A line sweeps upwards and stops at the height of each corner. Between two stops, the edges that it crosses are sorted from left
 * to right, and counting their directions tells which gaps are inside. A gap becomes one trapezoid, which grows for as long as
 * the same two edges bound it. For a square with a square hole, that gives four: below, left of, right of and above the hole.
 *
 * <p>The corners of neighbouring trapezoids are then added to each one's top and bottom, so that no crack can open between them.
 */
final class Trapezoids {
    /** An edge from its lower end to its upper one. While it is the left side of a growing trapezoid, it also holds that. */
    private static final class Side {
        final Outline.Point low;
        final Outline.Point high;
        final int winding;

        @Nullable
        Side right;

        double since;

        Side(Outline.Edge edge) {
            winding = edge.from().y() < edge.to().y() ? 1 : -1;
            low = winding > 0 ? edge.from() : edge.to();
            high = winding > 0 ? edge.to() : edge.from();
        }

        double xAt(double y) {
            return y == high.y() ? high.x() : low.x() + (high.x() - low.x()) * ((y - low.y()) / (high.y() - low.y()));
        }
    }

    private record Trapezoid(Side left, Side right, double bottom, double top) {}

    private final List<Trapezoid> finished = new ArrayList<>();
    private final Map<Double, TreeSet<Double>> cornersAtHeight = new HashMap<>();

    private Trapezoids() {}

    /**
     * Returns the corners of anticlockwise triangles. If all loops are wound alike, overlapping ones are joined. Otherwise their
     * directions mean nothing, and each edge that is crossed leads in or out.
     */
    static List<Outline.Point> fill(List<Outline.Edge> edges, boolean isWoundAlike) {
        Deque<Side> coming = edges.stream()
                .filter(edge -> edge.from().y() != edge.to().y())
                .map(Side::new)
                .sorted(Comparator.comparingDouble(side -> side.low.y()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        double[] stops = coming.stream()
                .flatMapToDouble(side -> DoubleStream.of(side.low.y(), side.high.y()))
                .sorted()
                .distinct()
                .toArray();
        Trapezoids sweep = new Trapezoids();
        List<Side> crossed = new ArrayList<>();
        for (int i = 0; i < stops.length; i++) {
            double y = stops[i];
            crossed.stream().filter(side -> side.high.y() <= y).forEach(side -> sweep.pair(side, null, y));
            crossed.removeIf(side -> side.high.y() <= y);
            while (!coming.isEmpty() && coming.element().low.y() <= y) {
                crossed.add(coming.remove());
            }
            double middle = (y + stops[Math.min(i + 1, stops.length - 1)]) / 2;
            crossed.sort(Comparator.comparingDouble(side -> side.xAt(middle)));
            sweep.pairUp(crossed, y, isWoundAlike);
        }
        List<Outline.Point> corners = new ArrayList<>();
        sweep.finished.forEach(trapezoid -> sweep.triangulate(trapezoid, corners));
        return corners;
    }

    private void pairUp(List<Side> crossed, double y, boolean isWoundAlike) {
        int depth = 0;
        Side left = null;
        for (Side side : crossed) {
            depth = isWoundAlike ? depth + side.winding : 1 - depth;
            if (left == null) {
                left = side;
            } else {
                pair(side, null, y);
                if (depth == 0) {
                    pair(left, side, y);
                    left = null;
                }
            }
        }
        if (left != null) {
            pair(left, null, y);
        }
    }

    /** Says which side closes the gap to the right of another from this height on. A change ends the trapezoid that was growing there. */
    private void pair(Side left, @Nullable Side right, double y) {
        Side before = left.right;
        if (Objects.equals(before, right)) {
            return;
        }
        if (before != null) {
            finished.add(new Trapezoid(left, before, left.since, y));
            for (double height : new double[] {left.since, y}) {
                cornersAtHeight
                        .computeIfAbsent(height, _ -> new TreeSet<>())
                        .addAll(List.of(left.xAt(height), before.xAt(height)));
            }
        }
        left.right = right;
        left.since = y;
    }

    private void triangulate(Trapezoid trapezoid, List<Outline.Point> corners) {
        List<Outline.Point> bottom = along(trapezoid, trapezoid.bottom());
        List<Outline.Point> top = along(trapezoid, trapezoid.top());
        for (int i = 1; i < bottom.size(); i++) {
            corners.addAll(List.of(bottom.get(i - 1), bottom.get(i), top.getFirst()));
        }
        for (int i = 1; i < top.size(); i++) {
            corners.addAll(List.of(top.get(i), top.get(i - 1), bottom.getLast()));
        }
    }

    private List<Outline.Point> along(Trapezoid trapezoid, double y) {
        double left = trapezoid.left().xAt(y);
        return requireNonNull(cornersAtHeight.get(y))
                .subSet(left, true, Math.max(left, trapezoid.right().xAt(y)), true)
                .stream()
                .map(x -> new Outline.Point(x, y))
                .toList();
    }
}
