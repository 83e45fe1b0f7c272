package dev.lanelight.internal.materials;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.NumberArray;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.shading.CodeProbe;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values that a file gives to the parameters and textures of a user's code, checked against their declarations in
 * that code.
 */
final class CodeValues {
    /** The value of a global variable in a form that can be compared: its texture, or the text of each field's numbers. */
    record Value(MaterialData.@Nullable TextureUse texture, List<String> fields) {}

    final Map<String, double[]> numbers = new HashMap<>();
    final Map<String, MaterialData.TextureUse> textures = new HashMap<>();

    private final Map<String, Resource> resources;

    CodeValues(CodeProbe probe, Json values, Map<String, Json> maps, Textures reader) {
        resources = probe.resources();
        Set<String> textureNames = resources.keySet().stream()
                .filter(name -> isImage(requireNonNull(resources.get(name))))
                .collect(Collectors.toSet());
        Set<String> numberNames = new HashSet<>(probe.parameters());
        numberNames.removeIf(
                name -> resources.containsKey(name) && resources.get(name).shape() != Resource.Shape.CONSTANT_BUFFER);
        values.members().forEach((name, value) -> {
            if (!numberNames.contains(name)) {
                throw value.error(
                        textureNames.contains(name)
                                ? "this is a texture, so it belongs under \"textures\""
                                : "the code has no such parameter" + Names.suggestion(name, numberNames));
            }
            numbers.put(name, numbers(value, field(name, value)));
        });
        maps.forEach((name, map) -> {
            if (!textureNames.contains(name)) {
                throw map.error("the code has no such Texture2D" + Names.suggestion(name, textureNames));
            }
            textures.put(name, reader.read(map, TexelFormat.SRGB8));
        });
    }

    private static boolean isImage(Resource resource) {
        return resource.shape() == Resource.Shape.TEXTURE_2D || resource.isIntegerTexture();
    }

    /**
     * Returns the constant buffer field of a parameter. It fails for a variable of a structure type, which has no
     * single field.
     */
    private Layout.Field field(String name, Json value) {
        return resources.values().stream()
                .filter(resource -> resource.shape() == Resource.Shape.CONSTANT_BUFFER)
                .map(resource -> resource.layout().fields().get(name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> value.error("a parameter is a scalar, a vector, a matrix or an array of them"));
    }

    static double[] numbers(Json value, Layout.Field field) {
        double[] numbers = new double[field.words()];
        if (value.isString() && (numbers.length == 3 || numbers.length == 4)) {
            Arrays.fill(numbers, 1);
            System.arraycopy(Colors.read(value, 0), 0, numbers, 0, 3);
        } else if (value.isBuilt(NumberArray.class)) {
            numbers = value.allNumbers();
            if (numbers.length != field.words()) {
                throw value.error("expected " + field.words() + " numbers, found " + numbers.length);
            }
        } else if (value.isArray()) {
            numbers = value.elements().stream().anyMatch(Json::isArray)
                    ? value.leaves().mapToDouble(Json::number).toArray()
                    : value.numbers(numbers);
            if (numbers.length != field.words()) {
                throw value.error("expected " + field.words() + " numbers, found " + numbers.length);
            }
        } else if (field.kind() == Kind.BOOL) {
            Arrays.fill(numbers, value.flag() ? 1 : 0);
        } else {
            Arrays.fill(numbers, field.kind() == Kind.INT ? wholeNumber(value) : value.number());
        }
        return numbers;
    }

    /** Reads an int or a uint. */
    private static double wholeNumber(Json value) {
        double number = value.number(0, Integer.MIN_VALUE, 0xffffffffL);
        if (number != Math.rint(number)) {
            throw value.expected("a whole number");
        }
        return number;
    }

    void requireAllThatAreRead(Program program, Source source, Json owner) {
        resources.forEach((name, resource) -> {
            if (!program.reads(resource.name())
                    || resource.shape() == Resource.Shape.CONSTANT_BUFFER
                    || textures.containsKey(name)) {
                return;
            }
            throw new LanelightException(
                    !isImage(resource)
                            ? source.name() + ": '" + name
                                    + "' cannot be given a value: a material's resources are parameters and Texture2Ds"
                            : owner.file().toString().equals(source.name())
                                    ? source.name() + ": the texture '" + name
                                            + "' has no file; use a .json material with \"hlsl\" and \"textures\""
                                    : owner.describe("the code reads the texture '" + name
                                            + "'; give its file under \"textures\""));
        });
    }

    /** Returns the values of the resources that a program reads, in a form that can be compared for equality. */
    Map<String, Value> readBy(Program program) {
        Map<String, Value> read = new HashMap<>();
        resources.forEach((name, resource) -> {
            if (program.reads(resource.name())) {
                read.put(
                        name,
                        new Value(
                                textures.get(name),
                                resource.layout().fields().keySet().stream()
                                        .sorted()
                                        .map(field -> Arrays.toString(numbers.get(field)))
                                        .toList()));
            }
        });
        return read;
    }
}
