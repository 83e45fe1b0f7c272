package dev.lanelight.internal.json;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.settings.ValueType;
import dev.lanelight.internal.support.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that knows its file, its line and its path in the document, so that every error about it can say where
 * it is.
 */
public final class Json {
    /** The upper bound to pass for a number that has no upper limit. */
    public static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final Path file;
    private final @Nullable Json parent;
    private final Object key;
    private final int line;
    final Map<String, Json> members;
    final List<Json> elements;
    private final Object value;

    /** The value of a node that is not a scalar. */
    enum Other {
        OBJECT,
        ARRAY,
        ABSENT
    }

    Json(Path file, @Nullable Json parent, Object key, int line, Object value) {
        this.file = file;
        this.parent = parent;
        this.key = key;
        this.line = line;
        this.value = value;
        members = value == Other.OBJECT ? new LinkedHashMap<>() : Map.of();
        elements = value == Other.ARRAY ? new ArrayList<>() : List.of();
    }

    /** Returns the numbers of an array of any length, and fails if any is not finite. */
    public double[] allNumbers() {
        double[] numbers =
                switch (value) {
                    case float[] array ->
                        IntStream.range(0, array.length)
                                .mapToDouble(i -> array[i])
                                .toArray();
                    case int[] array -> IntStream.of(array).asDoubleStream().toArray();
                    case NumberArray array -> array.values();
                    default -> elements().stream().mapToDouble(Json::number).toArray();
                };
        if (!DoubleStream.of(numbers).allMatch(Double::isFinite)) {
            throw error("a number is not finite");
        }
        return numbers;
    }

    /** Returns a string, a number or a boolean as it would be written on a command line. */
    public String spelling() {
        return value instanceof Double number
                ? ValueType.spell(number)
                : value instanceof Boolean ? value.toString() : string();
    }

    /**
     * Returns an absent value for a file, in which every key is absent too, so that readers fall back to their
     * defaults.
     */
    public static Json absent(Path file) {
        return new Json(file, null, "", 1, Other.ABSENT);
    }

    /**
     * Returns a copy of this object in which the value at a path of keys is replaced. Objects that are missing on the way
     * are created.
     *
     * @param numbers the new value, which is a plain number if there is only one, and otherwise an array
     */
    public Json with(List<String> path, double[] numbers) {
        Json copy = new Json(
                file,
                parent,
                key,
                line,
                !path.isEmpty() ? Other.OBJECT : numbers.length == 1 ? (Object) numbers[0] : Other.ARRAY);
        if (!path.isEmpty()) {
            copy.members.putAll(members());
            copy.members.put(path.getFirst(), get(path.getFirst()).with(path.subList(1, path.size()), numbers));
        }
        for (int i = 0; copy.isArray() && i < numbers.length; i++) {
            copy.elements.add(new Json(file, copy, i, line, numbers[i]));
        }
        return copy;
    }

    /** Returns this value as maps, lists, numbers, strings and booleans. A JSON {@code null} becomes an object of no such class. */
    public Object plain() {
        if (isObject()) {
            Map<String, Object> copy = new LinkedHashMap<>();
            members.forEach((name, member) -> copy.put(name, member.plain()));
            return copy;
        }
        return isArray() ? elements.stream().map(Json::plain).toList() : value;
    }

    public Path file() {
        return file;
    }

    /** Returns whether this value exists. It does not for a missing key or for a JSON {@code null}. */
    public boolean isPresent() {
        return value != Other.ABSENT;
    }

    public boolean isString() {
        return value instanceof String;
    }

    public boolean isNumber() {
        return value instanceof Double;
    }

    public boolean isObject() {
        return value == Other.OBJECT;
    }

    public boolean isArray() {
        return value == Other.ARRAY;
    }

    /** Returns whether this value is an object of a class that a program built, such as a material, in place of its keys. */
    public boolean isBuilt(Class<?> type) {
        return type.isInstance(value);
    }

    public <T> T built(Class<T> type) {
        return type.cast(value);
    }

    public boolean has(String key) {
        return get(key).isPresent();
    }

    public Json get(String key) {
        Json member = members().get(key);
        return member != null ? member : new Json(file, this, key, line, Other.ABSENT);
    }

    /** Returns the members of an object. An absent value has none, and any other kind of value is an error. */
    public Map<String, Json> members() {
        if (isPresent() && value != Other.OBJECT) {
            throw expected("an object");
        }
        return members;
    }

    /** Returns the elements of an array. An absent value has none, and any other kind of value is an error. */
    public List<Json> elements() {
        if (isPresent() && !isArray()) {
            throw expected("an array");
        }
        return elements;
    }

