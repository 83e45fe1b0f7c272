package dev.lanelight.internal.assimp;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.TextureContents;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.SurfaceMaps;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.support.SystemFault;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Corrects the materials of a converted model, and gives them the textures that the conversion dropped. */
public final class ConvertedMaterials {
    private final Path file;
    private final LoadContext loading;
    private final Set<String> unlit;
    /** The notes on textures, by the name that their material has in the GLB, which is unique. */
    private final Map<String, List<List<String>>> dropped;

    ConvertedMaterials(Path file, Json materials, List<List<String>> notes, LoadContext loading) {
        this.file = file;
        this.loading = loading;
        dropped = texturesByMaterial(materials, notes);
        unlit = notesByMaterial(ImportNotes.UNLIT, materials, notes).keySet();
    }

    public static Map<String, List<List<String>>> texturesByMaterial(Json materials, List<List<String>> notes) {
        return notesByMaterial(ImportNotes.TEXTURE, materials, notes);
    }

    private static Map<String, List<List<String>>> notesByMaterial(
            String keyword, Json materials, List<List<String>> notes) {
        return notes.stream()
                .filter(note -> note.getFirst().equals(keyword))
                .collect(Collectors.groupingBy(note -> materials
                        .elements()
                        .get(Integer.parseInt(note.get(1)))
                        .get("name")
                        .string("unnamed")));
    }

    /** Returns whether a note says that a material's opacity is in its colour texture. */
    public static boolean masksByColor(List<String> note) {
        return note.get(2).equals("opacity") && note.get(3).equals(note.get(4));
    }

    /** Returns a material without what the conversion wrongly adds. */
    public static MaterialData.Builder withoutGltfHabits(MaterialData converted) {
        MaterialData.Builder material = converted.toBuilder();
        // These formats do not promise a consistent winding, and their specular colour is not glTF's.
        material.twoSided = true;
        material.features.remove(MaterialData.Feature.HAS_REFLECTANCE);
        material.factors.keySet().removeAll(List.of("Ior", "SpecularFactor", "SpecularColorFactor"));
        material.textures.keySet().removeAll(List.of(Slot.SPECULAR, Slot.SPECULAR_COLOR, Slot.METALLIC_ROUGHNESS));
        // A texture replaces the diffuse colour in these formats, where glTF multiplies the two.
        if (material.textures.containsKey(Slot.BASE_COLOR)) {
            Arrays.fill(material.baseColor, 0, 3, 1);
        }
        return material;
    }

    /** The textures of {@code converted} must have been decoded. */
    MaterialData corrected(MaterialData converted) {
        MaterialData.Builder material = withoutGltfHabits(converted);
        if (material.textures.containsKey(Slot.EMISSIVE)
                && DoubleStream.of(material.emissive).allMatch(value -> value == 0)) {
            material.emissive = new double[] {1, 1, 1};
        }
        if (unlit.contains(converted.name)) {
            material.model = ShadingModel.UNLIT;
        }
        List<List<String>> notes = dropped.getOrDefault(converted.name, List.of());
        boolean hasColorAlpha = material.textures.containsKey(Slot.BASE_COLOR)
                && TextureContents.hasAlpha(
                        material.textures.get(Slot.BASE_COLOR).texture().get());
        for (List<String> note : notes) {
            if (!(masksByColor(note) && hasColorAlpha)) {
                add(material, note);
            }
        }
        if (!material.textures.containsKey(Slot.ALPHA) && !converted.isBlended()) {
            SurfaceMaps.useAlphaOfColor(material);
        }
        return material.build();
    }

    private void add(MaterialData.Builder material, List<String> note) {
        String kind = note.get(2);
        // SketchUp and others name a colour texture that has no alpha as the map of opacity too.
        if (masksByColor(note)) {
            material.masked = true;
            return;
        }
        if (!kind.equals("opacity") && !kind.equals("bump")) {
            loading.warn(file + ": the " + kind + " texture of '" + material.name + "' is not used");
            return;
        }
        String name = InputFiles.decodeLegacy(note.get(3).getBytes(StandardCharsets.ISO_8859_1));
        try {
            MaterialData.TextureUse map = new MaterialData.TextureUse(
                    loading.textureNow(loading.files.resolveLoosely(file, name), TexelFormat.UNORM8),
                    Boolean.parseBoolean(note.get(6)) ? Sampler.CLAMP : Sampler.REPEAT,
                    Math.clamp(Integer.parseInt(note.get(5)), 0, MeshData.MAX_TEX_COORDS - 1),
                    MaterialData.UvTransform.IDENTITY);
            if (kind.equals("opacity")) {
                SurfaceMaps.addOpacity(material, map);
            } else {
                SurfaceMaps.addBumps(material, map, name, 1);
            }
        } catch (LanelightException e) {
            SystemFault.rethrowIfCause(e);
            loading.warn(file + ": the " + kind + " texture of '" + material.name + "' is left out: " + e.getMessage());
        }
    }
}
