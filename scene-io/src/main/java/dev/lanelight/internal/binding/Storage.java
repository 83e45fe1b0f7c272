package dev.lanelight.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.image.DxgiFormat;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.ir.Layout;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a resource that compute shaders write. Shaders may declare it with different types. Each type gets its own array of
 * words, unless its bytes are the same words, and the contents are copied through their bytes when a dispatch needs another array.
 */
public final class Storage {
    /** How one declaration sees the bytes: as elements of a layout, which with a format are texels. */
    record View(Layout layout, @Nullable DxgiFormat format) {
        Layout.Stored stored() {
            return requireNonNull(layout.stored());
        }

        boolean isPlain() {
            return format == null
                    ? stored().isPlain()
                    : format.equals(DxgiFormat.ofWords(layout.words(), format.encoding()));
        }

        int[] decode(byte[] bytes) {
            return format == null ? stored().unpack(bytes) : format.decode(bytes, layout.words());
        }

        byte[] encode(int[] words) {
            return format == null ? stored().pack(words) : format.encode(words, layout.words());
        }

        int elementBytes() {
            return format == null ? stored().packing().bytes() : format.bytes();
        }

        boolean sharesWordsWith(View other) {
            return (isPlain() && other.isPlain())
                    || (Objects.equals(format, other.format) && stored().equals(other.stored()));
        }
    }

    final int[] counter = new int[1];
    /** The width, height and depth of a texture. The list is empty for a buffer. */
    final List<Integer> sides;
    /** The format that the user chose, or that the first declaration implies. It is null for a structured or raw buffer. */
    final @Nullable DxgiFormat format;

    private final long length;
    private final int[] firstWords;
    private final int[] initial;
    private final int initialCounter;
    /** The declaration of the last dispatch that was prepared, and the array that holds the contents once that has run. */
    private View view;

    private int[] words;

    Storage(View view, int[] words, List<Integer> sides, int counter) {
        this.view = view;
        this.words = words;
        this.sides = sides;
        format = view.format;
        length = (long) words.length / view.layout.words() * view.elementBytes();
        firstWords = words;
        initial = words.clone();
        initialCounter = counter;
        this.counter[0] = counter;
    }

    /** Returns the array for a declaration. If that is a new one, the action that fills it is added to {@code copies}. */
    int[] wordsFor(View wanted, List<Runnable> copies) {
        if (length % wanted.elementBytes() != 0) {
            throw new LanelightException(
                    "it has " + length + " bytes, which is not a multiple of an element's " + wanted.elementBytes());
        }
        if (!wanted.sharesWordsWith(view)) {
            Supplier<byte[]> bytes = contents();
            int[] copy = new int[Math.toIntExact(length / wanted.elementBytes() * wanted.layout.words())];
            copies.add(() -> System.arraycopy(wanted.decode(bytes.get()), 0, copy, 0, copy.length));
            words = copy;
        }
        view = wanted;
        return words;
    }

    /** Returns a way to get the bytes once the dispatches that have been prepared so far have run. */
    Supplier<byte[]> contents() {
        View held = view;
        int[] array = words;
        return () -> held.encode(array);
    }

    /** Returns the same as {@link #contents}, as an image. */
    Supplier<TexelImage> image() {
        if (sides.isEmpty()) {
            throw new LanelightException("it is a buffer, and not a texture");
        }
        Supplier<byte[]> bytes = contents();
        return () -> new TexelImage(sides.get(0), sides.get(1), sides.get(2), requireNonNull(format), bytes.get());
    }

    /** Brings back the first contents, so that the prepared dispatches can run again. */
    void reset() {
        System.arraycopy(initial, 0, firstWords, 0, initial.length);
        counter[0] = initialCounter;
    }

    public int counter() {
        return counter[0];
    }

    public byte[] bytes() {
        return contents().get();
    }

    /** Returns the scalars inside the shader that last declared the resource, element by element. */
    public double[] numbers() {
        Layout.Stored stored = view.stored();
        return IntStream.range(0, words.length)
                .mapToDouble(i -> stored.number(words[i], i))
                .toArray();
    }

    /** Returns the layout of an element in the shader that last declared the resource. */
    public Layout layout() {
        return view.layout;
    }

    /** Returns a buffer's number of elements, or a texture's depth, height and width, and then the number of scalars in each. */
    public int[] shape() {
        return IntStream.concat(
                        sides.isEmpty()
                                ? IntStream.of(words.length / layout().words())
                                : sides.reversed().stream().mapToInt(Integer::intValue),
                        IntStream.of(layout().words()))
                .toArray();
    }
}
