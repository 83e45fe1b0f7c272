package dev.lanelight.internal.hlsl;

/**
 * Says which top-level declarations the code that is being lowered may see. A function's body is lowered only when it is
 * called, by which time the whole file has been declared, but it must see only what stands above it.
 */
final class DeclarationOrder {
    /**
     * Whether using a later declaration is an error. If it is not, a later declaration is tried when no earlier one
     * fits, which is how the pipeline calls a material.
     */
    final boolean strict;

    /** The number of top-level declarations so far. */
    int declared;

    /** The number of the last declaration that the running function sees. */
    int horizon = Integer.MAX_VALUE;

    DeclarationOrder(boolean strict) {
        this.strict = strict;
    }

    boolean sees(int order) {
        return order <= horizon;
    }
}
