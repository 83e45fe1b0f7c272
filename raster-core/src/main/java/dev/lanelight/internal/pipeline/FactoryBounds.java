package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.pipeline.geometry.DrawList;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.reference.ReferenceDevice;
import dev.lanelight.internal.scene.FactoryCode;
import dev.lanelight.internal.scene.PlacedFactory;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.shading.Permutation;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Finds the box around the vertices that a user's vertex factory makes, by running it. Framing and shadow maps need that box. */
public final class FactoryBounds {
    /** A mesh with more vertices than this is sampled, and its box then grows by {@link #MARGIN} of its radius. */
    private static final int MOST_VERTICES = 1 << 14;

    private static final double MARGIN = 0.03;

    private FactoryBounds() {}

    /** Returns the box at time 0, in the object's own space. It is empty if no vertex is finite. It fails if the factory does not compile. */
    public static Bounds measure(SceneObject object, FactoryCode code) {
        SceneObject.Pose pose = new SceneObject.Pose(
                new Matrix4d(), object.now().joints(), object.now().weights(), true);
        SceneObject probe = new SceneObject(
                object.mesh(),
                MaterialData.DEFAULT,
                pose,
                pose,
                object.instances(),
                SceneObject.Role.USUAL.with(
                        new PlacedFactory(code, object.mesh().bounds(), false)));
        SceneData scene = SceneData.of(List.of(probe), List.of(), Map.of(), SceneSettings.DEFAULT, List.of());
        View view = new View(
                Viewpoint.lookingAt(new Vector3d(), new Vector3d(0, 0, -1), Lens.DEFAULT), scene.bounds(), 4096, 4096);
        try (Device device = new ReferenceDevice(1)) {
            FrameResources resources = PictureRenderer.resourcesOn(device);
            // With this projection, the shader's result is the position in metres.
            resources
                    .binder
                    .bindView(view, scene)
                    .set("TranslatedWorldToClip", 0.01, 0, 0, 0, 0, 0.01, 0, 0, 0, 0, 0.01, 0, 0, 0, 0, 1);
            Surfaces.Setup setup = new Surfaces.Setup(
                    new Permutation("VertexFactories/Measure.hlsl"), List.of(), Surfaces.Purpose.SHADE);
            return run(
                    DrawList.of(scene, setup, resources)
                            .byObject()
                            .values()
                            .iterator()
                            .next(),
                    view,
                    device);
        }
    }

    private static Bounds run(Draw draw, View view, Device device) {
        Program program = draw.surface().vertex.program();
        int rows = (int) Math.min(draw.vertexCount(), MOST_VERTICES);
        int[][] inputs =
                program.inputs().stream().map(port -> column(draw, port, rows)).toArray(int[][]::new);
        int[][] results = device.evaluate(program, DrawBindings.of(view, draw), inputs, rows);
        Bounds box = Bounds.EMPTY;
        for (int row = 0; row < rows; row++) {
            Vector3d position = new Vector3d();
            for (int axis = 0; axis < 3; axis++) {
                position.setComponent(
                        axis, Float.intBitsToFloat(results[program.outputIndex(Port.POSITION, axis)][row]));
            }
            box = position.isFinite() ? box.with(position.x, position.y, position.z) : box;
        }
        return rows < draw.vertexCount() ? box.grown(MARGIN * box.radius()) : box;
    }

    /** Returns one input of the vertex shader for evenly spread vertices of all instances. */
    private static int[] column(Draw draw, Port port, int rows) {
        float[] attribute = draw.mesh().component(port.semantic(), port.component());
        int[] words = new int[rows];
        for (int row = 0; row < rows; row++) {
            long index = row * (draw.vertexCount() - 1) / Math.max(rows - 1, 1);
            int vertex = (int) (index % draw.mesh().vertexCount());
            float value = attribute == null ? 0 : attribute[vertex];
            words[row] = switch (port.semantic()) {
                case Port.VERTEX_ID -> vertex;
                case Port.INSTANCE_ID -> (int) (index / draw.mesh().vertexCount());
                default -> port.kind() == Kind.FLOAT ? Float.floatToIntBits(value) : (int) value;
            };
        }
        return words;
    }
}
