package dev.lanelight.internal.scene.section;

import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Removes the part of one placed mesh that lies in front of an outline's plane, and adds the edges of the cut to the outline. */
final class MeshClipper {
    /** A new vertex, which lies a fraction of the way from a vertex that is kept to one that is not. */
    private record Crossing(int kept, int removed, double fraction) {}

    private final MeshData mesh;
    private final Matrix4dc placement;
    private final Outline outline;
    private final double[] heights;
    private final List<Crossing> crossings = new ArrayList<>();
    private final IntStream.Builder indices = IntStream.builder();

    MeshClipper(MeshData mesh, Matrix4dc placement, Outline outline) {
        this.mesh = mesh;
        this.placement = placement;
        this.outline = outline;
        heights = new double[mesh.vertexCount()];
        Arrays.setAll(heights, vertex -> outline.heightOf(position(vertex)));
    }

    private Vector3d position(int vertex) {
        return placement.transformPosition(mesh.vector(MeshData.POSITION, vertex));
    }

    MeshData clip() {
        int[] corners = mesh.indices();
        for (int first = 0; first < corners.length; first += 3) {
            int kept = 0;
            double sum = 0;
            for (int i = first; i < first + 3; i++) {
                kept += heights[corners[i]] <= 0 ? 1 : 0;
                sum += heights[corners[i]];
            }
            if (kept == 3) {
                indices.add(corners[first]).add(corners[first + 1]).add(corners[first + 2]);
            } else if (kept > 0 && Double.isFinite(sum) && !mesh.has(MeshData.CORNER)) {
                // A line that crosses the plane is left out whole, because its vertices refer to each other.
                clip(Arrays.copyOfRange(corners, first, first + 3));
            }
        }
        Map<String, float[][]> attributes = new HashMap<>(mesh.attributes());
        attributes.replaceAll(
                (_, components) -> Stream.of(components).map(this::extended).toArray(float[][]::new));
        return new MeshData(attributes, indices.build().toArray());
    }

    /** Walks round a triangle that the plane crosses, which leaves three or four corners. */
    private void clip(int[] corners) {
        List<Integer> polygon = new ArrayList<>();
        Vector3d leaving = new Vector3d();
        Vector3d entering = new Vector3d();
        for (int i = 0; i < 3; i++) {
            int from = corners[i];
            int to = corners[(i + 1) % 3];
            boolean isKept = heights[from] <= 0;
            if (isKept) {
                polygon.add(from);
            }
            if (isKept != (heights[to] <= 0)) {
                polygon.add(isKept ? cross(from, to, leaving) : cross(to, from, entering));
            }
        }
        for (int i = 2; i < polygon.size(); i++) {
            indices.add(polygon.getFirst()).add(polygon.get(i - 1)).add(polygon.get(i));
        }
        boolean mirrored = placement.determinant3x3() < 0;
        outline.add(mirrored ? entering : leaving, mirrored ? leaving : entering);
    }

    /** Both triangles of an edge compute its crossing from the kept end, so they get exactly the same point. */
    private int cross(int kept, int removed, Vector3d point) {
        double fraction = heights[kept] / (heights[kept] - heights[removed]);
        position(kept).lerp(position(removed), fraction, point);
        crossings.add(new Crossing(kept, removed, fraction));
        return heights.length + crossings.size() - 1;
    }

    private float[] extended(float[] values) {
        float[] all = Arrays.copyOf(values, heights.length + crossings.size());
        for (int i = 0; i < crossings.size(); i++) {
            Crossing crossing = crossings.get(i);
            all[heights.length + i] = (float) (values[crossing.kept()]
                    + crossing.fraction() * (values[crossing.removed()] - values[crossing.kept()]));
        }
        return all;
    }
}
