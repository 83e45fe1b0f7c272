package dev.lanelight.internal.ir;

/** What the 32 bits of a register mean. Signedness belongs to the operation, and true is all ones. */
public enum Kind {
    FLOAT,
    INT,
    BOOL;

    /** The bits as they are stored or printed: every NaN is {@code 7fc00000}. */
    public int canonical(int bits) {
        return this == FLOAT ? Float.floatToIntBits(Float.intBitsToFloat(bits)) : bits;
    }
}
