package dev.lanelight.internal.support;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** Runs independent pieces of loading and saving on all cores. */
public final class Parallel {
    private Parallel() {}

    /**
     * Runs {@code work} for each index, and returns the results in order. If several items fail, it throws the error of
     * the first.
     */
    public static <T> List<T> map(int count, IntFunction<T> work) {
        return map(count, Runtime.getRuntime().availableProcessors(), work);
    }

    /**
     * Does what {@link #map} does for a few long items, on one more thread than there are cores. Three equal items then share
     * two cores to the end, where otherwise one core would idle through the third.
     */
    public static <T> List<T> mapLongItems(int count, IntFunction<T> work) {
        int cores = Runtime.getRuntime().availableProcessors();
        return map(count, cores == 1 ? 1 : cores + 1, work);
    }

    private static <T> List<T> map(int count, int threads, IntFunction<T> work) {
        Map<Integer, T> results = new ConcurrentHashMap<>();
        SortedMap<Integer, RuntimeException> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        try (Workers workers = new Workers(Math.clamp(count, 1, threads))) {
            workers.forEach(count, (worker, item) -> {
                try {
                    if (failures.isEmpty() || item < failures.firstKey()) {
                        results.put(item, work.apply(item));
                    }
                } catch (RuntimeException e) {
                    failures.put(item, e);
                }
            });
        }
        if (!failures.isEmpty()) {
            throw failures.values().iterator().next();
        }
        return List.copyOf(new TreeMap<>(results).values());
    }
}
