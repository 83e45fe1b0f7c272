package dev.lanelight.internal.device;

import dev.lanelight.internal.cache.ProgramCache;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Program;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One entry point in one permutation of a shader file, which is compiled when it is first needed. Shaders are compared
 * by identity.
 */
public final class Shader {
    private final Supplier<ShaderFile> file;
    private final String entry;
    private final @Nullable Supplier<String> cacheKey;
    private UnaryOperator<Program> edit = UnaryOperator.identity();
    private final Map<MathSource, Program> programs = new EnumMap<>(MathSource.class);

    public Shader(ShaderFile file, String entry) {
        this(() -> file, entry, null);
    }

    /**
     * Makes a shader whose program can be cached on disk. {@code cacheKey} describes everything that decides the file's
     * text. It is null if that is known only after parsing, and then nothing is cached.
     */
    public Shader(Supplier<ShaderFile> file, String entry, @Nullable Supplier<String> cacheKey) {
        this.cacheKey = cacheKey;
        this.file = file;
        this.entry = entry;
    }

    /** Makes a shader whose compiled program is changed before it is used. */
    public Shader(ShaderFile file, String entry, UnaryOperator<Program> edit) {
        this(file, entry);
        this.edit = edit;
    }

    /** Returns, for each input port, the name of the parameter that it belongs to. */
    public List<String> parameterOfEachInput() {
        return file.get().parameterOfEachInput(entry);
    }

    public String functionAt(Location place) {
        return file.get().functionAt(place);
    }

    /** Compiles the shader with tracing for the debugger. The result is not cached. */
    public Program traced() {
        return edit.apply(file.get().compileTraced(entry));
    }

    public Program program() {
        return program(MathSource.PORTABLE);
    }

    public synchronized boolean isCompiled(MathSource math) {
        return programs.containsKey(math);
    }

    public synchronized Program program(MathSource math) {
        Program program = programs.get(math);
        if (program == null) {
            Supplier<Program> compile = () -> edit.apply(file.get().compile(entry, math));
            program = FrameCost.compiling(() -> cacheKey == null
                    ? compile.get()
                    : ProgramCache.get(entry + " " + math + " " + cacheKey.get(), compile));
            programs.put(math, program);
        }
        return program;
    }
}
