package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.ir.TextureRead.Method;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lowers the methods and the index operator of textures. Those that no backend has are written in {@code TextureMethods.hlsl}. */
final class TextureMethods extends ResourceMethods {
    private static final Type.Numeric FLOAT4 = Type.Numeric.vector(Scalar.FLOAT, 4);
    private static final List<String> GATHERS = List.of("GatherRed", "GatherGreen", "GatherBlue", "GatherAlpha");

    private final Shape shape;

    TextureMethods(Unit unit, Value receiver, Token at) {
        super(unit, receiver, at);
        shape = type.shape();
    }

    @Override
    Place element(Value index) {
        List<Register> operands = operand(index, Scalar.INT, shape.coordinates);
        operands.add(code.integer(0));
        return Place.of(texelAt(operands));
    }

    @Override
    Value call(List<Object> templateArguments, List<Argument> arguments) {
        if (type.isIntegerTexture() && !at.is("Load") && !at.is("GetDimensions")) {
            throw at.unsupported("samples of a texture of integers");
        }
        return switch (at.text()) {
            case "Load" -> load(arguments);
            case "Sample" -> sample(Method.SAMPLE, arguments, 2);
            case "SampleBias" -> sample(Method.SAMPLE, arguments, 3);
            case "SampleLevel" -> sample(Method.SAMPLE_LEVEL, arguments, 3);
            case "SampleGrad" -> sample(Method.SAMPLE_GRAD, arguments, 4);
            case "Gather", "GatherRed", "GatherGreen", "GatherBlue", "GatherAlpha" -> gather(arguments);
            case "SampleCmp", "SampleCmpLevel" -> compare("__sampleComparedBetweenLevels", arguments);
            case "SampleCmpLevelZero" -> compare("__sampleCompared", arguments);
            case "GatherCmp", "GatherCmpRed" -> compare("__gatherCompared", arguments);
            case "CalculateLevelOfDetailUnclamped", "CalculateLevelOfDetail" -> levelOfDetail(arguments);
            case "GetDimensions" -> dimensions(arguments);
            default -> throw unknownMethod();
        };
    }

    private Value load(List<Argument> arguments) {
        expect(arguments, 1, 2);
        List<Register> operands = operand(arguments.getFirst().value(), Scalar.INT, shape.coordinates + 1);
        List<Register> offset =
                arguments.size() == 2 ? operand(arguments.getLast().value(), Scalar.INT, shape.gradients) : List.of();
        for (int i = 0; i < offset.size(); i++) {
            operands.set(i, code.op(Op.IADD, operands.get(i), offset.get(i)));
        }
        return texelAt(operands);
    }

    private Value texelAt(List<Register> operands) {
        if (shape == Shape.TEXTURE_CUBE) {
            throw at.error("a TextureCube can only be sampled");
        }
        return type.isIntegerTexture()
                ? loadIntegers(operands)
                : texel(read(new TextureRead(Method.LOAD, resource, null), operands));
    }

    /** A texture of integers has one level, and is zero outside. */
    private Value loadIntegers(List<Register> operands) {
        List<Register> size = size(code.integer(0));
        Register inside = code.op(Op.IEQ, operands.getLast(), code.integer(0));
        Register index = code.integer(0);
        for (int i = shape.coordinates - 1; i >= 0; i--) {
            inside = code.op(Op.BOTH, inside, unit.operators.scalar("<", Scalar.UINT, operands.get(i), size.get(i)));
            index = code.op(Op.IADD, code.op(Op.IMUL, index, size.get(i)), operands.get(i));
        }
        Register element = code.op(Op.SELECT, inside, code.op(Op.IADD, index, code.integer(1)), code.integer(-1));
        return words(resource, code.op(Op.IMUL, element, code.integer(4)), type.element());
    }

    private Resource sampler(List<Argument> arguments) {
        Resource sampler = arguments.getFirst().value().resource();
        if (sampler == null || sampler.shape() != Shape.SAMPLER) {
            throw arguments.getFirst().at().error("expected a SamplerState");
        }
        return sampler;
    }

