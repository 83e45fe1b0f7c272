package dev.lanelight.internal.bakefile.version1;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import dev.lanelight.internal.text.Lines;
import dev.lanelight.internal.texture.Srgb;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a PLY file as release 0.1.0 did: it knew no strips, edges, textures or attributes of faces, and gave every mesh texture coordinates. */
final class FirstReleasePly {
    private static final Pattern END_OF_HEADER = Pattern.compile("end_header[ \t]*\r?\n");
    private static final int MAX_HEADER = 1 << 16;
    private static final List<String> COLUMNS =
            List.of("x", "y", "z", "nx", "ny", "nz", "red", "green", "blue", "s", "t");
    private static final Map<String, String> ALIASES = Map.of(
            "u",
            "s",
            "v",
            "t",
            "texture_u",
            "s",
            "texture_v",
            "t",
            "diffuse_red",
            "red",
            "diffuse_green",
            "green",
            "diffuse_blue",
            "blue");
    private static final List<String> TYPES = List.of(
            "char", "uchar", "short", "ushort", "int", "uint", "float", "double", "int8", "uint8", "int16", "uint16",
            "int32", "uint32", "float32", "float64");
    private static final int NOT_A_LIST = -1;

    private record Member(String name, int countType, int type) {}

    private record Element(String name, long count, List<Member> members) {}

    private final Path file;
    private final Lines lines;
    private final List<Element> elements = new ArrayList<>();
    private final FloatTable vertices = new FloatTable(COLUMNS.size());
    private final List<int[]> faces = new ArrayList<>();
    private final Set<String> present = new HashSet<>();
    private @Nullable ByteBuffer binary;

