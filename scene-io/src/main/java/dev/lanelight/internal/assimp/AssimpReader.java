package dev.lanelight.internal.assimp;

import dev.lanelight.LanelightException;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.gltf.GltfReader;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.texture.Srgb;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Matrix4d;

/** Reads FBX, COLLADA, 3MF, 3DS and OFF files. Assimp converts each to GLB, and this corrects what that conversion leaves. */
public final class AssimpReader {

    private AssimpReader() {}

    /** Returns a model in metres. It has Y up, unless {@code keepsAxes} says to leave it in the file's own axes. */
    public static SceneContent read(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        if (kind == FileKind.USD) {
            throw new LanelightException(file + ": USD and USDZ are not supported; convert the model to glTF");
        }
        ThreeMfPackage threeMf = kind == FileKind.THREE_MF ? ThreeMfPackage.read(file) : null;
        byte[] bytes = threeMf == null ? InputFiles.read(file) : threeMf.bytes();
        ImportProcess.Result result;
        try {
            result = ImportProcess.convert(bytes, kind.extensions.getFirst(), keepsAxes);
        } catch (LanelightException e) {
            throw new LanelightException(file + ": cannot read this " + kind.title + " file: " + e.getMessage(), e);
        }
        result.notes().stream()
                .filter(note -> note.startsWith(AssimpImporter.WARNING))
                .forEach(note -> loading.warn(file + ": " + note.substring(AssimpImporter.WARNING.length())));
        if (kind == FileKind.OFF && hasFaceColors(bytes)) {
            loading.warn(file + ": the colours of its faces are not drawn");
        }
        SceneContent content = GltfReader.readConverted(file, result.glb(), loading);
        boolean storesSrgb = kind == FileKind.THREE_MF || kind == FileKind.OFF;
        Map<MaterialData, MaterialData> materials = new HashMap<>();
        Map<MeshData, MeshData> meshes = new HashMap<>();
        content.objects.replaceAll(object -> object.with(materials.computeIfAbsent(
                        object.material(),
                        material ->
                                corrected(material, storesSrgb, object.mesh().has(MeshData.COLOR), result.notes())))
                .with(
                        storesSrgb
                                ? meshes.computeIfAbsent(object.mesh(), AssimpReader::withLinearColors)
                                : object.mesh()));
        if (threeMf == null) {
            return content;
        }
        // Assimp applies the unit and the up axis of the other formats, but not those of 3MF, which always has Z up.
        SceneContent scaled = new SceneContent();
        scaled.add(content, new Matrix4d().scaling(threeMf.metresPerUnit()));
        return keepsAxes ? scaled : scaled.upright(UpAxis.Z);
    }

    private static MaterialData corrected(
            MaterialData converted, boolean storesSrgb, boolean hasVertexColors, List<String> notes) {
        if (converted.name.matches("(?i)DefaultMaterial|material_\\d+|unnamed") && storesSrgb) {
            return MeshObjects.plainMaterial(hasVertexColors).build();
        }
        MaterialData.Builder material = converted.toBuilder();
        // These formats do not promise a consistent winding, and their specular colour is not glTF's.
        material.twoSided = true;
        material.features.remove(MaterialData.Feature.HAS_REFLECTANCE);
        material.factors.keySet().removeAll(List.of("Ior", "SpecularFactor", "SpecularColorFactor"));
        material.textures
                .keySet()
                .removeAll(List.of(
                        MaterialData.Slot.SPECULAR,
                        MaterialData.Slot.SPECULAR_COLOR,
                        MaterialData.Slot.METALLIC_ROUGHNESS));
        material.masked |= notes.contains(AssimpImporter.MASKED + converted.name);
        for (int i = 0; i < 3; i++) {
            // A texture replaces the diffuse colour in these formats, where glTF multiplies the two.
            material.baseColor[i] = material.textures.containsKey(MaterialData.Slot.BASE_COLOR)
                    ? 1
                    : storesSrgb ? linear(material.baseColor[i]) : material.baseColor[i];
        }
        return material.build();
    }

    private static float linear(double srgb) {
        return Srgb.decode(Math.clamp(Math.round(srgb * 255), 0, 255));
    }

    private static MeshData withLinearColors(MeshData mesh) {
        if (!mesh.has(MeshData.COLOR)) {
            return mesh;
        }
        float[][] colors =
                Stream.of(mesh.attribute(MeshData.COLOR)).map(float[]::clone).toArray(float[][]::new);
        for (int i = 0; i < 3 * mesh.vertexCount(); i++) {
            colors[i % 3][i / 3] = linear(colors[i % 3][i / 3]);
        }
        return mesh.with(MeshData.COLOR, colors);
    }

    /** Returns whether the last face of an OFF file has more numbers than its count and its corners. */
    private static boolean hasFaceColors(byte[] bytes) {
        int length = Math.min(bytes.length, 1024);
        String[] words = new String(bytes, bytes.length - length, length, StandardCharsets.ISO_8859_1)
                .strip()
                .lines()
                .toList()
                .getLast()
                .strip()
                .split("\\s+", -1);
        return words[0].matches("\\d{1,4}") && words.length > Integer.parseInt(words[0]) + 1;
    }
}
