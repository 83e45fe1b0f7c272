package dev.lanelight.internal.binding;

import dev.lanelight.Aov;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.PictureWriter;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.json.JsonWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a resource after a dispatch: as its bytes, as JSON that can be bound again, or as an image. */
public final class StorageFiles {
    private static final List<String> IMAGES = List.of("png", "jpg", "jpeg", "webp", "exr");

    private StorageFiles() {}

    /** Throws if the resource, or with {@code isCounter} its counter, cannot be written to a file of this name. */
    public static void check(Storage storage, boolean isCounter, Path file) {
        String kind = InputFiles.extension(file);
        if (!kind.equals("bin")
                && !kind.equals("json")
                && (isCounter || storage.sides.isEmpty() || !IMAGES.contains(kind))) {
            throw new LanelightException("cannot write " + file
                    + ": its name must end in .bin or .json, or for a texture in .png, .jpg, .webp or .exr");
        }
        OutputFiles.checkWritable(file);
    }

    public static void write(Storage storage, boolean isCounter, Path file) {
        switch (InputFiles.extension(file)) {
            case "bin" ->
                OutputFiles.write(
                        file,
                        out -> out.write(
                                isCounter
                                        ? ByteBuffer.allocate(Integer.BYTES)
                                                .order(ByteOrder.LITTLE_ENDIAN)
                                                .putInt(storage.counter())
                                                .array()
                                        : storage.bytes()));
            case "json" ->
                OutputFiles.writeText(
                        file,
                        JsonWriter.toText(
                                        isCounter ? Integer.toUnsignedLong(storage.counter()) : describe(storage),
                                        false)
                                + "\n");
            default ->
                OutputFiles.write(
                        file,
                        out -> PictureWriter.write(
                                storage.image().get().picture(), Aov.COLOR, InputFiles.extension(file), out));
        }
    }

    private static Object describe(Storage storage) {
        Layout layout = storage.layout();
        double[] numbers = storage.numbers();
        List<Map.Entry<String, Layout.Field>> members = layout.fields().entrySet().stream()
                .filter(field -> !BoundConstants.hasParts(layout, field.getKey()))
                .sorted(Comparator.comparingInt(field -> field.getValue().offset()))
                .toList();
        List<Object> elements = IntStream.range(0, numbers.length / layout.words())
                .mapToObj(element -> {
                    Map<String, Object> object = new LinkedHashMap<>();
                    members.forEach(member ->
                            object.put(member.getKey(), valueOf(numbers, element * layout.words(), member.getValue())));
                    return members.size() == 1 ? object.values().iterator().next() : object;
                })
                .toList();
        List<Integer> sides = storage.sides;
        return sides.isEmpty()
                ? elements
                : JsonWriter.object(
                        "width", sides.get(0), "height", sides.get(1), "depth", sides.get(2), "texels", elements);
    }

    /** JSON has no NaN or infinity, so those become strings. */
    private static Object valueOf(double[] numbers, int start, Layout.Field field) {
        List<Object> values = Arrays.stream(numbers, start + field.offset(), start + field.offset() + field.words())
                .mapToObj(number -> switch (field.kind()) {
                    case BOOL -> (Object) (number != 0);
                    case INT -> (Object) (long) number;
                    case FLOAT -> Double.isFinite(number) ? (Object) (float) number : Double.toString(number);
                })
                .toList();
        return values.size() == 1 ? values.getFirst() : values;
    }
}
