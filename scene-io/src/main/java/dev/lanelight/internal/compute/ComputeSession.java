package dev.lanelight.internal.compute;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.debug.RaceChecker;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.hlsl.HostFacts;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.usershader.ShaderOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs dispatches that share resources. Each is first prepared, which finds all faults of its code and its values, and later run. */
public final class ComputeSession {
    public static final int USUAL_WAVE_SIZE = 32;

    /** A dispatch that is ready to run, once its copies have been made. */
    public record Step(ShaderFile file, Dispatch dispatch, List<Runnable> copies) {}

    private record Key(
            Source source, ShaderOptions options, @Nullable String entry, Set<String> uniforms, HostFacts facts) {}

    private record Compiled(ShaderFile file, ComputeProgram shader) {}

    public final ShaderInputs inputs;
    private final MathSource math;
    private final int waveSize;
    private final boolean traced;
    private final Map<Key, Compiled> compiled = new HashMap<>();

    /** Traced dispatches can be watched, but only the reference backend runs them. */
    public ComputeSession(ShaderInputs inputs, MathSource math, int waveSize, boolean traced) {
        this.inputs = inputs;
        this.math = math;
        this.waveSize = checkWaveSize(waveSize);
        this.traced = traced;
    }

    public static int checkWaveSize(int size) {
        if (size < 4 || size > 128 || Integer.bitCount(size) != 1) {
            throw new LanelightException("a wave has 4, 8, 16, 32, 64 or 128 lanes, not " + size);
        }
        return size;
    }

    public Step prepare(DispatchRequest request) {
        ShaderInputs own = inputs.with(request.values());
        Compiled code = compiled.computeIfAbsent(
                new Key(request.source(), request.options(), request.entry(), own.names(), own.facts()),
                _ -> compile(request, own));
        Program program = code.shader.program();
        Dispatch.checkGroups(request.groupsAlong(0), request.groupsAlong(1), request.groupsAlong(2));
        own.checkNames(List.of(program));
        ShaderInputs.Bound bound = own.prepare(program, ShaderInputs.Automatic.NONE);
        return new Step(
                code.file,
                new Dispatch(
                        code.shader,
                        bound.bindings(),
                        request.groupsAlong(0),
                        request.groupsAlong(1),
                        request.groupsAlong(2)),
                bound.copies());
    }

    private Compiled compile(DispatchRequest request, ShaderInputs own) {
        ShaderFile file = own.parse(request.source(), request.system(), request.options(), List.of());
        List<String> entries = request.entry() != null ? List.of(request.entry()) : file.computeEntries();
        if (entries.size() != 1) {
            throw new LanelightException(request.source().name()
                    + (entries.isEmpty()
                            ? ": it has no function with [numthreads]"
                            : ": choose its entry point, which may be " + Names.alternatives(entries)));
        }
        return new Compiled(file, file.compileCompute(entries.getFirst(), waveSize, math, traced));
    }

    /** Throws if a shared value has a name that none of the prepared shaders knows. */
    public void checkNames() {
        inputs.checkNames(
                compiled.values().stream().map(code -> code.shader.program()).toList());
    }

    /** Runs steps in the order of their preparation. {@code runner} gets as many at once as it can, so that a driver keeps their resources. */
    public static void run(List<Step> steps, Consumer<List<Dispatch>> runner) {
        List<Dispatch> pending = new ArrayList<>();
        for (Step step : steps) {
            if (!step.copies.isEmpty()) {
                runner.accept(List.copyOf(pending));
                pending.clear();
                step.copies.forEach(Runnable::run);
            }
            pending.add(step.dispatch);
        }
        runner.accept(pending);
    }

    /** Runs traced steps, and returns a message for each fault that {@link RaceChecker} finds. */
    public static List<String> findRaces(List<Step> steps) {
        Map<String, String> faults = new LinkedHashMap<>();
        // A fault that repeats in a later dispatch starts with the same place, and is named once.
        run(
                steps,
                dispatches -> dispatches.forEach(dispatch -> RaceChecker.run(dispatch)
                        .forEach(fault ->
                                faults.putIfAbsent(fault.replaceAll("(thread|group|element) [\\d,]+", ""), fault))));
        return List.copyOf(faults.values());
    }
}
