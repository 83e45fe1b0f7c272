package dev.lanelight.internal.ir;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The text of a shader file, under the name that errors show. */
public record Source(String name, String text) {
    /** Files whose names start with this belong to the compiler or a backend, and may use the IR's operations. */
    public static final String INTERNAL = "<internal>/";

    /** Files whose names start with this are the renderer's own. */
    public static final String LIBRARY = "<lanelight>/";

    /** Reads a shader that ships in a jar, or returns null if there is none at that path. */
    public static @Nullable Source fromResource(Class<?> owner, String path, String name) {
        try (InputStream in = owner.getResourceAsStream(path)) {
            return in == null ? null : new Source(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
