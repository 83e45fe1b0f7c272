package dev.lanelight.internal.materials;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.support.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Reads the contents of a user's {@code StructuredBuffer} from a scene file. */
final class BufferValues {
    private BufferValues() {}

    /** Reads an array with an entry for each element, or a file of little-endian 32-bit words. An entry is a number, an array of numbers, or an object with the members of a structure. */
    static int[] read(Json source, Layout layout, Textures files) {
        if (source.isString()) {
            return source.explain(() -> fromFile(files.resolve(source), layout));
        }
        Constants buffer = new Constants(layout, source.elements().size());
        List<String> fields = layout.fields().keySet().stream()
                .sorted(Comparator.comparingInt(name -> layout.field(name).offset()))
                .toList();
        for (int i = 0; i < source.elements().size(); i++) {
            Json element = source.elements().get(i);
            buffer.element(i);
            if (element.isObject()) {
                element.members().forEach((name, value) -> set(buffer, layout, name, value));
            } else if (fields.size() == 1) {
                buffer.set(fields.getFirst(), CodeValues.numbers(element, layout.field(fields.getFirst())));
            } else {
                double[] numbers = element.numbers(new double[layout.words()]);
                for (String name : fields) {
                    Layout.Field field = layout.field(name);
                    buffer.set(name, Arrays.copyOfRange(numbers, field.offset(), field.offset() + field.words()));
                }
            }
        }
        return buffer.words();
    }

    /** Sets a member of a buffer. One that is a structure, or an array of them, may be given by its members' names. */
    static void set(Constants buffer, Layout layout, String path, Json value) {
        if (value.isObject()) {
            value.members().forEach((name, member) -> set(buffer, layout, path + "." + name, member));
        } else if (value.isArray() && value.elements().stream().anyMatch(Json::isObject)) {
            for (int i = 0; i < value.elements().size(); i++) {
                set(buffer, layout, path + "[" + i + "]", value.elements().get(i));
            }
        } else if (layout.fields().containsKey(path)) {
            buffer.set(path, CodeValues.numbers(value, layout.field(path)));
        } else {
            throw value.error(
                    "unknown key" + Names.suggestion(path, layout.fields().keySet()));
        }
    }

    private static int[] fromFile(Path file, Layout layout) {
        ByteBuffer bytes = ByteBuffer.wrap(InputFiles.read(file)).order(ByteOrder.LITTLE_ENDIAN);
        int elementBytes = Integer.BYTES * Math.max(layout.words(), 1);
        if (bytes.remaining() % elementBytes != 0) {
            throw new LanelightException(file + " has " + bytes.remaining()
                    + " bytes, which is not a multiple of an element's " + elementBytes);
        }
        int[] words = new int[bytes.remaining() / Integer.BYTES];
        bytes.asIntBuffer().get(words);
        return words;
    }
}
