package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.syntax.Expr;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Stmt;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Variable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Declares what stands at the top level of a file, and lays out the resources that the host binds. */
final class Globals {
    private static final int MAX_RESOURCES_IN_ARRAY = 1024;
    private static final String CONSTANTS = "cbuffer";

    private final Unit unit;
    private final Expressions expressions;
    private final Declarations declarations;

    Globals(Unit unit) {
        this.unit = unit;
        expressions = new Expressions(unit, unit.globals);
        declarations = new Declarations(unit, unit.globals);
    }

    void declare(Stmt declaration) {
        unit.order.declared++;
        switch (declaration) {
            case Stmt.Declare declare ->
                declare.variables().forEach(variable -> guarded(variable, () -> variable(variable)));
            case Stmt.ConstantBuffer buffer -> constantBuffer(buffer);
            default -> declarations.declare(declaration);
        }
    }

    private void guarded(Variable variable, Runnable declare) {
        Declarations.guarded(declare, fault -> unit.globals.declareUnusable(variable.name(), fault));
    }

    private void constantBuffer(Stmt.ConstantBuffer buffer) {
        Type.Struct type = new Type.Struct(buffer.name().text(), unit.globals, List.of());
        for (Variable field : buffer.fields()) {
            guarded(field, () -> {
                if (expressions.types().resolve(field.type()) instanceof Type.Handle) {
                    variable(field);
                } else {
                    declarations.field(type, field);
                }
            });
        }
        Place whole = constants(buffer.name(), type);
        for (Type.Field field : type.fields()) {
            unit.globals.declare(field.declaration().name(), whole.slice(field.type(), field.offset()));
        }
    }

    private void variable(Variable variable) {
        Token name = variable.name();
        if (variable.has("groupshared")) {
            unit.globals.declare(name, groupMemory(variable));
            return;
        }
        if (variable.type().dimensions().size() == 1
                && !variable.has("static")
                && expressions.types().resolve(variable.type().withDimensions(List.of()))
                        instanceof Type.Handle handle) {
            unit.globals.declare(
                    name,
                    resourceArray(name, handle, variable.type().dimensions().getFirst()));
            return;
        }
        Type.Struct owner = declarations.definedIn(name);
        if (owner != null) {
            new Declarations(unit, owner.members).staticMember(variable, name.unqualified());
        } else if (variable.has("static") || variable.initializer() != null) {
            Value initial = expressions.initial(variable);
            // A static array that nothing writes to is a constant table, though many files do not say so.
            boolean mutable = variable.has("static")
                    && !variable.has("const")
                    && initial.resource() == null
                    && unit.mayWrite(name);
            unit.globals.declare(name, mutable ? Place.variable(initial, unit.code) : Place.of(initial));
        } else {
            unit.globals.declare(name, bound(name, expressions.types().resolve(variable.type())));
        }
    }

    private Place groupMemory(Variable variable) {
        if (unit.compute == null) {
            throw variable.name().unsupported("groupshared variables outside compute shaders");
        }
        Type type = expressions.types().resolve(variable.type());
        int length = type instanceof Type.Array array && array.element() instanceof Type.Array inner
                ? array.length() * inner.length()
                : type instanceof Type.Array array ? array.length() : 1;
        int scalars = type.size() / length;
        Resource memory = resource(
                variable.name(),
                Shape.GROUP_MEMORY,
                new Layout(type.size(), Map.of(Resource.ELEMENTS, new Layout.Field(0, length, Kind.INT))));
        // The same scalar of all elements lies together, so that neighbouring threads read neighbouring words.
        int[] offsets = IntStream.range(0, type.size())
                .map(i -> i % scalars * length + i / scalars)
                .toArray();
        return new Place(
                type,
                new Place.InBuffer(
                        memory,
                        unit.code.op(
                                Op.IMUL,
                                unit.compute.systemValue(ComputeProgram.GROUP_SLOT),
                                unit.code.integer(type.size()))),
                List.of(new Place.Choice(null, offsets)));
    }

    /** An array has only as many resources as the host binds, because an index that is not constant costs code for each. */
    private Place resourceArray(Token name, Type.Handle element, Expr dimension) {
        int declared = dimension instanceof Expr.Braces ? 1 : expressions.constantInteger(dimension);
        int length =
                Math.clamp(unit.host.arrayLengths().getOrDefault(name.text(), declared), 1, MAX_RESOURCES_IN_ARRAY);
        List<Place> elements = IntStream.range(0, length)
                .mapToObj(i -> bound(name.renamed(name.text() + "[" + i + "]"), element))
                .toList();
        return Place.whole(new Type.Array(element, length), new Place.Several(elements));
    }

