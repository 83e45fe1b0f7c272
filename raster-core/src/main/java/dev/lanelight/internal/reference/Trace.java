package dev.lanelight.internal.reference;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records what one interpreter does in a traced program: the values that variables are given, and where each NaN or
 * infinity was first made.
 */
public final class Trace {
    /** One recorded assignment, with the bits of each register of each part of the variable. */
    public record Reading(Statement.Note note, int[][] bits) {
        /** Takes the values of a note from a register file. */
        public static Reading of(Statement.Note note, int[] values) {
            return new Reading(
                    note,
                    note.parts().stream()
                            .map(part -> part.registers().stream()
                                    .mapToInt(register -> values[register.index()])
                                    .toArray())
                            .toArray(int[][]::new));
        }
    }

    /**
     * A NaN or an infinity that reached a variable or an output. Its origin is null if the program did not make it but
     * was given it.
     */
    public record Fault(
            float value,
            @Nullable Location origin,
            String reached,
            @Nullable Location where) {}

    /** What was recorded for one pixel or vertex. */
    public record Run(List<Reading> readings, @Nullable Fault fault) {}

    private static final String LIBRARY = "<";

    private final Program program;
    private final boolean readsVariables;
    private final List<List<Reading>> readings =
            Stream.<List<Reading>>generate(ArrayList::new).limit(4).toList();
    private final @Nullable Fault[] faults = new Fault[4];
    /**
     * Where the NaN or infinity in each register was made, with four entries to a register, one for each pixel of the
     * quad.
     */
    private final @Nullable Location[] origins;

    Trace(Program program, boolean readsVariables) {
        this.program = program;
        this.readsVariables = readsVariables;
        origins = new @Nullable Location[4 * program.registers().size()];
        for (Register register : program.registers()) {
            setOrigin(register, register.role() == Register.Role.TEMPORARY ? register.origin() : null);
        }
        program.inputs().forEach(input -> setOrigin(input.register(), null));
    }

    private void setOrigin(Register register, @Nullable Location origin) {
        for (int pixel = 0; pixel < 4; pixel++) {
            origins[4 * register.index() + pixel] = origin;
        }
    }

    void start() {
        readings.forEach(List::clear);
        Arrays.fill(faults, null);
    }

    private static boolean isBad(Register register, int[] values) {
        return register.kind() == Kind.FLOAT && !Float.isFinite(Float.intBitsToFloat(values[register.index()]));
    }

    /**
     * Records the origin of a result that is not finite. It inherits the origin of an operand that is not finite, and
     * otherwise this operation is the origin.
     */
    void taint(Statement.Compute compute, int pixel, int[] values) {
        List<Register> operands = compute.op() == Op.SELECT
                ? List.of(compute.operands()
                        .get(values[compute.operands().getFirst().index()] != 0 ? 1 : 2))
                : compute.operands();
        Location origin = compute.result().role() == Register.Role.TEMPORARY
                ? compute.result().origin()
                : null;
        for (Register operand : operands.reversed()) {
            origin = isBad(operand, values) && !operand.isConstant() ? origins[4 * operand.index() + pixel] : origin;
        }
        origins[4 * compute.result().index() + pixel] = origin;
    }

    /**
     * Records an assignment. Only users' variables are checked for NaN, because the built-in shaders make infinities on
     * purpose and drop them again.
     */
    void note(Statement.Note note, int pixel, int[] values) {
        if (readsVariables) {
            readings.get(pixel).add(Reading.of(note, values));
        }
        if (faults[pixel] == null
                && note.event() == Statement.Note.Event.ASSIGNMENT
                && !note.location().source().name().startsWith(LIBRARY)) {
            note.parts()
                    .forEach(part -> part.registers()
                            .forEach(register -> check(
                                    register, pixel, values, () -> note.variable() + part.path(), note.location())));
        }
    }

    Run finish(int pixel, int[] values) {
        program.outputs()
                .forEach(output ->
                        check(output.register(), pixel, values, () -> "the output " + output.semantic(), null));
        return new Run(List.copyOf(readings.get(pixel)), faults[pixel]);
    }

    private void check(Register register, int pixel, int[] values, Supplier<String> name, @Nullable Location where) {
        if (faults[pixel] == null && isBad(register, values)) {
            faults[pixel] = new Fault(
                    Float.intBitsToFloat(values[register.index()]),
                    origins[4 * register.index() + pixel],
                    name.get(),
                    where);
        }
    }
}
