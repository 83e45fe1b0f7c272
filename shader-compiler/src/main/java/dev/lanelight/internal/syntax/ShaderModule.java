package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Source;
import java.util.Map;
import java.util.Set;

/**
 * A file compiled after the main one. It sees the main file's names and macros, and may reuse them for its own
 * purposes; the rest of the shader reaches its names as {@code name::Thing}.
 *
 * @param uniforms its global variables whose initialisers give way to values that the host binds
 */
public record ShaderModule(String name, Source source, Map<String, String> defines, Set<String> uniforms) {
    public static final String SEPARATOR = "::";

    public ShaderModule(String name, Source source) {
        this(name, source, Map.of(), Set.of());
    }

    public String qualify(String member) {
        return name + SEPARATOR + member;
    }
}
