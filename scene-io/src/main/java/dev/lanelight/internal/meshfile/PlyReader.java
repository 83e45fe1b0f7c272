package dev.lanelight.internal.meshfile;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import dev.lanelight.internal.text.Lines;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads binary and text PLY files. A file without faces becomes its edges, or else a point cloud. */
public final class PlyReader {
    private static final int MAX_STRIP_LENGTH = Integer.MAX_VALUE / 2;

    private final PlyFile ply;
    private final LoadContext loading;
    private final PlyVertices vertices = new PlyVertices();
    private final long vertexCount;

    /** The faces by the number of their texture. */
    private final SortedMap<Integer, PlyFaces> faces = new TreeMap<>();

    private final IntStream.Builder edges = IntStream.builder();

    /** The polygons that came before their vertices, and so could not be triangulated when they were read. */
    private final List<Runnable> waiting = new ArrayList<>();

    private PlyReader(PlyFile ply, LoadContext loading) {
        this.loading = loading;
        this.ply = ply;
        vertexCount = ply.elements.stream()
                .filter(element -> element.name().equals("vertex"))
                .mapToLong(PlyFile.Element::count)
                .findFirst()
                .orElseThrow(() -> new LanelightException(ply.file + ": it has no vertices"));
    }

    public static SceneContent read(Path file, LoadContext loading) {
        try (InputStream in = InputFiles.open(file)) {
            PlyReader reader = new PlyReader(new PlyFile(file, in), loading);
            reader.ply.elements.forEach(reader::read);
            reader.waiting.forEach(Runnable::run);
            return reader.content();
        } catch (IOException e) {
            throw new LanelightException(file + ": " + InputFiles.reason(e), e);
        } catch (UncheckedIOException e) {
            throw new LanelightException(file + ": " + InputFiles.reason(requireNonNull(e.getCause())), e);
        }
    }

    private void read(PlyFile.Element element) {
        boolean indexed = element.indexOf("vertex_indices") >= 0;
        if (element.name().equals("vertex")) {
            vertices.read(ply, element, loading);
        } else if (element.name().equals("face") && indexed) {
            readFaces(element);
        } else if (element.name().equals("tristrips") && indexed) {
            readStrips(element);
        } else if (element.name().equals("edge")
                && element.indexOf("vertex1") >= 0
                && element.indexOf("vertex2") >= 0) {
            int[] ends = PlyVertices.find(element, "vertex1", "vertex2");
            for (PlyRow row = new PlyRow(ply, element, Polygons.MAX_CORNERS); row.next(); ) {
                edges.add(vertex(row.get(ends[0]), element, row)).add(vertex(row.get(ends[1]), element, row));
            }
        } else {
            PlyRow row = new PlyRow(ply, element, MAX_STRIP_LENGTH);
            while (row.next()) {
                loading.warn(ply.file + ": its " + Lines.quote(element.name()) + " elements are not drawn");
            }
        }
    }

    private int vertex(double index, PlyFile.Element element, PlyRow row) {
        if (!(index >= 0 && index < vertexCount)) {
            throw new LanelightException(ply.file + ": " + element.name() + " " + row.index()
                    + " uses a vertex outside the " + vertexCount + " that there are");
        }
        return (int) index;
    }

    private void readFaces(PlyFile.Element element) {
        int indices = element.indexOf("vertex_indices");
        int[] color = PlyVertices.find(element, "red", "green", "blue");
        boolean colored = color[0] >= 0;
        int texCoords = element.indexOf("texcoord");
        int textureNumber = element.indexOf("texnumber");
        for (PlyRow row = new PlyRow(ply, element, 2 * Polygons.MAX_CORNERS); row.next(); ) {
            if (row.length(indices) > Polygons.MAX_CORNERS) {
                throw new LanelightException(
                        ply.file + ": face " + row.index() + " has more than " + Polygons.MAX_CORNERS + " corners");
            }
            PlyFaces part = faces.computeIfAbsent(
                    Math.clamp((long) row.get(textureNumber), -1, ply.textureFiles.size()), _ -> new PlyFaces());
            if (row.length(indices) == 3 && !colored && texCoords < 0 && waiting.isEmpty()) {
                for (int corner = 0; corner < 3; corner++) {
                    part.addCorner(vertex(row.item(indices, corner), element, row));
                }
                continue;
            }
            int[] corners = new int[row.length(indices)];
            for (int i = 0; i < corners.length; i++) {
                corners[i] = vertex(row.item(indices, i), element, row);
            }
            double[] uvs = new double[texCoords < 0 ? 0 : 2 * corners.length];
            for (int i = 0; i < Math.min(uvs.length, row.length(texCoords)); i++) {
                uvs[i] = row.item(texCoords, i);
            }
            float[] rgb = colored
                    ? new float[] {row.color(color[0]), row.color(color[1]), row.color(color[2])}
                    : new float[0];
            if (vertices.positions.count() < vertexCount) {
                waiting.add(() -> addPolygon(corners, uvs, rgb, part));
            } else {
                addPolygon(corners, uvs, rgb, part);
            }
        }
    }

