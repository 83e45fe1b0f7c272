package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;

/** Up to a span of one draw's vertices, each as its number in the mesh and the number of its instance. */
final class VertexList {
    final int[] vertices = new int[Span.LANES];
    final int[] instances = new int[Span.LANES];
    int size;
}
