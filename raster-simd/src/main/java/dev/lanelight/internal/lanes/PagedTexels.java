package dev.lanelight.internal.lanes;

import static java.util.Objects.requireNonNull;

/** Completes a read from a texture that is {@linkplain TextureData.Pager drawn on demand}. The read itself runs as for any texture. */
final class PagedTexels {
    private PagedTexels() {}

    /** Turns the words that were read into a register into depths, and returns whether all their texels had been drawn. */
    static boolean decode(int[] slab, int register, int count) {
        int all = -1;
        for (int i = register; i < register + count; i++) {
            all &= slab[i];
            slab[i] &= Integer.MAX_VALUE;
        }
        return all < 0;
    }

    /** Returns the depth at an index of one of the machine's buffers, and has it drawn if it has not been. Outside the buffer, it is 0. */
    static int read(Machine m, int buffer, int index) {
        int[] words = m.buffers[buffer];
        if (index < 0 || index >= words.length) {
            return 0;
        }
        if (words[index] >= 0) {
            requireNonNull(m.pagers[buffer]).draw(m.worker, index);
        }
        return words[index] & Integer.MAX_VALUE;
    }
}
