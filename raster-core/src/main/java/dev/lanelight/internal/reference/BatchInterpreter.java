package dev.lanelight.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.reference.ComputeObserver.Access;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a compute shader in the plainest way: one batch after another, one statement after another, and one thread after another. */
public final class BatchInterpreter {
    private final Dispatch dispatch;
    private final ComputeProgram shader;
    private final Bindings bindings;
    private final ComputeObserver observer;
    /** A register file for each thread. */
    private final int[][] registers;
    /** For each block's label, the threads that have left that block and wait at its end. */
    private final Map<Integer, BitSet> waiting = new HashMap<>();

    private final Map<TextureRead, TextureUnit> textures = new HashMap<>();
    private int iterations;

    private BatchInterpreter(Dispatch dispatch, ComputeObserver observer) {
        this.dispatch = dispatch;
        this.observer = observer;
        shader = dispatch.shader();
        bindings = dispatch.withGroupMemory();
        int[] initial =
                shader.program().registers().stream().mapToInt(Register::bits).toArray();
        registers = Stream.generate(initial::clone).limit(dispatch.threadsIn(0)).toArray(int[][]::new);
    }

    public static void run(Dispatch dispatch, ComputeObserver observer) {
        BatchInterpreter interpreter = new BatchInterpreter(dispatch, observer);
        for (long batch = 0; batch < dispatch.batches(); batch++) {
            Workers.stopIfInterrupted(Thread.currentThread());
            if (observer.wants(batch)) {
                interpreter.runBatch(batch);
            }
        }
    }

    private void runBatch(long batch) {
        observer.startBatch(batch);
        iterations = 0;
        shader.groupMemory().forEach(variable -> Arrays.fill(bindings.buffer(variable), 0));
        BitSet threads = new BitSet();
        for (int thread = 0; thread < dispatch.threadsIn(batch); thread++) {
            threads.set(thread);
            for (Port port : shader.program().inputs()) {
                registers[thread][port.register().index()] = shader.threadPart(port, thread)
                        + shader.groupPart(
                                port, dispatch.groupOf(batch, thread), dispatch.groupsAcross(), dispatch.groupsDown());
            }
        }
        run(shader.program().body(), threads);
    }

    /** Runs statements, and leaves in {@code threads} those that reach their end. */
    private void run(List<Statement> statements, BitSet threads) {
        for (int i = 0; i < statements.size() && !threads.isEmpty(); i++) {
            observer.runs(statements.get(i), threads, registers);
            run(statements.get(i), threads);
        }
    }

    private void run(Statement statement, BitSet threads) {
        switch (statement) {
            case Statement.Compute compute -> compute(compute, threads);
            case Statement.Load load -> load(load, threads);
            case Statement.ReadTexture read -> readTexture(read, threads);
            case Statement.Store store -> store(store, threads);
            case Statement.Atomic atomic -> update(atomic, threads);
            case Statement.Wave wave -> exchange(wave, threads);
            case Statement.If branch -> {
                BitSet taken = new BitSet();
                threads.stream()
                        .filter(thread -> registers[thread][branch.condition().index()] != 0)
                        .forEach(taken::set);
                threads.andNot(taken);
                run(branch.then(), taken);
                run(branch.otherwise(), threads);
                threads.or(taken);
            }
            case Statement.Block block -> {
                BitSet left = new BitSet();
                waiting.put(block.label(), left);
                run(block.body(), threads);
                threads.or(left);
            }
            case Statement.Exit exit -> {
                requireNonNull(waiting.get(exit.label())).or(threads);
                threads.clear();
            }
            case Statement.Loop loop -> {
                while (!threads.isEmpty()) {
                    if (++iterations > Program.MAX_ITERATIONS) {
                        throw Program.endlessLoop(loop.location(), Program.MAX_ITERATIONS);
                    }
                    run(loop.body(), threads);
                }
            }
            case Statement.Note _, Statement.Barrier _ -> {}
        }
    }

