package dev.lanelight.internal.bakefile.version1;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import dev.lanelight.internal.text.Lines;
import dev.lanelight.internal.texture.Srgb;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Reads an OBJ file as release 0.1.0 did: it ignored objects and groups, so all the faces of a material became one object. */
final class FirstReleaseObj {
    private record PartKey(String material, boolean wire) {}

    /** The indices of a corner, of which the last two are -1 if they are missing, and its face's smoothing group and area vector. */
    private record Corner(int position, int uv, int normal, int group, Vector3d area) {}

    private record SmoothVertex(int position, int group) {}

    private final Lines lines;
    private final FirstReleaseMtl materials;

    /** Each position is followed by its colour. */
    private final FloatTable positions = new FloatTable(6);

    private final FloatTable uvs = new FloatTable(2);
    private final FloatTable normals = new FloatTable(3);
    private final Map<SmoothVertex, Vector3d> smoothNormals = new HashMap<>();
    private final Map<PartKey, List<Corner>> parts = new LinkedHashMap<>();
    private final Map<String, Integer> groups = new HashMap<>();
    private String material = "";
    private int group;
    private boolean colored;

    private FirstReleaseObj(Path file, LoadContext loading) {
        lines = new Lines(file, InputFiles.readText(file));
        materials = new FirstReleaseMtl(file, loading);
    }

    static SceneContent read(Path file, LoadContext loading) {
        FirstReleaseObj reader = new FirstReleaseObj(file, loading);
        while (reader.lines.next()) {
            reader.statement();
        }
        if (reader.parts.isEmpty()) {
            throw new LanelightException(file + ": a point cloud takes no part in a bake");
        }
        SceneContent content = new SceneContent();
        reader.parts.forEach((key, corners) -> content.objects.add(MeshObjects.object(
                        reader.mesh(corners, key.wire()), reader.materials.get(key.material(), reader.colored))
                .with(SceneObject.Role.USUAL.with(new SceneObject.Kinship(0, content.objects.size())))));
        return content;
    }

    private void statement() {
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
                    Collections.addAll(part(true), corners.get(i - step), corners.get(i));
                }
            }
            case "s" ->
                group = List.of("off", "0", "").contains(lines.rest())
                        ? 0
                        : groups.computeIfAbsent(lines.rest(), _ -> groups.size() + 1);
            case "usemtl" -> material = lines.rest();
            case "mtllib" -> materials.readLibraries(lines);
            default -> {}
        }
    }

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
        Vector3d area = new Vector3d();
        while (lines.hasWord()) {
            String[] fields = lines.word().split("/", -1);
            corners.add(new Corner(
                    index(fields, 0, positions), index(fields, 1, uvs), index(fields, 2, normals), group, area));
        }
        return corners;
    }

    private int index(String[] fields, int field, FloatTable table) {
        if (field > 0 && (field >= fields.length || fields[field].isEmpty())) {
            return -1;
        }
        // Today's reader has already refused any index that is not a number.
        int given = Integer.parseInt(fields[field]);
        int index = given < 0 ? table.rows() + given : given - 1;
        if (index < 0 || index >= table.rows()) {
            throw lines.error("there is no element " + given);
        }
        return index;
    }

    private void face(List<Corner> corners) {
        List<Vector3d> points = corners.stream()
                .map(corner -> positions.vector(corner.position()))
                .toList();
        Vector3d area = Polygons.areaVector(points);
        for (Corner corner : corners) {
            corner.area().set(area);
            if (corner.normal() < 0 && group != 0) {
                smoothNormals
                        .computeIfAbsent(new SmoothVertex(corner.position(), group), _ -> new Vector3d())
                        .add(area);
            }
        }
        List<Corner> triangles = part(false);
        Polygons.triangulate(points, i -> triangles.add(corners.get(i)));
    }

    private List<Corner> part(boolean wire) {
        return parts.computeIfAbsent(new PartKey(material, wire), _ -> new ArrayList<>());
    }

    /** Gives every corner a vertex of its own, since a bake's digests and coordinates go corner by corner. */
    private MeshData mesh(List<Corner> corners, boolean wire) {
        FloatTable table = new FloatTable(11);
        for (Corner corner : corners) {
            float[] row = new float[11];
            for (int i = 0; i < 6; i++) {
                row[i] = positions.get(corner.position(), i);
            }
            for (int i = 0; i < 2 && corner.uv() >= 0; i++) {
                row[6 + i] = uvs.get(corner.uv(), i);
            }
            table.add(row);
            Vector3d normal = corner.normal() >= 0
                    ? normals.vector(corner.normal())
                    : new Vector3d(smoothNormals.getOrDefault(
                            new SmoothVertex(corner.position(), corner.group()), corner.area()));
            table.setVector(table.rows() - 1, 8, normal.normalize().isFinite() ? normal : normal.set(0, 1, 0));
        }
        Map<String, float[][]> attributes =
                new HashMap<>(Map.of(MeshData.POSITION, table.slice(0, 3), MeshData.texCoord(0), table.slice(6, 2)));
        if (colored) {
            attributes.put(MeshData.COLOR, MeshObjects.withAlpha(table.slice(3, 3)));
        }
        int[] indices = IntStream.range(0, corners.size()).toArray();
        if (wire) {
            return Wires.of(attributes, indices);
        }
        attributes.put(MeshData.NORMAL, table.slice(8, 3));
        return new MeshData(attributes, indices);
    }
}