    /** Declares the resource behind a uniform or an entry point's parameter, and returns the place that reads it. */
    Place bound(Token name, Type type) {
        if (!(type instanceof Type.Handle handle)) {
            return constants(name, type);
        }
        if (handle.shape() == Shape.CONSTANT_BUFFER) {
            return constants(name, handle.element());
        }
        if (handle.name().equals("SamplerComparisonState")) {
            constants(name.renamed(name.text() + Resource.COMPARISON), Type.INT);
        }
        Resource resource = handle.isIntegerTexture()
                ? resource(name, Shape.STRUCTURED_BUFFER, Resource.INTEGER_TEXTURE)
                : resource(
                        name,
                        handle.shape(),
                        handle.shape() == Shape.STRUCTURED_BUFFER
                                        || handle.shape().isWritable()
                                ? layout(name, handle.element(), handle.name())
                                : Layout.EMPTY);
        for (int cube = 1;
                OtherTextureShapes.isCubeArray(handle)
                        && cube < unit.host.arrayLengths().getOrDefault(name.text(), 1);
                cube++) {
            resource(name.renamed(OtherTextureShapes.nameOfCube(name.text(), cube)), handle.shape(), Layout.EMPTY);
        }
        return Place.of(new Value(type, List.of(), resource));
    }

    private Place constants(Token name, Type type) {
        return Place.whole(
                type,
                new Place.InBuffer(
                        resource(name, Shape.CONSTANT_BUFFER, layout(name, type, CONSTANTS)), unit.code.integer(0)));
    }

    /** The name of a {@code cbuffer} is no symbol, so it may repeat. The scope reports the names that may not. */
    private Resource resource(Token name, Shape shape, Layout layout) {
        boolean isReserved = Resource.RESERVED.contains(name.text()) && !isBuiltIn(name);
        String unique = isReserved || unit.resources.containsKey(name.text())
                ? name.text() + "#" + unit.resources.size()
                : name.text();
        Resource resource = new Resource(unique, shape, layout);
        unit.resources.put(unique, resource);
        return resource;
    }

    private static boolean isBuiltIn(Token name) {
        return name.location().source().name().startsWith("<");
    }

    private static Layout layout(Token name, Type type, String declaration) {
        Map<String, Layout.Field> fields = new HashMap<>();
        if (type instanceof Type.Struct struct) {
            for (Type.Field field : struct.fields()) {
                addFields(field.declaration().name().unqualified(), field.offset(), field.type(), fields);
            }
        } else {
            addFields(name.unqualified(), 0, type, fields);
        }
        if (isBuiltIn(name)) {
            return new Layout(type.size(), fields);
        }
        List<Scalar> scalars = type.scalars();
        BitSet unsigned = new BitSet();
        IntStream.range(0, scalars.size())
                .filter(i -> scalars.get(i).isUnsigned())
                .forEach(unsigned::set);
        return new Layout(
                type.size(),
                fields,
                new Layout.Stored(
                        Packing.of(type, declaration.equals(CONSTANTS), name),
                        scalars.stream().map(scalar -> scalar.kind).toList(),
                        unsigned,
                        declaration));
    }

    /** A user's nested structures also get a field for each member, such as {@code Lights[1].Color}, since their kinds may differ. */
    private static void addFields(Token path, int offset, Type type, Map<String, Layout.Field> fields) {
        boolean builtIn = isBuiltIn(path);
        if (builtIn
                || type.scalars().stream().map(scalar -> scalar.kind).distinct().count() <= 1) {
            fields.put(path.text(), field(offset, type));
        }
        if (!builtIn && type instanceof Type.Struct struct) {
            struct.fields()
                    .forEach(field -> addFields(
                            path.renamed(path.text() + "." + field.name()),
                            offset + field.offset(),
                            field.type(),
                            fields));
        } else if (!builtIn
                && type instanceof Type.Array(Type element, int length)
                && !(element instanceof Type.Numeric)) {
            for (int i = 0; i < length; i++) {
                addFields(path.renamed(path.text() + "[" + i + "]"), offset + i * element.size(), element, fields);
            }
        }
    }

    private static Layout.Field field(int offset, Type type) {
        return new Layout.Field(
                offset,
                type.size(),
                type.size() == 0 ? Kind.FLOAT : type.scalars().getFirst().kind);
    }
}
