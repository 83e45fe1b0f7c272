package dev.lanelight.internal.ir;

import java.util.List;

/** Structured control flow over scalar operations, with every call inlined. */
public sealed interface Statement {
    /** One operation. */
    record Compute(Op op, Register result, List<Register> operands) implements Statement {}

    /** Reads word {@code address + offset} of a buffer, or 0 outside it. */
    record Load(Register result, Resource buffer, Register address, int offset) implements Statement {}

    /** Reads a texture into four results. */
    record ReadTexture(TextureRead read, List<Register> results, List<Register> operands) implements Statement {}

    /** Runs one of two lists. */
    record If(Register condition, List<Statement> then, List<Statement> otherwise) implements Statement {}

    /** A list that an {@link Exit} can leave early: this is how return, break and continue are spelled. */
    record Block(int label, List<Statement> body) implements Statement {}

    /** Repeats its body until an {@link Exit} leaves it. */
    record Loop(List<Statement> body, Unrolling unrolling, Location location) implements Statement {}

    /** Jumps to the end of the enclosing block with this label. */
    record Exit(int label) implements Statement {}

    /** Only in a program that is compiled for tracing: a variable or a parameter has just been given a value. */
    record Note(Location location, String function, String variable, boolean isParameter, List<Part> parts)
            implements Statement {
        /** A scalar, vector or matrix, by its path within the variable. */
        public record Part(String path, List<Register> registers, boolean unsigned) {}
    }

    /** What the source asks for with {@code [unroll]} or {@code [loop]}. */
    enum Unrolling {
        ALWAYS,
        IF_SHORT,
        NEVER
    }
}
