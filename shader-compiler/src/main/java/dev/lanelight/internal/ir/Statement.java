package dev.lanelight.internal.ir;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement of the IR: a scalar operation or structured control flow. There are no calls, because all have been
 * inlined.
 */
public sealed interface Statement {
    /** Applies one operation to some registers. */
    record Compute(Op op, Register result, List<Register> operands) implements Statement {}

    /** Reads the word at {@code address + offset} of a buffer, or 0 if that is outside the buffer. */
    record Load(Register result, Resource buffer, Register address, int offset) implements Statement {}

    /** Reads a texture into four result registers. */
    record ReadTexture(TextureRead read, List<Register> results, List<Register> operands) implements Statement {}

    /** Runs one of two lists of statements, depending on a condition. */
    record If(Register condition, List<Statement> then, List<Statement> otherwise) implements Statement {}

    /**
     * A list of statements that an {@link Exit} can leave early. Return, break and continue are all lowered to this.
     */
    record Block(int label, List<Statement> body) implements Statement {}

    /** Repeats its body until an {@link Exit} leaves it. */
    record Loop(List<Statement> body, Unrolling unrolling, Location location) implements Statement {}

    /** Jumps to the end of the enclosing block with this label. */
    record Exit(int label) implements Statement {}

    /**
     * Tells the debugger of a value that was just assigned, passed, returned or branched on. It appears only in traced
     * programs.
     */
    record Note(Location location, String function, String variable, Event event, List<Part> parts)
            implements Statement {
        /** What gave the value. For a branch, the variable is the keyword and the value is its condition. */
        public enum Event {
            ASSIGNMENT,
            ARGUMENT,
            RETURN,
            BRANCH
        }

        /** A scalar, vector or matrix inside the variable, with its path, such as {@code .Color} or {@code [2]}. */
        public record Part(String path, List<Register> registers, boolean unsigned) {}
    }

    /** A statement through which the threads of a compute shader affect one another. No other program has any. */
    sealed interface Effect extends Statement {}

    /** Writes the word at {@code address + offset} of a buffer, unless that is outside the buffer. */
    record Store(Resource buffer, Register address, int offset, Register value, Location location) implements Effect {}

    /** Changes one word of a buffer in one step. {@code result}, if it is wanted, gets the word as it was, or 0 outside the buffer. */
    record Atomic(
            AtomicUpdate update,
            @Nullable Register result,
            Resource buffer,
            Register address,
            int offset,
            Register value,
            Register comparand,
            Location location)
            implements Effect {}

    /** Combines or exchanges a value among the active lanes of each wave. */
    record Wave(WaveExchange exchange, Op op, Register result, Register value, Register lane) implements Effect {}

    /** Orders the accesses to a group's memory, to buffers, or to both. With {@code waits}, all threads of the group must reach it before any goes on. */
    record Barrier(boolean groupMemory, boolean buffers, boolean waits, Location location) implements Effect {}

    /** Returns the lists of statements that are directly inside this one. */
    default List<List<Statement>> bodies() {
        return switch (this) {
            case If branch -> List.of(branch.then(), branch.otherwise());
            case Block block -> List.of(block.body());
            case Loop loop -> List.of(loop.body());
            default -> List.of();
        };
    }

    /** Returns some statements and all those inside them, in the order of the source. */
    static Stream<Statement> flatten(List<Statement> statements) {
        return statements.stream()
                .flatMap(statement -> Stream.concat(
                        Stream.of(statement), statement.bodies().stream().flatMap(Statement::flatten)));
    }

    /** Returns the registers that this statement itself reads. */
    default List<Register> reads() {
        return switch (this) {
            case Compute compute -> compute.operands();
            case Load load -> List.of(load.address());
            case ReadTexture read -> read.operands();
            case If branch -> List.of(branch.condition());
            case Store store -> List.of(store.address(), store.value());
            case Atomic atomic -> List.of(atomic.address(), atomic.value(), atomic.comparand());
            case Wave wave -> List.of(wave.value(), wave.lane());
            default -> List.of();
        };
    }

    /** Returns the registers that this statement itself writes. */
    default List<Register> writes() {
        return switch (this) {
            case Compute compute -> List.of(compute.result());
            case Load load -> List.of(load.result());
            case ReadTexture read -> read.results();
            case Atomic atomic -> Stream.ofNullable(atomic.result()).toList();
            case Wave wave -> List.of(wave.result());
            default -> List.of();
        };
    }

    /** Whether a loop should be unrolled, as its {@code [unroll]} or {@code [loop]} attribute asks. */
    enum Unrolling {
        ALWAYS,
        IF_SHORT,
        NEVER
    }
}
