package dev.lanelight.internal.gltf;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.FarOrigin;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Reads glTF meshes. */
final class GltfMeshes {
    static final String VARIANTS = "KHR_materials_variants";
    private static final long MAX_MORPH_DELTAS = 100_000_000;

    /** A primitive as an object that is not yet on a node, and the JSON of its material, which is absent for the default one. */
    record Primitive(SceneObject object, Json material) {}

    private enum Mode {
        POINTS,
        LINES,
        LINE_LOOP,
        LINE_STRIP,
        TRIANGLES,
        TRIANGLE_STRIP,
        TRIANGLE_FAN
    }

    private final Document document;
    private final LoadContext loading;
    private final Accessors accessors;
    private final GltfMaterials materials;
    private final double nearDistance;
    private final OptionalInt variant;
    private final Map<Json, List<Primitive>> known = new HashMap<>();

    GltfMeshes(
            Document document, Accessors accessors, GltfMaterials materials, LoadContext loading, double nearDistance) {
        this.nearDistance = nearDistance;
        this.document = document;
        this.accessors = accessors;
        this.loading = loading;
        this.materials = materials;
        variant = loading.choose(
                LoadContext.Choice.VARIANT,
                GltfReader.names(document.root
                        .get("extensions")
                        .get(VARIANTS)
                        .get("variants")
                        .elements()));
    }

    /** Returns the primitives of a mesh that have positions. */
    List<Primitive> get(Json reference) {
        return known.computeIfAbsent(document.get("meshes", reference), mesh -> {
            List<Primitive> primitives = new ArrayList<>();
            for (Json primitive : mesh.get("primitives").elements()) {
                if (!primitive.get("attributes").has("POSITION")) {
                    loading.warn(primitive.describe("it has no POSITION, and is not drawn"));
                    continue;
                }
                Json index = material(primitive);
                Json source = index.isPresent() ? document.get("materials", index) : index;
                primitives.add(new Primitive(
                        read(primitive, source.isPresent() ? materials.get(source) : MaterialData.DEFAULT), source));
            }
            return primitives;
        });
    }

    private Json material(Json primitive) {
        for (Json mapping :
                primitive.get("extensions").get(VARIANTS).get("mappings").elements()) {
            if (mapping.get("variants").elements().stream().anyMatch(index -> index.number() == variant.orElse(-1))) {
                return mapping.get("material");
            }
        }
        return primitive.get("material");
    }

    private SceneObject read(Json primitive, MaterialData material) {
        Mode mode = Mode.values()[primitive.get("mode").integer(Mode.TRIANGLES.ordinal(), 0, Mode.values().length - 1)];
        if (primitive.get("extensions").has(Draco.EXTENSION)) {
            Draco.decode(primitive, document, accessors);
        }
        Map<String, float[][]> attributes = attributes(primitive, material);
        float[][] positions = requireNonNull(attributes.get(MeshData.POSITION));
        // A skin's joints place the vertices by their stored coordinates, so those must stay as they are.
        Vector3d origin =
                attributes.containsKey(MeshData.JOINTS) ? new Vector3d() : FarOrigin.find(positions, nearDistance);
        attributes.put(MeshData.POSITION, FarOrigin.subtract(positions, null, origin));
        int count = positions[0].length;
        int[] indices = primitive.has("indices")
                ? accessors.indices(primitive.get("indices"), count)
                : IntStream.range(0, count).toArray();
        int n = indices.length;
        MeshData mesh =
                switch (mode) {
                    case POINTS -> Wires.points(attributes, indices);
                    case LINES -> Wires.of(attributes, indices);
                    case LINE_LOOP, LINE_STRIP ->
                        Wires.of(
                                attributes,
                                IntStream.range(0, 2 * (mode == Mode.LINE_LOOP ? n : n - 1))
                                        .map(i -> indices[(i + 1) / 2 % n])
                                        .toArray());
                    case TRIANGLES ->
                        new MeshData(attributes, n % 3 == 0 ? indices : Arrays.copyOf(indices, n / 3 * 3));
                    case TRIANGLE_STRIP ->
                        new MeshData(
                                attributes,
                                IntStream.range(0, n - 2)
                                        .flatMap(i -> IntStream.of(
                                                indices[i], indices[i + 1 + i % 2], indices[i + 2 - i % 2]))
                                        .toArray());
                    case TRIANGLE_FAN ->
                        new MeshData(
                                attributes,
                                IntStream.range(0, n - 2)
                                        .flatMap(i -> IntStream.of(indices[i + 1], indices[i + 2], indices[0]))
                                        .toArray());
                };
        return MeshObjects.object(mesh, material, origin);
    }

