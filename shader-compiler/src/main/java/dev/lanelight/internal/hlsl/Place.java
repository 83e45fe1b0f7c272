package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.AtomicUpdate;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Register.Role;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An lvalue: a variable, a buffer, or a part of either. An index into a constant table is one load. Any other index that is not constant gives one conditional choice for
 * each element of the array. An index outside the array matches none, so it reads zero and writes nothing.
 */
record Place(Type type, Storage storage, List<Choice> choices) {
    /** Up to this many elements, choosing among constants is quicker than a load for each lane. */
    private static final int MAX_CHOSEN_CONSTANTS = 8;

    /** An address that stays outside every table, whatever offsets are added to it. */
    static final int OUTSIDE = -(1 << 29);

    sealed interface Storage {}

    record Variables(List<Register> registers) implements Storage {}

    record Fixed(Value value) implements Storage {}

    record InBuffer(Resource buffer, Register address) implements Storage {}

    /** A writable texel. {@code format} gives a channel's value as the texture stores it, from the value and the channel's number. */
    record InTexel(Resource buffer, Register address, BiFunction<Value, Integer, Register> format) implements Storage {}

    /** An array of resources. */
    record Several(List<Place> elements) implements Storage {}

    /** The one of several places that an index chooses at run time. */
    record Selected(List<Place> places, Register index) implements Storage {
        Place each(Type type, UnaryOperator<Place> part) {
            return whole(type, new Selected(places.stream().map(part).toList(), index));
        }

        /** Lowers some work for each place, to run where that place is the chosen one, and returns its result. */
        Value run(Emitter code, Function<Place, Value> work) {
            return code.choose(
                    index,
                    places.stream()
                            .<Supplier<Value>>map(place -> () -> work.apply(place))
                            .toList(),
                    true);
        }
    }

    record Choice(@Nullable Register when, int[] offsets) {}

    static Place of(Value value) {
        return whole(value.type(), new Fixed(value));
    }

    static Place variable(Value initial, Emitter code) {
        List<Register> registers = new ArrayList<>();
        for (Register part : initial.parts()) {
            registers.add(code.register(part.kind(), Role.VARIABLE));
            code.assign(registers.getLast(), part);
        }
        return whole(initial.type(), new Variables(registers));
    }

    static Place whole(Type type, Storage storage) {
        return new Place(type, storage, List.of(new Choice(null, range(0, type.size()))));
    }

    private static int[] range(int start, int length) {
        int[] offsets = new int[length];
        for (int i = 0; i < length; i++) {
            offsets[i] = start + i;
        }
        return offsets;
    }

    Place slice(Type part, int start) {
        return pick(part, range(start, part.size()));
    }

    Place pick(Type part, int[] components) {
        if (storage instanceof Selected selected) {
            return selected.each(part, place -> place.pick(part, components));
        }
        List<Choice> picked = new ArrayList<>();
        for (Choice choice : choices) {
            int[] offsets = new int[components.length];
            for (int i = 0; i < offsets.length; i++) {
                offsets[i] = choice.offsets()[components[i]];
            }
            picked.add(new Choice(choice.when(), offsets));
        }
        return new Place(part, storage, picked);
    }

    Place element(Type element, Register index, Emitter code) {
        if (storage instanceof Selected selected) {
            return selected.each(element, place -> place.element(element, index, code));
        }
        int stride = element.size();
        if (storage instanceof Fixed(Value value)
                && type instanceof Type.Array array
                && array.length() > MAX_CHOSEN_CONSTANTS
                && choices.size() == 1
                && choices.getFirst().when() == null) {
            Optional<Resource> table = code.table(value, choices.getFirst().offsets()[0], type.size());
            if (table.isPresent()) {
                return whole(
                        element,
                        new InBuffer(table.get(), stride == 1 ? index : offsetWithin(array, index, stride, code)));
            }
        }
        if (storage instanceof InBuffer(Resource buffer, Register address) && type instanceof Type.Array array) {
            int words = choices.isEmpty() || array.length() == 1
                    ? stride
                    : choices.getFirst().offsets()[stride] - choices.getFirst().offsets()[0];
            Register moved = code.op(
                    Op.IADD,
                    address,
                    buffer.contents() != null || buffer.shape() == Resource.Shape.GROUP_MEMORY
                            ? offsetWithin(array, index, words, code)
                            : code.op(Op.IMUL, index, code.integer(stride)));
            return new Place(type, new InBuffer(buffer, moved), choices).slice(element, 0);
        }
        List<Choice> candidates = new ArrayList<>();
        for (int i = 0; i * stride < type.size(); i++) {
            Register hit = code.op(Op.IEQ, index, code.integer(i));
            for (Choice choice : slice(element, i * stride).choices()) {
                candidates.add(new Choice(
                        choice.when() == null ? hit : code.op(Op.BOTH, choice.when(), hit), choice.offsets()));
            }
        }
        return new Place(element, storage, candidates);
    }

    private static Register offsetWithin(Type.Array array, Register index, int stride, Emitter code) {
        Register inside = code.op(
                Op.BOTH, code.op(Op.ILE, code.integer(0), index), code.op(Op.ILT, index, code.integer(array.length())));
        return code.op(Op.SELECT, inside, code.op(Op.IMUL, index, code.integer(stride)), code.integer(OUTSIDE));
    }

