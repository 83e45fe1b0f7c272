package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.syntax.Includes;
import dev.lanelight.internal.syntax.Parser;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.ShaderModule;
import dev.lanelight.internal.syntax.Stmt;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Writes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * HLSL's built-in functions. Most are written in {@code Intrinsics.hlsl}. There, {@code __NAME(x)} stands for the IR
 * operation of that name, and a function with only scalar parameters is applied to each component of its arguments.
 */
final class Intrinsics {

    private static final Map<String, List<Stmt.Routine>> LIBRARY = parseLibrary();
    private static final Set<String> ANY_SHAPE =
            Set.of("dot", "mul", "transpose", "any", "all", "clip", "select", "and", "or");

    /** The intrinsics that need what a lone pixel does not have, by the feature that each belongs to. */
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "WaveM(atch|ulti.*)",
            "partitioned wave intrinsics",
            "Wave(?!M)[A-Z].*|Quad[A-Z].*",
            "wave intrinsics outside compute shaders",
            "Interlocked.*",
            "atomic operations outside compute shaders",
            ".*MemoryBarrier.*",
            "barriers outside compute shaders",
            "tex([123]D|CUBE).*",
            "the samplers of Direct3D 9",
            "asdouble|fma",
            "doubles",
            "EvaluateAttribute.*|GetRenderTargetSample.*|GetAttributeAtVertex",
            "queries of the rasterizer",
            "printf|errorf|abort",
            "debugging intrinsics");

    private static final Map<String, Op> DRIVER_MATH =
            Map.of("exp2", Op.EXP2, "log2", Op.LOG2, "sin", Op.SIN, "cos", Op.COS);

    private final Unit unit;
    private final Scope library = new Scope(null);
    private final Set<String> declared = new HashSet<>();

    Intrinsics(Unit unit) {
        this.unit = unit;
    }

    private static Map<String, List<Stmt.Routine>> parseLibrary() {
        Map<String, List<Stmt.Routine>> routines = new HashMap<>();
        Includes beside =
                (name, _) -> Source.fromResource(Intrinsics.class.getResourceAsStream(name), Source.INTERNAL + name);
        Source main = requireNonNull(beside.find("Intrinsics.hlsl", new Source("", "")));
        for (Stmt declaration :
                Parser.parse(new ShaderModule("", main), List.of(), beside).declarations()) {
            Stmt.Routine routine = (Stmt.Routine) declaration;
            routines.computeIfAbsent(routine.result().name().text(), name -> new ArrayList<>())
                    .add(routine);
        }
        return routines;
    }

    static boolean hasOutputAt(Writes.Argument argument) {
        if (argument.position() < 0
                || argument.function().equals("GetDimensions")
                || argument.function().startsWith("Interlocked")) {
            return argument.position() >= 0;
        }
        for (Stmt.Routine routine : LIBRARY.getOrDefault(argument.function(), List.of())) {
            if (argument.position() < routine.parameters().size()
                    && routine.parameters().get(argument.position()).isOutput()) {
                return true;
            }
        }
        return false;
    }

    boolean owns(Scope scope) {
        return scope.root() == library;
    }

    static Optional<ShaderException> unsupported(Token name) {
        return UNSUPPORTED.entrySet().stream()
                .filter(entry -> name.written().matches(entry.getKey()))
                .findFirst()
                .map(entry -> name.unsupported(entry.getValue() + ", such as " + name.written() + ","));
    }

    boolean contains(Token name) {
        return (LIBRARY.containsKey(name.text()) && (unit.compute != null || !isAcrossLanes(name)))
                || (unit.compute != null && ComputeIntrinsics.isBarrier(name))
                || ANY_SHAPE.contains(name.text())
                || (name.text().startsWith("__")
                        && name.location().source().name().startsWith(Source.INTERNAL));
    }

    private static boolean isAcrossLanes(Token name) {
        return name.text().startsWith("Wave") || name.text().startsWith("Quad");
    }

    /** Calls a function of the library on behalf of the compiler. */
    Value library(String function, Token at, Value... arguments) {
        return call(
                at.renamed(function),
                Stream.of(arguments).map(value -> Argument.of(at, value)).toList());
    }

    Value call(Token name, List<Argument> arguments) {
        String text = name.text();
        for (Argument argument : arguments) {
            if (WideIntegers.is(argument.value().type())) {
                return unit.wide.intrinsic(name, arguments);
            }
        }
        if (unit.compute != null && !LIBRARY.containsKey(text) && !ANY_SHAPE.contains(text)) {
            return ComputeIntrinsics.isBarrier(name)
                    ? unit.compute.barrier(name)
                    : unit.compute
                            .primitive(name, arguments)
                            .orElseGet(() -> operation(Op.valueOf(text.substring(2)), arguments));
        }
        if (text.equals("pow") && isSquare(name, arguments)) {
            Value base = unit.operators.binary(
                    "*",
                    arguments.getFirst().value(),
                    new Value(
                            arguments.getLast().value().numeric(name).of(Scalar.LITERAL_FLOAT),
                            Collections.nCopies(
                                    arguments.getLast().value().parts().size(), unit.code.real(1))),
                    name);
            return unit.operators.binary("*", base, base, name);
        }
        if (ANY_SHAPE.contains(text)) {
            return new LinearAlgebra(unit, name).call(arguments);
        }
        if (!LIBRARY.containsKey(text)) {
            return operation(Op.valueOf(text.substring(2)), arguments);
        }
        if (declared.add(text)) {
            LIBRARY.get(text).forEach(new Declarations(unit, library)::declare);
        }
        for (Overload overload : library.ownFunctions(name.renamed(text)).overloads) {
            if (overload.result().size() > 1
                    || overload.parameters().isEmpty()
                    || overload.parameters().stream().anyMatch(parameter -> parameter.size() != 1)) {
                return inPrecisionOf(
                        arguments,
                        unit.functions.inline(resolve(name, arguments, arguments), null, arguments, name),
                        name);
            }
        }
        return inPrecisionOf(arguments, componentwise(name, arguments), name);
    }

    /** Direct3D's compilers turn a user's {@code pow(x, 2)} into a product, which is no NaN for a negative x. */
    private static boolean isSquare(Token name, List<Argument> arguments) {
        return arguments.size() == 2
                && !name.location().source().name().startsWith("<")
                && arguments.getLast().value().type() instanceof Type.Numeric
                && arguments.getLast().value().parts().stream()
                        .allMatch(part -> part.isConstant()
                                && part.bits() == (part.kind() == Kind.FLOAT ? Float.floatToIntBits(2) : 2));
    }

    /** The library computes in float, but an intrinsic of half arguments has a half result, which matters to overloads. */
    private Value inPrecisionOf(List<Argument> arguments, Value result, Token name) {
        Scalar widest = Scalar.BOOL;
        for (Argument argument : arguments) {
            widest = widest.promote(
                    argument.value().type() instanceof Type.Numeric numeric ? numeric.scalar() : Scalar.FLOAT);
        }
        return widest.isHalf()
                        && result.type() instanceof Type.Numeric type
                        && type.scalar().isFloat()
                ? unit.conversions.cast(result, type.of(widest), name)
                : result;
    }

    private Value operation(Op op, List<Argument> arguments) {
        Register[] operands = new Register[arguments.size()];
        Arrays.setAll(operands, i -> arguments.get(i).value().part(0));
        Register result = unit.code.op(op, operands);
        return Value.scalar(result.kind() == Kind.FLOAT ? Scalar.FLOAT : Scalar.INT, result);
    }

    private Value componentwise(Token name, List<Argument> arguments) {
        if (arguments.isEmpty()) {
            throw noMatch(name, arguments);
        }
        List<Value> values = new ArrayList<>();
        for (Argument argument : arguments) {
            values.add(argument.value());
        }
        // The number of a lane, or the code of a format, has no say in the type.
        Type.Numeric common =
                Conversions.common(isAcrossLanes(name) || name.is("__inFormat") ? values.subList(0, 1) : values, name);
        Type.Numeric shape = common.of(common.scalar().arithmetic().widened());
        // The common type only chooses the overload. Each argument then converts straight to its parameter's type, or
        // an int beside a uint would lose its sign on the way to a float.
        Overload overload = resolve(
                name,
                Collections.nCopies(
                        arguments.size(),
                        Argument.of(name, Value.scalar(shape.scalar(), unit.code.constant(shape.scalar().kind, 0)))),
                arguments);
        List<Register> parts = new ArrayList<>();
        for (int component = 0; component < shape.size(); component++) {
            List<Argument> scalars = new ArrayList<>();
            for (Argument argument : arguments) {
                scalars.add(component(argument, shape, component));
            }

            Op driverOp = unit.math == MathSource.DRIVER ? DRIVER_MATH.get(name.text()) : null;
            if (driverOp != null && !scalars.getFirst().value().part(0).isConstant()) {
                parts.add(unit.code.op(
                        driverOp, unit.conversions.scalar(scalars.getFirst().value(), Scalar.FLOAT, name)));
            } else {
                parts.addAll(
                        unit.functions.inline(overload, null, scalars, name).parts());
            }
        }
        return overload.result() instanceof Type.Numeric scalar
                ? new Value(shape.of(scalar.scalar()), parts)
                : Value.VOID;
    }

    private Argument component(Argument argument, Type.Numeric shape, int index) {
        Type.Numeric given = argument.value().numeric(argument.at());
        Value value = Value.scalar(
                given.scalar(),
                unit.conversions
                        .implicit(argument.value(), shape.of(given.scalar()), argument.at())
                        .part(index));
        Place place = given.size() == shape.size()
                ? argument.place().slice(Type.Numeric.vector(given.scalar(), 1), index)
                : Place.of(value);
        return new Argument(argument.at(), place, value);
    }

    private Overload resolve(Token name, List<Argument> arguments, List<Argument> asWritten) {
        Overload overload =
                unit.functions.resolve(library.ownFunctions(name.renamed(name.text())), name, List.of(), arguments);
        if (overload == null) {
            throw noMatch(name, asWritten);
        }
        return overload;
    }

    private ShaderException noMatch(Token name, List<Argument> arguments) {
        return unit.functions.noMatch(library.ownFunctions(name.renamed(name.text())), name, arguments);
    }
}
