package dev.lanelight.internal.shading;

import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.syntax.Includes;
import dev.lanelight.internal.syntax.ShaderModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A built-in shader file with its preprocessor switches and the modules that are compiled with it. It must not change
 * once a shader has been made from it, because it is then a cache key.
 *
 * @param generated the text that replaces some built-in files, by their paths
 */
public record Permutation(
        String path,
        Map<String, String> defines,
        List<ShaderModule> modules,
        List<Includes> userIncludes,
        Map<String, String> generated) {
    public Permutation(String path) {
        this(path, new TreeMap<>(), new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
    }

    public static Permutation pass(String name) {
        return new Permutation("Passes/" + name + ".hlsl");
    }

    /** Adds another permutation's switches and modules to this one, and returns this one. */
    public Permutation with(Permutation other) {
        defines.putAll(other.defines);
        modules.addAll(other.modules);
        userIncludes.addAll(other.userIncludes);
        generated.putAll(other.generated);
        return this;
    }

    public Permutation when(boolean on, String name) {
        return on ? define(name, 1) : this;
    }

    public Permutation define(String name, Object value) {
        defines.put(name, value.toString());
        return this;
    }

    /** Adds a user's code as a module with its own switches, and returns the module. */
    ShaderModule add(String name, UserCode code, Map<String, String> own) {
        Map<String, String> all = new TreeMap<>(own);
        all.putAll(code.includes().defines());
        modules.add(new ShaderModule(name, code.source(), all, code.parameters().keySet()));
        userIncludes.add(code.includes());
        define("USES_USER_CODE", 1);
        return modules.getLast();
    }

    public Shader shader(String entry) {
        return ShaderLibrary.shader(this, entry);
    }

    /** Returns whether some module is a user's file, which may include others that only parsing it would reveal. */
    public boolean hasUserCode() {
        return !userIncludes.isEmpty();
    }

    /**
     * Returns a key that describes everything that decides this permutation's text. It is valid only without users'
     * code.
     */
    String cacheKey() {
        StringBuilder key = new StringBuilder(path).append(defines).append(generated);
        for (ShaderModule module : modules) {
            key.append('\n')
                    .append(module.name())
                    .append(' ')
                    .append(module.source().name())
                    .append(new TreeMap<>(module.defines()))
                    .append(new TreeSet<>(module.uniforms()));
        }
        return key.toString();
    }

    ShaderFile parse() {
        return ShaderFile.parse(ShaderLibrary.source(path), defines, modules, (name, from) -> {
            for (Includes includes : userIncludes) {
                Source found = includes.find(name, from);
                if (found != null) {
                    return found;
                }
            }
            Source builtIn = ShaderLibrary.include(name, from);
            String text = builtIn == null ? null : generated.get(builtIn.name().substring(Source.LIBRARY.length()));
            return builtIn == null || text == null ? builtIn : new Source(builtIn.name(), text);
        });
    }
}
