package dev.lanelight.internal.draw;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.reference.Triangle;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.standalone.PortValues;
import dev.lanelight.internal.support.Workers;
import java.util.ArrayList;
import java.util.List;

/** A draw of some geometry with a user's two shaders, into a picture of some size. */
public record UserDraw(Stage vertex, Stage pixel, Geometry geometry, DrawState state, int width, int height) {
    /** The instances of a mesh are shaded together until they have about this many vertices. */
    private static final int VERTICES_AT_ONCE = 1 << 16;

    /** One of the two shaders, with its program for the backend and its resources. */
    public record Stage(Shader shader, Program program, Bindings bindings) {}

    /** Draws the pixels of a region, and leaves the rest of the targets clear. */
    public DrawTargets run(Device device, Region region, DrawObserver observer) {
        Linkage linkage = new Linkage(vertex.program, pixel.program);
        DrawTargets targets = new DrawTargets(width, height, state, pixel.program);
        QuadBatch quads = new QuadBatch(device, pixel, linkage, targets, observer);
        Clipper clipper = new Clipper(width, height).withBothDepthPlanes();
        for (int number = 0; number < geometry.meshes().size(); number++) {
            MeshData mesh = geometry.meshes().get(number);
            int atOnce = Math.max(VERTICES_AT_ONCE / Math.max(mesh.vertexCount(), 1), 1);
            for (int first = 0; first < geometry.instances() && mesh.triangleCount() > 0; first += atOnce) {
                Workers.stopIfInterrupted(Thread.currentThread());
                int count = Math.min(atOnce, geometry.instances() - first);
                int[][] inputs = geometry.fetch(vertex.program.inputs(), mesh, first, count);
                int[][] outputs = device.evaluate(vertex.program, vertex.bindings, inputs, count * mesh.vertexCount());
                observer.shadedVertices(inputs, count * mesh.vertexCount(), mesh, first);
                for (int i = 0; i < count * mesh.triangleCount(); i++) {
                    DrawObserver.Face face = new DrawObserver.Face(
                            mesh,
                            number,
                            first + i / mesh.triangleCount(),
                            i % mesh.triangleCount(),
                            i / mesh.triangleCount() * mesh.vertexCount());
                    for (Triangle triangle : setUp(face, outputs, linkage, clipper)) {
                        boolean isFront = (triangle.area() > 0) == (state.front() == DrawState.Winding.CW);
                        if (triangle.area() != 0
                                && state.cull() != (isFront ? DrawState.Cull.FRONT : DrawState.Cull.BACK)) {
                            quads.add(triangle, region, face, constants(face, outputs, linkage, isFront));
                        }
                    }
                }
                quads.flush();
            }
        }
        return targets;
    }

    /** Returns the inputs of the pixel shader that are the same all over a triangle. A flat one comes from its first vertex. */
    private int[] constants(DrawObserver.Face face, int[][] outputs, Linkage linkage, boolean isFront) {
        int[] constants = new int[linkage.sources.length];
        for (int i = 0; i < constants.length; i++) {
            Port port = pixel.program.inputs().get(i);
            if (linkage.sources[i] < 0) {
                constants[i] = PortValues.bits(
                        port.semantic().equals(Linkage.PRIMITIVE_ID) ? face.triangle() : isFront ? 1 : 0, port);
            } else if (port.flat()) {
                int bits = outputs[linkage.sources[i]][
                        face.firstRow() + face.mesh().index(3 * face.triangle())];
                constants[i] = port.kind() == Kind.BOOL && bits != 0 ? Op.TRUE : bits;
            }
        }
        return constants;
    }

    /** Returns the triangles that are left of a face after clipping. */
    private static List<Triangle> setUp(DrawObserver.Face face, int[][] outputs, Linkage linkage, Clipper clipper) {
        float[][] corners = new float[3][linkage.values.length];
        boolean isInside = true;
        for (int corner = 0; corner < 3; corner++) {
            float[] values = corners[corner];
            int row = face.firstRow() + face.mesh().index(3 * face.triangle() + corner);
            for (int i = 0; i < values.length; i++) {
                values[i] = Float.intBitsToFloat(outputs[linkage.values[i]][row]);
            }
            isInside &= values[2] >= 0 && clipper.isInside(values[0], values[1], values[2], values[3]);
        }
        float[][] polygon = isInside ? corners : clipped(corners, linkage, clipper);
        List<Triangle> fan = new ArrayList<>();
        for (int last = 2; last < polygon.length; last++) {
            fan.add(new Triangle(
                    Triangle.Vertex.project(polygon[0], clipper),
                    Triangle.Vertex.project(polygon[last - 1], clipper),
                    Triangle.Vertex.project(polygon[last], clipper),
                    polygon[0]));
        }
        return fan;
    }

    /** A value that is linear on the screen is linear in clip space once it has been multiplied by w. */
    private static float[][] clipped(float[][] corners, Linkage linkage, Clipper clipper) {
        int size = linkage.values.length;
        for (float[] values : corners) {
            for (int i = 0; i < size; i++) {
                values[i] *= linkage.onScreen[i] ? values[3] : 1;
            }
        }
        float[][] polygon = new float[clipper.clip(corners, size)][size];
        for (int v = 0; v < polygon.length; v++) {
            for (int i = 0; i < size; i++) {
                polygon[v][i] = clipper.get(v, i) / (linkage.onScreen[i] ? clipper.get(v, 3) : 1);
            }
        }
        return polygon;
    }
}
