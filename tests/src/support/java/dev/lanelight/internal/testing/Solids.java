package dev.lanelight.internal.testing;

import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes the triangles of simple solids, each as the nine coordinates of its corners, anticlockwise from outside. */
public final class Solids {
    private static final int[] BOX_FACES = {0, 4, 6, 2, 1, 3, 7, 5, 0, 1, 5, 4, 2, 6, 7, 3, 0, 2, 3, 1, 4, 5, 7, 6};

    private Solids() {}

    public static List<double[]> box(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {
        Bounds box = new Bounds(minX, minY, minZ, maxX, maxY, maxZ);
        List<double[]> triangles = new ArrayList<>();
        for (int face = 0; face < BOX_FACES.length; face += 4) {
            for (int second = face + 1; second < face + 3; second++) {
                triangles.add(IntStream.of(face, second, second + 1)
                        .mapToObj(i -> box.corner(BOX_FACES[i]))
                        .flatMapToDouble(p -> DoubleStream.of(p.x, p.y, p.z))
                        .toArray());
            }
        }
        return triangles;
    }

    public static double[] flipped(double[] triangle) {
        return IntStream.range(0, 9)
                .mapToDouble(i -> triangle[6 - i / 3 * 3 + i % 3])
                .toArray();
    }

    public static String stl(List<double[]> triangles) {
        StringBuilder text = new StringBuilder("solid\n");
        for (double[] triangle : triangles) {
            text.append("facet normal 0 0 0\nouter loop\n");
            for (int i = 0; i < 9; i += 3) {
                text.append("vertex " + triangle[i] + " " + triangle[i + 1] + " " + triangle[i + 2] + "\n");
            }
            text.append("endloop\nendfacet\n");
        }
        return text + "endsolid\n";
    }
}
