package dev.lanelight.internal.meshfile;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.CornerColors;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import dev.lanelight.internal.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Geomview's OFF files as text, with the colours of their vertices and faces. */
public final class OffReader {
    /** The letters say what each vertex has. Some datasets leave out the space before the first count. */
    private static final Pattern HEADER =
            Pattern.compile("(?<uv>ST)?(?<color>C)?(?<normal>N)?(?<weight>4)?(?<dimension>n)?OFF(?<count>\\d*)");

    private static final int NO_COLOR = 0;
    private static final int GREY = 0xff999999;

    private final Path file;
    private final LoadContext loading;
    private final Lines lines;
    private final Positions positions = new Positions();
    private final FloatTable normals = new FloatTable(3);
    private final FloatTable uvs = new FloatTable(2);
    private final FloatTable vertexColors = new FloatTable(3);
    private final FloatTable faceColors = new FloatTable(3);
    private final IntStream.Builder corners = IntStream.builder();
    private final IntStream.Builder lineEnds = IntStream.builder();
    /** For each corner, its face's row of {@link #faceColors} counted from 1, or {@link #NO_COLOR}. */
    private final IntStream.Builder colorOfCorner = IntStream.builder();

    private OffReader(Path file, LoadContext loading) {
        this.file = file;
        this.loading = loading;
        lines = new Lines(file, InputFiles.readLegacyText(file));
    }

    public static SceneContent read(Path file, LoadContext loading) {
        return new OffReader(file, loading).read();
    }

    private SceneContent read() {
        String first = nextWord();
        Matcher header = HEADER.matcher(first.matches("\\d+") ? "OFF" + first : first);
        if (!header.matches()) {
            throw lines.error("expected OFF, found " + Lines.quote(first));
        }
        if (lines.rest().startsWith("BINARY")) {
            throw lines.error("binary OFF is not supported; save the model as text");
        }
        int dimensions = header.group("dimension") == null ? 3 : wholeNumber(nextWord(), 4, "a dimension of at most 3");
        int vertices = wholeNumber(
                header.group("count").isEmpty() ? nextWord() : header.group("count"),
                Integer.MAX_VALUE,
                "the number of vertices");
        int faces = wholeNumber(nextWord(), Integer.MAX_VALUE, "the number of faces");
        if (vertices == 0) {
            throw lines.error("there are no vertices");
        }
        for (int i = 0; i < vertices; i++) {
            nextLine();
            readVertex(header, dimensions);
        }
        for (int i = 0; i < faces; i++) {
            nextLine();
            readFace();
        }
        if (faces == 0) {
            IntStream.range(0, vertices).forEach(vertex -> lineEnds.add(vertex).add(vertex));
        }
        return content();
    }

    private void nextLine() {
        if (!lines.next()) {
            throw lines.error("the file is cut short");
        }
    }

    private String nextWord() {
        if (!lines.hasWord()) {
            nextLine();
        }
        return lines.word();
    }

    private int wholeNumber(String word, int limit, String what) {
        try {
            int number = Integer.parseInt(word);
            if (number >= 0 && number < limit) {
                return number;
            }
        } catch (NumberFormatException _) {
            // The error below covers this too.
        }
        throw lines.error("expected " + what + ", found " + Lines.quote(word));
    }

    private void readVertex(Matcher header, int dimensions) {
        double[] p = new double[3];
        Arrays.setAll(p, axis -> axis < dimensions ? lines.number() : 0);
        double weight = header.group("weight") == null ? 1 : lines.number();
        positions.add(p[0] / weight, p[1] / weight, p[2] / weight);
        if (header.group("normal") != null) {
            normals.add(lines.real(), lines.real(), lines.real());
        }
        float[] rest = restOfLine();
        boolean hasUv = header.group("uv") != null && rest.length >= 2;
        if (header.group("uv") != null) {
            uvs.add(hasUv ? rest[rest.length - 2] : 0, hasUv ? 1 - rest[rest.length - 1] : 0);
        }
        if (header.group("color") != null) {
            vertexColors.add(
                    hasColor(rest.length - (hasUv ? 2 : 0)) ? rest : new float[] {Float.NaN, Float.NaN, Float.NaN});
        }
    }

