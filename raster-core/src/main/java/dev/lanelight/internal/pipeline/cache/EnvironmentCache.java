package dev.lanelight.internal.pipeline.cache;

import dev.lanelight.internal.scene.environment.Sky;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * Keeps filtered environments for longer than a frame, so that a renderer can alternate between several. Filtering one
 * takes several times as long as a small frame.
 */
public final class EnvironmentCache {
    /** Each atmosphere takes about 3 MB. A moving sun makes a new one in every frame, so only a few are kept. */
    private static final int KEPT_ATMOSPHERES = 8;

    private final Map<Supplier<Sky.Panorama>, SoftReference<Object>> filtered = new WeakHashMap<>();
    private final SequencedMap<Object, Object> atmospheres = new LinkedHashMap<>();

    /** Returns an environment's filtered form. It is kept while a scene holds the environment and memory is not short. */
    public <T> T filtered(Class<T> type, Supplier<Sky.Panorama> source, Supplier<T> filter) {
        SoftReference<Object> reference = filtered.get(source);
        Object known = reference == null ? null : reference.get();
        if (known == null) {
            known = filter.get();
            filtered.put(source, new SoftReference<>(known));
        }
        return type.cast(known);
    }

    /** Returns the lighting of an atmosphere, and computes it unless its key is among the most recently used. */
    public <T> T atmosphere(Class<T> type, Object key, Supplier<T> compute) {
        Object known = atmospheres.computeIfAbsent(key, _ -> compute.get());
        atmospheres.putLast(key, known);
        if (atmospheres.size() > KEPT_ATMOSPHERES) {
            atmospheres.pollFirstEntry();
        }
        return type.cast(known);
    }
}
