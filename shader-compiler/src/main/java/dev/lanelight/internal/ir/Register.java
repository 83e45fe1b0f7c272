package dev.lanelight.internal.ir;

import org.jspecify.annotations.Nullable;

/** One scalar of a program. {@code bits} is the value of a constant, and {@code origin} where a traced program makes it. */
public record Register(
        int index, Kind kind, Role role, int bits, @Nullable Location origin) {
    /** How often a register is written. */
    public enum Role {
        CONSTANT,
        /** Written by one statement, which comes before every use. */
        TEMPORARY,
        VARIABLE
    }

    public boolean isConstant() {
        return role == Role.CONSTANT;
    }
}
