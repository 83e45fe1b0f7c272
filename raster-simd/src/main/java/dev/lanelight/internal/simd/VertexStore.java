package dev.lanelight.internal.simd;

/**
 * An array of shaded vertices. A run of vertices stores one plane of words for each vertex value, so a vertex is identified by the address
 * of its first value and a stride, which is the length of its run. The vertices that clipping makes have their values side by side, and a stride of 1.
 */
interface VertexStore {
    /** Returns the array, which {@link #allocate} may replace. */
    int[] words();

    /** Reserves some words, and returns their address, or -1 if there is no room. */
    int allocate(int count);
}
