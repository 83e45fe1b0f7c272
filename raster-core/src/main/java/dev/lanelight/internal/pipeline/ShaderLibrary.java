package dev.lanelight.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.frame.Shader;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The shaders that ship with the renderer. Each permutation is parsed once for the whole process. */
public final class ShaderLibrary {
    private static final String FOLDER = "/dev/lanelight/shaders/";
    private static final String PREFIX = "<lanelight>/";
    private static final Map<String, Optional<Source>> SOURCES = new ConcurrentHashMap<>();
    private static final Map<String, ShaderFile> FILES = new ConcurrentHashMap<>();
    private static final Map<String, Shader> SHADERS = new ConcurrentHashMap<>();

    private ShaderLibrary() {}

    public static Shader shader(String path, String entry, Map<String, String> defines) {
        String permutation = path + new TreeMap<>(defines);
        return SHADERS.computeIfAbsent(
                permutation + entry,
                key -> new Shader(
                        FILES.computeIfAbsent(
                                permutation,
                                file -> ShaderFile.parse(
                                        requireNonNull(read(path), path), defines, ShaderLibrary::include)),
                        entry));
    }

    public static boolean contains(Source source) {
        return source.name().startsWith(PREFIX);
    }

    /** Looks beside a library file, or from the library's root for any other file. */
    public static @Nullable Source include(String path, Source from) {
        String folder = contains(from)
                ? from.name().substring(PREFIX.length(), from.name().lastIndexOf('/') + 1)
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
        return path.endsWith(".hlsl") ? read(String.join("/", parts)) : null;
    }

    private static @Nullable Source read(String path) {
        return SOURCES.computeIfAbsent(
                        path,
                        key -> Optional.ofNullable(
                                Source.fromResource(ShaderLibrary.class, FOLDER + path, PREFIX + path)))
                .orElse(null);
    }
}
