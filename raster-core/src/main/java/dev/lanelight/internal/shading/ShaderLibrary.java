package dev.lanelight.internal.shading;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Source;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Loads the built-in shaders from the jar. The most recently used permutations are kept in memory for the whole
 * process.
 */
public final class ShaderLibrary {
    private static final String FOLDER = "/dev/lanelight/shaders/";

    private static final Map<String, Optional<Source>> SOURCES = new ConcurrentHashMap<>();
    private static final int KEPT_PERMUTATIONS = 160;
    private static final SequencedMap<Permutation, Compiled> PERMUTATIONS = new LinkedHashMap<>();

    private static final class Compiled {
        private final Permutation permutation;
        private final Map<String, Shader> entries = new ConcurrentHashMap<>();
        /**
         * The parsed file. It is held softly because its syntax tree is large, and is seldom needed once the entry
         * points are compiled.
         */
        private SoftReference<@Nullable ShaderFile> parsed = new SoftReference<>(null);

        Compiled(Permutation permutation) {
            this.permutation = permutation;
        }

        synchronized ShaderFile file() {
            ShaderFile file = parsed.get();
            if (file == null) {
                file = permutation.parse();
                parsed = new SoftReference<>(file);
            }
            return file;
        }
    }

    private ShaderLibrary() {}

    /**
     * Returns the shader for an entry point of a permutation. The permutation becomes a cache key, so it must not
     * change afterwards.
     */
    static Shader shader(Permutation permutation, String entry) {
        synchronized (PERMUTATIONS) {
            Compiled compiled = PERMUTATIONS.computeIfAbsent(permutation, Compiled::new);
            PERMUTATIONS.putLast(permutation, compiled);
            if (PERMUTATIONS.size() > KEPT_PERMUTATIONS) {
                PERMUTATIONS.pollFirstEntry();
            }
            return compiled.entries.computeIfAbsent(
                    entry,
                    key -> new Shader(compiled::file, entry, permutation.hasUserCode() ? null : permutation::cacheKey));
        }
    }

    static Source source(String path) {
        return requireNonNull(read(path), path);
    }

    public static boolean contains(Source source) {
        return source.name().startsWith(Source.LIBRARY);
    }

    /**
     * Finds a built-in file for an {@code #include}, or returns null. The path is relative to the including file if
     * that is built in, and otherwise to the root of the library.
     */
    public static @Nullable Source include(String path, Source from) {
        String folder = contains(from)
                ? from.name().substring(Source.LIBRARY.length(), from.name().lastIndexOf('/') + 1)
                : "";
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (folder + path).split("/", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null) {
                    return null;
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        if (!path.endsWith(".hlsl")) {
            return null;
        }
        Source found = read(String.join("/", parts));
        // Users' code may name the files of Common/ without their folder, as in #include "View.hlsl".
        return found == null && parts.size() == 1 && !contains(from) ? read("Common/" + parts.getFirst()) : found;
    }

    private static @Nullable Source read(String path) {
        return SOURCES.computeIfAbsent(
                        path,
                        key -> path.equals(HostConstants.PATH)
                                ? Optional.of(new Source(Source.LIBRARY + path, HostConstants.asHlsl()))
                                : Optional.ofNullable(Source.fromResource(
                                        ShaderLibrary.class.getResourceAsStream(FOLDER + path), Source.LIBRARY + path)))
                .orElse(null);
    }
}
