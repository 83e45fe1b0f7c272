package dev.lanelight.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs unoptimised IR with real branches.
 *
 * <p>It holds a register file for each of the four pixels of a quad. The pixels go through the program together only so
 * that derivatives can compare them. A set of pixels is a mask of four bits. Each statement is turned once into a
 * closure that takes the mask of the pixels that reach it, and returns the mask of those that go on.
 */
final class Interpreter {
    static final int ONE_PIXEL = 1;
    static final int WHOLE_QUAD = 15;

    /**
     * A statement that is ready to run. It takes a mask of pixels, and returns the mask of those that continue to the
     * next statement.
     */
    @FunctionalInterface
    private interface Action {
        int run(int pixels);
    }

    private final Program program;
    private final int[][] registers = new int[4][];
    /** For each block's label, the mask of the pixels that have exited that block and wait at its end. */
    private final Map<Integer, int[]> waiting = new HashMap<>();

    private final List<Runnable> rebinders = new ArrayList<>();
    private final Action body;
    private Bindings bindings = new Bindings();
    private boolean hasDerivatives;
    private int iterations;

    final @Nullable Trace trace;

    Interpreter(Program program) {
        this(program, null);
    }

    Interpreter(Program program, @Nullable Trace trace) {
        this.trace = trace;
        this.program = program;
        Arrays.setAll(
                registers,
                pixel -> program.registers().stream().mapToInt(Register::bits).toArray());
        body = sequence(program.body());
    }

    Program program() {
        return program;
    }

    boolean hasDerivatives() {
        return hasDerivatives;
    }

    Interpreter bind(Bindings newBindings) {
        bindings = newBindings;
        rebinders.forEach(Runnable::run);
        return this;
    }

    void set(int pixel, Port input, int bits) {
        registers[pixel][input.register().index()] = bits;
    }

    int get(int pixel, Port output) {
        return registers[pixel][output.register().index()];
    }

    boolean discarded(int pixel) {
        return program.discarded() != null
                && registers[pixel][program.discarded().index()] != 0;
    }

    void run(int pixels) {
        iterations = 0;
        if (trace != null) {
            trace.start();
        }
        for (int pixel = 0; pixel < 4 && program.discarded() != null; pixel++) {
            registers[pixel][program.discarded().index()] = 0;
        }
        body.run(pixels);
    }

    private Action sequence(List<Statement> statements) {
        List<Action> list = new ArrayList<>();
        for (int start = 0, end; start < statements.size(); start = end) {
            end = start;
            while (end < statements.size()
                    && statements.get(end) instanceof Statement.Compute compute
                    && compute.op().isExact()) {
                end++;
            }
            list.add(end > start ? arithmetic(statements.subList(start, end)) : compile(statements.get(end++)));
        }
        Action[] actions = list.toArray(new Action[0]);
        return pixels -> {
            for (int i = 0; i < actions.length && pixels != 0; i++) {
                pixels = actions[i].run(pixels);
            }
            return pixels;
        };
    }

    private Action compile(Statement statement) {
        return switch (statement) {
            case Statement.Compute compute -> derivative(compute);
            case Statement.Load load -> load(load);
            case Statement.Note note -> note(note);
            case Statement.Effect _ -> throw new IllegalArgumentException("only a compute shader has effects");
            case Statement.ReadTexture read -> texture(read);
            case Statement.If branch ->
                branch(branch.condition().index(), sequence(branch.then()), sequence(branch.otherwise()));
            case Statement.Block block -> block(jumpedTo(block.label()), sequence(block.body()));
            case Statement.Loop loop -> loop(sequence(loop.body()), loop.location());
            case Statement.Exit exit -> {
                int[] jumped = jumpedTo(exit.label());
                yield pixels -> {
                    jumped[0] |= pixels;
                    return 0;
                };
            }
        };
    }

    private Action note(Statement.Note note) {
        Trace listener = requireNonNull(trace);
        return pixels -> {
            for (int rest = pixels; rest != 0; rest &= rest - 1) {
                listener.note(
                        note, Integer.numberOfTrailingZeros(rest), registers[Integer.numberOfTrailingZeros(rest)]);
            }
            return pixels;
        };
    }

    /** Returns what the trace recorded during a pixel's most recent run. */
    Trace.Run run(int pixel, Trace from) {
        return from.finish(pixel, registers[pixel]);
    }

