package dev.lanelight.internal.pipeline.geometry;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.TessellationPatches;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4dc;

/**
 * Fills the buffers that the vertex factories and the tessellation stage read. Buffers that depend only on a mesh are
 * kept for as long as the mesh lives.
 */
final class FactoryData {
    /** One float of an HLSL structure, as a component of a mesh attribute. */
    private record Component(String semantic, int index) {}

    /** The layouts of {@code FLocalVertex} and {@code FAttributeDelta}. */
    private static final List<Component> MORPHED = components(3, MeshData.POSITION, MeshData.NORMAL, MeshData.TANGENT);

    private static final List<Component> MORPHED_ATTRIBUTES = Stream.concat(
                    components(4, MeshData.COLOR).stream(),
                    components(
                            2,
                            IntStream.range(0, MeshData.MAX_TEX_COORDS)
                                    .mapToObj(MeshData::texCoord)
                                    .toArray(String[]::new))
                            .stream())
            .toList();

    private final Map<MeshData, int[]> deltas = new WeakHashMap<>();
    private final Map<MeshData, int[]> attributeDeltas = new WeakHashMap<>();
    private final Map<MeshData, int[]> influences = new WeakHashMap<>();

    private final Map<MeshData, int[]> controlPoints = new WeakHashMap<>();
    private final Map<MeshData, Map<Integer, MeshData>> domains = new WeakHashMap<>();

    private final Map<MeshData, Map<Boolean, MeshData>> parts = new WeakHashMap<>();

    /** Sets an object's counts in its constants, and returns its surface's bindings with the object's own buffers added. */
    Bindings bind(SceneObject object, Program program, Constants primitive, Bindings ofSurface) {
        if (object.isRigid() && !isTessellated(object)) {
            return ofSurface;
        }
        Bindings bindings = new Bindings(ofSurface);
        MeshData mesh = object.mesh();
        if (isTessellated(object)) {
            bindings.bind(
                    "ControlPoints",
                    controlPoints.computeIfAbsent(mesh, key -> controlPoints(mesh, program.layout("ControlPoints"))));
        }
        if (object.isMorphed()) {
            double[] now = object.now().weights();
            double[] before = object.before().weights();
            int[] active = IntStream.range(0, now.length)
                    .filter(target -> now[target] != 0 || before[target] != 0)
                    .toArray();
            Constants morphs = new Constants(program.layout("ActiveMorphs"), active.length);
            for (int i = 0; i < active.length; i++) {
                morphs.element(i)
                        .setInt("FirstDelta", active[i] * mesh.vertexCount())
                        .set("Weight", now[active[i]])
                        .set("PreviousWeight", before[active[i]]);
            }
            primitive.setInt("NumActiveMorphs", active.length);
            bindings.bind("ActiveMorphs", morphs.words())
                    .bind("MorphDeltas", deltas.computeIfAbsent(mesh, key -> deltas(mesh, now.length, MORPHED)));
            if (mesh.has(MeshData.MORPHS_ATTRIBUTES)) {
                bindings.bind(
                        "AttributeDeltas",
                        attributeDeltas.computeIfAbsent(mesh, key -> deltas(mesh, now.length, MORPHED_ATTRIBUTES)));
            }
        }
        if (object.isSkinned()) {
            List<Matrix4dc> joints = object.now().joints();
            Constants bones = new Constants(program.layout("Bones"), joints.size());
            for (int i = 0; i < joints.size(); i++) {
                bones.element(i)
                        .set("Now", joints.get(i))
                        .set("Previous", object.before().joints().get(i));
            }
            primitive.setInt("InfluencesPerVertex", mesh.attribute(MeshData.JOINTS).length);
            bindings.bind("Bones", bones.words())
                    .bind("Influences", influences.computeIfAbsent(mesh, FactoryData::influences));
        }
        if (!object.instances().isEmpty()) {
            Constants instances = new Constants(program.layout("Instances"), object.instanceCount());
            for (int i = 0; i < object.instanceCount(); i++) {
                instances.element(i).set("Transform", object.instances().get(i));
            }
            bindings.bind("Instances", instances.words());
        }
        return bindings;
    }