    private float[] restOfLine() {
        float[] numbers = new float[6];
        int count = 0;
        while (count < numbers.length && lines.hasWord()) {
            numbers[count++] = lines.real();
        }
        return Arrays.copyOf(numbers, count);
    }

    private boolean hasColor(int numbers) {
        if (numbers == 1) {
            loading.warn(file + ": colours that are given as indices into a colour map are not drawn");
        }
        return numbers >= 3;
    }

    private void readFace() {
        int[] face = new int
                [wholeNumber(
                        lines.word(), 2 * positions.count() + Polygons.MAX_CORNERS, "the number of a face's corners")];
        Arrays.setAll(face, _ -> wholeNumber(nextWord(), positions.count(), "a vertex below " + positions.count()));
        float[] rest = restOfLine();
        boolean isColored = hasColor(rest.length);
        if (isColored) {
            faceColors.add(rest);
        }
        if (face.length == 1 || face.length == 2) {
            lineEnds.add(face[0]).add(face[face.length - 1]);
        }
        Polygons.triangulate(IntStream.of(face).mapToObj(positions::vector).toList(), corner -> {
            corners.add(face[corner]);
            colorOfCorner.add(isColored ? faceColors.rows() : NO_COLOR);
        });
    }

    private SceneContent content() {
        Positions.Centred centred = positions.centred();
        Map<String, float[][]> vertices = new HashMap<>(Map.of(MeshData.POSITION, centred.values()));
        int[] ofVertex = codes(vertexColors);
        if (normals.rows() > 0) {
            vertices.put(MeshData.NORMAL, normals.slice(0, 3));
        }
        if (uvs.rows() > 0) {
            vertices.put(MeshData.texCoord(0), uvs.slice(0, 2));
        }
        if (ofVertex.length > 0) {
            vertices.put(MeshData.COLOR, CornerColors.attribute(ofVertex));
        }
        int[] triangles = corners.build().toArray();
        int[] ends = lineEnds.build().toArray();
        List<MeshData> meshes = new ArrayList<>();
        if (triangles.length > 0) {
            meshes.add(
                    faceColors.rows() == 0
                            ? new MeshData(MeshObjects.withoutUnusedPositions(vertices, triangles), triangles)
                            : withFaceColors(vertices, triangles, ofVertex));
        }
        if (ends.length > 0) {
            meshes.add(Wires.of(vertices, ends));
        }
        SceneContent content = new SceneContent();
        meshes.forEach(mesh -> content.objects.add(
                MeshObjects.object(mesh, material(mesh.has(MeshData.COLOR)), centred.origin(), file, loading)));
        return content;
    }

    /** Released pictures of OFF files have this matt grey, which is darker than that of the other formats. */
    private static MaterialData material(boolean hasColors) {
        MaterialData.Builder material = MeshObjects.plainMaterial(true);
        material.roughness = 1;
        material.baseColor = hasColors ? material.baseColor : CornerColors.linear(GREY);
        return material.build();
    }

    private MeshData withFaceColors(Map<String, float[][]> vertices, int[] triangles, int[] ofVertex) {
        Map<String, float[][]> split = new HashMap<>(vertices);
        split.replaceAll((_, values) -> FloatTable.gather(values, triangles));
        int[] ofFace = codes(faceColors);
        int[] rows = colorOfCorner.build().toArray();
        int[] colors = new int[triangles.length];
        Arrays.setAll(
                colors,
                i -> rows[i] != NO_COLOR ? ofFace[rows[i] - 1] : ofVertex.length > 0 ? ofVertex[triangles[i]] : GREY);
        split.put(MeshData.COLOR, CornerColors.attribute(colors));
        return new MeshData(split, IntStream.range(0, triangles.length).toArray());
    }

    /** Returns colours as 8-bit codes. The file's run up to 255 if any of them is well above 1. */
    private static int[] codes(FloatTable colors) {
        int scale = IntStream.range(0, 3 * colors.rows()).anyMatch(i -> colors.get(i / 3, i % 3) > 1.5) ? 1 : 255;
        return IntStream.range(0, colors.rows())
                .map(row -> Float.isNaN(colors.get(row, 0))
                        ? GREY
                        : IntStream.range(0, 3)
                                .map(channel -> Math.clamp(Math.round(colors.get(row, channel) * scale), 0, 255)
                                        << (16 - 8 * channel))
                                .sum())
                .toArray();
    }
}
