package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Kind;
import java.util.Locale;

/** HLSL's scalar types, in the order in which mixed operands are promoted. */
public enum Scalar {
    BOOL(Kind.BOOL),
    INT(Kind.INT),
    UINT(Kind.INT),
    FLOAT(Kind.FLOAT);

    public final Kind kind;

    Scalar(Kind kind) {
        this.kind = kind;
    }

    public Scalar promote(Scalar other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