    private int[] jumpedTo(int label) {
        return waiting.computeIfAbsent(label, key -> new int[1]);
    }

    private Action branch(int condition, Action then, Action otherwise) {
        return pixels -> {
            int taken = 0;
            for (int pixel = 0; pixel < 4; pixel++) {
                taken |= registers[pixel][condition] != 0 ? 1 << pixel : 0;
            }
            return then.run(pixels & taken) | otherwise.run(pixels & ~taken);
        };
    }

    private static Action block(int[] jumped, Action inside) {
        return pixels -> {
            jumped[0] = 0;
            int finished = inside.run(pixels);
            return finished | jumped[0];
        };
    }

    private Action loop(Action inside, Location location) {
        return pixels -> {
            while (pixels != 0) {
                if (++iterations > Program.MAX_ITERATIONS) {
                    throw Program.endlessLoop(location, Program.MAX_ITERATIONS);
                }
                pixels = inside.run(pixels);
            }
            return 0;
        };
    }

    private Action arithmetic(List<Statement> statements) {
        Op[] ops = new Op[statements.size()];
        int[] fields = new int[4 * ops.length];
        for (int i = 0; i < ops.length; i++) {
            Statement.Compute compute = (Statement.Compute) statements.get(i);
            ops[i] = compute.op();
            fields[4 * i] = compute.result().index();
            for (int k = 0; k < compute.operands().size(); k++) {
                fields[4 * i + 1 + k] = compute.operands().get(k).index();
            }
        }
        return pixels -> {
            for (int rest = pixels; rest != 0; rest &= rest - 1) {
                int[] r = registers[Integer.numberOfTrailingZeros(rest)];
                for (int i = 0; i < ops.length; i++) {
                    int first = r[fields[4 * i + 1]];
                    // Moves get a fast path, because much of unoptimised code only copies structures.
                    r[fields[4 * i]] =
                            ops[i] == Op.MOVE ? first : ops[i].apply(first, r[fields[4 * i + 2]], r[fields[4 * i + 3]]);
                    if (trace != null && !Float.isFinite(Float.intBitsToFloat(r[fields[4 * i]]))) {
                        trace.taint((Statement.Compute) statements.get(i), Integer.numberOfTrailingZeros(rest), r);
                    }
                }
            }
            return pixels;
        };
    }

    private Action eachPixel(Consumer<int[]> action) {
        return pixels -> {
            for (int rest = pixels; rest != 0; rest &= rest - 1) {
                action.accept(registers[Integer.numberOfTrailingZeros(rest)]);
            }
            return pixels;
        };
    }

    private Action load(Statement.Load load) {
        int[][] bound = new int[1][];
        rebinders.add(() -> bound[0] = bindings.buffer(load.buffer()));
        int result = load.result().index();
        int address = load.address().index();
        return eachPixel(r -> {
            int word = r[address] + load.offset();
            r[result] = word >= 0 && word < bound[0].length ? bound[0][word] : 0;
        });
    }

    private Action texture(Statement.ReadTexture read) {
        TextureUnit unit = new TextureUnit(read.read());
        rebinders.add(() -> unit.bind(bindings));
        int[] operands = new int[read.operands().size()];
        int[] results = new int[4];
        return eachPixel(r -> {
            for (int i = 0; i < operands.length; i++) {
                operands[i] = r[read.operands().get(i).index()];
            }
            unit.read(operands, results);
            for (int i = 0; i < results.length; i++) {
                r[read.results().get(i).index()] = results[i];
            }
        });
    }

    /** Compiles a derivative. Its result is zero unless both pixels that it compares reach the statement together. */
    private Action derivative(Statement.Compute compute) {
        hasDerivatives = true;
        int axis = compute.op().quadStep();
        boolean coarse = compute.op().isCoarse();
        int operand = compute.operands().getFirst().index();
        return pixels -> {
            for (int pixel = 0; pixel < 4; pixel++) {
                int from = coarse ? 0 : pixel & ~axis;
                int to = from | axis;
                boolean together = (pixels >> from & pixels >> to & 1) != 0;
                registers[pixel][compute.result().index()] =
                        together ? Op.SUB.apply(registers[to][operand], registers[from][operand], 0) : 0;
            }
            return pixels;
        };
    }
}
