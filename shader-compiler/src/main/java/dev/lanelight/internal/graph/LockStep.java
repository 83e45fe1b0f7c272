package dev.lanelight.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.ProgramEditor;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A compute shader in the form in which many threads run it together. The control flow around its effects becomes masks of the threads
 * that are active. What lies between two effects changes no memory, so it is an ordinary program, which a backend compiles as any other.
 */
public final class LockStep {
    /** One step, which all threads take before the next. */
    public sealed interface Step {}

    /** Statements that have no effects, and that jump nowhere outside themselves. */
    public record Run(List<Statement> statements) implements Step {}

    /** An effect, which happens in the threads whose mask is true. */
    public record Apply(Statement.Effect effect, Register mask) implements Step {}

    /** Steps that repeat for as long as any thread's mask is true. */
    public record Repeat(Register mask, List<Step> body, Location location) implements Step {}

    /** A run as a program, with the registers of the whole shader that its inputs come from. Its output ports name those that they go to. */
    public record Piece(Program program, List<Register> inputs) {}

    public final List<Step> steps = new ArrayList<>();

    private final Program original;
    private final ProgramEditor editor;
    private final Register all;
    private final Register none;
    /** For each block's label, the mask of the threads that have left it. */
    private final Map<Integer, Register> left = new HashMap<>();

    private final boolean keepsBarriers;
    private List<Step> current = steps;

    /** Threads in lock step need no barriers, so those are dropped unless {@code keepsBarriers} is set. */
    public LockStep(Program program, boolean keepsBarriers) {
        original = program;
        this.keepsBarriers = keepsBarriers;
        editor = new ProgramEditor(program, List.of());
        all = editor.constant(Kind.BOOL, Op.TRUE);
        none = editor.constant(Kind.BOOL, 0);
        lower(program.body(), all);
        endRun();
    }

    public List<Register> registers() {
        return editor.withOutputs(List.of()).registers();
    }

    private void endRun() {
        if (!editor.body().isEmpty()) {
            current.add(new Run(List.copyOf(editor.body())));
            editor.body().clear();
        }
    }

    private static boolean hasEffect(Statement statement) {
        return Statement.flatten(List.of(statement)).anyMatch(Statement.Effect.class::isInstance);
    }

    /** Returns whether a statement may jump to the end of a block that lies around it. */
    public static boolean escapes(Statement statement) {
        Set<Integer> inner = new HashSet<>();
        for (Statement each : Statement.flatten(List.of(statement)).toList()) {
            if (each instanceof Statement.Block block) {
                inner.add(block.label());
            } else if (each instanceof Statement.Exit exit && !inner.contains(exit.label())) {
                return true;
            }
        }
        return false;
    }

    /** Lowers statements for the threads of a mask, and returns the mask of those that reach their end. */
    private Register lower(List<Statement> statements, Register entering) {
        Register mask = entering;
        List<Statement> plain = new ArrayList<>();
        for (int i = 0; i < statements.size() && !mask.equals(none); i++) {
            Statement statement = statements.get(i);
            if (hasEffect(statement) || escapes(statement)) {
                addUnder(mask, plain);
                Register after = lowerControl(statement, mask);
                mask = escapes(statement) ? after : mask;
            } else {
                plain.add(statement);
            }
        }
        addUnder(mask, plain);
        return mask;
    }

    private void addUnder(Register mask, List<Statement> plain) {
        editor.body()
                .addAll(
                        mask.equals(all) || plain.isEmpty()
                                ? plain
                                : List.of(new Statement.If(mask, List.copyOf(plain), List.of())));
        plain.clear();
    }

    private void assign(Register variable, Register value) {
        editor.body().add(new Statement.Compute(Op.MOVE, variable, List.of(value)));
    }

    private Register newMask(Register initial) {
        Register variable = editor.register(Kind.BOOL, Register.Role.VARIABLE, 0);
        assign(variable, initial);
        return variable;
    }

    private Register lowerControl(Statement statement, Register mask) {
        switch (statement) {
            case Statement.If branch -> {
                Register otherwise = editor.append(Op.BOTH, mask, editor.append(Op.NOT, branch.condition()));
                Register afterThen = lower(branch.then(), editor.append(Op.BOTH, mask, branch.condition()));
                return editor.append(Op.EITHER, afterThen, lower(branch.otherwise(), otherwise));
            }
            case Statement.Block block -> {
                Register gone = newMask(none);
                left.put(block.label(), gone);
                return editor.append(Op.EITHER, lower(block.body(), mask), gone);
            }
            case Statement.Exit exit -> {
                Register gone = requireNonNull(left.get(exit.label()));
                assign(gone, editor.append(Op.EITHER, gone, mask));
            }
            case Statement.Loop loop -> lowerLoop(loop, mask);
            default -> {
                if (keepsBarriers || !(statement instanceof Statement.Barrier)) {
                    endRun();
                    current.add(new Apply((Statement.Effect) statement, mask));
                }
            }
        }
        return none;
    }

