package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.graph.LockStep;
import dev.lanelight.internal.ir.AtomicUpdate;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Runs batches of a compute shader's groups on one worker, with a lane for each thread. */
final class LaneBatch {
    private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(int[].class);

    private static final int[] NO_THREADS = new int[ComputeProgram.MAX_GROUP_THREADS];
    private static final int[] ALL_THREADS =
            IntStream.generate(() -> Op.TRUE).limit(NO_THREADS.length).toArray();

    record Linked(LockStep.Piece piece, LaneProgram program) {}

    private final Dispatch dispatch;
    private final ComputeProgram shader;
    private final Bindings bindings;
    private final Machine machine;
    private final Consumer<Resource> awaitTurn;
    /** The lanes of each register that one step hands to another. */
    private final Map<Register, int[]> registers = new HashMap<>();

    private final Runnable body;
    private final List<LongConsumer> preparations = new ArrayList<>();
    private int threads;
    private int iterations;

    /** {@code awaitTurn} is called before a batch changes a buffer atomically. */
    LaneBatch(
            Dispatch dispatch,
            LockStep form,
            IdentityHashMap<LockStep.Run, Linked> linked,
            Machine machine,
            Consumer<Resource> awaitTurn) {
        this.dispatch = dispatch;
        this.machine = machine;
        this.awaitTurn = awaitTurn;
        shader = dispatch.shader();
        bindings = dispatch.withGroupMemory();
        body = sequence(form.steps, linked);
        shader.program().inputs().stream()
                .filter(port -> registers.containsKey(port.register()))
                .forEach(this::prepareSystemValue);
        shader.groupMemory().stream()
                .map(bindings::buffer)
                .forEach(words -> preparations.add(_ -> Arrays.fill(words, 0)));
    }

    void run(long batch) {
        threads = dispatch.threadsIn(batch);
        iterations = 0;
        for (LongConsumer preparation : preparations) {
            preparation.accept(batch);
        }
        body.run();
    }

    private void prepareSystemValue(Port port) {
        int[] lanes = lanes(port.register());
        Arrays.setAll(lanes, thread -> shader.threadPart(port, thread));
        int[] own = lanes.clone();
        int size = shader.groupThreads();
        if (port.semantic().equals(ComputeProgram.GROUP_ID)
                || port.semantic().equals(ComputeProgram.DISPATCH_THREAD_ID)) {
            preparations.add(batch -> {
                for (int start = 0; start < threads; start += size) {
                    int ofGroup = shader.groupPart(
                            port, dispatch.groupOf(batch, start), dispatch.groupsAcross(), dispatch.groupsDown());
                    for (int i = start; i < start + size; i++) {
                        lanes[i] = own[i] + ofGroup;
                    }
                }
            });
        }
    }

    private int[] lanes(Register register) {
        return registers.computeIfAbsent(register, _ -> {
            int[] lanes = new int[dispatch.threadsIn(0)];
            Arrays.fill(lanes, register.kind().canonical(register.bits()));
            return lanes;
        });
    }

    private Runnable sequence(List<LockStep.Step> steps, IdentityHashMap<LockStep.Run, Linked> linked) {
        Runnable[] actions = steps.stream()
                .map(step -> switch (step) {
                    case LockStep.Run run -> piece(requireNonNull(linked.get(run)));
                    case LockStep.Apply apply -> effect(apply.effect(), lanes(apply.mask()));
                    case LockStep.Repeat repeat ->
                        loop(lanes(repeat.mask()), sequence(repeat.body(), linked), repeat.location());
                })
                .toArray(Runnable[]::new);
        return () -> {
            for (Runnable action : actions) {
                action.run();
            }
        };
    }

    private Runnable piece(Linked linked) {
        LaneProgram program = linked.program();
        int[] read = IntStream.range(0, program.inputCount())
                .filter(i -> program.input(i) >= 0)
                .toArray();
        int[][] inputs = IntStream.of(read)
                .mapToObj(i -> lanes(linked.piece().inputs().get(i)))
                .toArray(int[][]::new);
        int[][] outputs = linked.piece().program().outputs().stream()
                .map(port -> lanes(port.register()))
                .toArray(int[][]::new);
        return () -> {
            machine.load(program, bindings);
            for (int start = 0; start < threads; start += Span.LANES) {
                int count = Math.min(Span.LANES, threads - start);
                for (int i = 0; i < read.length; i++) {
                    machine.setInput(read[i], inputs[i], start, count);
                }
                machine.run(count);
                for (int i = 0; i < outputs.length; i++) {
                    machine.getOutput(i, outputs[i], start, count);
                }
            }
        };
    }

