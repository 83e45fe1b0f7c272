package dev.lanelight.internal.kernel;

/** The shape of lane storage: a slab is one array of words, in which a register holds one value for each lane. */
public final class Span {
    public static final int LANES = 512;
    public static final int WIDEST_VECTOR = 16;
    /** The padding lets a whole vector be stored at any lane, and keeps registers out of each other's cache sets. */
    public static final int STRIDE = LANES + WIDEST_VECTOR;
    /** A large array starts 16 bytes into a heap region and never moves, so this word starts a cache line. */
    public static final int FIRST_WORD = 12;

    /** The end of a slab is free for any one step to use. */
    public static final int SCRATCH_WORDS = 1024;

    /** A slab's first registers belong to no program: a split kernel keeps its intermediate values there. */
    public static final int TEMPORARIES = 128;

    private Span() {}

    public static int offset(int register) {
        return FIRST_WORD + register * STRIDE;
    }
}
