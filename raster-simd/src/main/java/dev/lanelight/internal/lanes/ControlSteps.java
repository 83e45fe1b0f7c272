package dev.lanelight.internal.lanes;

import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.kernel.Span;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steps that jump, or only move values. */
final class ControlSteps {
    private ControlSteps() {}

    /** Jumps if every lane of a mask has one value. */
    static final class SkipIfAll extends Step {
        private static final int[] FALSES = new int[Span.LANES];
        private static final int[] TRUES =
                IntStream.of(FALSES).map(zero -> Op.TRUE).toArray();

        private final int[] pattern;

        SkipIfAll(int mask, boolean value) {
            super(new int[] {mask}, NONE);
            pattern = value ? TRUES : FALSES;
        }

        @Override
        boolean run(Machine m) {
            return Arrays.equals(m.slab, reads[0], reads[0] + m.count, pattern, 0, m.count);
        }
    }

    static final class SkipIfScalar extends Step {
        private final int scalar;
        private final boolean value;

        SkipIfScalar(int scalar, boolean value) {
            super(NONE, NONE);
            this.scalar = scalar;
            this.value = value;
        }

        @Override
        boolean run(Machine m) {
            return (m.scalars[scalar] != 0) == value;
        }
    }

    /** Always jumps; back to the top of a loop, if it has one. */
    static final class Jump extends Step {
        private final @Nullable Location loop;

        Jump(@Nullable Location loop) {
            super(NONE, NONE);
            this.loop = loop;
        }

        @Override
        boolean run(Machine m) {
            if (loop != null && ++m.iterations > Program.MAX_ITERATIONS) {
                throw Program.endlessLoop(loop, Program.MAX_ITERATIONS);
            }
            return true;
        }

        @Override
        boolean fallsThrough() {
            return false;
        }
    }

    /** Does nothing. It is a place to jump to, or marks where a register's life starts or ends. */
    static final class Marker extends Step {
        Marker(int[] reads, int[] writes) {
            super(reads, writes);
        }

        @Override
        boolean run(Machine m) {
            return false;
        }
    }

    static final class Copy extends Step {
        Copy(int to, int from) {
            super(new int[] {from}, new int[] {to});
        }

        @Override
        boolean run(Machine m) {
            System.arraycopy(m.slab, reads[0], m.slab, writes[0], m.count);
            return false;
        }
    }

    static final class Splat extends Step {
        private final int scalar;

        Splat(int to, int scalar) {
            super(NONE, new int[] {to});
            this.scalar = scalar;
        }

        @Override
        boolean run(Machine m) {
            Arrays.fill(m.slab, writes[0], writes[0] + m.count, m.scalars[scalar]);
            return false;
        }
    }
}
