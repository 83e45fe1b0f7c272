package dev.lanelight.internal.draw;

import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Optional;
import java.util.function.IntFunction;

/** Watches the shaders of a draw run, a batch of rows at a time. */
public interface DrawObserver {
    DrawObserver NONE = new DrawObserver() {};

    /** One triangle of one instance. {@code firstRow} is the row of that instance's first vertex in the last batch of vertices. */
    record Face(MeshData mesh, int meshNumber, int instance, int triangle, int firstRow) {}

    /** A pixel that a triangle covers and that was shaded. It is not written if it was discarded, or failed a depth test after the shader. */
    record Fragment(int x, int y, Face face, boolean written) {}

    /** Is told the inputs of all vertices of some instances, one instance after another. */
    default void shadedVertices(int[][] inputs, int rows, MeshData mesh, int firstInstance) {}

    /** Is told the inputs of some quads. A row has no fragment if it only helps its neighbours' derivatives. */
    default void shadedPixels(int[][] inputs, int rows, IntFunction<Optional<Fragment>> fragments) {}
}
