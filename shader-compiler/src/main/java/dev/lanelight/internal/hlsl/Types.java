package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.syntax.BuiltInTypes;
import dev.lanelight.internal.syntax.Expr;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.TypeName;
import java.util.List;

/** Resolves type names, as they are written in the source, to types. */
final class Types {
    private static final int MAX_SCALARS = 1 << 17;

    private final Unit unit;
    private final Expressions expressions;
    private final Scope scope;

    Types(Unit unit, Expressions expressions, Scope scope) {
        this.unit = unit;
        this.expressions = expressions;
        this.scope = scope;
    }

    Type resolve(TypeName name) {
        return resolve(name, 0);
    }

    /**
     * Resolves the type of a variable. An array that is declared with {@code []} takes its length from the number of
     * scalars in its initialiser.
     */
    Type resolve(TypeName name, int initializerScalars) {
        Type type = base(name);
        for (Expr dimension : name.dimensions().reversed()) {
            if (type.size() == 0) {
                throw dimension.at().unsupported("arrays of " + type);
            }
            int length = dimension instanceof Expr.Braces
                    ? initializerScalars / type.size()
                    : expressions.constantInteger(dimension);
            if (length < 1) {
                throw dimension.at().error("an array needs a length of at least 1");
            }
            checkSize((long) length * type.size(), dimension.at());
            type = new Type.Array(type, length);
        }
        return type;
    }

    static void checkSize(long scalars, Token at) {
        if (scalars > MAX_SCALARS) {
            throw at.error("this type is too large: over " + MAX_SCALARS + " scalars");
        }
    }

    private Type base(TypeName name) {
        Token token = name.name();
        String text = token.text();
        if (name.owner() != null) {
            Type owner = resolve(name.owner());
            Type member = owner instanceof Type.Struct struct ? struct.members.memberType(token) : null;
            if (member == null) {
                throw token.error(owner + " has no type '" + text + "'");
            }
            return member;
        }
        // A file's own type hides a built-in one, as it must where a file defines uint32_t for older compilers.
        Type own = name.arguments().isEmpty() ? scope.findType(token) : null;
        if (own != null) {
            return own;
        }
        BuiltInTypes.NumericName numeric = BuiltInTypes.numeric(text);
        if (numeric != null) {
            return new Type.Numeric(numeric.scalar(), numeric.rows(), numeric.columns());
        }
        if (text.equals("int64_t") || text.equals("uint64_t")) {
            return unit.wide.type(text.startsWith("u"));
        }
        Template template = scope.findTypeTemplate(token);
        Shape writable = unit.compute == null ? null : BuiltInTypes.writable(text);
        String feature = writable == null ? BuiltInTypes.unsupported(text) : null;
        if (template == null && feature != null) {
            throw token.unsupported(feature + ", such as " + text + ",");
        }
        List<Object> arguments = unit.templates.arguments(name.arguments(), scope);
        Shape shape = writable == null ? BuiltInTypes.resource(text) : writable;
        if (template != null) {
            return unit.templates.type(template, arguments, token);
        }
        return switch (text) {
            case "void" -> Type.VOID;
            case "vector" -> new Type.Numeric(elementScalar(arguments, token), 0, side(arguments, 1, token));
            case "matrix" ->
                new Type.Numeric(elementScalar(arguments, token), side(arguments, 1, token), side(arguments, 2, token));
            case "ByteAddressBuffer", "RWByteAddressBuffer" -> new Type.Handle(text, requireNonNull(shape), Type.UINT);
            default -> {
                if (shape == null) {
                    throw token.error("the type '" + text + "' is not visible here");
                }
                yield handle(
                        shape,
                        arguments.isEmpty() ? Type.Numeric.vector(Scalar.FLOAT, 4) : arguments.getFirst(),
                        token);
            }
        };
    }

    private static Type handle(Shape shape, Object argument, Token name) {
        if (!(argument instanceof Type element)
                || element.size() == 0
                || ((shape.isTexture() || shape == Shape.WRITABLE_TEXELS)
                        && !(element instanceof Type.Numeric n && !n.isMatrix()))) {
            throw name.error("a " + name.text() + " cannot hold " + argument);
        }
        return new Type.Handle(name.text(), shape, element);
    }

    private static Scalar elementScalar(List<Object> arguments, Token at) {
        if (arguments.isEmpty()) {
            return Scalar.FLOAT;
        }
        if (arguments.getFirst() instanceof Type.Numeric numeric && numeric.size() == 1) {
            return numeric.scalar();
        }
        throw at.error("expected a scalar type");
    }

    private static int side(List<Object> arguments, int index, Token at) {
        if (!((index < arguments.size() ? arguments.get(index) : 4) instanceof Integer side) || side < 1 || side > 4) {
            throw at.error("a vector or matrix has 1 to 4 elements a side");
        }
        return side;
    }
}
