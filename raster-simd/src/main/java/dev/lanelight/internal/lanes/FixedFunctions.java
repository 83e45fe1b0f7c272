package dev.lanelight.internal.lanes;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.cache.ProgramCache;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.shading.ShaderLibrary;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Compiles the functions of {@code FixedFunction.hlsl}, which spell out the work that a GPU's fixed-function hardware
 * does between shaders.
 */
public final class FixedFunctions {
    /** The name of the constant buffer that projection reads. */
    public static final String VIEWPORT = "__Viewport";

    private static final Map<String, Program> PROGRAMS = new ConcurrentHashMap<>();

    /** Holds the parsed file, so that a process whose programs all come from the cache never parses it. */
    private static final class Parsed {
        static final ShaderFile FILE = ShaderFile.parse(
                source("FixedFunction.hlsl"),
                defines(),
                (path, from) -> path.startsWith("Library/") ? ShaderLibrary.include(path, from) : source(path));
    }

    private FixedFunctions() {}

    /** Returns the macros that tell {@code Sampling.hlsl} how Java numbers things, such as {@code WRAP_MIRROR}. */
    private static Map<String, String> defines() {
        Map<String, String> defines = new HashMap<>(Map.of("BLOCK_COLUMN", Integer.toString(LaneGraph.BLOCK_COLUMN)));
        Map<String, Enum<?>[]> enums = Map.of(
                "SHAPE_",
                Resource.Shape.values(),
                "FORMAT_",
                TexelFormat.values(),
                "FILTER_",
                Sampler.Filter.values(),
                "MIPS_",
                Sampler.MipFilter.values(),
                "WRAP_",
                Sampler.Wrap.values());
        enums.forEach((prefix, constants) -> {
            for (Enum<?> constant : constants) {
                defines.put(prefix + constant.name(), Integer.toString(constant.ordinal()));
            }
        });
        return defines;
    }

    /** Returns one function as a program of its own. */
    public static Program get(String name) {
        return PROGRAMS.computeIfAbsent(name, _ -> {
            String key = LaneCache.key("fixed function " + name);
            return key == null ? Parsed.FILE.compile(name) : ProgramCache.get(key, () -> Parsed.FILE.compile(name));
        });
    }

    /** Returns empty constants for {@link #VIEWPORT}. */
    public static Constants viewport() {
        return new Constants(get("Project").layout(VIEWPORT));
    }

    private static Source source(String name) {
        return requireNonNull(
                Source.fromResource(FixedFunctions.class.getResourceAsStream(name), Source.INTERNAL + name));
    }
}
