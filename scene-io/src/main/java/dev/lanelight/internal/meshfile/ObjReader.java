package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.meshfile.ObjVertices.Corner;
import dev.lanelight.internal.meshfile.ObjVertices.Part;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.text.Lines;
import dev.lanelight.internal.texture.Srgb;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads Wavefront OBJ files. Within each {@code o} object, the faces of each material become one scene object, and its lines
 * and points another. A file with no {@code o} statement is divided by its {@code g} groups instead.
 */
public final class ObjReader {
    /** The part of an object that gets an id of its own: its faces, or its lines, of one material. */
    private record Primitive(String material, boolean wire) {}

    /** One of the file's objects. Two {@code o} statements with the same name are different objects; two groups are not. */
    private record Source(String name, int number) {}

    private record PartKey(Source source, Primitive primitive) {}

    private static final int MISSING = -1;
    private static final Pattern POLYPAINT = Pattern.compile("\\p{XDigit}{2}(\\p{XDigit}{6})");

    private final Path file;
    private final LoadContext loading;
    private final Lines lines;
    private final MtlReader materials;
    private final ObjVertices vertices = new ObjVertices();
    private final Map<PartKey, Part> parts = new LinkedHashMap<>();
    private final Map<String, Integer> smoothingGroups = new HashMap<>();
    private final Set<String> danglingKinds = new HashSet<>();
    private Source source = new Source("", 0);
    private String material = "";
    private int smoothingGroup;

    private ObjReader(Path file, String text, LoadContext loading) {
        this.file = file;
        this.loading = loading;
        lines = new Lines(file, text);
        materials = new MtlReader(file, loading);
    }

    public static SceneContent read(Path file, LoadContext loading) {
        String text = InputFiles.readLegacyText(file);
        ObjReader reader = new ObjReader(file, text, loading);
        while (reader.lines.next()) {
            reader.statement();
        }
        if (!reader.vertices.hasColors() && loading.readers.readsAllColors() && text.contains("#MRGB ")) {
            reader.readPolypaint(text);
        }
        int count = reader.vertices.positions.count();
        if (count == 0) {
            throw new LanelightException(file + ": there are no vertices; is this an OBJ file?");
        }
        if (reader.parts.isEmpty()) {
            IntStream.range(0, count)
                    .mapToObj(i -> new Corner(i, MISSING, ObjVertices.FLAT))
                    .forEach(point -> reader.part(true).addLine(point, point));
        }
        return reader.content();
    }

    /** ZBrush writes its polypaint into comments, as four hexadecimal bytes for each vertex: a mask, red, green and blue. */
    private void readPolypaint(String text) {
        text.lines()
                .filter(line -> line.startsWith("#MRGB "))
                .flatMap(line -> POLYPAINT.matcher(line).results())
                .mapToInt(color -> Integer.parseInt(color.group(1), 16))
                .forEach(vertices::appendColor);
    }

    private SceneContent content() {
        Positions.Centred positions = vertices.positions.centred();
        SceneContent content = new SceneContent();
        Map<Primitive, Integer> firstOfPrimitive = new HashMap<>();
        Map<Source, Integer> firstOfSource = new HashMap<>();
        parts.forEach((key, part) -> {
            int index = content.objects.size();
            SceneObject.Kinship kinship = new SceneObject.Kinship(
                    index - firstOfPrimitive.computeIfAbsent(key.primitive(), _ -> index),
                    index - firstOfSource.computeIfAbsent(key.source(), _ -> index));
            SceneObject object = MeshObjects.object(
                    part.mesh(positions.values(), key.primitive().wire()),
                    materials.get(key.primitive().material(), vertices.hasColors()),
                    positions.origin(),
                    file,
                    loading);
            content.objects.add(
                    object.with(object.role().inside(key.source().name()).with(kinship)));
        });
        return content;
    }

