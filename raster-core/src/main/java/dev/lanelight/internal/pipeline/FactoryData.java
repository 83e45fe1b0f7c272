package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Constants;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.scene.Mesh;
import dev.lanelight.internal.scene.SceneObject;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.joml.Matrix4dc;

/** Fills the buffers of the morphed, skinned and instanced vertex factories. What depends only on a mesh is kept. */
final class FactoryData {
    private static final List<String> MORPHED = List.of(Mesh.POSITION, Mesh.NORMAL, Mesh.TANGENT);

    private final Map<Mesh, int[]> deltas = new WeakHashMap<>();
    private final Map<Mesh, int[]> influences = new WeakHashMap<>();

    void bind(SceneObject object, Program program, Constants primitive, Bindings bindings) {
        Mesh mesh = object.mesh();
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
                    .bind("MorphDeltas", deltas.computeIfAbsent(mesh, key -> deltas(mesh, now.length)));
        }
        if (object.isSkinned()) {
            List<Matrix4dc> joints = object.now().joints();
            Constants bones = new Constants(program.layout("Bones"), joints.size());
            for (int i = 0; i < joints.size(); i++) {
                bones.element(i)
                        .set("Now", rows(joints.get(i)))
                        .set("Previous", rows(object.before().joints().get(i)));
            }
            primitive.setInt("InfluencesPerVertex", mesh.attribute(Mesh.JOINTS).length);
            bindings.bind("Bones", bones.words())
                    .bind("Influences", influences.computeIfAbsent(mesh, FactoryData::influences));
        }
        if (!object.instances().isEmpty()) {
            Constants instances = new Constants(program.layout("Instances"), object.instanceCount());
            for (int i = 0; i < object.instanceCount(); i++) {
                instances.element(i).set("Transform", rows(object.instances().get(i)));
            }
            bindings.bind("Instances", instances.words());
        }
    }

    private static double[] rows(Matrix4dc m) {
        return new double[] {
            m.m00(), m.m01(), m.m02(), m.m10(), m.m11(), m.m12(), m.m20(), m.m21(), m.m22(), m.m30(), m.m31(), m.m32()
        };
    }

    /** Laid out as {@code FLocalVertex}. */
    private static int[] deltas(Mesh mesh, int targets) {
        int[] words = new int[9 * targets * mesh.vertexCount()];
        for (int plane = 0; plane < 9 * targets; plane++) {
            float[] values = mesh.component(Mesh.morph(plane / 9, MORPHED.get(plane % 9 / 3)), plane % 3);
            for (int v = 0; values != null && v < values.length; v++) {
                words[9 * (plane / 9 * values.length + v) + plane % 9] = Float.floatToIntBits(values[v]);
            }
        }
        return words;
    }

    /** Laid out as {@code FInfluence}. */
    private static int[] influences(Mesh mesh) {
        float[][] joints = mesh.attribute(Mesh.JOINTS);
        float[][] weights = mesh.attribute(Mesh.WEIGHTS);
        int[] words = new int[2 * joints.length * mesh.vertexCount()];
        for (int i = 0; 2 * i < words.length; i++) {
            words[2 * i] = (int) joints[i % joints.length][i / joints.length];
            words[2 * i + 1] = Float.floatToIntBits(weights[i % joints.length][i / joints.length]);
        }
        return words;
    }
}
