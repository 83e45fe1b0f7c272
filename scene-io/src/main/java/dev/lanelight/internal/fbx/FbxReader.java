package dev.lanelight.internal.fbx;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LegacyLights;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.ObjectBakeOptions;
import dev.lanelight.internal.scene.Rig;
import dev.lanelight.internal.scene.RigInstance;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Reads an FBX file's scene, in metres. */
public final class FbxReader {
    /** A mesh with its deformers, which all the nodes that show it share. */
    private record Shape(
            FbxMesh mesh, List<MeshData> parts, List<Skin.Bone> bones, List<BlendShapes.Channel> channels) {}

    private record MaterialKey(FbxObject material, List<String> uvSets) {}

    private record PartKey(MeshData mesh, MaterialData material) {}

    private final Path file;
    private final LoadContext loading;
    private final FbxDocument document;
    private final FbxTextures textures;
    private final List<FbxObject> nodeObjects = new ArrayList<>();
    private final NodeTree nodes;
    private final List<NodeTree.Posed> rest;
    private final Map<String, Take> takes = new LinkedHashMap<>();
    private final FbxRig rig;
    private final SceneContent content = new SceneContent();
    private final Map<FbxObject, Shape> shapes = new HashMap<>();
    private final Map<MaterialKey, MaterialData> materials = new HashMap<>();
    private final Map<PartKey, SceneObject> completed = new HashMap<>();
    private final MaterialData noMaterial = FbxMaterial.plain().build();

    private FbxReader(Path file, boolean keepsAxes, LoadContext loading) {
        this.file = file;
        this.loading = loading;
        document = new FbxDocument(InputFiles.read(file));
        textures = new FbxTextures(file, document, loading);
        nodes = new NodeTree(document, keepsAxes, nodeObjects);
        rest = nodes.pose(Take.STILL, 0);
        for (FbxObject stack : document.all("AnimationStack")) {
            Take take = new Take(stack, this::warn);
            if (!take.isEmpty()) {
                takes.put(takes.containsKey(stack.name) ? stack.name + "#" + takes.size() : stack.name, take);
            }
        }
        rig = new FbxRig(nodes, takes);
    }

    /** The model has Y up, unless {@code keepsAxes} says to leave it in the file's own axes. */
    public static SceneContent read(Path file, boolean keepsAxes, LoadContext loading) {
        try {
            return new FbxReader(file, keepsAxes, loading).content();
        } catch (LanelightException e) {
            throw new LanelightException(file + ": cannot read this FBX file: " + e.getMessage(), e);
        }
    }

    private void warn(String warning) {
        loading.warn(file + ": " + warning);
    }

    private SceneContent content() {
        BitSet moving = nodes.changedBy(takes.values(), false);
        BitSet blinking = nodes.changedBy(takes.values(), true);
        boolean hidesAll = IntStream.range(0, nodeObjects.size())
                .noneMatch(node -> !nodeObjects.get(node).inputs("Geometry").isEmpty()
                        && (rest.get(node).isVisible() || blinking.get(node)));
        for (int node = 0; node < nodeObjects.size(); node++) {
            for (FbxObject geometry : nodeObjects.get(node).inputs("Geometry")) {
                if (hidesAll || rest.get(node).isVisible() || blinking.get(node)) {
                    addMesh(node, geometry, moving.get(node));
                }
            }
        }
        if (content.objects.isEmpty()) {
            throw new LanelightException(
                    document.all("Geometry").stream()
                                    .anyMatch(geometry -> geometry.subclass().contains("Nurbs"))
                            ? "it holds only NURBS, which are not drawn; export them as meshes"
                            : "it holds no mesh");
        }
        if (hidesAll) {
            warn("all its meshes are hidden");
        }
        if (document.all("AnimationCurve").stream()
                .flatMap(curve ->
                        Stream.of("Pre-Extrapolation", "Post-Extrapolation").map(curve.record::get))
                .anyMatch(FbxRecord::isPresent)) {
            warn("its animation holds still outside its keys, and does not repeat or extend them");
        }
        if (!document.all("Constraint").isEmpty()) {
            warn("its constraints are not evaluated; bake them into its animation");
        }
        addLightsAndCameras();
        if (!takes.isEmpty()) {
            content.rigs.add(new RigInstance(rig, new Matrix4d(), 0, 0, List.copyOf(content.cameras.keySet()), false));
        }
        return content;
    }

