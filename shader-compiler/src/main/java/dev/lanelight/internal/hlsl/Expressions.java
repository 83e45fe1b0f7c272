package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.syntax.Expr;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Type-checks the expressions of one scope, and lowers them to the IR. */
final class Expressions {
    private final Unit unit;
    private final Emitter code;
    private final Scope scope;

    Expressions(Unit unit, Scope scope) {
        this.unit = unit;
        this.code = unit.code;
        this.scope = scope;
    }

    Types types() {
        return new Types(unit, this, scope);
    }

    Value value(Expr expr) {
        code.visit(expr.at());
        Token at = expr.at();
        return switch (expr) {
            case Expr.Literal literal ->
                Value.scalar(
                        literal.type(),
                        code.narrowed(code.constant(literal.type().kind, literal.bits()), literal.type()));
            case Expr.WideLiteral literal -> unit.wide.constant(literal.value(), literal.unsigned());
            case Expr.Name _, Expr.Member _, Expr.Index _ -> place(expr).read(code);
            case Expr.Unary unary -> {
                Value operand = value(unary.operand());
                yield isUsersStruct(operand.type())
                        ? overloaded(at, at.text(), Place.of(operand), List.of())
                        : unit.operators.unary(at, operand);
            }
            case Expr.Increment increment -> increment(increment);
            case Expr.Binary binary -> binary(binary);
            case Expr.Assign assign -> assign(assign);
            case Expr.Conditional conditional -> conditional(conditional);
            case Expr.Cast cast -> unit.conversions.cast(value(cast.operand()), types().resolve(cast.type()), at);
            case Expr.Construct construct -> construct(construct);
            case Expr.Call call -> call(call);
            case Expr.MethodCall call -> callMethod(call);
            case Expr.SizeOf size ->
                Value.scalar(
                        Scalar.UINT,
                        code.integer(Packing.of(
                                        size.operand() instanceof Expr.OfType type
                                                ? types().resolve(type.type())
                                                : code.captureInto(
                                                        new ArrayList<>(),
                                                        () -> place(size.operand())
                                                                .type()),
                                        false,
                                        at)
                                .bytes()));
            case Expr.OfType _ -> throw at.error("expected a value, found a type");
            case Expr.Unsupported unsupported -> throw at.unsupported(unsupported.feature());
            case Expr.Braces _ -> throw at.error("a list in braces can only initialise a variable");
        };
    }

    private Value binary(Expr.Binary binary) {
        Token at = binary.at();
        Value left = value(binary.left());
        Value right;
        if (at.category() == Token.Category.SHORT_CIRCUIT && left.type() instanceof Type.Numeric) {
            List<Statement> needed = new ArrayList<>();
            right = unit.guarded(() -> code.captureInto(needed, () -> value(binary.right())));
            scalarTest(right, at);
            code.add(new Statement.If(
                    scalarTest(left, at), at.is("&&") ? needed : List.of(), at.is("&&") ? List.of() : needed));
        } else {
            right = at.is("&&") || at.is("||") ? unit.guarded(() -> value(binary.right())) : value(binary.right());
        }
        code.mark(at);
        return at.is(",") ? right : combine(at.text(), left, right, at);
    }

    private static boolean isUsersStruct(Type type) {
        return type instanceof Type.Struct && !WideIntegers.is(type);
    }

    private Value combine(String operator, Value left, Value right, Token at) {
        return isUsersStruct(left.type()) || isUsersStruct(right.type())
                ? overloaded(at, operator, Place.of(left), List.of(Argument.of(at, right)))
                : unit.operators.binary(operator, left, right, at);
    }

    /** Calls the operator that a structure defines as a method, or else one that is defined as a global function. */
    private Value overloaded(Token at, String operator, Place first, List<Argument> others) {
        Token name = at.renamed("operator" + operator);
        if (first.type() instanceof Type.Struct struct && struct.members.methods(name) != null) {
            return unit.functions.callMethod(struct, first, name, List.of(), others);
        }
        if (scope.findFunctions(name) == null) {
            throw at.error("there is no " + name.text() + " for " + first.type()
                    + (others.isEmpty()
                            ? ""
                            : " and " + others.getFirst().value().type()));
        }
        return unit.functions.call(
                name,
                List.of(),
                Stream.concat(Stream.of(new Argument(at, first, first.read(code))), others.stream())
                        .toList(),
                scope);
    }

    /** Before HLSL 2021, both sides are evaluated and each component chooses for itself. */
    private Value conditional(Expr.Conditional expr) {
        Value condition = value(expr.condition());
        if (expr.at().category() != Token.Category.SHORT_CIRCUIT) {
            return unit.guarded(() ->
                    unit.operators.conditional(condition, value(expr.then()), value(expr.otherwise()), expr.at()));
        }
        List<Statement> first = new ArrayList<>();
        List<Statement> second = new ArrayList<>();
        Value then = unit.guarded(() -> code.captureInto(first, () -> value(expr.then())));
        Value otherwise = unit.guarded(() -> code.captureInto(second, () -> value(expr.otherwise())));
        code.add(new Statement.If(scalarTest(condition, expr.at()), first, second));
        return unit.operators.conditional(condition, then, otherwise, expr.at());
    }