    /** Threads have no neighbours, so a derivative is zero. */
    private void compute(Statement.Compute compute, BitSet threads) {
        List<Register> operands = compute.operands();
        int a = operands.getFirst().index();
        int b = operands.get(Math.min(1, operands.size() - 1)).index();
        int c = operands.getLast().index();
        for (int thread = threads.nextSetBit(0); thread >= 0; thread = threads.nextSetBit(thread + 1)) {
            int[] r = registers[thread];
            r[compute.result().index()] =
                    compute.op().isDerivative() ? 0 : compute.op().apply(r[a], r[b], r[c]);
        }
    }

    private static boolean isInside(int[] words, int word) {
        return word >= 0 && word < words.length;
    }

    /** A position is a texel's coordinates and then its level. */
    private static boolean isInside(TextureData texture, int[] position) {
        int level = position[position.length - 1];
        return IntStream.of(position).allMatch(coordinate -> coordinate >= 0)
                && level < texture.levels
                && position[0] < texture.width(level)
                && position[1] < texture.height(level)
                && (position.length < 4 || position[2] < texture.slices(level));
    }

    private int valueOf(Register register, int thread) {
        return register.kind().canonical(registers[thread][register.index()]);
    }

    private void load(Statement.Load load, BitSet threads) {
        int[] words = bindings.buffer(load.buffer());
        threads.stream().forEach(thread -> {
            int word = valueOf(load.address(), thread) + load.offset();
            observer.accesses(
                    thread,
                    Access.READ,
                    load.buffer(),
                    words,
                    word,
                    0,
                    load.result().origin());
            registers[thread][load.result().index()] = isInside(words, word) ? words[word] : 0;
        });
    }

    private void store(Statement.Store store, BitSet threads) {
        int[] words = bindings.buffer(store.buffer());
        threads.stream().forEach(thread -> {
            int word = valueOf(store.address(), thread) + store.offset();
            observer.accesses(
                    thread,
                    Access.WRITE,
                    store.buffer(),
                    words,
                    word,
                    valueOf(store.value(), thread),
                    store.location());
            if (isInside(words, word)) {
                words[word] = valueOf(store.value(), thread);
            }
        });
    }

    private void update(Statement.Atomic atomic, BitSet threads) {
        int[] words = bindings.buffer(atomic.buffer());
        threads.stream().forEach(thread -> {
            int word = valueOf(atomic.address(), thread) + atomic.offset();
            observer.accesses(thread, Access.ATOMIC, atomic.buffer(), words, word, 0, atomic.location());
            int before = isInside(words, word) ? words[word] : 0;
            if (isInside(words, word)) {
                words[word] = atomic.update()
                        .apply(before, valueOf(atomic.value(), thread), valueOf(atomic.comparand(), thread));
            }
            atomic.writes().forEach(result -> registers[thread][result.index()] = before);
        });
    }

    private void exchange(Statement.Wave wave, BitSet threads) {
        int[] values = IntStream.range(0, registers.length)
                .map(thread -> valueOf(wave.value(), thread))
                .toArray();
        int[] lanes = IntStream.range(0, registers.length)
                .map(thread -> valueOf(wave.lane(), thread))
                .toArray();
        int[] mask = IntStream.range(0, registers.length)
                .map(thread -> threads.get(thread) ? Op.TRUE : 0)
                .toArray();
        int[] results = new int[registers.length];
        shader.forEachWave(
                registers.length,
                (start, end) -> wave.exchange().apply(wave.op(), values, lanes, mask, start, end, results));
        threads.stream().forEach(thread -> registers[thread][wave.result().index()] = results[thread]);
    }

    private void readTexture(Statement.ReadTexture read, BitSet threads) {
        TextureUnit unit = textures.computeIfAbsent(read.read(), TextureUnit::new);
        unit.bind(bindings);
        int[] operands = new int[read.operands().size()];
        int[] results = new int[4];
        threads.stream().forEach(thread -> {
            Arrays.setAll(
                    operands, i -> registers[thread][read.operands().get(i).index()]);
            if (read.read().method() == TextureRead.Method.LOAD
                    && !isInside(bindings.texture(read.read().texture()), operands)) {
                observer.loadsOutside(
                        thread, read.read().texture(), read.results().getFirst().origin());
            }
            unit.read(operands, results);
            for (int i = 0; i < results.length; i++) {
                registers[thread][read.results().get(i).index()] = results[i];
            }
        });
    }
}