    /** The test at the top of a loop is moved to its bottom, and copied in front of it, so that no round is run for no thread. */
    private void lowerLoop(Statement.Loop loop, Register mask) {
        List<Statement> body = loop.body();
        int test = 0;
        while (test < body.size() && !hasEffect(body.get(test)) && !escapes(body.get(test))) {
            test++;
        }
        int split = test < body.size() && !hasEffect(body.get(test)) ? test + 1 : 0;
        Register going = newMask(lower(body.subList(0, split), mask));
        endRun();
        List<Step> outer = current;
        current = new ArrayList<>();
        outer.add(new Repeat(going, current, loop.location()));
        assign(
                going,
                lower(body.subList(0, split), lower(body.subList(split, body.size()), editor.append(Op.MOVE, going))));
        endRun();
        current = outer;
    }

    /** What a step needs from earlier ones, and the position from which steps may run after it, which in a loop is the loop's start. */
    private record Use(Step step, Set<Register> needs, int from) {}

    /** Makes a program of each run, whose outputs are the registers that it writes and a later step reads. */
    public IdentityHashMap<Run, Piece> pieces() {
        List<Use> uses = new ArrayList<>();
        findUses(steps, -1, new HashSet<>(), uses);
        Map<Register, Integer> lastNeeded = new HashMap<>();
        IntStream.range(0, uses.size())
                .forEach(i -> uses.get(i).needs.forEach(register -> lastNeeded.put(register, i)));
        IdentityHashMap<Run, Piece> pieces = new IdentityHashMap<>();
        for (Use use : uses) {
            if (use.step instanceof Run run) {
                pieces.put(
                        run,
                        piece(
                                run,
                                List.copyOf(use.needs),
                                Statement.flatten(run.statements())
                                        .flatMap(statement -> statement.writes().stream())
                                        .distinct()
                                        .filter(register -> lastNeeded.getOrDefault(register, -1) >= use.from)
                                        .toList()));
            }
        }
        return pieces;
    }

    private static void findUses(List<Step> steps, int loopStart, Set<Register> declared, List<Use> uses) {
        for (Step step : steps) {
            Set<Register> needs =
                    switch (step) {
                        case Run run -> needsOf(run, declared);
                        case Apply apply ->
                            Stream.concat(apply.effect().reads().stream(), Stream.of(apply.mask()))
                                    .collect(Collectors.toSet());
                        case Repeat repeat -> Set.of(repeat.mask());
                    };
            uses.add(new Use(step, needs, loopStart < 0 ? uses.size() + 1 : loopStart));
            if (step instanceof Repeat repeat) {
                findUses(repeat.body(), loopStart < 0 ? uses.size() - 1 : loopStart, declared, uses);
            }
        }
    }

    /** A run needs a variable from an earlier one even to write it, because only some threads may do so. */
    private static Set<Register> needsOf(Run run, Set<Register> declared) {
        Set<Register> needs = new LinkedHashSet<>();
        Set<Register> written = new HashSet<>();
        Statement.flatten(run.statements()).forEach(statement -> {
            statement.reads().stream()
                    .filter(register -> !register.isConstant() && !written.contains(register))
                    .forEach(needs::add);
            statement.writes().stream()
                    .filter(register -> written.add(register)
                            && register.role() == Register.Role.VARIABLE
                            && declared.contains(register))
                    .forEach(needs::add);
        });
        declared.addAll(written);
        return needs;
    }

    private Piece piece(Run run, List<Register> inputs, List<Register> outputs) {
        List<Register> registers = new ArrayList<>(registers());
        List<Statement> body = new ArrayList<>();
        List<Port> ports = new ArrayList<>();
        for (Register input : inputs) {
            registers.add(new Register(registers.size(), input.kind(), Register.Role.TEMPORARY, 0, null));
            ports.add(new Port("", 0, registers.getLast(), false, true));
            body.add(new Statement.Compute(Op.MOVE, input, List.of(registers.getLast())));
        }
        body.addAll(run.statements());
        return new Piece(
                new Program(
                        original.name(),
                        registers,
                        ports,
                        outputs.stream()
                                .map(output -> new Port("", 0, output, false, true))
                                .toList(),
                        null,
                        original.resources(),
                        body),
                inputs);
    }
}
