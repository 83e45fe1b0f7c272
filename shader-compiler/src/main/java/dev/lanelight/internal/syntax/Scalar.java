package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Kind;

/** HLSL's scalar types, in the order in which mixed operands are promoted. Every floating-point one is held in binary32. */
public enum Scalar {
    BOOL(Kind.BOOL, "bool"),
    MIN16INT(Kind.INT, "min16int"),
    MIN16UINT(Kind.INT, "min16uint"),
    INT16(Kind.INT, "int16_t"),
    UINT16(Kind.INT, "uint16_t"),
    INT(Kind.INT, "int"),
    UINT(Kind.INT, "uint"),
    /** The type of a literal without a suffix, which takes the precision of whatever it is combined with. */
    LITERAL_FLOAT(Kind.FLOAT, "float"),
    MIN16FLOAT(Kind.FLOAT, "min16float"),
    HALF(Kind.FLOAT, "half"),
    /** This is {@code half} in every way, but that it takes two bytes in a buffer. */
    FLOAT16(Kind.FLOAT, "half"),
    FLOAT(Kind.FLOAT, "float");

    public final Kind kind;
    private final String spelling;

    Scalar(Kind kind, String spelling) {
        this.kind = kind;
        this.spelling = spelling;
    }

    public Scalar promote(Scalar other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public boolean isFloat() {
        return kind == Kind.FLOAT;
    }

    public boolean isHalf() {
        return this == HALF || this == FLOAT16 || this == MIN16FLOAT;
    }

    public boolean isUnsigned() {
        return this == UINT || this == UINT16 || this == MIN16UINT;
    }

    /** Returns the 32-bit type of the same kind and sign. */
    public Scalar widened() {
        return isFloat() ? FLOAT : isUnsigned() ? UINT : this == BOOL ? BOOL : INT;
    }

    /** Returns the type in which arithmetic on this one is done. */
    public Scalar arithmetic() {
        return this == BOOL ? INT : this;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