    /** Returns the mesh to draw for an object: its own, or the mesh of barycentric weights if it is tessellated. */
    MeshData drawnMesh(SceneObject object) {
        int factor = object.material().tessellation;
        return !isTessellated(object)
                ? object.mesh()
                : domains.computeIfAbsent(object.mesh(), key -> new HashMap<>())
                        .computeIfAbsent(factor, key -> TessellationPatches.domain(object.mesh(), factor));
    }

    /**
     * Returns the part of a mesh whose triangles have a coincident triangle of opposite winding, or else the rest of
     * the mesh.
     */
    MeshData part(MeshData mesh, boolean backed) {
        return parts.computeIfAbsent(mesh, _ -> new HashMap<>()).computeIfAbsent(backed, mesh::keeping);
    }

    static boolean isTessellated(SceneObject object) {
        return object.material().tessellation > 1 && !object.mesh().has(MeshData.CORNER);
    }

    /** Returns a mesh's vertices as a buffer of the HLSL structure {@code FControlPoint}. */
    private static int[] controlPoints(MeshData mesh, Layout layout) {
        int[] words = new int[layout.words() * mesh.vertexCount()];
        Map<String, Integer> offsets = new HashMap<>();
        Map.of(
                        MeshData.POSITION,
                        "Position",
                        MeshData.NORMAL,
                        "Normal",
                        MeshData.TANGENT,
                        "Tangent",
                        MeshData.COLOR,
                        "Color")
                .forEach((semantic, field) ->
                        offsets.put(semantic, layout.field(field).offset()));
        for (int set = 0; set < MeshData.MAX_TEX_COORDS; set++) {
            offsets.put(MeshData.texCoord(set), layout.field("TexCoords").offset() + 2 * set);
        }
        offsets.keySet().retainAll(mesh.attributes().keySet());
        offsets.forEach((semantic, offset) -> {
            float[][] components = mesh.attribute(semantic);
            for (int i = 0; i < components.length * mesh.vertexCount(); i++) {
                words[i / components.length * layout.words() + offset + i % components.length] =
                        Float.floatToIntBits(components[i % components.length][i / components.length]);
            }
        });
        return words;
    }

    /**
     * Returns a mesh's morph targets as a buffer of structures with a given layout, one target after another.
     */
    private static int[] deltas(MeshData mesh, int targets, List<Component> layout) {
        int width = layout.size();
        int[] words = new int[width * targets * mesh.vertexCount()];
        for (int plane = 0; plane < width * targets; plane++) {
            Component component = layout.get(plane % width);
            float[] values = mesh.component(MeshData.morph(plane / width, component.semantic()), component.index());
            for (int v = 0; values != null && v < values.length; v++) {
                words[width * (plane / width * values.length + v) + plane % width] = Float.floatToIntBits(values[v]);
            }
        }
        return words;
    }

    private static List<Component> components(int each, String... semantics) {
        return IntStream.range(0, each * semantics.length)
                .mapToObj(i -> new Component(semantics[i / each], i % each))
                .toList();
    }

    /** Returns a mesh's joints and weights as a buffer of the HLSL structure {@code FInfluence}. */
    private static int[] influences(MeshData mesh) {
        float[][] joints = mesh.attribute(MeshData.JOINTS);
        float[][] weights = mesh.attribute(MeshData.WEIGHTS);
        int[] words = new int[2 * joints.length * mesh.vertexCount()];
        for (int i = 0; 2 * i < words.length; i++) {
            words[2 * i] = (int) joints[i % joints.length][i / joints.length];
            words[2 * i + 1] = Float.floatToIntBits(weights[i % joints.length][i / joints.length]);
        }
        return words;
    }
}
