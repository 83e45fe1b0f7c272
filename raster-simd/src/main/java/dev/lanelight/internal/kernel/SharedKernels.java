package dev.lanelight.internal.kernel;

import dev.lanelight.internal.support.FallbackLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * The few dozen small Vector API kernels into which any shader can be split, at one vector width. A process compiles
 * them once, in a fraction of a second, and from then on a shader that it has never seen runs on vectors at once.
 *
 * <p>Vector API code allocates every vector until the JIT's optimising compiler has seen it. So a thread calls each
 * kernel on made-up data until a call allocates nothing, and only then are the kernels handed out. That happens in two
 * stages: the basic {@linkplain KernelShape shapes}, and for a long job the further ones.
 */
public final class SharedKernels {
    /** The simple name of every kernel's class, by which the launcher's options for the JIT know it. */
    private static final String NAME = "GeneratedSharedKernel";

    private static final Map<Integer, SharedKernels> BY_WIDTH = new ConcurrentHashMap<>();

    /**
     * The JIT compiles a method after a number of calls, and calls with no lanes cost almost nothing. With the
     * launcher's options, one round of this many calls is enough.
     */
    private static final int CALLS_PER_ROUND = 150;

    /** Under Java's default options the JIT waits for thousands of calls, which take about this many rounds. */
    private static final int ROUNDS_TO_QUEUE = 40;

    /**
     * After those first rounds, a kernel is called only once in this many rounds, in case the JIT has dropped it from
     * its queue.
     */
    private static final int REMIND_EVERY = 16;

    private static final long PAUSE_NANOS = 2_000_000;

    /**
     * The most rounds of warming. A JIT that has not compiled the kernels by then never will.
     */
    private static final int MAX_ROUNDS = 10_000;

    /** The longest time that frames wait for the basic kernels, counted from the start of the warm-up. */
    private static final long PATIENCE_NANOS = 3_000_000_000L;

    private static final String NEVER_COMPILED =
            "this Java has not compiled the Vector API kernels" + VectorUnit.FALLBACK;

    private final int bits;
    private final KernelBody[] bodies = new KernelBody[KernelShape.ALL.size()];
    private final CountDownLatch basicSettled = new CountDownLatch(1);
    private final AtomicBoolean extended = new AtomicBoolean();
    private boolean started;
    private long deadline;
    private volatile int compiledCount;
    private volatile boolean neverCompiled;

    private SharedKernels(int bits) {
        this.bits = bits;
    }

    /** Returns the process's kernels for vectors of this many bits. Nothing is generated until it is asked for. */
    public static SharedKernels of(int bits) {
        return BY_WIDTH.computeIfAbsent(bits, SharedKernels::new);
    }

    /** Starts compiling the basic kernels in the background, unless that has already been started. */
    public synchronized void startWarming() {
        if (!started) {
            started = true;
            deadline = System.nanoTime() + PATIENCE_NANOS;
            inBackground(() -> {
                try {
                    warm(0, KernelShape.BASIC_COUNT);
                } finally {
                    basicSettled.countDown();
                }
            });
        }
    }

    /** Returns how many of the first shapes the JIT has compiled: none, the basic ones or all. */
    int compiledCount() {
        return compiledCount;
    }

    /** Returns advice for the user if the warm-up gave up before the JIT had compiled the basic kernels. */
    Optional<String> advice() {
        return neverCompiled ? Optional.of(NEVER_COMPILED) : Optional.empty();
    }

    /** Starts the warm-up and waits for it, since running the span interpreter meanwhile would only load the JIT. */
    void await() {
        startWarming();
        try {
            boolean _ = basicSettled.await(nanosLeft(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Starts compiling the additional kernels, provided that the basic ones are ready. */
    void extend() {
        if (compiledCount > 0 && !extended.getAndSet(true)) {
            inBackground(() -> warm(KernelShape.BASIC_COUNT, bodies.length));
        }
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

    private synchronized long nanosLeft() {
        return deadline - System.nanoTime();
    }

    private static void inBackground(Runnable work) {
        Thread.ofPlatform().daemon().name("lanelight-shared-kernels").start(work);
    }

    private void warm(int first, int end) {
        int lanes = bits / Integer.SIZE;
        int[] slab = new int[Span.offset(1)];
        List<IntConsumer> cold = new ArrayList<>();
        for (int shape = first; shape < end; shape++) {
            int[] operands = new int[KernelShape.ALL.get(shape).code().operandCount()];
            cold.add(body(shape).exercise(slab, slab, operands));
            for (int round = 0; round < 2; round++) {
                // The JIT compiles only the code that it has seen run, so some calls must go round the loop.
                cold.getLast().accept(2 * lanes);
                callEmpty(cold.getLast());
            }
        }
        for (int round = 0; round < MAX_ROUNDS && !cold.isEmpty(); round++) {
            // The JIT works through its queue, so asking about more than one kernel at a time would be wasted.
            while (!cold.isEmpty() && Allocations.areNone(cold.getFirst(), lanes)) {
                cold.removeFirst();
            }
            boolean firstAreDone = cold.size() < end - first;
            if ((round < ROUNDS_TO_QUEUE && !firstAreDone) || round % REMIND_EVERY == 0) {
                cold.forEach(SharedKernels::callEmpty);
            }
            LockSupport.parkNanos(cold.isEmpty() ? 0 : PAUSE_NANOS);
        }
        compiledCount = cold.isEmpty() ? end : first;
        if (compiledCount == 0) {
            neverCompiled = true;
            FallbackLog.report(NEVER_COMPILED);
        }
    }

    private static void callEmpty(IntConsumer exercise) {
        for (int i = 0; i < CALLS_PER_ROUND; i++) {
            exercise.accept(0);
        }
    }
}
