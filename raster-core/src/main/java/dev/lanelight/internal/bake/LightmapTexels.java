package dev.lanelight.internal.bake;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * The lightmap texels that filtering can read. Each is a row in a set of parallel arrays, which describe the surface
 * point nearest to the texel's centre. Lengths are in centimetres.
 */
final class LightmapTexels {
    /**
     * Bilinear filtering can read a texel whose centre is this many texels from a triangle: the square root of 2,
     * rounded up.
     */
    private static final double REACH = 1.42;

    /** A sample point is kept about this many texels inside its triangle, so that it does not sit in a crease. */
    private static final double INSET = 0.05;

    private record Nearest(double distance, int triangle, double second, double third) {}

    final int width;

    /** The row of each texel of the atlas, or -1 for a texel that no surface uses. */
    final int[] rows;

    final int count;
    final int[] places;
    final int[] objects;
    final float[] channels;

    /** The side of each texel, measured along its surface. */
    final float[] sizes;

    final float[][] positions;

    /** The geometric normal of each texel's triangle. */
    final float[][] faces;

    /** The material at each texel, as the columns of the HLSL structure {@code FBakedSurface}. */
    final float[][] surfaces = new float[10][];

    LightmapTexels(List<SceneObject> scene, Atlas atlas, Vector3dc centre, BakeShading shading) {
        width = atlas.width;
        rows = new int[atlas.width * atlas.height];
        Arrays.fill(rows, -1);
        List<SortedMap<Integer, Nearest>> found = IntStream.range(0, scene.size())
                .mapToObj(i -> find(new WorldMesh(scene.get(i)), i, atlas))
                .toList();
        count = found.stream().mapToInt(Map::size).sum();
        places = new int[count];
        objects = new int[count];
        channels = new float[count];
        sizes = new float[count];
        positions = new float[3][count];
        faces = new float[3][count];
        Arrays.setAll(surfaces, i -> new float[count]);
        int row = 0;
        for (int i = 0; i < scene.size(); i++) {
            WorldMesh shape = new WorldMesh(scene.get(i));
            List<Nearest> points = List.copyOf(found.get(i).values());
            float[][] own = shading.surface(
                    shape.object(),
                    points.size(),
                    (semantic, component) -> interpolate(shape.object().mesh(), semantic, component, points));
            for (int column = 0; column < surfaces.length; column++) {
                System.arraycopy(own[column], 0, surfaces[column], row, points.size());
            }
            for (Map.Entry<Integer, Nearest> texel : found.get(i).entrySet()) {
                rows[texel.getKey()] = row;
                places[row] = texel.getKey();
                objects[row] = i;
                channels[row] = shape.object().role().channels();
                sizes[row] = (float)
                        (atlas.texelSize / shape.object().role().bakeOptions().density() * View.CENTIMETRES);
                locate(row++, shape, texel.getValue(), centre);
            }
        }
    }

    float[][] normals() {
        return Arrays.copyOf(surfaces, 3);
    }

    boolean isCutOut(int row) {
        return surfaces[9][row] == 0;
    }

    /**
     * Returns the row of the texel at an offset from this one. It returns -1 unless both lie close together on the same
     * object and the cosine between their normals is at least {@code cosine}.
     */
    int neighbour(int row, int dx, int dy, double cosine) {
        int place = places[row] + dy * width + dx;
        int other = place >= 0 && place < rows.length ? rows[place] : -1;
        if (other < 0 || objects[other] != objects[row]) {
            return -1;
        }
        return ColumnTables.vector(positions, row).distance(ColumnTables.vector(positions, other)) < 2.5 * sizes[row]
                        && ColumnTables.vector(surfaces, row).dot(ColumnTables.vector(surfaces, other)) >= cosine
                ? other
                : -1;
    }

    private static SortedMap<Integer, Nearest> find(WorldMesh shape, int object, Atlas atlas) {
        SortedMap<Integer, Nearest> found = new TreeMap<>();
        Bake.Place place = atlas.places.get(object);
        Bake.Layout layout = atlas.layouts.get(place.layout());
        for (int i = 0; i < shape.triangles(); i++) {
            int triangle = i;
            double[] corners = atlas.corners(object, triangle);
            double pull = Math.min(3 * INSET / Math.sqrt(Math.abs(TexelCoverage.cross(corners))), 0.5);
            if (shape.normal(triangle).lengthSquared() > 0) {
                TexelCoverage.visit(corners, REACH, (x, y, distance, second, third) -> {
                    double inset = Math.min(Math.min(second, third), 1 - second - third) < pull / 3 ? pull : 0;
                    if (x >= place.x()
                            && y >= place.y()
                            && x < place.x() + layout.width()
                            && y < place.y() + layout.height()) {
                        found.merge(
                                y * atlas.width + x,
                                new Nearest(
                                        distance,
                                        triangle,
                                        second + inset * (1 / 3.0 - second),
                                        third + inset * (1 / 3.0 - third)),
                                (a, b) -> b.distance() < a.distance() ? b : a);
                    }
                });
            }
        }
        return found;
    }

    private void locate(int row, WorldMesh shape, Nearest point, Vector3dc centre) {
        int first = 3 * point.triangle();
        Vector3d position = shape.position(first)
                .mul(1 - point.second() - point.third())
                .fma(point.second(), shape.position(first + 1))
                .fma(point.third(), shape.position(first + 2));
        ColumnTables.set(positions, row, position.sub(centre).mul(View.CENTIMETRES));
        Vector3d face = shape.normal(point.triangle()).normalize();
        // The vertex normals decide which side is the front, whichever way the triangle is wound.
        Vector3d normal = ColumnTables.vector(surfaces, row);
        ColumnTables.set(faces, row, face.mul(face.dot(normal) < 0 ? -1 : 1));
        ColumnTables.set(surfaces, row, normal.isFinite() ? normal : face);
    }

    private static float[] interpolate(MeshData mesh, String semantic, int component, List<Nearest> points) {
        float[] values = mesh.component(semantic, component);
        float[] column = new float[points.size()];
        for (int i = 0; values != null && i < column.length; i++) {
            Nearest point = points.get(i);
            int first = 3 * point.triangle();
            column[i] = (float) ((1 - point.second() - point.third()) * values[mesh.indices()[first]]
                    + point.second() * values[mesh.indices()[first + 1]]
                    + point.third() * values[mesh.indices()[first + 2]]);
        }
        return column;
    }
}