    /** Returns the first active thread from {@code start} on, or the number of threads if there is none. */
    private int nextOf(int[] mask, int start) {
        return firstUnlike(NO_THREADS, mask, start);
    }

    /** Returns the first inactive thread from {@code start} on, or the number of threads if there is none. */
    private int endOfRun(int[] mask, int start) {
        return firstUnlike(ALL_THREADS, mask, start);
    }

    private int firstUnlike(int[] pattern, int[] mask, int start) {
        int found = Arrays.mismatch(mask, start, threads, pattern, start, threads);
        return found < 0 ? threads : start + found;
    }

    private boolean anyOf(int[] mask) {
        return nextOf(mask, 0) < threads;
    }

    private Runnable loop(int[] mask, Runnable round, Location location) {
        return () -> {
            while (anyOf(mask)) {
                if (++iterations > Program.MAX_ITERATIONS) {
                    throw Program.endlessLoop(location, Program.MAX_ITERATIONS);
                }
                round.run();
            }
        };
    }

    private Runnable effect(Statement.Effect effect, int[] mask) {
        int[][] operands = effect.reads().stream().map(this::lanes).toArray(int[][]::new);
        int[] results = effect.writes().isEmpty()
                ? new int[mask.length]
                : lanes(effect.writes().getFirst());
        return switch (effect) {
            case Statement.Store store -> {
                int[] words = bindings.buffer(store.buffer());
                yield () -> store(words, operands[0], store.offset(), operands[1], mask);
            }
            case Statement.Atomic atomic -> {
                int[] words = bindings.buffer(atomic.buffer());
                boolean isOwn = atomic.buffer().shape() == Resource.Shape.GROUP_MEMORY;
                yield () -> {
                    if (anyOf(mask)) {
                        if (!isOwn) {
                            awaitTurn.accept(atomic.buffer());
                        }
                        for (int start = nextOf(mask, 0), end; start < threads; start = nextOf(mask, end)) {
                            end = endOfRun(mask, start);
                            if (isOwn) {
                                updateOwn(atomic, words, operands, start, end, results);
                            } else {
                                updateShared(atomic, words, operands, start, end, results);
                            }
                        }
                    }
                };
            }
            case Statement.Wave wave ->
                () -> shader.forEachWave(
                        threads,
                        (start, end) ->
                                wave.exchange().apply(wave.op(), operands[0], operands[1], mask, start, end, results));
            case Statement.Barrier _ -> () -> {};
        };
    }

    private void store(int[] words, int[] addresses, int offset, int[] values, int[] mask) {
        for (int start = nextOf(mask, 0), end; start < threads; start = nextOf(mask, end)) {
            end = endOfRun(mask, start);
            scatter(words, addresses, offset, values, start, end);
        }
    }

    private static void scatter(int[] words, int[] addresses, int offset, int[] values, int start, int end) {
        for (int i = start; i < end; i++) {
            int word = addresses[i] + offset;
            if (word >= 0 && word < words.length) {
                words[word] = values[i];
            }
        }
    }

    /** Changes words that no other worker can reach. A word that consecutive threads change is kept out of memory meanwhile. */
    private static void updateOwn(
            Statement.Atomic atomic, int[] words, int[][] operands, int start, int end, int[] results) {
        AtomicUpdate update = atomic.update();
        int[] addresses = operands[0];
        int[] values = operands[1];
        int[] comparands = operands[2];
        int offset = atomic.offset();
        for (int i = start; i < end; ) {
            int address = addresses[i];
            if (address + offset < 0 || address + offset >= words.length) {
                results[i++] = 0;
                continue;
            }
            int value = words[address + offset];
            do {
                results[i] = value;
                value = update == AtomicUpdate.ADD ? value + values[i] : update.apply(value, values[i], comparands[i]);
            } while (++i < end && addresses[i] == address);
            words[address + offset] = value;
        }
    }

    private static void updateShared(
            Statement.Atomic atomic, int[] words, int[][] operands, int start, int end, int[] results) {
        for (int i = start; i < end; i++) {
            int word = operands[0][i] + atomic.offset();
            int before = 0;
            if (word >= 0 && word < words.length) {
                int after;
                do {
                    before = (int) WORDS.getVolatile(words, word);
                    after = atomic.update().apply(before, operands[1][i], operands[2][i]);
                } while (after != before && !WORDS.compareAndSet(words, word, before, after));
            }
            results[i] = before;
        }
    }
}