    /** {@code count} is the number of arguments without an offset. */
    private Value sample(Method method, List<Argument> arguments, int count) {
        expect(arguments, count, count + 1);
        Resource sampler = sampler(arguments);
        List<Register> coordinates = operand(arguments.get(1).value(), Scalar.FLOAT, shape.coordinates);
        List<Register> gradients = method == Method.SAMPLE ? derivatives(coordinates) : new ArrayList<>();
        for (int i = 2; method == Method.SAMPLE_GRAD && i < 4; i++) {
            gradients.addAll(operand(arguments.get(i).value(), Scalar.FLOAT, shape.gradients));
        }
        Register last = count == 3 ? unit.conversions.scalar(arguments.get(2).value(), Scalar.FLOAT, at) : code.real(0);
        if (arguments.size() > count) {
            Register level = method == Method.SAMPLE_LEVEL ? last : code.op(Op.ADD, level(gradients), last);
            return texel(library(
                            "__sampleAtOffset",
                            arguments.getFirst().value(),
                            floats(coordinates),
                            floats(List.of(level)),
                            offset(arguments, count))
                    .parts());
        }
        if (hasBorder(sampler)) {
            return withBorder(
                    arguments.getFirst().value(),
                    coordinates,
                    method == Method.SAMPLE_LEVEL ? last : code.op(Op.ADD, level(gradients), last));
        }
        coordinates.addAll(gradients);
        coordinates.add(last);
        return texel(read(new TextureRead(method, resource, sampler), coordinates));
    }

    private boolean hasBorder(Resource sampler) {
        return unit.host.borderSamplers().contains(sampler.name())
                && shape != Shape.TEXTURE_CUBE
                && !unit.appliesBorder;
    }

    private Value withBorder(Value sampler, List<Register> coordinates, Register level) {
        Resource border =
                unit.companion(requireNonNull(sampler.resource()).name() + Resource.BORDER, Shape.CONSTANT_BUFFER, 5);
        unit.appliesBorder = true;
        try {
            return texel(library(
                            "__sampleWithBorder",
                            sampler,
                            floats(coordinates),
                            floats(List.of(level)),
                            words(border, code.integer(0), FLOAT4),
                            words(border, code.integer(4), Type.BOOL))
                    .parts());
        } finally {
            unit.appliesBorder = false;
        }
    }

    private List<Register> derivatives(List<Register> coordinates) {
        List<Register> gradients = new ArrayList<>();
        for (int i = 0; i < 2 * shape.gradients; i++) {
            gradients.add(code.op(i < shape.gradients ? Op.DDX : Op.DDY, coordinates.get(i % shape.gradients)));
        }
        return gradients;
    }

    private Register level(List<Register> gradients) {
        return library(
                        "__level",
                        floats(gradients.subList(0, shape.gradients)),
                        floats(gradients.subList(shape.gradients, gradients.size())))
                .part(0);
    }

    private Value levelOfDetail(List<Argument> arguments) {
        expect(arguments, 2, 2);
        Register level = level(derivatives(operand(arguments.getLast().value(), Scalar.FLOAT, shape.gradients)));
        Register last =
                code.op(Op.SUB, code.op(Op.TO_FLOAT, size(code.integer(0)).getLast()), code.real(1));
        return Value.scalar(
                Scalar.FLOAT,
                at.text().endsWith("Unclamped") ? level : code.op(Op.MIN, code.op(Op.MAX, level, code.real(0)), last));
    }

    private Value gather(List<Argument> arguments) {
        if (arguments.size() == 6) {
            // Each of four offsets gives one of the four texels.
            return new Value(
                    FLOAT4,
                    IntStream.range(0, 4)
                            .mapToObj(i -> gather(List.of(arguments.get(0), arguments.get(1), arguments.get(2 + i)))
                                    .part(i))
                            .toList());
        }
        expect(arguments, 2, 3);
        Resource sampler = sampler(arguments);
        List<Register> operands = operand(arguments.get(1).value(), Scalar.FLOAT, shape.coordinates);
        Value offset = offset(arguments, 2);
        int channel = Math.max(GATHERS.indexOf(at.text()), 0);
        boolean isSmall = offset.isConstant()
                && offset.parts().stream().allMatch(part -> Math.abs(Float.intBitsToFloat(part.bits()) + 0.5) < 8);
        if (shape != Shape.TEXTURE_2D || channel > 0 || !isSmall || hasBorder(sampler)) {
            return library(
                    "__gather",
                    arguments.getFirst().value(),
                    floats(operands),
                    offset,
                    Value.scalar(Scalar.INT, code.integer(channel)),
                    code.zero(Type.FLOAT));
        }
        operands.addAll(arguments.size() == 3 ? offset.parts() : List.of(code.real(0)));
        return new Value(
                FLOAT4,
                read(
                        new TextureRead(
                                arguments.size() == 3 ? Method.GATHER_OFFSET : Method.GATHER, resource, sampler),
                        operands));
    }

