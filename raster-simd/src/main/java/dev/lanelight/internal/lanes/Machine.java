package dev.lanelight.internal.lanes;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.kernel.GatherRoutine;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.kernel.Warmer;
import dev.lanelight.internal.texture.TextureData;
import org.jspecify.annotations.Nullable;

/** Runs lane programs on one thread's slab of registers. All programs use the same slab, so that it stays in cache. */
public final class Machine {
    /**
     * The smallest slab, in registers. It is large enough for the garbage collector to give it a heap region of its
     * own, which aligns it.
     */
    private static final int MIN_REGISTERS = 270;

    private static final int SAMPLE_EVERY = 16;

    final Warmer warmer;
    int[] slab = new int[Span.offset(MIN_REGISTERS)];
    int[] scalars = new int[0];
    int[][] buffers = new int[0][];

    /** For each buffer, its pager if it is a texture that is drawn on demand. */
    TextureData.@Nullable Pager[] pagers = new TextureData.Pager[0];

    /** The routine that reads buffers while a compute shader runs. It is null at other times, and frames then compile nothing for it. */
    public @Nullable GatherRoutine gather;

    final int[] gatherOperands = new int[3];

    final int worker;
    int count;
    int iterations;

    /**
     * The number of lanes that this run adds to the profile of hot code. It is 0 for most runs, and a sampled run
     * counts for all those that it stands for.
     */
    int sampledLanes;

    /** A bit for each of the first 64 steps, which is set if it is a scalar step whose results are up to date. */
    private long freshScalars;

    private int sampler = 1;

    /** The operations times the lanes that each tier has run since {@link #reportWork}. */
    long interpretedWork;

    long sharedWork;
    long fusedWork;

    private @Nullable LaneProgram program;

    /** Makes a machine for the worker with this number. */
    public Machine(Warmer warmer, int worker) {
        this.worker = worker;
        this.warmer = warmer;
    }

    /** Adds the work of each tier since the last call to a device's totals. */
    public void reportWork(FrameCost cost) {
        cost.addShading(interpretedWork, sharedWork, fusedWork);
        interpretedWork = 0;
        sharedWork = 0;
        fusedWork = 0;
    }

    /** Returns the slab of lane registers. The next {@link #load} may replace it with a larger one. */
    public int[] slab() {
        return slab;
    }

    /** Makes a program current. Its inputs can then be written into the slab. */
    public void load(LaneProgram next, Bindings bindings) {
        program = next;
        freshScalars = 0;

        if (slab.length < next.slabWords) {
            slab = new int[next.slabWords];
        }
        if (scalars.length < next.initialScalars.length) {
            scalars = new int[next.initialScalars.length];
        }
        if (buffers.length < next.buffers.size()) {
            buffers = new int[next.buffers.size()][];
            pagers = new TextureData.Pager[buffers.length];
        }
        System.arraycopy(next.initialScalars, 0, scalars, 0, next.initialScalars.length);
        for (int i = 0; i < next.buffers.size(); i++) {
            buffers[i] = next.buffers.get(i).in(bindings);
            pagers[i] = next.buffers.get(i).pagerIn(bindings);
        }
    }

    /** Copies some lanes into an input's register. It does nothing if the current program never reads that input. */
    public void setInput(int index, int[] words, int start, int lanes) {
        int offset = requireNonNull(program).input(index);
        if (offset >= 0) {
            System.arraycopy(words, start, slab, offset, lanes);
        }
    }

    public int outputCount() {
        return requireNonNull(program).outputCount();
    }

    public int outputOffset(int index) {
        return requireNonNull(program).output(index);
    }

    public void getOutput(int index, int[] words, int start, int lanes) {
        System.arraycopy(slab, outputOffset(index), words, start, lanes);
    }

    /** Runs the current program, which may overwrite its inputs. */
    public void run(int lanes) {
        freshScalars = 0;
        runAgain(lanes);
    }

    /** Runs the current program on more lanes. Its buffers must not have changed since it last ran, so it need not compute its scalars again. */
    public void runAgain(int lanes) {
        count = lanes;

        iterations = 0;
        // Threads share the profile's counters, so only a random run in sixteen updates them. These three lines are a
        // xorshift generator.
        sampler ^= sampler << 13;
        sampler ^= sampler >>> 17;
        sampler ^= sampler << 5;
        sampledLanes = warmer.wantsAllButTheColdest() ? lanes : sampler % SAMPLE_EVERY == 0 ? SAMPLE_EVERY * lanes : 0;
        Step[] steps = requireNonNull(program).steps;
        int keptScalars = program.hasLoops ? 0 : Long.SIZE;
        for (int at = 0; at < steps.length; ) {
            Step step = steps[at];
            // The commonest steps are called directly, because no processor predicts a single call site with so many
            // targets.
            boolean jumps = step instanceof KernelStep kernel
                    ? kernel.run(this)
                    : step instanceof ScalarStep scalar
                            ? runOnce(scalar, at < keptScalars ? 1L << at : 0)
                            : step.run(this);
            at = jumps ? step.target : at + 1;
        }
    }

    /** Runs a scalar step unless its bit in {@link #freshScalars} is set. A step that must always run has no bit. */
    private boolean runOnce(ScalarStep step, long bit) {
        if ((freshScalars & bit) == 0) {
            freshScalars |= bit;
            step.run(this);
        }
        return false;
    }
}