    /** Returns a place of some type that reads zero, and that a write leaves alone. */
    Place nowhere(Type part) {
        return new Place(part, storage, List.of());
    }

    boolean isWritable() {
        return storage instanceof Variables
                || (storage instanceof InBuffer in && in.buffer().shape().isWritable())
                || (storage instanceof Selected selected
                        && selected.places().getFirst().isWritable());
    }

    Value read(Emitter code) {
        if (storage instanceof Selected selected && !choices.isEmpty()) {
            return type instanceof Type.Handle
                    ? new Value(
                            type,
                            List.of(),
                            null,
                            new Value.Selection(
                                    selected.places().stream()
                                            .map(place -> place.read(code))
                                            .toList(),
                                    selected.index()))
                    : selected.run(code, place -> place.read(code));
        }
        if (storage instanceof Fixed(Value value)
                && (type instanceof Type.Handle
                        || (type instanceof Type.Array && type.equals(value.type()) && choices.size() == 1))) {
            return value;
        }
        List<Register> parts = new ArrayList<>();
        for (Scalar scalar : type.scalars()) {
            Register result = code.constant(scalar.kind, 0);
            for (Choice choice : choices) {
                Register word = word(choice.offsets()[parts.size()], scalar, code);
                result = choice.when() == null ? word : code.op(Op.SELECT, choice.when(), word, result);
            }
            parts.add(result);
        }
        code.spend(parts.size() / 8);
        return new Value(type, parts);
    }

    private Register word(int offset, Scalar scalar, Emitter code) {
        return switch (storage) {
            case Fixed(Value value) -> value.part(offset);
            case InTexel texel ->
                whole(type, new InBuffer(texel.buffer(), texel.address())).word(offset, scalar, code);
            case Several _, Selected _ -> throw new IllegalStateException("resources have no words");
            case Variables(List<Register> registers) -> code.op(Op.MOVE, registers.get(offset));
            case InBuffer(Resource buffer, Register address) -> {
                Register word = code.register(scalar.isFloat() ? Kind.FLOAT : Kind.INT, Role.TEMPORARY);
                code.add(new Statement.Load(word, buffer, address, offset));
                yield scalar == Scalar.BOOL ? code.op(Op.INE, word, code.integer(0)) : code.narrowed(word, scalar);
            }
        };
    }

    void write(Value value, Token at, Emitter code) {
        if (!isWritable() && !(storage instanceof InTexel) && !(storage instanceof Selected)) {
            throw at.error("cannot assign to this: it is a constant, a uniform or not a variable");
        }
        if (storage instanceof Selected selected) {
            selected.run(code, place -> {
                place.write(value, at, code);
                return Value.VOID;
            });
            return;
        }
        List<Scalar> scalars = type.scalars();
        for (Choice choice : choices) {
            BitSet written = new BitSet();
            for (int i = 0; i < choice.offsets().length; i++) {
                if (written.get(choice.offsets()[i])) {
                    throw at.error("cannot assign to a swizzle that repeats a component");
                }
                written.set(choice.offsets()[i]);
                writeWord(choice.offsets()[i], choice.when(), Value.scalar(scalars.get(i), value.part(i)), at, code);
            }
        }
    }

    private void writeWord(int offset, @Nullable Register when, Value word, Token at, Emitter code) {
        if (storage instanceof Variables(List<Register> registers)) {
            code.assign(
                    registers.get(offset),
                    when == null ? word.part(0) : code.op(Op.SELECT, when, word.part(0), registers.get(offset)));
            return;
        }
        InBuffer in = inBuffer();
        Register stored = storage instanceof InTexel texel
                ? texel.format().apply(word, offset)
                : word.type().equals(Type.BOOL)
                        ? code.op(Op.SELECT, word.part(0), code.integer(1), code.integer(0))
                        : word.part(0);
        Statement store = new Statement.Store(in.buffer(), in.address(), offset, stored, at.location());
        code.add(when == null ? store : new Statement.If(when, List.of(store), List.of()));
    }

    private InBuffer inBuffer() {
        return storage instanceof InTexel texel ? new InBuffer(texel.buffer(), texel.address()) : (InBuffer) storage;
    }

    /** Changes this scalar atomically. It returns what the scalar was if {@code returns} is set, and otherwise nothing. */
    Value update(AtomicUpdate update, Register value, Register comparand, boolean returns, Token at, Emitter code) {
        if (storage instanceof Selected selected) {
            return selected.run(code, place -> place.update(update, value, comparand, returns, at, code));
        }
        if (storage instanceof Variables || !(isWritable() || storage instanceof InTexel)) {
            throw at.error("an atomic operation needs a groupshared variable or a writable resource");
        }
        Register address = choices.size() == 1 && choices.getFirst().when() == null
                ? inBuffer().address()
                : code.integer(OUTSIDE);
        int offset = 0;
        for (Choice choice : choices) {
            if (choice.when() == null) {
                offset = choice.offsets()[0];
            } else {
                address = code.op(
                        Op.SELECT,
                        choice.when(),
                        code.op(Op.IADD, inBuffer().address(), code.integer(choice.offsets()[0])),
                        address);
            }
        }
        Register before = returns ? code.register(value.kind(), Role.TEMPORARY) : null;
        code.add(new Statement.Atomic(
                update, before, inBuffer().buffer(), address, offset, value, comparand, at.location()));
        return before == null ? Value.VOID : new Value(type, List.of(before));
    }
}
