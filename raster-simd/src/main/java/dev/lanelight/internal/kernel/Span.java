package dev.lanelight.internal.kernel;

/**
 * The layout of lane storage. A slab is one {@code int} array that is divided into registers, and a register holds one
 * value for each of the 512 lanes of a span.
 */
public final class Span {
    public static final int LANES = 512;
    public static final int WIDEST_VECTOR = 16;
    /**
     * The distance between registers, in words. The padding lets a whole vector be stored at any lane, and keeps
     * registers out of each other's cache sets.
     */
    public static final int STRIDE = LANES + WIDEST_VECTOR;
    /**
     * The offset of the first register. A large array lies at the start of a heap region and never moves, so the word
     * that is 64 bytes from the start of its header starts a cache line. Only the speed depends on that.
     */
    public static final int FIRST_WORD = (64 - ArrayHeader.bytes()) / Integer.BYTES;

    /**
     * The number of registers at the start of a slab that belong to no program. Any step may keep its intermediate
     * values there while it runs.
     */
    public static final int TEMPORARIES = 128;

    private Span() {}

    public static int offset(int register) {
        return FIRST_WORD + register * STRIDE;
    }
}