    private FirstReleasePly(Path file) {
        this.file = file;
        byte[] bytes = InputFiles.read(file);
        String start = new String(bytes, 0, Math.min(bytes.length, MAX_HEADER), StandardCharsets.ISO_8859_1);
        Matcher end = END_OF_HEADER.matcher(start);
        boolean isBinary = start.contains("format binary") && end.find();
        lines = new Lines(file, isBinary ? start.substring(0, end.end()) : InputFiles.decode(bytes));
        if (isBinary) {
            binary = ByteBuffer.wrap(bytes)
                    .position(end.end())
                    .order(start.contains("format binary_big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
    }

    static SceneContent read(Path file) {
        FirstReleasePly reader = new FirstReleasePly(file);
        reader.header();
        reader.elements.forEach(reader::element);
        SceneContent content = new SceneContent();
        content.objects.add(MeshObjects.object(
                reader.mesh(),
                MeshObjects.plainMaterial(reader.present.contains("red")).build()));
        return content;
    }

    private void header() {
        if (!lines.next() || !lines.word().equals("ply")) {
            throw new LanelightException(file + ": not a PLY file");
        }
        for (String word = ""; !word.equals("end_header"); ) {
            if (!lines.next()) {
                throw lines.error("the header has no end");
            }
            word = lines.word();
            if (word.equals("element")) {
                elements.add(new Element(lines.word(), (long) lines.number(), new ArrayList<>()));
            } else if (word.equals("property") && !elements.isEmpty()) {
                String first = lines.word();
                int countType = first.equals("list") ? type(lines.word()) : NOT_A_LIST;
                int type = type(first.equals("list") ? lines.word() : first);
                String name = lines.word();
                elements.getLast().members().add(new Member(ALIASES.getOrDefault(name, name), countType, type));
            } else if (!elements.isEmpty()
                    && !List.of("comment", "obj_info", "end_header").contains(word)) {
                throw lines.error("expected element, property, comment or end_header");
            }
        }
    }

    private int type(String name) {
        if (!TYPES.contains(name)) {
            throw lines.error("unknown type '" + name + "'");
        }
        return TYPES.indexOf(name) % 8;
    }

    private void element(Element element) {
        boolean isVertex = element.name().equals("vertex");
        int[] columns = element.members().stream()
                .mapToInt(member -> isVertex ? COLUMNS.indexOf(member.name()) : -1)
                .toArray();
        if (isVertex) {
            element.members().forEach(member -> present.add(member.name()));
        }
        float[] row = new float[COLUMNS.size()];
        for (long index = 0; index < element.count() && columns.length > 0; index++) {
            for (int i = 0; i < columns.length; i++) {
                Member member = element.members().get(i);
                if (member.countType() != NOT_A_LIST) {
                    list(element, member, index);
                } else {
                    double value = number(member.type(), element);
                    if (columns[i] >= 0) {
                        row[columns[i]] = columns[i] / 3 == 2
                                ? color(value, member.type())
                                : (float) (member.name().equals("t") ? 1 - value : value);
                    }
                }
            }
            if (isVertex) {
                vertices.add(row);
            }
        }
    }

    private static float color(double value, int type) {
        return Srgb.decode(Math.clamp(Math.round(type >= 6 ? value * 255 : type == 3 ? value / 257 : value), 0, 255));
    }

    private void list(Element element, Member member, long index) {
        double count = number(member.countType(), element);
        if (!(count >= 0 && count <= Polygons.MAX_CORNERS)) {
            throw new LanelightException(file + ": " + element.name() + " " + index + " has a list of " + (long) count
                    + ", outside 0 to " + Polygons.MAX_CORNERS);
        }
        int[] values = new int[(int) count];
        Arrays.setAll(values, i -> (int) number(member.type(), element));
        if (element.name().equals("face") && member.name().startsWith("vertex_ind")) {
            faces.add(values);
        }
    }

    private double number(int type, Element element) {
        ByteBuffer data = binary;
        if (data == null
                ? !lines.hasWord() && !lines.next()
                : data.remaining() < (type == 7 ? 8 : type == 6 ? 4 : 1 << (type / 2))) {
            throw new LanelightException(file + ": the file is cut short, among its " + element.count() + " "
                    + element.name() + " elements");
        }
        return data == null
                ? lines.number()
                : switch (type) {
                    case 0 -> data.get();
                    case 1 -> data.get() & 0xff;
                    case 2 -> data.getShort();
                    case 3 -> data.getShort() & 0xffff;
                    case 4 -> data.getInt();
                    case 5 -> (double) Integer.toUnsignedLong(data.getInt());
                    case 6 -> data.getFloat();
                    default -> data.getDouble();
                };
    }

    private MeshData mesh() {
        if (!present.containsAll(COLUMNS.subList(0, 3))) {
            throw new LanelightException(file + ": its vertices have no x, y and z");
        }
        Map<String, float[][]> attributes = new HashMap<>(
                Map.of(MeshData.POSITION, vertices.slice(0, 3), MeshData.texCoord(0), vertices.slice(9, 2)));
        if (present.contains("nx") && !faces.isEmpty()) {
            attributes.put(MeshData.NORMAL, vertices.slice(3, 3));
        }
        if (present.contains("red")) {
            attributes.put(MeshData.COLOR, MeshObjects.withAlpha(vertices.slice(6, 3)));
        }
        IntStream.Builder indices = IntStream.builder();
        for (int i = 0; i < faces.size(); i++) {
            int[] face = faces.get(i);
            if (IntStream.of(face).anyMatch(v -> v < 0 || v >= vertices.rows())) {
                throw new LanelightException(
                        file + ": face " + i + " uses a vertex outside the " + vertices.rows() + " that there are");
            }
            Polygons.triangulate(
                    IntStream.of(face).mapToObj(vertices::vector).toList(), corner -> indices.add(face[corner]));
        }
        int[] corners = indices.build().toArray();
        return faces.isEmpty()
                ? Wires.points(attributes, IntStream.range(0, vertices.rows()).toArray())
                : new MeshData(MeshObjects.withoutUnusedPositions(attributes, corners), corners);
    }
}
