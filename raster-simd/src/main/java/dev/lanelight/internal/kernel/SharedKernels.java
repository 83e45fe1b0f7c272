package dev.lanelight.internal.kernel;

import java.util.Arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * The few dozen small Vector API kernels into which any shader can be split, at one vector width. A process compiles
 * them once, in a fraction of a second, and from then on a shader that it has never seen runs on vectors at once.
 *
 * <p>Vector API code allocates every vector until the JIT's optimising compiler has seen it. So a thread calls each
 * kernel on made-up data until a call allocates nothing, and only then are the kernels handed out.
 */
public final class SharedKernels {
    /** The simple name of every kernel's class, by which the launcher's options for the JIT know it. */
private static final String NAME = "SharedKernel";

private static final Map<Integer, SharedKernels> BY_WIDTH = new ConcurrentHashMap<>();

    /** The JIT counts calls, and empty ones are nearly free. Each round has one real call, for the JIT's profile. */
    private static final int EMPTY_CALLS = Integer.getInteger("e", 150);

    /** After this many rounds a kernel has normally been queued for the JIT, so the thread pauses between rounds. */
    private static final int BUSY_ROUNDS = Integer.getInteger("r", 2);

    private static final long PAUSE_NANOS = 2_000_000;

    /** A JIT that has not delivered by then never will, as when Java runs without its optimising compiler. */
    private static final int MAX_ROUNDS = 5000;

    /** How long frames wait for the kernels, counted from the start of the warm-up. */
    private static final long PATIENCE_NANOS = 3_000_000_000L;

    private final int bits;
    private final KernelBody[] bodies = new KernelBody[KernelShape.ALL.size()];
    private final CountDownLatch settled = new CountDownLatch(1);
    private boolean started;
    private long deadline;
    private volatile boolean compiled;

    private SharedKernels(int bits) {
        this.bits = bits;
    }

    /** Returns the process's kernels for vectors of this many bits. Nothing is generated until it is asked for. */
    public static SharedKernels of(int bits) {
        return BY_WIDTH.computeIfAbsent(bits, SharedKernels::new);
    }

    /** Returns whether the JIT has compiled all the kernels. */
    public boolean areCompiled() {
        return compiled;
    }

    /** Starts to have the kernels compiled in the background, unless that has been started before. */
    public synchronized void startWarming() {
        if (!started) {
            started = true;
            deadline = System.nanoTime() + PATIENCE_NANOS;
            Thread.ofPlatform().daemon().name("lanelight-shared-kernels").start(this::warm);
        }
    }

    /** Starts the warm-up and waits for it, since running the span interpreter meanwhile would only load the JIT. */
    public void await() {
        startWarming();
        try {
            boolean _ = settled.await(nanosLeft(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized long nanosLeft() {
        return deadline - System.nanoTime();
    }

    /** Returns the kernel for the shape at this position of {@link KernelShape#ALL}. */
    KernelBody body(int shape) {
        synchronized (bodies) {
            if (bodies[shape] == null) {
                bodies[shape] =
                        KernelGenerator.generate(KernelShape.ALL.get(shape).code(), bits, NAME);
            }
            return bodies[shape];
        }
    }

    /**
* Goes through the warm-up and the splitting of kernels with the span interpreter in the place of the Vector API. Java's
* ahead-of-time cache holds the classes that a training run has used, and cannot be made if it has used that API's.
*/
public static void rehearse() {
int[] slab = new int[Span.offset(Span.TEMPORARIES + 1)];
for (KernelShape shape : KernelShape.ALL) {
KernelCode code = shape.code();
KernelGenerator.assemble(code, of(Span.WIDEST_VECTOR * Integer.SIZE).bits, NAME);
int[] operands = new int[code.operandCount()];
Arrays.fill(operands, Span.offset(Span.TEMPORARIES));
KernelBody standIn = new SpanInterpreter(code);
KernelSplitter.split(code, operands, _ -> standIn);
Allocations.areNone(standIn.exercise(slab, slab, operands), VectorModule.PRESENT ? 1 : 0);
}
}

private void warm() {
        try {
            long t0 = System.nanoTime();
            List<IntConsumer> cold = new ArrayList<>();
            int[] slab = new int[Span.offset(1)];
            for (int shape = 0; shape < bodies.length; shape++) {
                int[] operands = new int[KernelShape.ALL.get(shape).code().operandCount()];
                IntConsumer exercise = body(shape).exercise(slab, slab, operands);
                for (int round = 0; round < BUSY_ROUNDS; round++) {
                    exerciseOnce(exercise);
                }
                cold.add(exercise);
            }
            long t1 = System.nanoTime();
            int round = 0;
            for (; round < MAX_ROUNDS && !cold.isEmpty(); round++) {
                LockSupport.parkNanos(PAUSE_NANOS);
                // The JIT works through its queue, so there is no point in asking about more than one at a time.
                while (!cold.isEmpty() && Allocations.areNone(cold.getFirst(), bits / Integer.SIZE)) {
                    cold.removeFirst();
                }
                cold.forEach(exercise -> callEmpty(exercise));
            }
            if (Boolean.getBoolean("dbg"))
                System.err.println("warm " + (t1 - t0) / 1000000 + " " + (System.nanoTime() - t0) / 1000000 + " rounds "
                        + round + " up "
                        + java.lang.management.ManagementFactory.getRuntimeMXBean()
                                .getUptime());
            compiled = cold.isEmpty();
        } finally {
            settled.countDown();
        }
    }

    private void exerciseOnce(IntConsumer exercise) {
        exercise.accept(Integer.getInteger("v", 2) * bits / Integer.SIZE);
        callEmpty(exercise);
    }

    private static void callEmpty(IntConsumer exercise) {
        for (int i = 0; i < EMPTY_CALLS; i++) {
            exercise.accept(0);
        }
    }
}
