package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.AtomicUpdate;
import dev.lanelight.internal.ir.BytePacking;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.List;

/** Lowers the methods and the index operator of structured, typed and byte-address buffers. */
final class BufferMethods extends ResourceMethods {
    BufferMethods(Unit unit, Value receiver, Token at) {
        super(unit, receiver, at);
    }

    private boolean isRaw() {
        return type.name().endsWith("ByteAddressBuffer");
    }

    @Override
    Place element(Value index) {
        if (isRaw()) {
            throw at.error("a ByteAddressBuffer is read by Load, and has no index operator");
        }
        Register address = code.op(
                Op.IMUL,
                unit.conversions.scalar(index, Scalar.INT, at),
                code.integer(type.element().size()));
        return Place.whole(type.element(), new Place.InBuffer(resource, address));
    }

    @Override
    Value call(List<Object> templateArguments, List<Argument> arguments) {
        if (at.is("GetDimensions")) {
            return dimensions(arguments);
        }
        if (at.text().matches(isRaw() ? "Load[234]?" : "Load")) {
            expect(arguments, 1, 1);
            Value position = arguments.getFirst().value();
            return isRaw()
                    ? loadBytes(unit.conversions.scalar(position, Scalar.UINT, at), rawType(templateArguments))
                    : element(position).read(code);
        }
        if (!resource.shape().isWritable()) {
            throw unknownMethod();
        }
        return isRaw() ? changeBytes(templateArguments, arguments) : count(arguments);
    }

    private Type rawType(List<Object> templateArguments) {
        char last = at.text().charAt(at.text().length() - 1);
        return !templateArguments.isEmpty() && templateArguments.getFirst() instanceof Type given
                ? given
                : Type.Numeric.vector(Scalar.UINT, Character.isDigit(last) ? last - '0' : 1);
    }

    /** Returns the word that holds the byte at an address. */
    private Place wordAt(Register address, Scalar scalar) {
        return Place.whole(
                Type.Numeric.vector(scalar, 1),
                new Place.InBuffer(resource, code.op(Op.USHR, address, code.integer(2))));
    }

    /** Returns how many bits of its word lie below a 16-bit number. */
    private Register shiftOf(Register address) {
        return code.op(Op.SHL, code.op(Op.AND, address, code.integer(2)), code.integer(3));
    }

    private Value loadBytes(Register start, Type element) {
        List<BytePacking.Place> places = Packing.of(element, false, at).places();
        List<Scalar> scalars = element.scalars();
        List<Register> parts = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            Register address =
                    code.op(Op.IADD, start, code.integer(places.get(i).offset()));
            BytePacking.Encoding encoding = places.get(i).encoding();
            Register word = wordAt(address, encoding == BytePacking.Encoding.WORD ? scalars.get(i) : Scalar.UINT)
                    .read(code)
                    .part(0);
            parts.add(
                    switch (encoding) {
                        case WORD -> word;
                        case HALF ->
                            unit.intrinsics
                                    .library(
                                            "f16tof32",
                                            at,
                                            Value.scalar(Scalar.UINT, code.op(Op.USHR, word, shiftOf(address))))
                                    .part(0);
                        case SHORT, UNSIGNED_SHORT ->
                            unit.conversions.wrapped(code.op(Op.USHR, word, shiftOf(address)), scalars.get(i));
                    });
        }
        return new Value(element, parts);
    }

    private Value changeBytes(List<Object> templateArguments, List<Argument> arguments) {
        boolean isAtomic = ComputeIntrinsics.isAtomic(at);
        if (!isAtomic && !at.text().matches("Store[234]?")) {
            throw unknownMethod();
        }
        expect(arguments, 2, isAtomic ? 4 : 2);
        Register start = unit.conversions.scalar(arguments.getFirst().value(), Scalar.UINT, at);
        Value value = arguments.get(1).value();
        if (isAtomic) {
            Scalar scalar = at.text().contains("Float")
                    ? Scalar.FLOAT
                    : value.type().equals(Type.INT) && !value.isConstant() ? Scalar.INT : Scalar.UINT;
            return requireNonNull(unit.compute)
                    .atomic(at, wordAt(start, scalar), arguments.subList(1, arguments.size()));
        }
        // Without a type in angle brackets, a plain Store takes that of its value.
        storeBytes(
                start,
                unit.conversions.implicit(
                        value,
                        at.is("Store") && templateArguments.isEmpty()
                                ? Type.concrete(value.type())
                                : rawType(templateArguments),
                        at));
        return Value.VOID;
    }

    /** Another thread may be writing the other half of a 16-bit number's word, so that word is changed atomically. */
    private void storeBytes(Register start, Value value) {
        List<BytePacking.Place> places = Packing.of(value.type(), false, at).places();
        List<Scalar> scalars = value.type().scalars();
        for (int i = 0; i < places.size(); i++) {
            Register address =
                    code.op(Op.IADD, start, code.integer(places.get(i).offset()));
            Value part = Value.scalar(scalars.get(i), value.part(i));
            if (places.get(i).encoding() == BytePacking.Encoding.WORD) {
                wordAt(address, scalars.get(i)).write(part, at, code);
            } else {
                Register bits = code.op(
                        Op.SHL, unit.intrinsics.library("asuint16", at, part).part(0), shiftOf(address));
                Register kept = code.op(Op.USHR, code.integer(0xffff0000), shiftOf(address));
                wordAt(address, Scalar.UINT).update(AtomicUpdate.AND, kept, kept, false, at, code);
                wordAt(address, Scalar.UINT).update(AtomicUpdate.OR, bits, bits, false, at, code);
            }
        }
    }

    /** Lowers the methods that change a buffer's counter. Those that lower it use its new value, and the others its old one. */
    private Value count(List<Argument> arguments) {
        if (!at.text()
                .matches(
                        type.name().startsWith("RW")
                                ? "(In|De)crementCounter"
                                : type.name().replace("StructuredBuffer", ""))) {
            throw unknownMethod();
        }
        expect(arguments, at.is("Append") ? 1 : 0, at.is("Append") ? 1 : 0);
        Register step = code.integer(at.is("Append") || at.is("IncrementCounter") ? 1 : -1);
        Place counter = Place.whole(
                Type.UINT,
                new Place.InBuffer(
                        unit.companion(resource.name() + Resource.COUNTER, Resource.Shape.WRITABLE_BUFFER, 1),
                        code.integer(0)));
        Value index = Value.scalar(
                Scalar.UINT,
                code.op(
                        Op.IADD,
                        counter.update(AtomicUpdate.ADD, step, step, true, at, code)
                                .part(0),
                        code.integer(Math.min(step.bits(), 0))));
        if (at.is("Append")) {
            element(index).write(unit.conversions.implicit(arguments.getFirst().value(), type.element(), at), at, code);
            return Value.VOID;
        }
        return at.is("Consume") ? element(index).read(code) : index;
    }

    private Value dimensions(List<Argument> arguments) {
        int count = type.name().endsWith("StructuredBuffer") ? 2 : 1;
        expect(arguments, count, count);
        Resource length = unit.companion(Resource.LENGTH_OF + resource.name(), Shape.CONSTANT_BUFFER, 1);
        Register words = words(length, code.integer(0), Type.INT).part(0);
        store(
                isRaw()
                        ? code.op(Op.IMUL, words, code.integer(Integer.BYTES))
                        : code.op(Op.UDIV, words, code.integer(type.element().size())),
                arguments.getFirst());
        if (count == 2) {
            store(code.integer(Packing.of(type.element(), false, at).bytes()), arguments.getLast());
        }
        return Value.VOID;
    }
}
