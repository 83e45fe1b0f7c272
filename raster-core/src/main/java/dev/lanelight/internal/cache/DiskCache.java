package dev.lanelight.internal.cache;

import dev.lanelight.internal.ir.Program;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The process's cache of things that are slow to make and depend on nothing but their key and this build. It looks in the
 * folder that the launcher prepared, then in the library's jar, and then in the folder that it adds to. System properties name
 * both folders, and without the second nothing is written.
 */
public final class DiskCache {
    /** The property that names the folder to read and add to. */
    private static final String FOLDER = "lanelight.cache";

    /** The property that names a folder that is only read. */
    private static final String PREPARED_FOLDER = "lanelight.preparedCache";

    /**
     * An alias of {@link #FOLDER} that takes precedence, because the launcher always sets that property and only a user
     * sets this one.
     */
    private static final String TABLES_FOLDER = "lanelight.tables";

    private static final long MAX_BYTES = 256L << 20;

    private static final @Nullable CacheFolder WRITABLE =
            folder(System.getProperty(TABLES_FOLDER) != null ? TABLES_FOLDER : FOLDER);
    private static final @Nullable CacheFolder PREPARED = folder(PREPARED_FOLDER);

    private static final boolean HAS_BUNDLED = BundledCache.isPresent();

    /** The identity of this build, which is put in front of every key. It is null if the cache is off. */
    private static final @Nullable String BUILD =
            WRITABLE == null && PREPARED == null && !HAS_BUNDLED ? null : identifyBuild();

    /** The number of calls of {@link #withPreparedOnly} under way. It holds for all threads, since they share the compiling. */
    private static final AtomicInteger PREPARED_ONLY = new AtomicInteger();

    private DiskCache() {}

    /**
     * Runs some work with only the prepared caches, and stores nothing. A warm-up needs that, because the JIT can
     * optimise the shader compiler only if it really runs.
     */
    public static <T> T withPreparedOnly(Supplier<T> work) {
        PREPARED_ONLY.incrementAndGet();
        try {
            return work.get();
        } finally {
            PREPARED_ONLY.decrementAndGet();
        }
    }

    public static boolean isOn() {
        return BUILD != null;
    }

    /** Returns the key's value from the cache, or else makes it and adds it to the cache. */
    public static <T> T get(
            String key, Function<EntryReader, T> read, Supplier<T> make, BiConsumer<T, EntryWriter> write) {
        EntryReader found = read(key);
        if (found != null) {
            return read.apply(found);
        }
        T value = make.get();
        if (writable() != null) {
            EntryWriter contents = new EntryWriter();
            write.accept(value, contents);
            write(key, contents);
        }
        return value;
    }

    /** Fills some arrays from the cache, or else runs {@code compute} to fill them and adds them to the cache. */
    public static void fill(String key, List<int[]> arrays, Runnable compute) {
        EntryReader found = read(key);
        if (found != null) {
            arrays.forEach(found::wordsInto);
            return;
        }
        compute.run();
        if (writable() != null) {
            EntryWriter contents = new EntryWriter();
            arrays.forEach(contents::words);
            write(key, contents);
        }
    }

    static @Nullable EntryReader read(String key) {
        EntryReader found = BUILD == null || PREPARED == null ? null : PREPARED.read(BUILD + key);
        if (found == null && BUILD != null && HAS_BUNDLED) {
            found = BundledCache.read(BUILD + key);
        }
        CacheFolder writable = writable();
        return found != null || writable == null ? found : writable.read(BUILD + key);
    }

    static void write(String key, EntryWriter contents) {
        CacheFolder writable = writable();
        if (writable != null) {
            writable.write(BUILD + key, contents);
        }
    }

    private static @Nullable CacheFolder writable() {
        return BUILD == null || PREPARED_ONLY.get() > 0 ? null : WRITABLE;
    }

    private static @Nullable CacheFolder folder(String property) {
        String name = System.getProperty(property, "");
        try {
            return name.isEmpty() ? null : new CacheFolder(Path.of(name), MAX_BYTES);
        } catch (InvalidPathException unusable) {
            return null;
        }
    }

    private static @Nullable String identifyBuild() {
        StringBuilder build = new StringBuilder();
        for (Optional<String> module : List.of(
                BuildIdentity.of("shader-compiler", Program.class), BuildIdentity.of("raster-core", DiskCache.class))) {

            if (module.isEmpty()) {
                return null;
            }
            build.append(module.get()).append(' ');
        }
        return build.toString();
    }
}
