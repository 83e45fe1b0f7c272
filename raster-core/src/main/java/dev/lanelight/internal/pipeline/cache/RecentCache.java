package dev.lanelight.internal.pipeline.cache;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A cache that drops every entry that was not used during a whole frame. */
final class RecentCache<K, V> {
    private Map<K, V> current = new HashMap<>();
    private Map<K, V> earlier = new HashMap<>();

    void startFrame() {
        Map<K, V> forgotten = earlier;
        forgotten.clear();
        earlier = current;
        current = forgotten;
    }

    /**
     * Drops now what the next {@link #startFrame} would drop, so that its memory is free while the next scene loads.
     */
    void endFrame() {
        earlier.clear();
    }

    V get(K key, Supplier<V> make) {
        return get(key, value -> true, make);
    }

    V get(K key, Predicate<V> isValid, Supplier<V> make) {
        V value = current.getOrDefault(key, earlier.remove(key));
        if (value == null || !isValid.test(value)) {
            value = make.get();
        }
        current.put(key, value);
        return value;
    }
}