    private Value compare(String function, List<Argument> arguments) {
        int count = at.is("SampleCmpLevel") ? 4 : 3;
        expect(arguments, count, count + 1);
        Resource mode = unit.resources.get(sampler(arguments).name() + Resource.COMPARISON);
        if (mode == null) {
            throw arguments.getFirst().at().error("expected a SamplerComparisonState");
        }
        List<Register> coordinates = operand(arguments.get(1).value(), Scalar.FLOAT, shape.coordinates);
        Register level = at.is("SampleCmp")
                ? level(derivatives(coordinates))
                : count == 4 ? unit.conversions.scalar(arguments.get(3).value(), Scalar.FLOAT, at) : code.real(0);
        return library(
                function,
                arguments.getFirst().value(),
                floats(coordinates),
                offset(arguments, count),
                floats(operand(arguments.get(2).value(), Scalar.FLOAT, 1)),
                words(mode, code.integer(0), Type.INT),
                floats(List.of(level)));
    }

    /** Returns the offset in texels that is the argument at a position, or zero if there is no such argument. */
    private Value offset(List<Argument> arguments, int position) {
        Type.Numeric whole = Type.Numeric.vector(Scalar.INT, shape.gradients);
        Value given = position < arguments.size()
                ? unit.conversions.implicit(arguments.get(position).value(), whole, at)
                : code.zero(whole);
        return unit.conversions.cast(given, whole.of(Scalar.FLOAT), at);
    }

    /** Calls a function of {@code TextureMethods.hlsl}, with this texture as its first argument. */
    private Value library(String function, Value... others) {
        if (shape == Shape.TEXTURE_CUBE
                || (shape == Shape.TEXTURE_3D && at.text().matches("Gather.*|SampleCmp.*"))) {
            throw at.unsupported("such calls of " + at.text() + " on a " + type);
        }
        Value texture = new Value(new Type.Handle(type.name(), shape, FLOAT4), List.of(), resource);
        return unit.intrinsics.call(
                at.renamed(function),
                Stream.concat(Stream.of(texture), Stream.of(others))
                        .map(value -> Argument.of(at, value))
                        .toList());
    }

    private List<Register> size(Register level) {
        return type.isIntegerTexture()
                ? words(resource, code.integer(0), Type.Numeric.vector(Scalar.INT, 4))
                        .parts()
                : read(new TextureRead(Method.SIZE, resource, null), List.of(level));
    }

    private Value dimensions(List<Argument> arguments) {
        int sides = shape == Shape.TEXTURE_CUBE ? 2 : shape.coordinates;
        boolean ofLevel = arguments.size() == sides + 2;
        if (!ofLevel) {
            expect(arguments, sides, sides);
        }
        List<Argument> targets = arguments.subList(ofLevel ? 1 : 0, arguments.size());
        List<Register> size =
                size(ofLevel ? unit.conversions.scalar(arguments.getFirst().value(), Scalar.INT, at) : code.integer(0));
        for (int i = 0; i < targets.size(); i++) {
            store(size.get(i < sides ? i : 3), targets.get(i));
        }
        return Value.VOID;
    }

    private List<Register> operand(Value value, Scalar scalar, int length) {
        return new ArrayList<>(unit.conversions
                .implicit(value, Type.Numeric.vector(scalar, length), at)
                .parts());
    }

    private static Value floats(List<Register> parts) {
        return new Value(Type.Numeric.vector(Scalar.FLOAT, parts.size()), List.copyOf(parts));
    }

    private List<Register> read(TextureRead read, List<Register> operands) {
        List<Register> results = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            results.add(code.register(read.resultKind(), Register.Role.TEMPORARY));
        }
        code.add(new Statement.ReadTexture(read, results, operands));
        return results;
    }

    private Value texel(List<Register> channels) {
        Scalar scalar = type.element().scalars().getFirst();
        return new Value(
                type.element(),
                channels.subList(0, type.element().size()).stream()
                        .map(channel -> code.narrowed(channel, scalar))
                        .toList());
    }
}