    private void statement() {
        String keyword = lines.word();
        switch (keyword) {
            case "v" -> vertex();
            case "vt" -> vertices.uvs.add(lines.real(), 1 - (lines.hasWord() ? lines.real() : 0));
            case "vn" -> vertices.normals.add(lines.real(), lines.real(), lines.real());
            case "f" -> face(corners());
            case "l", "p" -> {
                List<Corner> corners = corners();
                int step = keyword.equals("l") ? 1 : 0;
                for (int i = step; i < corners.size(); i++) {
                    part(true).addLine(corners.get(i - step), corners.get(i));
                }
            }
            case "o", "g" -> startSource(keyword.equals("o"));
            case "s" ->
                smoothingGroup = List.of("off", "0", "").contains(lines.rest())
                        ? 0
                        : smoothingGroups.computeIfAbsent(lines.rest(), _ -> smoothingGroups.size() + 1);
            case "usemtl" -> material = lines.rest();
            case "mtllib" -> materials.readLibraries(lines);
            case "curv", "surf" -> loading.warn(file + ": free-form curves and surfaces are not drawn");
            default -> {}
        }
    }

    private void startSource(boolean isObject) {
        boolean groupInsideObject = !isObject && source.number() > 0;
        if (!groupInsideObject) {
            source = new Source(lines.rest(), isObject ? source.number() + 1 : 0);
        }
    }

    /** Reads a {@code v} statement. Three further numbers after the position are an sRGB colour, from 0 to 1 or from 0 to 255. */
    private void vertex() {
        vertices.positions.add(lines.number(), lines.number(), lines.number());
        float[] color = new float[3];
        int count = 0;
        while (count < 3 && lines.hasWord()) {
            color[count++] = lines.real();
        }
        if (count == 3) {
            float scale = Math.max(color[0], Math.max(color[1], color[2])) > 1.5 ? 1 : 255;
            for (int i = 0; i < 3; i++) {
                color[i] = Srgb.decode(Math.clamp(Math.round(color[i] * scale), 0, 255));
            }
            vertices.setColor(color[0], color[1], color[2]);
        }
    }

    private List<Corner> corners() {
        List<Corner> corners = new ArrayList<>();
        while (lines.hasWord()) {
            String[] fields = lines.word().split("/", -1);
            int position = index(fields[0], vertices.positions.count(), "vertex");
            if (position == MISSING) {
                throw lines.error(
                        "there is no vertex " + fields[0] + ": there are " + vertices.positions.count() + " so far");
            }
            int uv = optionalIndex(fields, 1, vertices.uvs, "texture coordinate");
            int normal = optionalIndex(fields, 2, vertices.normals, "normal");
            corners.add(new Corner(position, uv, normal == MISSING ? ObjVertices.FLAT - smoothingGroup : normal));
        }
        return corners;
    }

    /** Exporters sometimes leave out the normals or the texture coordinates, but still write their indices. */
    private int optionalIndex(String[] fields, int field, FloatTable list, String what) {
        if (field >= fields.length || fields[field].isEmpty()) {
            return MISSING;
        }
        int index = index(fields[field], list.rows(), what);
        if (index == MISSING && danglingKinds.add(what)) {
            loading.warn(lines.describe(
                    "there is no " + what + " " + fields[field] + ", so this face and others like it do without"));
        }
        return index;
    }

    private int index(String text, int count, String what) {
        try {
            int given = Integer.parseInt(text);
            int index = given < 0 ? count + given : given - 1;
            return index >= 0 && index < count ? index : MISSING;
        } catch (NumberFormatException e) {
            throw lines.error("expected the number of a " + what + ", found " + Lines.quote(text));
        }
    }

    private void face(List<Corner> corners) {
        if (corners.size() > Polygons.MAX_CORNERS) {
            throw lines.error("a face has more than " + Polygons.MAX_CORNERS + " corners");
        }
        part(false).addFace(corners);
    }

    private Part part(boolean wire) {
        if (parts.size() > SceneData.MAX_OBJECTS) {
            throw lines.error("the file has more than " + SceneData.MAX_OBJECTS + " objects");
        }
        return parts.computeIfAbsent(new PartKey(source, new Primitive(material, wire)), _ -> vertices.new Part());
    }
}
