package dev.lanelight.internal.kernel;

/** One use of a kernel, on particular registers, as a list of calls to the kernels that all shaders share. */
public final class SplitKernel {
    /** The slab offset from which the calls read their scalars. */
    static final int SCALARS = Span.offset(0);

    /** Marks a scalar that is a constant, in place of the index of a uniform. */
    static final int CONSTANT = -1;

    /** The number of shared kernels that were ready at the split. The kernel is split again when that number changes. */
    public final int usableShapes;

    private final KernelBody[] bodies;
    private final int[][] operands;
    private final int[] constants;
    private final int[] uniforms;

    SplitKernel(int usableShapes, KernelBody[] bodies, int[][] operands, int[] constants, int[] uniforms) {
        this.usableShapes = usableShapes;
        this.bodies = bodies;
        this.operands = operands;
        this.constants = constants;
        this.uniforms = uniforms;
    }

    /** Runs on the same lanes as {@link KernelBody#run}, and overwrites the slab's temporary registers. */
    public void run(int[] slab, int[] scalars, int count) {
        for (int i = 0; i < constants.length; i++) {
            slab[SCALARS + i] = uniforms[i] == CONSTANT ? constants[i] : scalars[uniforms[i]];
        }
        for (int i = 0; i < bodies.length; i++) {
            bodies[i].run(slab, slab, operands[i], count);
        }
    }
}
