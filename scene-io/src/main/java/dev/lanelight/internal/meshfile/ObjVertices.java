package dev.lanelight.internal.meshfile;

import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import dev.lanelight.internal.texture.Srgb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Holds the positions, texture coordinates and normals that an OBJ file lists, and builds indexed meshes from the
 * corners of its faces.
 */
final class ObjVertices {
    /**
     * The normal index of a corner whose face has no normals and is in no smoothing group, so that it is flat shaded.
     */
    static final int FLAT = -1;

    /**
     * The three indices of a face's corner. A missing texture coordinate is negative, and a normal index below
     * {@link #FLAT} identifies a smoothing group.
     */
    record Corner(int position, int uv, int normal) {}

    final Positions positions = new Positions();

    /** The linear colour of each position. It has no rows until the file gives a colour, and may end early. */
    private final FloatTable colors = new FloatTable(3);

    final FloatTable uvs = new FloatTable(2);
    final FloatTable normals = new FloatTable(3);
    private final Map<Corner, Vector3d> smoothNormals = new HashMap<>();

    boolean hasColors() {
        return colors.rows() > 0;
    }

    /** Gives the latest position a colour. Those without one are white. */
    void setColor(float red, float green, float blue) {
        while (colors.rows() < positions.count() - 1) {
            colors.add(1, 1, 1);
        }
        colors.add(red, green, blue);
    }

    /** Gives an sRGB colour to the first position that has none. */
    void appendColor(int rgb) {
        colors.add(Srgb.decode(rgb >> 16), Srgb.decode(rgb >> 8), Srgb.decode(rgb));
    }

    /** The mesh that is being built for the faces, or the lines, of one object and one material. */
    final class Part {
        private static final int NORMAL = 0;
        private static final int UV = 3;

        /** The normal and the texture coordinates of each vertex. */
        private final FloatTable table = new FloatTable(5);

        private final IntStream.Builder positionIndices = IntStream.builder();
        private final IntStream.Builder indices = IntStream.builder();

        /**
         * The vertex of each corner that several faces may share. Flat-shaded corners are left out, because they are
         * never shared and a scan has millions of them.
         */
        private final Map<Corner, Integer> shared = new HashMap<>();

        void addFace(List<Corner> corners) {
            List<Vector3d> points = new ArrayList<>(corners.size());
            for (Corner corner : corners) {
                points.add(positions.vector(corner.position()));
            }
            Vector3d area = Polygons.areaVector(points);
            for (Corner corner : corners) {
                if (corner.normal() < FLAT) {
                    smoothNormals
                            .computeIfAbsent(inAnyUv(corner), key -> new Vector3d())
                            .add(area);
                }
            }
            int[] vertices = new int[corners.size()];
            Arrays.fill(vertices, -1);
            Polygons.triangulate(points, i -> {
                if (vertices[i] < 0) {
                    Corner corner = corners.get(i);
                    vertices[i] = corner.normal() == FLAT ? append(corner, new Vector3d(area)) : share(corner);
                }
                indices.add(vertices[i]);
            });
        }

        void addLine(Corner from, Corner to) {
            indices.add(share(from)).add(share(to));
        }

        private int share(Corner corner) {
            return shared.computeIfAbsent(
                    corner, key -> append(key, key.normal() >= 0 ? normals.vector(key.normal()) : new Vector3d()));
        }

        private int append(Corner corner, Vector3d normal) {
            positionIndices.add(corner.position());
            table.add(
                    0,
                    0,
                    0,
                    corner.uv() < 0 ? 0 : uvs.get(corner.uv(), 0),
                    corner.uv() < 0 ? 0 : uvs.get(corner.uv(), 1));
            setNormal(table.rows() - 1, normal);
            return table.rows() - 1;
        }

        private void setNormal(int vertex, Vector3d direction) {
            table.setVector(vertex, NORMAL, direction.normalize().isFinite() ? direction : direction.set(0, 1, 0));
        }

        /**
         * Returns the finished mesh. It must be called after the whole file is read, because a smoothing group may span
         * several materials.
         */
        MeshData mesh(float[][] allPositions, boolean wire) {
            int[] sources = positionIndices.build().toArray();
            Map<String, float[][]> attributes = new HashMap<>(Map.of(
                    MeshData.POSITION,
                    FloatTable.gather(allPositions, sources),
                    MeshData.texCoord(0),
                    table.slice(UV, 2)));
            if (hasColors()) {
                float[][] own = new float[3][sources.length];
                for (int i = 0; i < 3 * sources.length; i++) {
                    own[i % 3][i / 3] = sources[i / 3] < colors.rows() ? colors.get(sources[i / 3], i % 3) : 1;
                }
                attributes.put(MeshData.COLOR, MeshObjects.withAlpha(own));
            }
            if (wire) {
                return Wires.of(attributes, indices.build().toArray());
            }
            shared.forEach((corner, vertex) -> {
                Vector3d smooth = corner.normal() < FLAT ? smoothNormals.get(inAnyUv(corner)) : null;
                if (smooth != null) {
                    setNormal(vertex, new Vector3d(smooth));
                }
            });
            attributes.put(MeshData.NORMAL, table.slice(NORMAL, 3));
            return new MeshData(attributes, indices.build().toArray());
        }
    }

    private static Corner inAnyUv(Corner corner) {
        return new Corner(corner.position(), -1, corner.normal());
    }
}
