package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.syntax.Expr;
import dev.lanelight.internal.syntax.ShaderModule;
import dev.lanelight.internal.syntax.Stmt;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves overloads and inlines calls. */
final class Functions {
    private static final int MAX_CALL_DEPTH = 64;

    private final Unit unit;
    private final Set<Overload> running = Collections.newSetFromMap(new IdentityHashMap<>());

    Functions(Unit unit) {
        this.unit = unit;
    }

    /** Resolves the types of a function in a scope. */
    Overload signature(Stmt.Routine routine, Scope scope, Type.@Nullable Struct owner) {
        Types types = new Expressions(unit, scope).types();
        List<Type> parameters = new ArrayList<>();
        List<@Nullable Expr> defaults = new ArrayList<>();
        for (Variable parameter : routine.parameters()) {
            parameters.add(types.resolve(parameter.type()));
            defaults.add(parameter.initializer());
        }
        Type result = types.resolve(routine.result().type());
        if (result instanceof Type.Handle) {
            throw routine.result().name().unsupported("functions that return a resource");
        }
        return new Overload(
                routine,
                scope,
                owner,
                result,
                parameters,
                defaults,
                scope == unit.globals ? unit.order.declared : 0,
                unit.order.declared);
    }

    /** Calls a function by its name: a method of the running object, a global function or an intrinsic. */
    Value call(Token name, List<Object> templateArguments, List<Argument> arguments, Scope scope) {
        if (unit.intrinsics.owns(scope)) {
            return unit.intrinsics.call(name, arguments);
        }
        OverloadSet set = scope.findFunctions(name);
        Overload match = set == null ? null : resolve(set, name, templateArguments, arguments);
        match = match == null ? resolveBesideArguments(name, templateArguments, arguments) : match;
        boolean fits = match != null && fitsClosely(match, arguments);
        Token outer = name.unqualified();
        if (!fits
                && !outer.is(name.text())
                && (unit.intrinsics.contains(outer) || matchesGlobally(outer, templateArguments, arguments))) {
            return call(outer, templateArguments, arguments, unit.globals);
        }
        if (!fits && unit.intrinsics.contains(name)) {
            return unit.intrinsics.call(name, arguments);
        }
        if (match == null) {
            throw noMatch(set, name, arguments);
        }
        return inline(match, scope.self(), arguments, name);
    }

    /** Calls a method of a structure, on an object or, if that is null, on the type. */
    Value callMethod(
            Type.Struct type,
            @Nullable Place object,
            Token name,
            List<Object> templateArguments,
            List<Argument> arguments) {
        OverloadSet set = type.members.methods(name);
        if (set == null) {
            throw name.error(type + " has no method '" + name.text() + "'");
        }
        Overload match = resolve(set, name, templateArguments, arguments);
        if (match == null) {
            throw noMatch(set, name, arguments);
        }
        return inline(match, object, arguments, name);
    }

    /** Looks for a function in the namespaces of its arguments' types, as C++ does. */
    private @Nullable Overload resolveBesideArguments(
            Token name, List<Object> templateArguments, List<Argument> arguments) {
        for (Argument argument : arguments) {
            String type = argument.value().type() instanceof Type.Struct struct
                    ? struct.toString().replaceFirst("<.*", "")
                    : "";
            int end = type.lastIndexOf(ShaderModule.SEPARATOR);
            OverloadSet set = end < 0
                    ? null
                    : unit.globals.findFunctions(
                            name.renamed(type.substring(0, end) + ShaderModule.SEPARATOR + name.written()));
            Overload match = set == null ? null : resolve(set, name, templateArguments, arguments);
            if (match != null) {
                return match;
            }
        }
        return null;
    }

    private boolean matchesGlobally(Token name, List<Object> templateArguments, List<Argument> arguments) {
        OverloadSet set = unit.globals.findFunctions(name);
        return set != null && resolve(set, name, templateArguments, arguments) != null;
    }

    /**
     * A user's function with the name of an intrinsic must not capture the calls that fit it only by broadcasting or
     * truncating an argument.
     */
    private static boolean fitsClosely(Overload match, List<Argument> arguments) {
        return match.cost(arguments) < Conversions.SPLAT;
    }

    ShaderException noMatch(@Nullable OverloadSet set, Token name, List<Argument> arguments) {
        if (set == null) {
            return Intrinsics.unsupported(name).orElseGet(() -> name.error("unknown function '" + name.text() + "'"));
        }
        if (set.unusable != null) {
            return set.unusable.usedAt(name.location(), name.written());
        }
        List<String> visible = Stream.concat(
                        set.overloads.stream()
                                .filter(overload -> unit.order.sees(overload.declaredAt()))
                                .map(Overload::signature),
                        set.templates.stream()
                                .filter(template -> unit.order.sees(template.declaredAt))
                                .map(_ -> "a template that does not fit"))
                .distinct()
                .toList();
        return visible.isEmpty() && unit.order.strict
                ? name.error("'" + name.text() + "' is declared only after this use")
                : name.error("no '" + name.text() + "' takes "
                        + Type.list(
                                arguments.stream().map(a -> a.value().type()).toList())
                        + (visible.isEmpty() ? "" : "; there is " + String.join(", ", visible)));
    }

