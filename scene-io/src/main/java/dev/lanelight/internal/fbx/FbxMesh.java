package dev.lanelight.internal.fbx;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.load.FarOrigin;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import dev.lanelight.internal.support.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** A mesh's faces, cut into one part for each material. Every corner of a face becomes a vertex. */
final class FbxMesh {
    /** The faces of one material slot. {@code sources} holds the file's vertex behind each of the part's. */
    record Part(int slot, MeshData mesh, int[] sources) {}

    /** Positions closer to the origin than this are stored as they are. */
    private static final double NEAR_DISTANCE = 1000;

    final List<Part> parts = new ArrayList<>();
    final List<MeshLayer> uvSets;
    final int vertexCount;
    final Vector3dc origin;

    private final FbxRecord record;
    private final float[][] positions;
    private final int[] corners;

    /** A skin places vertices by their stored coordinates, so a skinned mesh keeps its origin however far away that is. */
    FbxMesh(FbxObject geometry, boolean isSkinned) {
        record = geometry.record;
        boolean isLine = geometry.subclass().equals("Line");
        double[] stored = record.get(isLine ? "Points" : "Vertices").doubles();
        vertexCount = stored.length / 3;
        float[][] rounded = new float[3][vertexCount];
        for (int i = 0; i < 3 * vertexCount; i++) {
            rounded[i % 3][i / 3] = (float) stored[i] * SinglePrecision.SCALE;
        }
        origin = isSkinned ? new Vector3d() : FarOrigin.find(rounded, NEAR_DISTANCE);
        for (int i = 0; i < 3 * vertexCount && origin.lengthSquared() > 0; i++) {
            rounded[i % 3][i / 3] = (float) (stored[i] * SinglePrecision.SCALE - origin.get(i % 3));
        }
        positions = rounded;
        corners = record.get(isLine ? "PointsIndex" : "PolygonVertexIndex").ints();
        uvSets = MeshLayer.all(record, "UV", "UV", "UVIndex", 2).stream()
                .limit(MeshData.MAX_TEX_COORDS)
                .toList();
        for (int corner = 0; corner < corners.length; corner++) {
            if (vertexOf(corner) >= vertexCount) {
                throw new LanelightException("the mesh '" + geometry.name + "' uses vertex " + vertexOf(corner)
                        + ", and has only " + vertexCount);
            }
        }
        if (isLine) {
            readLines();
        } else {
            readFaces();
        }
    }

    /** The last corner of a face or a line is marked by flipping its bits. */
    private int vertexOf(int corner) {
        return corners[corner] < 0 ? ~corners[corner] : corners[corner];
    }

    private void readLines() {
        int[] ends = IntStream.range(0, corners.length - 1)
                .filter(corner -> corners[corner] >= 0)
                .flatMap(corner -> IntStream.of(vertexOf(corner), vertexOf(corner + 1)))
                .toArray();
        if (ends.length > 0) {
            parts.add(new Part(0, Wires.of(Map.of(MeshData.POSITION, positions), ends), new int[0]));
        }
    }

    private void readFaces() {
        int[] starts = IntStream.rangeClosed(0, corners.length)
                .filter(corner -> corner == 0 || corner == corners.length || corners[corner - 1] < 0)
                .toArray();
        MeshLayer slots = MeshLayer.first(record, "Material", "Materials", "", 1);
        MeshLayer holes = MeshLayer.first(record, "Hole", "Hole", "", 1);
        Map<Integer, IntStream.Builder> faces = new LinkedHashMap<>();
        for (int face = 0; face + 1 < starts.length; face++) {
            if (starts[face + 1] - starts[face] >= 3 && (holes == null || holes.get(0, 0, face, 0, 0) == 0)) {
                faces.computeIfAbsent(
                                slots == null ? 0 : (int) slots.get(starts[face], 0, face, 0, 0),
                                _ -> IntStream.builder())
                        .add(face);
            }
        }
        int[] ends = IntStream.range(0, starts.length - 1)
                .filter(face -> starts[face + 1] - starts[face] < 3)
                .flatMap(face -> IntStream.of(vertexOf(starts[face]), vertexOf(starts[face + 1] - 1)))
                .toArray();
        // Loose edges and points are the leftovers of modelling, unless they are all that there is.
        if (faces.isEmpty() && ends.length > 0) {
            parts.add(new Part(0, Wires.of(Map.of(MeshData.POSITION, positions), ends), new int[0]));
        }
        MeshLayer normals = MeshLayer.first(record, "Normal", "Normals", "NormalsIndex", 3);
        // Maya fills a colour set that nobody has painted with black, and does not show it.
        double[] painted = record.get("LayerElementColor").get("Colors").doubles();
        boolean isPainted = IntStream.range(0, painted.length).anyMatch(i -> i % 4 < 3 && painted[i] != 0);
        MeshLayer colors = isPainted ? MeshLayer.first(record, "Color", "Colors", "ColorIndex", 4) : null;
        faces.forEach((slot, own) -> parts.add(part(slot, own.build().toArray(), starts, normals, colors)));
    }

