package dev.lanelight.internal.assimp;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.gltf.Document;
import dev.lanelight.internal.gltf.GltfReader;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MeshCompletion;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** Reads COLLADA and 3DS files. Assimp converts each to GLB, and this puts back what that conversion loses. */
public final class AssimpReader {
    private static final int GLB_JSON_START = 20;

    private AssimpReader() {}

    /** Returns a model in metres. It has Y up, unless {@code keepsAxes} says to leave it in the file's own axes. */
    public static SceneContent read(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        byte[] bytes = InputFiles.read(file);
        Consumer<String> warn = warning -> loading.warn(file + ": " + warning);
        Optional<ColladaDocument> collada =
                kind == FileKind.COLLADA ? ColladaDocument.parse(bytes, warn) : Optional.empty();
        ImportProcess.Result result;
        try {
            result = ImportProcess.convert(
                    collada.map(document -> document.rewritten(bytes)).orElse(bytes),
                    kind.extensions.getFirst(),
                    keepsAxes);
        } catch (LanelightException e) {
            throw new LanelightException(file + ": cannot read this " + kind.title + " file: " + e.getMessage(), e);
        }
        Document document = new Document(file, withUtf8Names(result.glb()), true, loading.files, loading::warn);
        List<Json> nodes = document.root.get("nodes").elements();
        result.notes().stream()
                .filter(note -> note.getFirst().equals(ImportNotes.MATRIX))
                .forEach(note ->
                        restoreMatrix(nodes.get(Integer.parseInt(note.get(1))), note, document.root.has("animations")));
        SceneContent content = withCorrectedMaterials(document, result.notes(), loading);
        Matrix4d toWorld =
                new Matrix4d().set(nodes.getFirst().get("matrix").numbers(new Matrix4d().get(new double[16])));
        collada.ifPresent(source -> ColladaStage.add(source.root, content, toWorld, warn));
        if (kind == FileKind.THREE_DS) {
            ThreeDsStage.add(bytes, content, toWorld, warn);
        }
        return content;
    }

    /** Assimp copies names into the JSON as they are. Where they are not UTF-8, each of their bytes becomes a character. */
    private static byte[] withUtf8Names(byte[] glb) {
        int length = ByteBuffer.wrap(glb).order(ByteOrder.LITTLE_ENDIAN).getInt(GLB_JSON_START - 8);
        byte[] json = InputFiles.decodeLegacy(Arrays.copyOfRange(glb, GLB_JSON_START, GLB_JSON_START + length))
                .getBytes(StandardCharsets.UTF_8);
        int size = glb.length + json.length - length;
        return json.length == length
                ? glb
                : ByteBuffer.allocate(size)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(glb, 0, GLB_JSON_START)
                        .put(json)
                        .put(glb, GLB_JSON_START + length, glb.length - GLB_JSON_START - length)
                        .putInt(8, size)
                        .putInt(GLB_JSON_START - 8, json.length)
                        .array();
    }

    /** In an animated model, the nodes but for the root have a translation, a rotation and a scale in place of a matrix. */
    private static void restoreMatrix(Json node, List<String> note, boolean isAnimated) {
        double[] m = note.stream().skip(2).mapToDouble(Double::parseDouble).toArray();
        Map<String, double[]> members = Map.of("matrix", m);
        if (isAnimated && !note.get(1).equals("0")) {
            Vector3d scale = new Matrix4d().set(m).getScale(new Vector3d());
            Quaterniond q = new Matrix4d().set(m).getUnnormalizedRotation(new Quaterniond());
            double[] translation = Arrays.copyOfRange(m, 12, 15);
            members = node.has("rotation")
                    ? Map.of("translation", translation)
                    : Map.of(
                            "translation",
                            translation,
                            "rotation",
                            new double[] {q.x, q.y, q.z, q.w},
                            "scale",
                            new double[] {scale.x, scale.y, scale.z});
        }
        members.forEach((key, numbers) -> node.members().put(key, node.get(key).with(List.of(), numbers)));
    }

    private static SceneContent withCorrectedMaterials(
            Document document, List<List<String>> notes, LoadContext loading) {
        // A texture that the conversion dropped may use a set of coordinates that no other does.
        loading.keepsAllAttributes |= notes.stream()
                .anyMatch(note -> note.getFirst().equals(ImportNotes.TEXTURE)
                        && !note.get(5).equals("0"));
        SceneContent content = GltfReader.read(document, loading);
        loading.decodePendingTextures();
        ConvertedMaterials corrections =
                new ConvertedMaterials(document.root.file(), document.root.get("materials"), notes, loading);
        Map<MaterialData, MaterialData> materials = new HashMap<>();
        Map<MeshData, MeshData> meshes = new HashMap<>();
        content.objects.replaceAll(object -> {
            MaterialData material = materials.computeIfAbsent(object.material(), corrections::corrected);
            return object.with(material)
                    .with(
                            material.traits().usesTangents()
                                    ? meshes.computeIfAbsent(
                                            object.mesh(), mesh -> MeshCompletion.complete(mesh, material))
                                    : object.mesh());
        });
        return content;
    }
}
