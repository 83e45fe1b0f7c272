package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Register.Role;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/**
 * Compiles a function as a whole program, with its parameters and its result as the program's input and output ports.
 */
final class EntryPoint {
    private record Semantic(String name, int index, boolean flat, boolean noPerspective) {
        static final Semantic NONE = new Semantic("", 0, false, false);

        Semantic refinedBy(Variable declaration) {
            boolean isFlat = flat || declaration.has("nointerpolation");
            boolean isOnScreen = noPerspective || declaration.has("noperspective");
            String text = declaration.semantic().toUpperCase(Locale.ROOT);
            int end = text.length();
            while (end > 0 && end > text.length() - 4 && Character.isDigit(text.charAt(end - 1))) {
                end--;
            }
            return text.isEmpty()
                    ? new Semantic(name, index, isFlat, isOnScreen)
                    : new Semantic(
                            text.substring(0, end),
                            end == text.length() ? 0 : Integer.parseInt(text.substring(end)),
                            isFlat,
                            isOnScreen);
        }

        Semantic plus(int slots) {
            return new Semantic(name, index + slots, flat, noPerspective);
        }
    }

    private final Unit unit;
    private final List<Port> inputs = new ArrayList<>();
    private final List<Port> outputs = new ArrayList<>();

    EntryPoint(Unit unit) {
        this.unit = unit;
    }

    /**
     * Compiles a function with its first {@code parameterCount} parameters as ports.
     */
    Program compile(Overload function, int parameterCount) {
        List<Statement> call = unit.code.capture(() -> call(function, parameterCount));
        if (unit.compute != null) {
            inputs.addAll(unit.compute.ports.values());
        }
        List<Statement> body = new ArrayList<>(unit.code.start);
        body.addAll(call);
        return new Program(
                function.name().text(), unit.code.registers(), inputs, outputs, unit.discarded(), unit.resources, body);
    }

    private void call(Overload function, int parameterCount) {
        List<Argument> arguments = new ArrayList<>();
        for (int i = 0; i < parameterCount; i++) {
            arguments.add(argument(function.parameter(i), function.parameters().get(i)));
        }
        Value result = unit.functions.inline(function, null, arguments, function.name());
        addPorts(
                outputs,
                result.type(),
                Semantic.NONE.refinedBy(function.routine().result()),
                result.parts().iterator());
        for (int i = 0; i < parameterCount; i++) {
            if (function.parameter(i).isOutput()) {
                Value last = arguments.get(i).place().read(unit.code);
                addPorts(
                        outputs,
                        last.type(),
                        Semantic.NONE.refinedBy(function.parameter(i)),
                        last.parts().iterator());
            }
        }
    }

    private Argument argument(Variable parameter, Type type) {
        if (type instanceof Type.Handle) {
            unit.resources
                    .keySet()
                    .removeAll(List.of(parameter.name().text(), parameter.name().text() + Resource.COMPARISON));
            return Argument.of(
                    parameter.name(),
                    new Globals(unit).bound(parameter.name(), type).read(unit.code));
        }
        Value value = unit.code.zero(type);
        if (parameter.isInput()) {
            List<Register> parts = new ArrayList<>();
            for (Scalar scalar : type.scalars()) {
                parts.add(unit.code.register(scalar.kind, Role.TEMPORARY));
            }
            addPorts(inputs, type, Semantic.NONE.refinedBy(parameter), parts.iterator());
            Iterator<Scalar> scalars = type.scalars().iterator();
            parts.replaceAll(part -> unit.code.narrowed(part, scalars.next()));
            value = new Value(type, parts);
        }
        return new Argument(
                parameter.name(), parameter.isOutput() ? Place.variable(value, unit.code) : Place.of(value), value);
    }

    /**
     * Adds a port for each scalar of a value, and returns how many semantic indices it takes: one for each vector or
     * matrix row.
     */
    private static int addPorts(List<Port> ports, Type type, Semantic semantic, Iterator<Register> registers) {
        int slots = 0;
        switch (type) {
            case Type.Numeric numeric -> {
                for (; slots < Math.max(numeric.rows(), 1); slots++) {
                    String name = semantic.name().isEmpty() ? "" : semantic.name() + (semantic.index() + slots);
                    for (int i = 0; i < Math.max(numeric.columns(), 1); i++) {
                        ports.add(new Port(
                                name,
                                i,
                                registers.next(),
                                numeric.scalar().isUnsigned(),
                                semantic.flat() || !numeric.scalar().isFloat(),
                                semantic.noPerspective()));
                    }
                }
            }
            case Type.Array array -> {
                for (int i = 0; i < array.length(); i++) {
                    slots += addPorts(ports, array.element(), semantic.plus(slots), registers);
                }
            }
            case Type.Struct struct -> {
                for (Type.Field field : struct.fields()) {
                    slots += addPorts(
                            ports, field.type(), semantic.plus(slots).refinedBy(field.declaration()), registers);
                }
            }
            case Type.Handle _ -> {}
        }
        return slots;
    }
}