    private Part part(int slot, int[] faces, int[] starts, @Nullable MeshLayer normals, @Nullable MeshLayer colors) {
        Workers.stopIfInterrupted(Thread.currentThread());
        int count =
                IntStream.of(faces).map(face -> starts[face + 1] - starts[face]).sum();
        int[] cornerOf = new int[count];
        int[] faceOf = new int[count];
        IntStream.Builder indices = IntStream.builder();
        int next = 0;
        for (int face : faces) {
            int first = next;
            List<Vector3d> outline = new ArrayList<>();
            for (int corner = starts[face]; corner < starts[face + 1]; corner++, next++) {
                cornerOf[next] = corner;
                faceOf[next] = face;
                outline.add(new Vector3d(
                        positions[0][vertexOf(corner)],
                        positions[1][vertexOf(corner)],
                        positions[2][vertexOf(corner)]));
            }
            Polygons.triangulate(outline, corner -> indices.add(first + corner));
        }
        int[] sources = IntStream.of(cornerOf).map(this::vertexOf).toArray();
        Map<String, float[][]> attributes =
                new HashMap<>(Map.of(MeshData.POSITION, FloatTable.gather(positions, sources)));
        if (normals != null) {
            float[][] directions = gather(normals, 3, 0, cornerOf, faceOf);
            if (normalize(directions)) {
                attributes.put(MeshData.NORMAL, directions);
            }
        }
        if (colors != null) {
            attributes.put(MeshData.COLOR, gather(colors, 4, 1, cornerOf, faceOf));
        }
        for (int set = 0; set < uvSets.size(); set++) {
            float[][] uv = gather(uvSets.get(set), 2, 0, cornerOf, faceOf);
            for (int i = 0; i < count; i++) {
                uv[1][i] = 1 - uv[1][i];
            }
            attributes.put(MeshData.texCoord(set), uv);
        }
        return new Part(slot, new MeshData(attributes, indices.build().toArray()), sources);
    }

    private float[][] gather(MeshLayer layer, int width, float fallback, int[] cornerOf, int[] faceOf) {
        float[][] values = new float[width][cornerOf.length];
        for (int component = 0; component < width; component++) {
            for (int i = 0; i < cornerOf.length; i++) {
                values[component][i] = layer.get(cornerOf[i], vertexOf(cornerOf[i]), faceOf[i], component, fallback);
            }
        }
        return values;
    }

    /** Returns false if most of the normals have no direction, as some exporters write them. Flat ones are then better. */
    private static boolean normalize(float[][] n) {
        int unusable = 0;
        for (int i = 0; i < n[0].length; i++) {
            float length = (float) Math.sqrt(n[0][i] * n[0][i] + n[1][i] * n[1][i] + n[2][i] * n[2][i]);
            boolean isUsable = length > 0 && Float.isFinite(length);
            unusable += isUsable ? 0 : 1;
            for (int axis = 0; axis < 3; axis++) {
                n[axis][i] = isUsable ? n[axis][i] * (1 / length) : axis == 1 ? 1 : 0;
            }
        }
        return 2 * unusable < n[0].length;
    }
}
