package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the methods of textures and of buffers have in common. */
abstract sealed class ResourceMethods permits TextureMethods, BufferMethods, TexelMethods {
    final Unit unit;
    final Emitter code;
    final Resource resource;
    final Type.Handle type;
    final Token at;

    ResourceMethods(Unit unit, Value receiver, Token at) {
        this.unit = unit;
        this.code = unit.code;
        this.resource = requireNonNull(receiver.resource());
        this.type = (Type.Handle) receiver.type();
        this.at = at;
    }

    /** Calls a method of a resource. One that takes derivatives runs on every resource that may be chosen, because neighbours may choose differently. */
    static Value call(Unit unit, Value receiver, Token at, List<Object> templateArguments, List<Argument> arguments) {
        Value.Selection selection = receiver.selection();
        if (selection != null) {
            return unit.code.choose(
                    selection.index(),
                    selection.resources().stream()
                            .<Supplier<Value>>map(one -> () -> call(unit, one, at, templateArguments, arguments))
                            .toList(),
                    !at.text().matches("Sample(Bias|Cmp)?|Calculate.*"));
        }
        Value.Selection samplers =
                arguments.isEmpty() ? null : arguments.getFirst().value().selection();
        if (samplers != null) {
            return unit.code.choose(
                    samplers.index(),
                    samplers.resources().stream()
                            .<Supplier<Value>>map(one -> () -> call(
                                    unit,
                                    receiver,
                                    at,
                                    templateArguments,
                                    Stream.concat(
                                                    Stream.of(Argument.of(at, one)),
                                                    arguments.stream().skip(1))
                                            .toList()))
                            .toList(),
                    false);
        }
        return receiver.type() instanceof Type.Handle handle && OtherTextureShapes.covers(handle)
                ? new OtherTextureShapes(unit, receiver, at).call(arguments)
                : of(unit, receiver, at).call(templateArguments, arguments);
    }

    static Place element(Unit unit, Value receiver, Value index, Token at) {
        Value.Selection selection = receiver.selection();
        if (selection != null) {
            List<Place> places = selection.resources().stream()
                    .map(one -> element(unit, one, index, at))
                    .toList();
            return Place.whole(places.getFirst().type(), new Place.Selected(places, selection.index()));
        }
        return OtherTextureShapes.covers((Type.Handle) receiver.type())
                ? new OtherTextureShapes(unit, receiver, at).element(index)
                : of(unit, receiver, at).element(index);
    }

    private static ResourceMethods of(Unit unit, Value receiver, Token at) {
        if (!(receiver.type() instanceof Type.Handle handle)
                || handle.shape() == Shape.SAMPLER
                || receiver.resource() == null) {
            throw at.error(receiver.type() + " has no method '" + at.text() + "'");
        }
        return handle.shape().isTexture()
                ? new TextureMethods(unit, receiver, at)
                : handle.shape() == Shape.WRITABLE_TEXELS
                        ? new TexelMethods(unit, receiver, at)
                        : new BufferMethods(unit, receiver, at);
    }

    /** Lowers the index operator. */
    abstract Place element(Value index);

    abstract Value call(List<Object> templateArguments, List<Argument> arguments);

    final ShaderException unknownMethod() {
        return at.error("'" + at.text() + "' is not a supported method of " + type);
    }

    final void expect(List<Argument> arguments, int least, int most) {
        if (arguments.size() < least || arguments.size() > most) {
            throw at.error("'" + at.text() + "' takes " + least + (most > least ? " or " + most : "")
                    + " arguments here, not " + arguments.size());
        }
    }

    /** Writes an integer to an {@code out} argument. */
    final void store(Register value, Argument target) {
        target.place()
                .write(
                        unit.conversions.implicit(
                                Value.scalar(Scalar.INT, value), target.place().type(), target.at()),
                        target.at(),
                        code);
    }

    /** Reads a value from the words of a buffer, starting at an address. */
    final Value words(Resource buffer, Register address, Type element) {
        return Place.whole(element, new Place.InBuffer(buffer, address)).read(code);
    }
}
