package dev.lanelight.internal.lanes;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.cache.BuildIdentity;
import dev.lanelight.internal.cache.DiskCache;
import dev.lanelight.internal.cache.EntryReader;
import dev.lanelight.internal.cache.EntryWriter;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.kernel.Span;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps linked programs in the {@link DiskCache}. An entry serves every vector width. */
public final class LaneCache {
    private static final @Nullable String BUILD =
            DiskCache.isOn() ? BuildIdentity.of("raster-simd", LaneCache.class).orElse(null) : null;

    private LaneCache() {}

    /**
     * Returns something linked from the cache, or else links it and adds it to the cache.
     *
     * @param describe spells out all that decides the result. It is not called if the cache is off
     */
    public static <T> T get(
            Supplier<String> describe,
            Function<EntryReader, T> read,
            Supplier<T> link,
            BiConsumer<T, EntryWriter> write) {
        return FrameCost.compiling(() ->
                BUILD == null ? link.get() : DiskCache.get(requireNonNull(key(describe.get())), read, link, write));
    }

    /**
     * Returns the cache key of something that this module's code makes, or null if the cache is off. The key includes
     * the JVM, because linked code holds offsets that depend on it.
     */
    static @Nullable String key(String description) {
        return BUILD == null ? null : BUILD + " " + Span.FIRST_WORD + " " + description;
    }
}
