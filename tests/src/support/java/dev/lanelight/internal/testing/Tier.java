package dev.lanelight.internal.testing;

import dev.lanelight.Backend;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells a test which tier is running. {@code scripts/test} runs the quick tier, which is a sample of everything, and
 * {@code scripts/test --all} runs the full one. A test that has the tag {@link #FULL} runs only in the full tier.
 */
public final class Tier {
    public static final String FULL = "full";

    private Tier() {}

    public static boolean isFull() {
        return Boolean.getBoolean("lanelight.allTests");
    }

    public static <T> T choose(T quick, T full) {
        return isFull() ? full : quick;
    }

    /** Returns all the cases in the full tier, and one in every {@code step} in the quick tier. */
    public static <T> List<T> sample(List<T> cases, int step) {
        return IntStream.range(0, cases.size())
                .filter(i -> isFull() || i % step == 0)
                .mapToObj(cases::get)
                .toList();
    }

    /** Returns the backends on which to check a feature. The other two are several times slower to compile and to run. */
    public static List<Backend> backends() {
        return choose(List.of(Backend.SIMD), List.of(Backend.values()));
    }
}