    /** Returns the values inside nested arrays in their order, or this value alone if it is no array. */
    public Stream<Json> leaves() {
        return isArray() ? elements.stream().flatMap(Json::leaves) : Stream.of(this);
    }

    /** Treats this number as an index, and returns that element of {@code array}. */
    public Json in(Json array) {
        return array.elements().get(indexIn(array));
    }

    public int indexIn(Json array) {
        int index = integer(0, Integer.MAX_VALUE);
        if (index >= array.elements().size()) {
            throw error("there is no " + array.path() + "[" + index + "]");
        }
        return index;
    }

    public String string() {
        if (value instanceof String text) {
            return text;
        }
        throw expected("a string");
    }

    public String string(String fallback) {
        return isPresent() ? string() : fallback;
    }

    public boolean flag(boolean fallback) {
        return isPresent() ? flag() : fallback;
    }

    public boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        if (isPresent()) {
            throw expected("true or false");
        }
        return false;
    }

    public double number() {
        if (value instanceof Double number && Math.abs(number) <= Float.MAX_VALUE) {
            return number;
        }
        throw expected("a number that fits a float");
    }

    public double number(double fallback) {
        return isPresent() ? number() : fallback;
    }

    public double number(double fallback, double low, double high) {
        double number = number(fallback);
        if (isPresent() && (number < low || number > high)) {
            throw expected(
                    Double.isInfinite(high)
                            ? "at least " + ValueType.spell(low)
                            : "a number from " + ValueType.spell(low) + " to " + ValueType.spell(high));
        }
        return number;
    }

    public double positive(double fallback) {
        if (isPresent() && number() <= 0) {
            throw expected("a number above 0");
        }
        return number(fallback);
    }

    public int integer(int low, int high) {
        if (value instanceof Double number && number == Math.rint(number) && number >= low && number <= high) {
            return number.intValue();
        }
        throw expected(
                high == Integer.MAX_VALUE
                        ? "a whole number from " + low
                        : "a whole number from " + low + " to " + high);
    }

    public int integer(int fallback, int low, int high) {
        return isPresent() ? integer(low, high) : fallback;
    }

    /** Returns an array with exactly as many numbers as the fallback has, or the fallback if this value is absent. */
    public double[] numbers(double... fallback) {
        if (!isPresent()) {
            return fallback;
        }
        if (elements.size() != fallback.length) {
            throw expected(fallback.length + " numbers");
        }
        double[] numbers = new double[fallback.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = elements.get(i).number();
        }
        return numbers;
    }

    public Vector3d vector(double x, double y, double z) {
        return new Vector3d(numbers(x, y, z));
    }

    public <E extends Enum<E>> E choice(E fallback) {
        return isPresent() ? explain(() -> Names.parse(fallback.getDeclaringClass(), string())) : fallback;
    }

    public void allowOnly(Collection<String> keys) {
        members().forEach((key, member) -> {
            if (!keys.contains(key)) {
                throw member.error("unknown key" + Names.suggestion(key, keys));
            }
        });
    }

    /**
     * Runs work that this value asked for, such as reading a file that it names. If the work fails, this value's place
     * is put in front of the error message.
     */
    public <T> T explain(Supplier<T> work) {
        try {
            return work.get();
        } catch (LanelightException e) {
            throw String.valueOf(e.getMessage()).startsWith(place())
                    ? e
                    : new LanelightException(describe(String.valueOf(e.getMessage())), e);
        }
    }

    public LanelightException error(String cause) {
        return new LanelightException(describe(cause));
    }

    public String describe(String cause) {
        return place() + " " + (parent == null ? "" : path() + ": ") + cause;
    }

    private String place() {
        return line == 0 ? file.getFileName() + ":" : file + ":" + line + ":";
    }

    public LanelightException expected(String wanted) {
        String found =
                switch (value) {
                    case Other other ->
                        other == Other.ABSENT
                                ? "nothing"
                                : other == Other.OBJECT ? "an object" : "an array of " + elements.size();
                    case Double number -> ValueType.spell(number);
                    case String text -> '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
                    case float[] _, int[] _, byte[] _, NumberArray _ -> "a long array";
                    case Boolean flag -> flag.toString();
                    default -> "a " + value.getClass().getSimpleName();
                };
        return error("expected " + wanted + ", found " + found);
    }

    private String path() {
        if (parent == null) {
            return "";
        }
        return parent.path() + (key instanceof Integer ? "[" + key + "]" : parent.parent == null ? key : "." + key);
    }
}
