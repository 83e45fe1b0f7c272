package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of an expression, as one register for each scalar. Those are constants and temporaries, so the value never
 * changes.
 */
record Value(
        Type type,
        List<Register> parts,
        @Nullable Resource resource,
        @Nullable Selection selection) {
    /** A resource that is chosen from an array at run time. */
    record Selection(List<Value> resources, Register index) {}

    Value(Type type, List<Register> parts, @Nullable Resource resource) {
        this(type, parts, resource, null);
    }

    static final Value VOID = new Value(Type.VOID, List.of());

    Value(Type type, List<Register> parts) {
        this(type, parts, null);
    }

    static Value scalar(Scalar scalar, Register register) {
        return new Value(Type.Numeric.vector(scalar, 1), List.of(register));
    }

    boolean isConstant() {
        for (Register part : parts) {
            if (!part.isConstant()) {
                return false;
            }
        }
        return resource == null && selection == null;
    }

    Register part(int index) {
        return parts.get(index);
    }

    Type.Numeric numeric(Token at) {
        if (type instanceof Type.Numeric numeric) {
            return numeric;
        }
        throw at.error("expected a number, a vector or a matrix, found " + type);
    }
}
