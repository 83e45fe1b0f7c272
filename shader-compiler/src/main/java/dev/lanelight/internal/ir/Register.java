package dev.lanelight.internal.ir;

/** One scalar of a program. {@code bits} is the value of a constant. */
public record Register(int index, Kind kind, Role role, int bits) {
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
