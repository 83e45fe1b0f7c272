package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An HLSL type. A value of any type but a resource is represented as a flat list of scalars. */
sealed interface Type {
    Type VOID = new Struct("void", null, List.of());
    Numeric BOOL = new Numeric(Scalar.BOOL, 0, 0);
    Numeric INT = new Numeric(Scalar.INT, 0, 0);
    Numeric UINT = new Numeric(Scalar.UINT, 0, 0);
    Numeric FLOAT = new Numeric(Scalar.FLOAT, 0, 0);

    /** Returns the type of each scalar in a value of this type, in order. */
    List<Scalar> scalars();

    int size();

    /** Returns a type with each narrow scalar as the 32-bit one that it is computed in. */
    static Type widened(Type type) {
        return switch (type) {
            case Numeric numeric -> numeric.of(numeric.scalar().widened());
            case Array array -> new Array(widened(array.element()), array.length());
            default -> type;
        };
    }

    /** Returns the type that a variable would have if it held a value of the given one. */
    static Type concrete(Type type) {
        return type instanceof Numeric numeric && numeric.scalar() == Scalar.LITERAL_FLOAT ? widened(type) : type;
    }

    static String list(List<Type> types) {
        return types.stream().map(Type::toString).collect(Collectors.joining(", ", "(", ")"));
    }

    /** A scalar, vector or matrix type. A scalar has 0 columns and 0 rows, and a vector has 0 rows. A matrix's scalars
     * are listed row by row.
     */
    record Numeric(Scalar scalar, int rows, int columns) implements Type {
        static Numeric vector(Scalar scalar, int length) {
            return new Numeric(scalar, 0, length == 1 ? 0 : length);
        }

        @Override
        public List<Scalar> scalars() {
            return Collections.nCopies(size(), scalar);
        }

        @Override
        public int size() {
            return Math.max(rows, 1) * Math.max(columns, 1);
        }

        boolean isMatrix() {
            return rows > 0;
        }

        Numeric of(Scalar other) {
            return new Numeric(other, rows, columns);
        }

        @Override
        public String toString() {
            return scalar + (rows > 0 ? rows + "x" : "") + (columns > 0 ? Integer.toString(columns) : "");
        }
    }

    record Field(Variable declaration, Type type, int offset) {
        String name() {
            return declaration.name().text();
        }
    }

    /** A structure type. Each declaration makes one instance, which is equal only to itself. */
    final class Struct implements Type {
        /** The static members, the methods and the inner types. */
        final Scope members;

        final List<Object> templateArguments;

        /** Whether this is one of the two types of {@link WideIntegers}. */
        boolean isWideInteger;

        private final String name;
        private final List<Field> fields = new ArrayList<>();
        private final List<Scalar> scalars = new ArrayList<>();
        private final Map<Struct, Integer> baseOffsets = new HashMap<>(0);

        /** Makes an empty structure, which its declaration then fills. */
        Struct(String name, @Nullable Scope outer, List<Object> templateArguments) {
            this.name = name;
            members = new Scope(outer);
            this.templateArguments = templateArguments;
        }

        void addField(Variable declaration, Type type) {
            fields.add(new Field(declaration, type, scalars.size()));
            scalars.addAll(type.scalars());
        }

        void addBase(Struct base) {
            baseOffsets.put(base, size());
            base.baseOffsets.forEach((ancestor, offset) -> baseOffsets.put(ancestor, size() + offset));
            members.bases.add(base.members);
            base.fields.forEach(field -> addField(field.declaration(), field.type()));
        }

        /** Returns where the fields of this structure or one of its bases start, or -1 for any other type. */
        int offsetOf(Type base) {
            return base == this ? 0 : base instanceof Struct struct ? baseOffsets.getOrDefault(struct, -1) : -1;
        }

        List<Field> fields() {
            return fields;
        }

        @Override
        public List<Scalar> scalars() {
            return scalars;
        }

        @Override
        public int size() {
            return scalars.size();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    record Array(Type element, int length) implements Type {
        @Override
        public List<Scalar> scalars() {
            List<Scalar> one = element.scalars();
            List<Scalar> all = new ArrayList<>();
            for (int i = 0; i < length; i++) {
                all.addAll(one);
            }
            return all;
        }

        @Override
        public int size() {
            return element.size() * length;
        }

        @Override
        public String toString() {
            return element + "[" + length + "]";
        }
    }

    record Handle(String name, Shape shape, Type element) implements Type {
        boolean isIntegerTexture() {
            return shape.isTexture() && !element.scalars().getFirst().isFloat();
        }

        @Override
        public List<Scalar> scalars() {
            return List.of();
        }

        @Override
        public int size() {
            return 0;
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
