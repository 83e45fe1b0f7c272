package dev.lanelight.internal.reference;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The vertices of one draw after its vertex shader. Each vertex is its clip position, followed by one value for each
 * input of the pixel shader.
 */
final class ShadedDraw {
    static final int FIRST_INTERPOLANT = 4;

    final Draw draw;
    final Bindings bindings;
    private final float[][] vertices;

    ShadedDraw(Draw draw, Bindings bindings, Interpreter shader, PlanObserver observer) {
        this.draw = draw;
        this.bindings = bindings;
        Program program = shader.bind(bindings).program();
        List<Port> wanted = draw.surface().pixel.program().inputs();
        int[] sources = new int[FIRST_INTERPOLANT + wanted.size()];
        Arrays.setAll(
                sources,
                i -> i < FIRST_INTERPOLANT
                        ? program.outputIndex(Port.POSITION, i)
                        : program.outputIndex(
                                wanted.get(i - FIRST_INTERPOLANT).semantic(),
                                wanted.get(i - FIRST_INTERPOLANT).component()));
        vertices = new float[(int) Math.min(draw.vertexCount(), Integer.MAX_VALUE)][sources.length];
        for (int v = 0; v < vertices.length; v++) {
            for (Port input : program.inputs()) {
                shader.set(
                        0,
                        input,
                        attribute(
                                input,
                                v % draw.mesh().vertexCount(),
                                v / draw.mesh().vertexCount()));
            }
            shader.run(Interpreter.ONE_PIXEL);
            observer.vertex(shader, draw, v % draw.mesh().vertexCount());
            for (int i = 0; i < sources.length; i++) {
                vertices[v][i] = sources[i] < 0
                        ? 0
                        : Float.intBitsToFloat(shader.get(0, program.outputs().get(sources[i])));
            }
        }
    }

    private int attribute(Port input, int vertex, int instance) {
        float[] values = draw.mesh().component(input.semantic(), input.component());
        return switch (input.semantic()) {
            case Port.VERTEX_ID -> vertex;
            case Port.INSTANCE_ID -> instance;
            default ->
                values == null
                        ? 0
                        : input.kind() == Kind.FLOAT ? Float.floatToRawIntBits(values[vertex]) : (int) values[vertex];
        };
    }

    /**
     * Clips each triangle in order, and passes the resulting triangles to {@code action} with the original's number in
     * the mesh.
     */
    void forEachTriangle(Clipper clipper, ObjIntConsumer<Triangle> action) {
        int[] indices = draw.mesh().indices();
        for (int triangle = 0; triangle < draw.triangleCount(); triangle++) {
            int first = 3 * (triangle % draw.mesh().triangleCount());
            int base = triangle / draw.mesh().triangleCount() * draw.mesh().vertexCount();
            float[][] corners = {
                vertices[base + indices[first]],
                vertices[base + indices[first + 1]],
                vertices[base + indices[first + 2]]
            };
            float[][] polygon =
                    isInside(corners[0], clipper) && isInside(corners[1], clipper) && isInside(corners[2], clipper)
                            ? corners
                            : clip(corners, clipper);
            for (int i = 2; i < polygon.length; i++) {
                action.accept(
                        new Triangle(
                                Triangle.Vertex.project(polygon[0], clipper),
                                Triangle.Vertex.project(polygon[i - 1], clipper),
                                Triangle.Vertex.project(polygon[i], clipper),
                                corners[0]),
                        triangle % draw.mesh().triangleCount());
            }
        }
    }

    private static boolean isInside(float[] v, Clipper clipper) {
        return clipper.isInside(v[0], v[1], v[2], v[3]);
    }

    private static float[][] clip(float[][] corners, Clipper clipper) {
        float[][] polygon = new float[clipper.clip(corners, corners[0].length)][corners[0].length];
        for (int v = 0; v < polygon.length; v++) {
            for (int i = 0; i < polygon[v].length; i++) {
                polygon[v][i] = clipper.get(v, i);
            }
        }
        return polygon;
    }
}
