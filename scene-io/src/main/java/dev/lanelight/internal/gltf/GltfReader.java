package dev.lanelight.internal.gltf;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.FarOrigin;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.SceneContent;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Reads a glTF file's scene. */
public final class GltfReader {
    private static final Set<String> SUPPORTED = Set.of(
            NodeReader.LIGHTS,
            NodeState.VISIBILITY,
            PointerTrack.EXTENSION,
            NodeReader.INSTANCING,
            Draco.EXTENSION,
            GltfMeshes.VARIANTS,
            GltfMaterials.SPECULAR_GLOSSINESS,
            "EXT_meshopt_compression",
            "KHR_meshopt_compression",
            "KHR_materials_unlit",
            "KHR_materials_anisotropy",
            "KHR_materials_clearcoat",
            "KHR_materials_diffuse_transmission",
            "KHR_materials_dispersion",
            "KHR_materials_ior",
            "KHR_materials_iridescence",
            "KHR_materials_sheen",
            "KHR_materials_transmission",
            "KHR_materials_volume",
            "KHR_materials_specular",
            "KHR_materials_emissive_strength",
            "KHR_texture_transform",
            "KHR_mesh_quantization",
            "KHR_texture_basisu",
            "EXT_texture_webp",
            // Assimp writes this hint about which triangles were one polygon, which does not change the picture.
            "FB_ngon_encoding");

    /** Coordinates up to this size include those of quantised meshes, which lose nothing as floats. */
    private static final double NEAR_DISTANCE = 65_536;

    private GltfReader() {}

    public static SceneContent read(Path file, LoadContext loading) {
        return read(
                new Document(file, InputFiles.read(file), false, loading.files, loading::warn), loading, NEAR_DISTANCE);
    }

    /** Reads a parsed file, such as the GLB that a model of another format was converted to. */
    public static SceneContent read(Document document, LoadContext loading) {
        return read(document, loading, NEAR_DISTANCE);
    }

    /** Reads a parsed file. A mesh that lies further out than {@code nearDistance} may get a {@link FarOrigin}. */
    public static SceneContent read(Document document, LoadContext loading, double nearDistance) {
        checkHeader(document.root, loading);
        return NodeReader.read(document, loading, scene(document, loading), nearDistance)
                .content();
    }

    private static void checkHeader(Json root, LoadContext loading) {
        Json version = root.get("asset").get("version");
        if (version.isPresent()
                ? version.spelling().matches("1(\\..*)?")
                : root.get("meshes").isObject()) {
            throw version.error("this is glTF version 1, and only version 2 is supported");
        }
        if (!version.isPresent() || !version.spelling().matches("2(\\..*)?")) {
            throw version.expected("glTF version 2.0");
        }
        Json minVersion = root.get("asset").get("minVersion");
        if (minVersion.isPresent() && !minVersion.spelling().matches("2(\\.0+)*")) {
            throw minVersion.error(
                    "the file needs a reader of glTF " + minVersion.spelling() + ", and only 2.0 is supported");
        }
        for (String list : List.of("extensionsRequired", "extensionsUsed")) {
            for (Json name : root.get(list).elements()) {
                if (SUPPORTED.contains(name.string())) {
                    continue;
                }
                if (list.equals("extensionsRequired")) {
                    throw name.error("the file requires " + name.string() + ", which is not supported");
                }
                loading.warn(name.file() + ": the extension " + name.string() + " is ignored");
            }
        }
    }

    private static Json scene(Document document, LoadContext loading) {
        Json root = document.root;
        List<Json> scenes = root.get("scenes").elements();
        if (scenes.isEmpty()) {
            throw root.error("the file has no scene");
        }
        OptionalInt chosen = loading.choose(LoadContext.Choice.SCENE, names(scenes));
        return chosen.isPresent()
                ? scenes.get(chosen.getAsInt())
                : root.has("scene") ? document.get("scenes", root.get("scene")) : scenes.getFirst();
    }

    /**
     * Returns a unique name for each element. An element without a name goes by its index, and one that repeats a name
     * gets its index appended.
     */
    static List<String> names(List<Json> elements) {
        Set<String> names = new LinkedHashSet<>();
        for (Json element : elements) {
            String name = element.get("name").string(Integer.toString(names.size()));
            while (!names.add(name)) {
                name += "#" + names.size();
            }
        }
        return List.copyOf(names);
    }
}
