package dev.lanelight.internal.lanes;

import dev.lanelight.internal.cache.EntryWriter;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.texture.Srgb;

/** The steps that loop over the lanes one at a time, because vector instructions would not make them faster. */
final class PlainSteps {
    private PlainSteps() {}

    static final class Gather extends Step {
        private final int buffer;
        private final int offset;

        Gather(int to, int address, int buffer, int offset) {
            super(new int[] {address}, new int[] {to});
            this.buffer = buffer;
            this.offset = offset;
        }

        @Override
        void write(EntryWriter out) {
            LaneProgramCodec.Tag.GATHER
                    .start(out)
                    .number(writes[0])
                    .number(reads[0])
                    .number(buffer)
                    .number(offset);
        }

        @Override
        boolean run(Machine m) {
            int[] slab = m.slab;
            int[] words = m.buffers[buffer];
            int from = reads[0];
            int to = writes[0];
            if (m.pagers[buffer] != null) {
                for (int i = 0; i < m.count; i++) {
                    slab[to + i] = PagedTexels.read(m, buffer, slab[from + i] + offset);
                }
                return false;
            }
            if (m.gather != null) {
                m.gatherOperands[0] = from;
                m.gatherOperands[1] = to;
                m.gatherOperands[2] = offset;
                m.gather.select(m.warmer, m.sampledLanes).run(slab, words, m.gatherOperands, m.count);
                return false;
            }
            for (int i = 0, count = m.count; i < count; i++) {
                int word = slab[from + i] + offset;
                slab[to + i] = word >= 0 && word < words.length ? words[word] : 0;
            }
            return false;
        }
    }

    static final class Divide extends Step {
        private final Op op;

        Divide(Op op, int to, int[] operands) {
            super(operands, new int[] {to});
            this.op = op;
        }

        @Override
        void write(EntryWriter out) {
            LaneProgramCodec.Tag.DIVIDE
                    .start(out)
                    .number(op.ordinal())
                    .number(writes[0])
                    .words(reads);
        }

        @Override
        boolean run(Machine m) {
            int[] slab = m.slab;
            boolean isUnsigned = op == Op.UDIV || op == Op.UREM;
            boolean isQuotient = op == Op.UDIV || op == Op.IDIV;
            for (int i = 0, count = m.count, a = reads[0], b = reads[1], to = writes[0]; i < count; i++) {
                int dividend = slab[a + i];
                int divisor = slab[b + i];
                // A quotient of doubles is never rounded across a whole number here, and is quicker than one of
                // integers.
                int quotient = divisor == 0
                        ? 0
                        : (int) (long)
                                (isUnsigned
                                        ? Integer.toUnsignedLong(dividend) / (double) Integer.toUnsignedLong(divisor)
                                        : dividend / (double) divisor);
                slab[to + i] = divisor == 0 ? -1 : isQuotient ? quotient : dividend - quotient * divisor;
            }
            return false;
        }
    }

    /** A step that reads packed sRGB texels, and writes their linear red, green and blue. */
    static final class DecodeSrgb extends Step {
        DecodeSrgb(int[] channels, int[] packed) {
            super(packed, channels);
        }

        @Override
        void write(EntryWriter out) {
            LaneProgramCodec.Tag.DECODE_SRGB.start(out).words(writes).words(reads);
        }

        @Override
        boolean run(Machine m) {
            int[] slab = m.slab;
            int packed = reads[0];
            int red = writes[0];
            int green = writes[1];
            int blue = writes[2];
            for (int i = 0, count = m.count; i < count; i++) {
                int word = slab[packed + i];
                slab[red + i] = Float.floatToRawIntBits(Srgb.decode(word >> 16));
                slab[green + i] = Float.floatToRawIntBits(Srgb.decode(word >> 8));
                slab[blue + i] = Float.floatToRawIntBits(Srgb.decode(word));
            }
            return false;
        }
    }

    /**
     * A step that takes a derivative in a span where every four lanes form a quad. It reads the value, and a mask of
     * the lanes that reached the derivative.
     */
    static final class QuadDerivative extends Step {
        private final Op op;

        QuadDerivative(Op op, int to, int[] operands) {
            super(operands, new int[] {to});
            this.op = op;
        }

        @Override
        void write(EntryWriter out) {
            LaneProgramCodec.Tag.QUAD_DERIVATIVE
                    .start(out)
                    .number(op.ordinal())
                    .number(writes[0])
                    .words(reads);
        }

        @Override
        boolean run(Machine m) {
            int[] slab = m.slab;
            for (int i = 0; i < m.count; i++) {
                int from = i & ~(op.isCoarse() ? 3 : op.quadStep());
                int to = from | op.quadStep();
                slab[writes[0] + i] = Op.SUB.apply(slab[reads[0] + to], slab[reads[0] + from], 0)
                        & slab[reads[1] + to]
                        & slab[reads[1] + from];
            }
            return false;
        }
    }
}
