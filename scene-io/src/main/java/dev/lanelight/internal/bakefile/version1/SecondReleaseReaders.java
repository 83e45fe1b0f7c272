package dev.lanelight.internal.bakefile.version1;

import dev.lanelight.LanelightException;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.assimp.ConvertedMaterials;
import dev.lanelight.internal.assimp.ImportProcess;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.gltf.Document;
import dev.lanelight.internal.gltf.GltfReader;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.FileReaders;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.support.SystemFault;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.joml.Matrix4d;

/**
 * Reads files as release 0.2.0 did, which left FBX, 3MF and OFF to Assimp too, and corrected little of what Assimp made. A file that it
 * refused is left to today's readers, because that file may be a movable object which was added after the bake.
 */
final class SecondReleaseReaders implements FileReaders {
    private static final Set<FileKind> IMPORTED =
            EnumSet.of(FileKind.FBX, FileKind.COLLADA, FileKind.THREE_DS, FileKind.THREE_MF, FileKind.OFF);

    @Override
    public Optional<SceneContent> model(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        try {
            return IMPORTED.contains(kind) ? Optional.of(imported(file, kind, keepsAxes, loading)) : Optional.empty();
        } catch (LanelightException refusedThen) {
            SystemFault.rethrowIfCause(refusedThen);
            return Optional.empty();
        }
    }

    @Override
    public TextureData texture(byte[] encoded, TexelFormat format) {
        return TextureReader.readWholeNumbers(encoded, format);
    }

    @Override
    public boolean readsAllColors() {
        return false;
    }

    private static SceneContent imported(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        ThreeMfPackage threeMf = kind == FileKind.THREE_MF ? ThreeMfPackage.read(file) : null;
        ImportProcess.Result result = ImportProcess.convert(
                threeMf == null ? InputFiles.read(file) : threeMf.bytes(), kind.extensions.getFirst(), keepsAxes);
        Document document = new Document(file, result.glb(), true, loading.files, loading::warn);
        SceneContent content = GltfReader.read(document, loading);
        Map<String, List<List<String>>> notes =
                ConvertedMaterials.texturesByMaterial(document.root.get("materials"), result.notes());
        boolean storesSrgb = kind == FileKind.THREE_MF || kind == FileKind.OFF;
        Map<MaterialData, MaterialData> materials = new HashMap<>();
        Map<MeshData, MeshData> meshes = new HashMap<>();
        content.objects.replaceAll(object -> object.with(materials.computeIfAbsent(
                        object.material(),
                        material -> corrected(
                                material,
                                storesSrgb,
                                object.mesh().has(MeshData.COLOR),
                                notes.getOrDefault(material.name, List.of()))))
                .with(
                        storesSrgb
                                ? meshes.computeIfAbsent(object.mesh(), SecondReleaseReaders::withLinearColors)
                                : object.mesh()));
        if (threeMf == null) {
            return content;
        }
        SceneContent scaled = new SceneContent();
        scaled.add(content, new Matrix4d().scaling(threeMf.metresPerUnit()));
        return keepsAxes ? scaled : scaled.upright(UpAxis.Z);
    }

    private static MaterialData corrected(
            MaterialData converted, boolean storesSrgb, boolean hasVertexColors, List<List<String>> notes) {
        if (converted.name.matches("(?i)DefaultMaterial|material_\\d+|unnamed") && storesSrgb) {
            return MeshObjects.plainMaterial(hasVertexColors).build();
        }
        MaterialData.Builder material = ConvertedMaterials.withoutGltfHabits(converted);
        material.masked |= notes.stream().anyMatch(ConvertedMaterials::masksByColor);
        for (int i = 0; i < 3 && storesSrgb; i++) {
            material.baseColor[i] = linear(material.baseColor[i]);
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
}