    private void addMesh(int node, FbxObject geometry, boolean moves) {
        FbxObject owner = nodeObjects.get(node);
        if (!geometry.subclass().matches("Mesh|Line")) {
            warn("'" + owner.name + "' is of the kind " + geometry.subclass() + ", which is not drawn");
            return;
        }
        boolean isShownAgain = shapes.containsKey(geometry);
        Shape shape = shapes.computeIfAbsent(geometry, _ -> shapeOf(geometry, owner.name));
        // Blender gives every object keys, whether it moves or not.
        boolean hasKeys = !document.isFromBlender && takes.values().stream().anyMatch(take -> take.moves(owner.token));
        if (!shape.bones().isEmpty() && (isShownAgain || hasKeys)) {
            warn("the skinned mesh '" + owner.name + "' follows only its bones, and not its own node");
        }
        FbxRig.Drawn drawn = new FbxRig.Drawn(node, shape.mesh().origin, shape.bones(), shape.channels());
        SceneObject.Pose pose = rig.pose(drawn, rest, Take.STILL, 0);
        List<FbxObject> slots = owner.inputs.stream()
                .map(FbxObject.Link::object)
                .filter(input -> input.is("Material"))
                .toList();
        for (int i = 0; i < shape.parts().size(); i++) {
            int slot = shape.mesh().parts.get(i).slot();
            MaterialData material = slot < 0 || slot >= slots.size()
                    ? noMaterial
                    : materials.computeIfAbsent(
                            new MaterialKey(
                                    slots.get(slot),
                                    shape.mesh().uvSets.stream()
                                            .map(set -> set.name)
                                            .toList()),
                            key -> FbxMaterial.read(
                                    key.material(), document.isFromBlender, textures, key.uvSets(), this::warn));
            SceneObject part = completed.computeIfAbsent(
                    new PartKey(shape.parts().get(i), material),
                    key -> MeshObjects.object(key.mesh(), material, new Vector3d(), file, loading));
            SceneObject.Role role =
                    SceneObject.Role.USUAL.inside(owner.name).with(new SceneObject.Kinship(0, i == 0 ? 0 : 1));
            content.objects.add(new SceneObject(
                    part.mesh(),
                    part.material(),
                    pose,
                    pose,
                    List.of(),
                    moves ? role.with(ObjectBakeOptions.MOVABLE) : role));
            rig.drawn.add(drawn);
            SceneData.checkCounts(content.objects.size(), 0, 0, 0);
        }
    }

    private Shape shapeOf(FbxObject geometry, String name) {
        List<FbxObject> skins = geometry.subclass().equals("Mesh") ? geometry.inputs("Deformer", "Skin") : List.of();
        FbxMesh mesh = new FbxMesh(geometry, !skins.isEmpty());
        boolean hasFaces = mesh.parts.stream().noneMatch(part -> part.mesh().has(MeshData.CORNER));
        Skin skin =
                skins.isEmpty() || !hasFaces ? null : new Skin(skins.getFirst(), mesh.vertexCount, nodes, this::warn);
        BlendShapes morphs = new BlendShapes(geometry, takes.values(), document.isFromBlender);
        if (skins.size() > 1
                || !geometry.inputs("Deformer", "VertexCacheDeformer").isEmpty()) {
            warn("'" + name + "' has a vertex cache or a second skin, which is not applied");
        }
        if (geometry.record.get("Smoothness").number(0, 0) >= 2) {
            warn("'" + name + "' asks to be subdivided, and is drawn as its cage");
        }
        if (geometry.record.get("LayerElementTexture").isPresent()) {
            warn("the textures that '" + name + "' has apart from its materials are not used");
        }
        List<MeshData> parts = mesh.parts.stream()
                .map(part -> {
                    MeshData morphed = morphs.channels.isEmpty() || !hasFaces
                            ? part.mesh()
                            : morphs.addTo(part.mesh(), part.sources(), mesh.vertexCount);
                    return skin == null || skin.bones.isEmpty() ? morphed : skin.addTo(morphed, part.sources());
                })
                .toList();
        return new Shape(mesh, parts, skin == null ? List.of() : skin.bones, hasFaces ? morphs.channels : List.of());
    }

    private void addLightsAndCameras() {
        double unit = document.settings.number("UnitScaleFactor", 1) / 100;
        List<String> cameraNames = new ArrayList<>();
        for (int node = 0; node < nodeObjects.size(); node++) {
            FbxObject owner = nodeObjects.get(node);
            int target = owner.driving("LookAtProperty")
                    .mapToInt(nodes::indexOf)
                    .findFirst()
                    .orElse(-1);
            Matrix4dc world = rest.get(node).world();
            for (FbxObject light : owner.inputs("NodeAttribute", "Light")) {
                rig.lights.add(new FbxRig.Aimed<>(
                        node,
                        target,
                        LightsAndLenses.light(
                                light,
                                owner.name,
                                document.isFromBlender,
                                LegacyLights.distanceTo(content.objects, world.getTranslation(new Vector3d())),
                                document.isFromBlender
                                        ? world.getScale(new Vector3d()).x * SinglePrecision.SCALE
                                        : unit,
                                this::warn)));
            }
            for (FbxObject camera : owner.inputs("NodeAttribute", "Camera")) {
                try {
                    Lens lens = LightsAndLenses.lens(camera, unit);
                    if (world.isFinite() && world.determinant3x3() != 0) {
                        rig.cameras.add(new FbxRig.Aimed<>(node, target, lens));
                        cameraNames.add(owner.name);
                    }
                } catch (LanelightException e) {
                    warn("the camera '" + owner.name + "' is left out: " + e.getMessage());
                }
            }
        }
        Rig.Snapshot snapshot = rig.pose(Take.STILL, 0);
        content.lights.addAll(snapshot.lights());
        for (int i = 0; i < cameraNames.size(); i++) {
            content.addCamera(cameraNames.get(i), snapshot.cameras().get(i));
        }
    }
}
