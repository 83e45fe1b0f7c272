package dev.lanelight.internal.bake;

import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * An object's triangles in world space, in metres. Corners are numbered through the whole mesh, so triangle t has the
 * corners 3t, 3t + 1 and 3t + 2.
 */
record WorldMesh(SceneObject object) {
    int triangles() {
        return object.mesh().triangleCount();
    }

    static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    Vector3d attribute(String semantic, int corner) {
        return object.mesh().vector(semantic, object.mesh().indices()[corner]);
    }

    Vector3d position(int corner) {
        return object.transform().transformPosition(attribute(MeshData.POSITION, corner));
    }

    /**
     * Returns a triangle's front-facing normal, whose length is twice its area. It is zero if the triangle is not
     * finite.
     */
    Vector3d normal(int triangle) {
        Vector3d first = position(3 * triangle);
        Vector3d normal = position(3 * triangle + 1)
                .sub(first)
                .cross(position(3 * triangle + 2).sub(first))
                .mul(object.isMirrored() ? -1 : 1);
        return normal.isFinite() ? normal : normal.zero();
    }

    double area() {
        return IntStream.range(0, triangles())
                .mapToDouble(triangle -> normal(triangle).length() / 2)
                .sum();
    }

    /**
     * Returns the twin of each half-edge: for the edge that starts at a corner, the corner at which another triangle
     * starts the same edge in the opposite direction. An edge on a boundary has -1.
     */
    int[] twins() {
        int[] welded = object.mesh().welded();
        int[] indices = object.mesh().indices();
        int[] twins = new int[indices.length];
        Arrays.fill(twins, -1);
        Map<Long, Integer> open = new HashMap<>();
        for (int corner = 0; corner < indices.length; corner++) {
            int from = welded[indices[corner]];
            int to = welded[indices[next(corner)]];
            Integer twin = open.remove(MeshData.edge(to, from));
            if (twin == null) {
                open.put(MeshData.edge(from, to), corner);
            } else {
                twins[corner] = twin;
                twins[twin] = corner;
            }
        }
        return twins;
    }
}