    private Register scalarTest(Value operand, Token operator) {
        if (operand.type().size() > 1 && !WideIntegers.is(operand.type())) {
            throw operator.error("in HLSL 2021, '" + operator.text() + "' takes no " + operand.type() + "; use "
                    + (operator.is("?") ? "select" : operator.is("&&") ? "and" : "or") + "()");
        }
        return unit.conversions.scalar(operand, Scalar.BOOL, operator);
    }

    private Value call(Expr.Call call) {
        if (unit.compute != null
                && ComputeIntrinsics.isAtomic(call.at())
                && !call.arguments().isEmpty()
                && scope.findFunctions(call.at()) == null) {
            // The first argument is not read, since another thread may be changing it.
            return unit.compute.atomic(
                    call.at(),
                    place(call.arguments().getFirst()),
                    arguments(call.arguments().subList(1, call.arguments().size())));
        }
        List<Argument> arguments = arguments(call.arguments());
        code.mark(call.at());
        Token operator = call.at().renamed("operator()");
        Place object = scope.findFunctions(call.at()) == null && !unit.intrinsics.contains(call.at())
                ? scope.findVariable(call.at())
                : null;
        if (object != null && object.type() instanceof Type.Struct struct && struct.members.methods(operator) != null) {
            return unit.functions.callMethod(struct, object, operator, List.of(), arguments);
        }
        return unit.functions.call(call.at(), templateArguments(call.templateArguments()), arguments, scope);
    }

    private List<Object> templateArguments(List<Expr> written) {
        return written.isEmpty() ? List.of() : unit.templates.arguments(written, scope);
    }

    private Value callMethod(Expr.MethodCall call) {
        List<Object> templateArguments = templateArguments(call.templateArguments());
        if (call.receiver() instanceof Expr.OfType owner) {
            return unit.functions.callMethod(
                    struct(owner), scope.self(), call.at(), templateArguments, arguments(call.arguments()));
        }
        Place receiver = place(call.receiver());
        return receiver.type() instanceof Type.Struct struct
                ? unit.functions.callMethod(struct, receiver, call.at(), templateArguments, arguments(call.arguments()))
                : ResourceMethods.call(
                        unit, receiver.read(code), call.at(), templateArguments, arguments(call.arguments()));
    }

    private Type.Struct struct(Expr.OfType owner) {
        if (types().resolve(owner.type()) instanceof Type.Struct struct) {
            return struct;
        }
        throw owner.at().error("only a structure has static members");
    }

    Register condition(Expr expr) {
        Value value = value(expr);
        if (value.type().size() > 1 && !WideIntegers.is(value.type())) {
            throw expr.at().error("a condition must be a scalar, not " + value.type() + "; use any() or all()");
        }
        return unit.conversions.scalar(value, Scalar.BOOL, expr.at());
    }

    int constantInteger(Expr expr) {
        Register result = unit.conversions.scalar(value(expr), Scalar.INT, expr.at());
        if (!result.isConstant()) {
            throw expr.at().error("this must be a constant");
        }
        return result.bits();
    }

    /** Returns a variable's first value, which is its initialiser or else zero. */
    Value initial(Variable variable) {
        Expr initializer = variable.initializer();
        if (initializer instanceof Expr.Braces braces) {
            List<Value> values = new ArrayList<>();
            flatten(braces, values);
            return unit.conversions.assemble(
                    values, types().resolve(variable.type(), Conversions.scalarCount(values)), braces.at());
        }
        Type type = types().resolve(variable.type());
        if (type == Type.VOID) {
            throw variable.name().error("a variable cannot be void");
        }
        if (initializer != null) {
            return unit.conversions.implicit(value(initializer), type, initializer.at());
        }
        if (type instanceof Type.Handle) {
            throw variable.name().unsupported("resource variables without an initialiser");
        }
        return code.zero(type);
    }

    private void flatten(Expr.Braces braces, List<Value> values) {
        for (Expr element : braces.elements()) {
            if (element instanceof Expr.Braces inner) {
                flatten(inner, values);
            } else {
                values.add(value(element));
            }
        }
    }

    private List<Argument> arguments(List<Expr> expressions) {
        List<Argument> arguments = new ArrayList<>();
        for (Expr expr : expressions) {
            Place place = place(expr);
            arguments.add(new Argument(expr.at(), place, place.read(code)));
        }
        return arguments;
    }

