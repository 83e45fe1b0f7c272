package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lowers the textures that no backend has. One of one dimension is a single row, and an array of cubes is an array of resources. */
final class OtherTextureShapes {
    private final Unit unit;
    private final Value receiver;
    private final Type.Handle type;
    private final Token at;

    OtherTextureShapes(Unit unit, Value receiver, Token at) {
        this.unit = unit;
        this.receiver = receiver;
        this.at = at;
        type = (Type.Handle) receiver.type();
    }

    static boolean covers(Type.Handle type) {
        return type.name().startsWith("Texture1D") || isCubeArray(type);
    }

    static boolean isCubeArray(Type.Handle type) {
        return type.name().equals("TextureCubeArray");
    }

    /** Returns the resource of one cube of an array. The first has the array's own name. */
    static String nameOfCube(String array, int cube) {
        return cube == 0 ? array : array + "[" + cube + "]";
    }

    private Value plain(@Nullable Resource resource) {
        return new Value(
                new Type.Handle(
                        type.name().replace("1D", "2D").replace("CubeArray", "Cube"), type.shape(), type.element()),
                List.of(),
                resource);
    }

    Place element(Value index) {
        return ResourceMethods.element(
                unit,
                plain(receiver.resource()),
                withRow(Argument.of(at, index), 0).value(),
                at);
    }

    Value call(List<Argument> arguments) {
        return isCubeArray(type) ? callOnCubes(arguments) : callOnRow(arguments);
    }

    /** Returns an argument with a second coordinate put in. */
    private Argument withRow(Argument argument, float row) {
        Scalar scalar = row == 0 ? argument.value().numeric(at).scalar() : Scalar.FLOAT;
        List<Register> parts = new ArrayList<>(unit.conversions
                .cast(argument.value(), argument.value().numeric(at).of(scalar), at)
                .parts());
        parts.add(1, unit.code.constant(scalar.kind, Float.floatToIntBits(row)));
        return Argument.of(argument.at(), new Value(Type.Numeric.vector(scalar, parts.size()), parts));
    }

    private Value callOnRow(List<Argument> given) {
        List<Argument> arguments = new ArrayList<>(given);
        if (at.is("GetDimensions") && !given.isEmpty()) {
            Value zero = unit.code.zero(Type.UINT);
            arguments.add(
                    given.size() > type.shape().coordinates ? 2 : 1,
                    new Argument(at, Place.variable(zero, unit.code), zero));
        } else {
            int coordinates = at.is("Load") ? 0 : 1;
            // A level, a bias or a value to compare with stays as it is. The other arguments are gradients and offsets.
            int firstVector = coordinates + (at.text().matches("Sample(Bias|Level|Cmp|CmpLevelZero)") ? 2 : 1);
            for (int i = coordinates; i < arguments.size(); i++) {
                if (i == coordinates || i >= firstVector) {
                    arguments.set(i, withRow(given.get(i), i == 1 && coordinates == 1 ? 0.5f : 0));
                }
            }
        }
        return ResourceMethods.call(unit, plain(receiver.resource()), at, List.of(), arguments);
    }

    private Value callOnCubes(List<Argument> given) {
        String name = requireNonNull(receiver.resource()).name();
        List<Value> cubes = IntStream.range(0, unit.host.arrayLengths().getOrDefault(name, 1))
                .mapToObj(cube -> plain(unit.resources.get(nameOfCube(name, cube))))
                .toList();
        List<Argument> arguments = new ArrayList<>(given);
        if (at.is("GetDimensions") && given.size() > 2) {
            Place count = arguments.remove(given.size() > 3 ? 3 : 2).place();
            count.write(
                    unit.conversions.implicit(
                            Value.scalar(Scalar.INT, unit.code.integer(cubes.size())), count.type(), at),
                    at,
                    unit.code);
            return ResourceMethods.call(unit, cubes.getFirst(), at, List.of(), arguments);
        }
        if (given.size() < 2) {
            throw at.error("'" + at.text() + "' needs a sampler and four coordinates here");
        }
        Register layer = unit.conversions
                .implicit(given.get(1).value(), Type.Numeric.vector(Scalar.FLOAT, 4), at)
                .part(3);
        Register bounded =
                unit.code.op(Op.MIN, unit.code.op(Op.MAX, layer, unit.code.real(0)), unit.code.real(cubes.size() - 1));
        return ResourceMethods.call(
                unit,
                new Value(
                        cubes.getFirst().type(),
                        List.of(),
                        null,
                        new Value.Selection(cubes, unit.code.op(Op.TO_INT, unit.code.op(Op.ROUND, bounded)))),
                at,
                List.of(),
                given);
    }
}