    private Map<String, float[][]> attributes(Json primitive, MaterialData material) {
        Json source = primitive.get("attributes");
        float[][] positions = accessors.floats(source.get("POSITION"), 3, 3);
        int count = positions[0].length;
        Map<String, float[][]> attributes = new HashMap<>(Map.of(MeshData.POSITION, positions));
        optional(source.get("NORMAL"), 3, 3, count).ifPresent(values -> attributes.put(MeshData.NORMAL, values));
        optional(source.get("COLOR_0"), 3, 4, count)
                .ifPresent(values -> attributes.put(MeshData.COLOR, MeshObjects.withAlpha(values)));
        if (material.traits().usesTangents() || loading.keepsAllAttributes) {
            optional(source.get("TANGENT"), 4, 4, count).ifPresent(values -> attributes.put(MeshData.TANGENT, values));
        }
        for (int set = 0; set < MeshData.MAX_TEX_COORDS; set++) {
            int number = set;
            Json reference = source.get("TEXCOORD_" + set);
            if (material.textures.values().stream().anyMatch(use -> use.texCoord() == number)
                    || ((set == 0 || loading.keepsAllAttributes) && reference.isPresent())) {
                // Other formats may name a set that the mesh lacks, and their programs then use the first.
                boolean usesFirst = document.convertedFromOther && !reference.isPresent();
                optional(usesFirst ? source.get("TEXCOORD_0") : reference, 2, 2, count)
                        .ifPresentOrElse(
                                values -> attributes.put(MeshData.texCoord(number), values),
                                () -> loading.warn(reference.describe("missing, though a texture uses it")));
            }
        }
        if (!MeshObjects.isFinite(positions)) {
            loading.warn(source.get("POSITION").describe(MeshObjects.NOT_FINITE));
        }
        addInfluences(source, count, attributes);
        addTargets(primitive.get("targets"), count, attributes);
        return attributes;
    }

    /**
     * Reads the joints and weights, and normalises the weights. Exporters' weights often do not sum to 1, which would
     * pull the vertex towards the origin.
     */
    private void addInfluences(Json source, int count, Map<String, float[][]> attributes) {
        List<float[]> joints = new ArrayList<>();
        List<float[]> weights = new ArrayList<>();
        for (int set = 0; source.has("JOINTS_" + set) && source.has("WEIGHTS_" + set); set++) {
            Stream.of(optional(source.get("JOINTS_" + set), 4, 4, count).orElseThrow())
                    .forEach(values -> joints.add(values.clone()));
            Stream.of(optional(source.get("WEIGHTS_" + set), 4, 4, count).orElseThrow())
                    .forEach(values -> weights.add(values.clone()));
        }
        for (int v = 0; v < count && !weights.isEmpty(); v++) {
            float sum = 0;
            for (float[] values : weights) {
                sum += values[v];
            }
            for (int i = 0; i < weights.size(); i++) {
                weights.get(i)[v] = sum > 0 ? weights.get(i)[v] / sum : i == 0 ? 1 : 0;
                joints.get(i)[v] = weights.get(i)[v] == 0 ? 0 : joints.get(i)[v];
            }
        }
        if (!weights.isEmpty()) {
            attributes.put(MeshData.JOINTS, joints.toArray(new float[0][]));
            attributes.put(MeshData.WEIGHTS, weights.toArray(new float[0][]));
        }
    }

    private void addTargets(Json targets, int count, Map<String, float[][]> attributes) {
        if ((long) targets.elements().size() * count > MAX_MORPH_DELTAS) {
            throw targets.error("targets times vertices is over the limit of " + MAX_MORPH_DELTAS);
        }
        float[] zeros = new float[targets.isPresent() ? count : 0];
        for (int i = 0; i < targets.elements().size(); i++) {
            int target = i;
            attributes.put(MeshData.morph(target, MeshData.POSITION), new float[][] {zeros, zeros, zeros});
            for (String name : List.of("POSITION", "NORMAL", "TANGENT")) {
                optional(targets.elements().get(target).get(name), 3, 3, count)
                        .ifPresent(values -> attributes.put(MeshData.morph(target, name + "0"), values));
            }
            addAttributeTargets(targets.elements().get(target), target, count, attributes);
        }
    }

    /** Reads a morph target's offsets to the colour and the texture coordinates, for those that the mesh has kept. */
    private void addAttributeTargets(Json source, int target, int count, Map<String, float[][]> attributes) {
        Map<String, String> names = new HashMap<>(Map.of(MeshData.COLOR, "COLOR_0"));
        IntStream.range(0, MeshData.MAX_TEX_COORDS)
                .forEach(set -> names.put(MeshData.texCoord(set), "TEXCOORD_" + set));
        names.keySet().retainAll(attributes.keySet());
        names.forEach((semantic, name) -> optional(source.get(name), 2, 4, count)
                .ifPresent(values -> {
                    attributes.put(MeshData.morph(target, semantic), values);
                    attributes.put(MeshData.MORPHS_ATTRIBUTES, new float[0][]);
                }));
    }

    private Optional<float[][]> optional(Json reference, int fewest, int most, int count) {
        if (!reference.isPresent()) {
            return Optional.empty();
        }
        float[][] values = accessors.floats(reference, fewest, most);
        if (values[0].length != count) {
            throw reference.error("it has " + values[0].length + " elements, and POSITION has " + count);
        }
        return Optional.of(values);
    }
}