    private Place place(Expr expr) {
        return switch (expr) {
            case Expr.Name name -> scope.variable(name.at());
            case Expr.Member(Token name, Expr.OfType owner) -> {
                Place shared = struct(owner).members.memberVariable(name);
                if (shared == null) {
                    throw name.error(struct(owner) + " has no static member '" + name.text() + "'");
                }
                yield shared;
            }
            case Expr.Member member -> Swizzles.member(place(member.owner()), member.at());
            case Expr.Index(Token at, Expr.Index(Token _, Expr.Member mips, Expr level), Expr position)
            when mips.at().is("mips") && place(mips.owner()).type() instanceof Type.Handle -> {
                List<Value> address = List.of(value(position), value(level));
                Value texel = unit.conversions.assemble(
                        address, Type.Numeric.vector(Scalar.INT, Math.min(Conversions.scalarCount(address), 4)), at);
                yield Place.of(ResourceMethods.call(
                        unit, value(mips.owner()), at.renamed("Load"), List.of(), List.of(Argument.of(at, texel))));
            }
            case Expr.Index index -> element(place(index.owner()), value(index.index()), index.at());
            default -> Place.of(value(expr));
        };
    }

    private Place element(Place owner, Value index, Token at) {
        if (owner.storage() instanceof Place.Several(List<Place> elements)) {
            Register position = unit.conversions.scalar(index, Scalar.INT, at);
            return position.isConstant() && position.bits() >= 0 && position.bits() < elements.size()
                    ? elements.get(position.bits())
                    : Place.whole(elements.getFirst().type(), new Place.Selected(elements, position));
        }
        if (owner.type() instanceof Type.Struct) {
            return Place.of(overloaded(at, "[]", owner, List.of(Argument.of(at, index))));
        }
        Type element =
                switch (owner.type()) {
                    case Type.Array array -> array.element();
                    case Type.Numeric n
                    when n.columns() > 0 -> Type.Numeric.vector(n.scalar(), n.isMatrix() ? n.columns() : 1);
                    case Type.Handle handle when handle.shape() != Shape.SAMPLER -> handle;
                    default -> throw at.error("cannot index " + owner.type());
                };
        if (element instanceof Type.Handle) {
            return ResourceMethods.element(unit, owner.read(code), index, at);
        }
        Register position = unit.conversions.scalar(index, Scalar.INT, at);
        if (!position.isConstant()) {
            return owner.element(element, position, code);
        }
        if (position.bits() < 0 || position.bits() >= owner.type().size() / element.size()) {
            // Inlining can make an index constant in code that never runs, which is no error.
            if (unit.guards > 0) {
                return owner.nowhere(element);
            }
            throw at.error("index " + position.bits() + " is outside " + owner.type());
        }
        return owner.slice(element, position.bits() * element.size());
    }

    private Value assign(Expr.Assign assign) {
        Token at = assign.at();
        Value value = value(assign.value());
        Place target = place(assign.target());
        if (!at.is("=")) {
            if (target.type() instanceof Type.Struct struct
                    && struct.members.methods(at.renamed("operator" + at.text())) != null) {
                return overloaded(at, at.text(), target, List.of(Argument.of(at, value)));
            }
            value = combine(at.text().substring(0, at.text().length() - 1), target.read(code), value, at);
        }
        Value converted = unit.conversions.implicit(value, target.type(), at);
        target.write(converted, at, code);
        code.note(at, () -> spelling(assign.target()), converted, Statement.Note.Event.ASSIGNMENT);
        return converted;
    }

    private static String spelling(Expr target) {
        return switch (target) {
            case Expr.Member member ->
                spelling(member.owner()) + "." + member.at().unqualified().text();
            case Expr.Index index -> spelling(index.owner()) + "[" + spelling(index.index()) + "]";
            case Expr.Name _, Expr.Literal _ -> target.at().unqualified().text();
            default -> "...";
        };
    }

    private Value increment(Expr.Increment increment) {
        Place target = place(increment.target());
        Value before = target.read(code);
        Value moved = unit.operators.binary(
                increment.at().is("++") ? "+" : "-", before, Value.scalar(Scalar.INT, code.integer(1)), increment.at());
        Value after = unit.conversions.implicit(moved, target.type(), increment.at());
        target.write(after, increment.at(), code);
        code.note(increment.at(), () -> spelling(increment.target()), after, Statement.Note.Event.ASSIGNMENT);
        return increment.prefix() ? after : before;
    }

    private Value construct(Expr.Construct construct) {
        Type type = types().resolve(construct.type());
        // T(x) is a cast where T is an alias or a template's parameter.
        if (construct.arguments().size() == 1
                && (WideIntegers.is(type)
                        || scope.findType(construct.type().name()) != null
                        || !construct.type().arguments().isEmpty())
                && !(type instanceof Type.Handle)) {
            return unit.conversions.cast(value(construct.arguments().getFirst()), type, construct.at());
        }
        if (!(type instanceof Type.Numeric)) {
            throw construct.at().error(type + " has no constructor");
        }
        List<Value> values = new ArrayList<>();
        for (Expr argument : construct.arguments()) {
            values.add(value(argument));
        }
        return unit.conversions.assemble(values, type, construct.at());
    }
}
