package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.Content;
import dev.lanelight.internal.load.Geometries;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.scene.Mesh;
import dev.lanelight.internal.scene.Wires;
import dev.lanelight.internal.texture.Srgb;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Reads Wavefront OBJ. Each material's faces become one object, and its lines and points another. */
public final class ObjReader {
    /** A negative normal stands for a smoothing group, or for a face that is in none. */
    private record Corner(int position, int uv, int normal) {}

    private static final class Part {
        final Map<Corner, Integer> vertices = new LinkedHashMap<>();
        final IntStream.Builder indices = IntStream.builder();

        void add(Corner corner) {
            indices.add(vertices.computeIfAbsent(corner, key -> vertices.size()));
        }
    }

    private record PartKey(String material, boolean wire) {}

    private final Lines lines;
    private final MtlReader materials;
    private final Columns positions = new Columns(6);
    private final Columns uvs = new Columns(2);
    private final Columns normals = new Columns(3);
    private final Map<PartKey, Part> parts = new LinkedHashMap<>();
    private final Map<String, Integer> groups = new HashMap<>();
    private final Map<Corner, Vector3d> madeNormals = new HashMap<>();
    private String material = "";
    private int group;
    private int lastGroup;
    private boolean colored;

    private ObjReader(Path file, Loading loading) {
        lines = new Lines(file, InputFiles.readText(file));
        materials = new MtlReader(file, loading);
    }

    public static Content read(Path file, Loading loading) {
        ObjReader reader = new ObjReader(file, loading);
        while (reader.lines.next()) {
            reader.statement(loading);
        }
        if (reader.positions.rows() == 0) {
            throw new LanelightException(file + ": there are no vertices; is this an OBJ file?");
        }
        if (reader.parts.isEmpty()) {
            IntStream.range(0, 2 * reader.positions.rows())
                    .forEach(i -> reader.part(true).add(new Corner(i / 2, -1, -1)));
        }
        Content content = new Content();
        reader.parts.forEach((key, part) -> Geometries.add(
                reader.mesh(part, key.wire()),
                reader.materials.get(key.material(), reader.colored),
                file,
                loading,
                content));
        return content;
    }

    private void statement(Loading loading) {
        String keyword = lines.word();
        switch (keyword) {
            case "v" -> vertex();
            case "vt" -> uvs.add(lines.real(), 1 - (lines.hasWord() ? lines.real() : 0));
            case "vn" -> normals.add(lines.real(), lines.real(), lines.real());
            case "f" -> face(corners());
            case "l", "p" -> {
                List<Corner> corners = corners();
                int step = keyword.equals("l") ? 1 : 0;
                for (int i = step; i < corners.size(); i++) {
                    List.of(corners.get(i - step), corners.get(i)).forEach(part(true)::add);
                }
            }
            case "s" ->
                group = List.of("off", "0", "").contains(lines.rest())
                        ? 0
                        : groups.computeIfAbsent(lines.rest(), name -> ++lastGroup);
            case "usemtl" -> material = lines.rest();
            case "mtllib" -> materials.readLibraries(lines);
            case "curv", "surf" -> loading.warn(materials.owner + ": free-form curves and surfaces are not drawn");
            default -> {}
        }
    }

    /** Three more numbers are an sRGB colour, from 0 to 1 or to 255. */
    private void vertex() {
        float[] values = {lines.real(), lines.real(), lines.real(), 1, 1, 1};
        int count = 3;
        for (; count < 6 && lines.hasWord(); count++) {
            values[count] = lines.real();
        }
        float scale = Math.max(values[3], Math.max(values[4], values[5])) > 1.5 ? 1 : 255;
        for (int i = 3; i < 6; i++) {
            values[i] = count < 6 ? 1 : Srgb.decode(Math.clamp(Math.round(values[i] * scale), 0, 255));
        }
        colored |= count == 6;
        positions.add(values);
    }

    private List<Corner> corners() {
        List<Corner> corners = new ArrayList<>();
        int made = -(group != 0 ? group : ++lastGroup);
        while (lines.hasWord()) {
            String[] fields = lines.word().split("/", -1);
            corners.add(new Corner(
                    index(fields[0], positions, "vertex"),
                    fields.length < 2 || fields[1].isEmpty() ? -1 : index(fields[1], uvs, "texture coordinate"),
                    fields.length < 3 || fields[2].isEmpty() ? made : index(fields[2], normals, "normal")));
        }
        return corners;
    }

    private int index(String text, Columns list, String what) {
        try {
            int given = Integer.parseInt(text);
            int index = given < 0 ? list.rows() + given : given - 1;
            if (index < 0 || index >= list.rows()) {
                throw lines.error("there is no " + what + " " + given + ": there are " + list.rows() + " so far");
            }
            return index;
        } catch (NumberFormatException e) {
            throw lines.error("expected the number of a " + what + ", found " + Lines.quote(text));
        }
    }

    private void face(List<Corner> corners) {
        if (corners.size() > Polygons.MAX_CORNERS) {
            throw lines.error("a face has more than " + Polygons.MAX_CORNERS + " corners");
        }
        List<Vector3d> points = corners.stream()
                .map(corner -> positions.vector(corner.position()))
                .toList();
        Vector3d area = Polygons.areaVector(points);
        for (Corner corner : corners) {
            if (corner.normal() < 0) {
                madeNormals
                        .computeIfAbsent(new Corner(corner.position(), -1, corner.normal()), key -> new Vector3d())
                        .add(area);
            }
        }
        Part part = part(false);
        Polygons.triangulate(points, corner -> part.add(corners.get(corner)));
    }

    private Part part(boolean wire) {
        return parts.computeIfAbsent(new PartKey(material, wire), key -> new Part());
    }

    private Mesh mesh(Part part, boolean wire) {
        Columns table = new Columns(11);
        for (Corner corner : part.vertices.keySet()) {
            int p = corner.position();
            Vector3d n = corner.normal() >= 0
                    ? normals.vector(corner.normal())
                    : new Vector3d(madeNormals.getOrDefault(new Corner(p, -1, corner.normal()), new Vector3d()));
            if (!n.normalize().isFinite()) {
                n.set(0, 1, 0);
            }
            table.add(
                    positions.get(p, 0),
                    positions.get(p, 1),
                    positions.get(p, 2),
                    positions.get(p, 3),
                    positions.get(p, 4),
                    positions.get(p, 5),
                    (float) n.x,
                    (float) n.y,
                    (float) n.z,
                    corner.uv() < 0 ? 0 : uvs.get(corner.uv(), 0),
                    corner.uv() < 0 ? 0 : uvs.get(corner.uv(), 1));
        }
        Map<String, float[][]> attributes =
                new HashMap<>(Map.of(Mesh.POSITION, table.slice(0, 3), Mesh.texCoord(0), table.slice(9, 2)));
        if (colored) {
            attributes.put(Mesh.COLOR, Geometries.withAlpha(table.slice(3, 3)));
        }
        if (!wire) {
            attributes.put(Mesh.NORMAL, table.slice(6, 3));
        }
        int[] indices = part.indices.build().toArray();
        return wire ? Wires.of(attributes, indices) : new Mesh(attributes, indices);
    }
}