    @Nullable
    Overload resolve(OverloadSet set, Token name, List<Object> templateArguments, List<Argument> arguments) {
        Overload best = best(set, name, templateArguments, arguments, unit.order.horizon);
        if (best == null && !unit.order.strict && !unit.intrinsics.contains(name.unqualified())) {
            best = best(set, name, templateArguments, arguments, Integer.MAX_VALUE);
        }
        return best == null ? null : set.definitionOf(best);
    }

    /**
     * Returns the overload that fits best. Of two that fit equally well, a plain function beats a template, and a
     * template beats one that has more bare template parameters as its parameters' types.
     */
    private @Nullable Overload best(
            OverloadSet set, Token name, List<Object> templateArguments, List<Argument> arguments, int horizon) {
        Overload best = null;
        Overload tied = null;
        long lowest = Long.MAX_VALUE;
        for (int i = 0; i < set.overloads.size() + set.templates.size(); i++) {
            Template template = i < set.overloads.size() ? null : set.templates.get(i - set.overloads.size());
            Overload overload = template == null
                    ? set.overloads.get(i)
                    : template.declaredAt <= horizon
                            ? unit.templates.function(template, templateArguments, arguments, name)
                            : null;
            int cost = overload == null
                            || overload.declaredAt() > horizon
                            || (template == null && !templateArguments.isEmpty())
                    ? Conversions.IMPOSSIBLE
                    : overload.cost(arguments);
            long rank = (long) cost << 16 | (template == null ? 0 : 1 + template.bareParameters());
            if (cost != Conversions.IMPOSSIBLE && rank <= lowest) {
                tied = rank == lowest ? best : null;
                best = overload;
                lowest = rank;
            }
        }
        if (best != null && tied != null) {
            throw name.error("this call could mean " + tied.signature() + " or " + best.signature());
        }
        return best;
    }

    /** {@code object} is what a method runs on. Any other function ignores it. */
    Value inline(Overload overload, @Nullable Place object, List<Argument> arguments, Token at) {
        Stmt.Block body = overload.routine().body();
        if (body == null) {
            throw at.error(overload.signature() + " is declared but never defined");
        }
        if (running.size() >= MAX_CALL_DEPTH) {
            throw at.error("calls nest more than " + MAX_CALL_DEPTH + " deep");
        }
        Scope outer = overload.owner() == null
                ? overload.scope()
                : overload.scope().withObject(receiver(overload.owner(), object, at), at);
        if (!running.add(overload)) {
            throw at.error("HLSL has no recursion, and '" + overload.name().text() + "' calls itself");
        }
        String caller = unit.code.function;
        int horizon = unit.order.horizon;
        int guards = unit.guards;
        unit.code.function = overload.name().unqualified().text();
        unit.order.horizon = overload.definedAt();
        List<Place> parameters;
        Value result;
        try {
            Statements statements = new Statements(unit, new Scope(outer), overload);
            parameters = bindParameters(overload, arguments, statements);
            result = statements.body(body, overload.name());
        } finally {
            running.remove(overload);
            unit.code.function = caller;
            unit.order.horizon = horizon;
            unit.guards = guards;
        }
        unit.code.mark(at);
        for (int i = 0; i < arguments.size(); i++) {
            if (overload.parameter(i).isOutput()) {
                Argument argument = arguments.get(i);
                Place target = asBase(argument.place(), overload.parameters().get(i));
                target.write(
                        unit.conversions.implicit(parameters.get(i).read(unit.code), target.type(), argument.at()),
                        argument.at(),
                        unit.code);
            }
        }
        return result;
    }

    /** A method writes straight to its object. One that is called on a constant or a temporary gets a copy to write to. */
    private Place receiver(Type.Struct owner, @Nullable Place object, Token at) {
        if (object == null || ((Type.Struct) object.type()).offsetOf(owner) < 0) {
            throw at.error("'" + at.text() + "' is not static, so it needs an object of " + owner);
        }
        Place own = asBase(object, owner);
        return own.isWritable() ? own : Place.variable(own.read(unit.code), unit.code);
    }

    private static Place asBase(Place place, Type base) {
        return place.type() instanceof Type.Struct derived && derived != base
                ? place.slice(base, derived.offsetOf(base))
                : place;
    }

    private List<Place> bindParameters(Overload overload, List<Argument> arguments, Statements statements) {
        List<Place> parameters = new ArrayList<>();
        for (int i = 0; i < overload.parameters().size(); i++) {
            Type type = overload.parameters().get(i);
            Value initial;
            if (i >= arguments.size()) {
                Expr fallback = requireNonNull(overload.defaults().get(i));
                initial = unit.conversions.implicit(
                        new Expressions(unit, overload.scope()).value(fallback), type, fallback.at());
            } else if (overload.parameter(i).isInput() || type instanceof Type.Handle) {
                initial = unit.conversions.implicit(
                        arguments.get(i).value(), type, arguments.get(i).at());
            } else {
                initial = unit.code.zero(type);
            }
            unit.code.note(
                    overload.parameter(i).name(),
                    overload.parameter(i).name().unqualified()::text,
                    initial,
                    Statement.Note.Event.ARGUMENT);
            parameters.add(statements.bind(overload.parameter(i), initial));
        }
        return parameters;
    }
}
