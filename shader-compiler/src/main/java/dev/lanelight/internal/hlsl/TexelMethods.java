package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.List;

/** Lowers the methods and the index operator of writable textures and typed buffers. */
final class TexelMethods extends ResourceMethods {
    private static final int AXES = 3;

    private final Resource extent;
    private final int coordinates;

    TexelMethods(Unit unit, Value receiver, Token at) {
        super(unit, receiver, at);
        extent = unit.companion(resource.name() + Resource.EXTENT, Resource.Shape.CONSTANT_BUFFER, AXES + 4);
        coordinates = (type.name().contains("3D") ? 3 : type.name().contains("2D") ? 2 : 1)
                + (type.name().endsWith("Array") ? 1 : 0);
    }

    /** Returns the size along the axis of a coordinate. The layers of an array are always the last axis. */
    private Register size(int coordinate) {
        return words(extent, code.integer(coordinate == 1 && type.name().contains("1D") ? 2 : coordinate), Type.INT)
                .part(0);
    }

    @Override
    Place element(Value index) {
        List<Register> position = unit.conversions
                .implicit(index, Type.Numeric.vector(Scalar.INT, coordinates), at)
                .parts();
        Register inside = code.constant(Kind.BOOL, Op.TRUE);
        Register texel = code.integer(0);
        for (int i = coordinates - 1; i >= 0; i--) {
            inside = code.op(Op.BOTH, inside, unit.operators.scalar("<", Scalar.UINT, position.get(i), size(i)));
            texel = code.op(Op.IADD, code.op(Op.IMUL, texel, size(i)), position.get(i));
        }
        Register address = code.op(
                Op.SELECT,
                inside,
                code.op(Op.IMUL, texel, code.integer(type.element().size())),
                code.integer(Place.OUTSIDE));
        return Place.whole(
                type.element(),
                new Place.InTexel(
                        resource,
                        address,
                        (value, channel) -> unit.intrinsics
                                .library("__inFormat", at, value, words(extent, code.integer(AXES + channel), Type.INT))
                                .part(0)));
    }

    @Override
    Value call(List<Object> templateArguments, List<Argument> arguments) {
        if (at.is("Load")) {
            expect(arguments, 1, 1);
            return element(arguments.getFirst().value()).read(code);
        }
        if (!at.is("GetDimensions")) {
            throw unknownMethod();
        }
        expect(arguments, coordinates, coordinates);
        for (int i = 0; i < coordinates; i++) {
            store(size(i), arguments.get(i));
        }
        return Value.VOID;
    }
}
