package dev.lanelight.internal.ir;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The text of a shader file, with the name that error messages show for it. */
public record Source(String name, String text) {
    /**
     * The prefix of the names of files that belong to the compiler or a backend. Only those may use the IR's operations
     * directly.
     */
    public static final String INTERNAL = "<internal>/";

    /** The prefix of the names of the renderer's built-in shader files. */
    public static final String LIBRARY = "<lanelight>/";

    /** Old Macs end a line with a carriage return alone, and text from a web page has no-break spaces. Neither change moves a character. */
    public Source {
        text = text.replace('\u00a0', ' ');
        text = text.indexOf('\r') < 0 ? text : text.replaceAll("\r(?!\n)", "\n");
    }

    /**
     * Reads a shader that ships in a jar, and closes the stream. The caller opens it, because on the module path only a
     * module's own code can open its resources.
     *
     * @param resource the result of {@link Class#getResourceAsStream}
     * @return the shader, or null if there is no such resource
     */
    public static @Nullable Source fromResource(@Nullable InputStream resource, String name) {
        try (InputStream in = resource) {
            return in == null ? null : new Source(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
