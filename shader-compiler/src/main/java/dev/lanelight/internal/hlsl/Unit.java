package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Register.Role;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Writes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state that all parts of one compilation share. */
final class Unit {
    final Emitter code;
    final Conversions conversions;
    final Operators operators;
    final DeclarationOrder order;
    final Scope globals;
    final Templates templates = new Templates(this);
    final StaticLocals staticLocals = new StaticLocals(this);
    final Map<String, Resource> resources = new LinkedHashMap<>();
    final Functions functions;
    final Intrinsics intrinsics;
    final MathSource math;
    final WideIntegers wide;
    /** This is null unless a compute shader is being compiled. */
    final @Nullable ComputeIntrinsics compute;

    HostFacts host = HostFacts.NONE;
    /** Whether a sampler's border is being applied, so that the samples which that takes are plain ones. */
    boolean appliesBorder;

    /** The number of conditions that may keep the current code from running. Under one, a constant index may be out of range. */
    int guards;

    private final Writes writes;
    private @Nullable Register discarded;

    Unit(Location start, MathSource math, boolean traced, boolean strict, Writes writes, int waveSize) {
        this.writes = writes;
        order = new DeclarationOrder(strict);
        globals = Scope.global(order);
        this.math = math;
        code = new Emitter(start, traced, resources);
        wide = new WideIntegers(this, start);
        conversions = new Conversions(code, wide);
        operators = new Operators(code, conversions, wide);
        compute = waveSize > 0 ? new ComputeIntrinsics(this, waveSize) : null;
        functions = new Functions(this);
        intrinsics = new Intrinsics(this);
    }

    /** Returns whether any function of the file may assign to a variable of this name. */
    boolean mayWrite(Token variable) {
        return writes.mayWrite(variable, Intrinsics::hasOutputAt);
    }

    /** Returns a resource that goes with another, and declares it if this is its first use. */
    Resource companion(String name, Resource.Shape shape, int words) {
        return resources.computeIfAbsent(name, _ -> new Resource(name, shape, new Layout(words, Map.of())));
    }

    /** Runs some lowering under one more condition. */
    <T> T guarded(Supplier<T> lower) {
        guards++;
        try {
            return lower.get();
        } finally {
            guards--;
        }
    }

    @Nullable
    Register discarded() {
        return discarded;
    }

    /**
     * Marks the pixel as discarded where a condition holds. It keeps running afterwards, as a helper for its
     * neighbours' derivatives.
     */
    void discardIf(Register condition) {
        if (discarded == null) {
            discarded = code.register(Kind.BOOL, Role.VARIABLE);
        }
        code.assign(discarded, code.op(Op.EITHER, discarded, condition));
    }
}
