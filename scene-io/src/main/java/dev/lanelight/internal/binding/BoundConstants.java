package dev.lanelight.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.ir.BytePacking;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.materials.BufferValues;
import dev.lanelight.internal.materials.Textures;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Fills the constant buffers of a lone shader, member by member or from bytes. */
record BoundConstants(Map<String, Json> values, Textures files) {
    /** Returns the variable that a field belongs to. */
    static String topOf(String path) {
        return path.split("[.\\[]", 2)[0];
    }

    /**
     * Returns a buffer's words, and adds the members that the program reads but that have no value to {@code missing}.
     *
     * @param automatic gives the numbers of a uniform that has a value unless the user gives one, and null for any other
     */
    int[] words(Resource buffer, Program program, ShaderInputs.Automatic automatic, Set<String> missing) {
        Layout layout = buffer.layout();
        Constants constants = new Constants(layout);
        Set<String> members =
                layout.fields().keySet().stream().map(BoundConstants::topOf).collect(Collectors.toSet());
        Map<String, Json> given = new HashMap<>(values);
        given.keySet().retainAll(members);
        Json whole = members.contains(buffer.declaredName()) ? null : values.get(buffer.declaredName());
        boolean isWhole = whole != null && BufferValues.isBytes(whole);
        if (whole != null && isWhole) {
            System.arraycopy(fromBytes(whole, layout), 0, constants.words(), 0, layout.words());
        } else if (whole != null) {
            given.putAll(whole.members());
        }
        given.forEach((name, value) -> BufferValues.set(constants, layout, name, value));
        BitSet read = new BitSet();
        Statement.flatten(program.body()).forEach(statement -> {
            if (statement instanceof Statement.Load load && load.buffer().equals(buffer)) {
                read.set(load.offset());
            }
        });
        new TreeMap<>(layout.fields()).forEach((name, field) -> {
            if (!isWhole && !given.containsKey(topOf(name))) {
                double[] numbers = automatic.numbers(name, field.words());
                if (numbers != null) {
                    constants.set(name, Arrays.copyOf(numbers, field.words()));
                } else if (!read.get(field.offset(), field.offset() + field.words())
                                .isEmpty()
                        && !hasParts(layout, name)
                        && missing.stream().noneMatch(topOf(name)::equals)) {
                    missing.add(name);
                }
            }
        });
        return constants.words();
    }

    /** Returns whether a field is a structure, or an array of them, whose members are fields too. */
    static boolean hasParts(Layout layout, String path) {
        return layout.fields().keySet().stream()
                .anyMatch(other -> other.startsWith(path + ".") || other.startsWith(path + "["));
    }

    /** A captured buffer is often longer than its declaration, and a written one often lacks the padding at its end. */
    private int[] fromBytes(Json source, Layout layout) {
        Layout.Stored stored = requireNonNull(layout.stored());
        byte[] bytes = BufferValues.bytes(source, files);
        int needed = stored.packing().places().stream()
                .mapToInt(place ->
                        place.offset() + (place.encoding() == BytePacking.Encoding.WORD ? Integer.BYTES : Short.BYTES))
                .max()
                .orElse(0);
        if (bytes.length < needed) {
            throw source.error("it has " + bytes.length
                    + " bytes, and with Direct3D's packing the constant buffer needs " + needed);
        }
        return needed == 0
                ? new int[0]
                : stored.unpack(Arrays.copyOf(bytes, stored.packing().bytes()));
    }
}