    /** {@code uvs} and {@code rgb} are empty if the file's faces do not have them. */
    private void addPolygon(int[] corners, double[] uvs, float[] rgb, PlyFaces part) {
        Polygons.triangulate(
                IntStream.of(corners).mapToObj(vertices.positions::vector).toList(), corner -> {
                    part.addCorner(corners[corner]);
                    if (uvs.length > 0) {
                        part.addCornerUv(uvs[2 * corner], uvs[2 * corner + 1]);
                    }
                    if (rgb.length > 0) {
                        part.addCornerColor(rgb[0], rgb[1], rgb[2]);
                    }
                });
    }

    /** An index of -1 starts a new strip. Every second triangle of a strip is reversed, so that all wind the same way. */
    private void readStrips(PlyFile.Element element) {
        int indices = element.indexOf("vertex_indices");
        PlyFaces part = faces.computeIfAbsent(0, _ -> new PlyFaces());
        for (PlyRow row = new PlyRow(ply, element, MAX_STRIP_LENGTH); row.next(); ) {
            for (int i = 0, start = 0; i < row.length(indices); i++) {
                if (row.item(indices, i) == -1) {
                    start = i + 1;
                } else if (i - start >= 2) {
                    int odd = (i - start) % 2;
                    part.addCorner(vertex(row.item(indices, i - 2 + odd), element, row));
                    part.addCorner(vertex(row.item(indices, i - 1 - odd), element, row));
                    part.addCorner(vertex(row.item(indices, i), element, row));
                }
            }
        }
    }

    private SceneContent content() {
        Positions.Centred positions = vertices.positions.centred();
        Map<String, float[][]> attributes = vertices.attributes(positions.values());

        SceneContent content = new SceneContent();
        BiConsumer<MeshData, Integer> add = (mesh, texture) -> {
            SceneObject object =
                    MeshObjects.object(mesh, material(mesh, texture), positions.origin(), ply.file, loading);
            content.objects.add(object.with(object.role().with(new SceneObject.Kinship(0, content.objects.size()))));
        };
        faces.forEach((texture, part) -> add.accept(part.mesh(attributes), texture));
        int[] ends = edges.build().toArray();
        Map<String, float[][]> unlit = new HashMap<>(attributes);
        unlit.remove(MeshData.NORMAL);
        if (faces.isEmpty()) {
            add.accept(
                    ends.length > 0
                            ? Wires.of(unlit, ends)
                            : Wires.points(
                                    unlit,
                                    IntStream.range(0, vertices.positions.count())
                                            .filter(point -> !vertices.faint.get(point))
                                            .toArray()),
                    0);
        } else if (ends.length > 0) {
            loading.warn(ply.file + ": its edges are not drawn, since it has faces");
        }
        return content;
    }

    private MaterialData material(MeshData mesh, int texture) {
        MaterialData.Builder material = MeshObjects.plainMaterial(mesh.has(MeshData.COLOR));
        if (texture >= 0 && texture < ply.textureFiles.size()) {
            String name = ply.textureFiles.get(texture);
            try {
                if (!mesh.has(MeshData.texCoord(0))) {
                    throw new LanelightException("the mesh has no texture coordinates");
                }
                Supplier<TextureData> image =
                        loading.textureNow(loading.files.resolveLoosely(ply.file, name), TexelFormat.SRGB8);
                material = MeshObjects.plainMaterial(true);
                material.textures.put(
                        MaterialData.Slot.BASE_COLOR,
                        new MaterialData.TextureUse(image, Sampler.REPEAT, 0, MaterialData.UvTransform.IDENTITY));
            } catch (LanelightException e) {
                loading.warn(ply.file + ": the texture '" + name + "' is left out: " + e.getMessage());
            }
        }
        return material.build();
    }
}
