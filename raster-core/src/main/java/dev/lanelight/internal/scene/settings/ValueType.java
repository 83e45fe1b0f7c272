package dev.lanelight.internal.scene.settings;

import dev.lanelight.Background;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.support.ColorNames;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.Srgb;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * The type and the range of a setting. Scene files, command lines and Java programs all hand their values to
 * {@link #convert}, so that each range is checked in one place and with one message.
 */
public sealed interface ValueType<T> {
    /**
     * Returns the value that a boolean, a number, a string, a list of numbers or an object of the type itself stands for.
     *
     * @throws LanelightException if it stands for none, with a message that does not name the setting
     */
    T convert(Object value);

    /** Returns the allowed values in words, such as "a number from 0 to 1". */
    String expectation();

    /** Returns the error for a value that is not allowed. */
    default LanelightException refusal(Object value) {
        String found =
                switch (value) {
                    case Number number -> spell(number.doubleValue());
                    case String text -> '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
                    case Boolean flag -> flag.toString();
                    case List<?> list
                    when list.size() == 3 && list.stream().allMatch(Number.class::isInstance) ->
                        list.stream()
                                .map(each -> spell(((Number) each).doubleValue()))
                                .toList()
                                .toString();
                    case List<?> list -> "an array of " + list.size();
                    case Map<?, ?> _ -> "an object";
                    default -> "a " + value.getClass().getSimpleName();
                };
        return new LanelightException("expected " + expectation() + ", found " + found);
    }

    /** Returns a number as a user would write it, with no fraction if it is whole. */
    static String spell(double number) {
        return number == (long) number ? Long.toString((long) number) : Double.toString(number);
    }

    /** A switch. A setting of this type may have members, which apply while it is on. */
    record Flag() implements ValueType<Boolean> {
        @Override
        public Boolean convert(Object value) {
            if (value instanceof Boolean flag) {
                return flag;
            }
            throw refusal(value);
        }

        @Override
        public String expectation() {
            return "true or false";
        }
    }

    /** The type of a setting that only holds members, and has no value of its own to set. */
    record Group() implements ValueType<Boolean> {
        @Override
        public Boolean convert(Object value) {
            throw refusal(value);
        }

        @Override
        public String expectation() {
            return "an object";
        }
    }

    /** A number in a range. It must also fit a float, because it ends up in a shader's constants. */
    record Real(double lowest, double highest, boolean excludesLowest) implements ValueType<Double> {
        public static final Real ANY_NUMBER = new Real(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
        public static final Real NOT_NEGATIVE = between(0, Double.POSITIVE_INFINITY);
        public static final Real POSITIVE = new Real(0, Double.POSITIVE_INFINITY, true);
        public static final Real FRACTION = between(0, 1);

        public static Real between(double lowest, double highest) {
            return new Real(lowest, highest, false);
        }

        @Override
        public Double convert(Object value) {
            if (!allows(value)) {
                throw refusal(value);
            }
            return ((Number) value).doubleValue();
        }

        boolean allows(Object value) {
            double number = value instanceof Number given ? given.doubleValue() : Double.NaN;
            return Math.abs(number) <= Float.MAX_VALUE
                    && number <= highest
                    && (excludesLowest ? number > lowest : number >= lowest);
        }

        @Override
        public String expectation() {
            if (Double.isFinite(highest)) {
                return "a number from " + spell(lowest) + " to " + spell(highest);
            }
            return Double.isInfinite(lowest)
                    ? "a finite number"
                    : excludesLowest ? "a number above " + spell(lowest) : "a number from " + spell(lowest) + " up";
        }
    }

    /** A whole number in a range that includes both ends. */
    record Whole(int lowest, int highest) implements ValueType<Integer> {
        @Override
        public Integer convert(Object value) {
            if (value instanceof Number number
                    && number.doubleValue() == number.intValue()
                    && number.intValue() >= lowest
                    && number.intValue() <= highest) {
                return number.intValue();
            }
            throw refusal(value);
        }

        @Override
        public String expectation() {
            return "a whole number from " + lowest + " to " + highest;
        }
    }

    /** One of a few whole numbers. */
    record OneOf(List<Integer> allowed) implements ValueType<Integer> {
        @Override
        public Integer convert(Object value) {
            if (value instanceof Number number
                    && number.doubleValue() == number.intValue()
                    && allowed.contains(number.intValue())) {
                return number.intValue();
            }
            throw refusal(value);
        }

        @Override
        public String expectation() {
            return Names.alternatives(allowed);
        }
    }

    /** A constant of an enum, or its name as {@link Names} spells it. */
    record Choice<E extends Enum<E>>(Class<E> constants) implements ValueType<E> {
        @Override
        public E convert(Object value) {
            if (value instanceof String name) {
                return Names.parse(constants, name);
            }
            if (!constants.isInstance(value)) {
                throw refusal(value);
            }
            return constants.cast(value);
        }

        public List<String> names() {
            return Stream.of(constants.getEnumConstants()).map(Names::of).toList();
        }

        @Override
        public String expectation() {
            return Names.alternatives(names());
        }
    }

    /** Three numbers. For all but a vector, one number stands for three equal ones. */
    enum Triple implements ValueType<Vector3dc> {
        VECTOR(Real.ANY_NUMBER, "3 numbers"),
        SIZE(Real.POSITIVE, "1 or 3 numbers above 0"),
        COLOR(Real.NOT_NEGATIVE, "#RRGGBB, or 1 or 3 linear numbers that are not negative"),
        /** A colour that is a fraction of the incoming light. */
        REFLECTANCE(Real.FRACTION, "1 or 3 linear numbers from 0 to 1 (for 0 to 255, write #RRGGBB)");

        @SuppressWarnings("ImmutableEnumChecker") // The record holds only primitives.
        public final Real component;

        private final String expectation;

        Triple(Real component, String expectation) {
            this.component = component;
            this.expectation = expectation;
        }

        public boolean isColor() {
            return this == COLOR || this == REFLECTANCE;
        }

        @Override
        public Vector3dc convert(Object value) {
            List<?> numbers =
                    switch (value) {
                        case Vector3dc vector -> List.of(vector.x(), vector.y(), vector.z());
                        case double[] array -> DoubleStream.of(array).boxed().toList();
                        case List<?> list -> list;
                        case Number number when this != VECTOR -> List.of(number, number, number);
                        case String text
                        when isColor() && ColorNames.parse(text).isPresent() -> {
                            int rgb = ColorNames.parse(text).orElseThrow();
                            yield List.of(Srgb.decode(rgb >> 16), Srgb.decode(rgb >> 8), Srgb.decode(rgb));
                        }
                        default -> throw refusal(value);
                    };
            if (numbers.size() != 3 || !numbers.stream().allMatch(component::allows)) {
                throw refusal(value instanceof Number ? value : numbers);
            }
            return new Vector3d(numbers.stream().mapToDouble(component::convert).toArray());
        }

        @Override
        public String expectation() {
            return expectation;
        }
    }

    /** A {@link Background}, or its spelling. */
    record Backdrop() implements ValueType<Background> {
        @Override
        public Background convert(Object value) {
            return switch (value) {
                case Background background -> background;
                case String text
                when ColorNames.parse(text).isPresent() ->
                    Background.color(ColorNames.parse(text).orElseThrow());
                case String text -> Background.parse(text);
                default -> throw refusal(value);
            };
        }

        @Override
        public String expectation() {
            return "env, transparent or #RRGGBB";
        }
    }

    /** An environment, or the name of a built-in one. The core reads no files, so the caller loads a panorama first. */
    record Surroundings() implements ValueType<Sky> {
        @Override
        public Sky convert(Object value) {
            return switch (value) {
                case Sky sky -> sky;
                case String name ->
                    Sky.builtIn(name)
                            .orElseThrow(() -> new LanelightException("'" + name
                                    + "' is not a built-in environment; load a panorama with Scenes.loadEnvironment"));
                default -> throw refusal(value);
            };
        }

        @Override
        public String expectation() {
            return "a panorama's path, studio, photo-studio, white or none";
        }
    }

    /** A {@link SectionPlane}, or its spelling. */
    record Plane() implements ValueType<SectionPlane> {
        @Override
        public SectionPlane convert(Object value) {
            return value instanceof SectionPlane plane
                    ? plane
                    : SectionPlane.parse(value instanceof String text ? text : "")
                            .orElseThrow(() -> refusal(value));
        }

        @Override
        public String expectation() {
            return "an axis such as z or -z, or a normal X,Y,Z, with an optional position such as z=0.1, z=5mm or z=25%";
        }
    }

    /** One short line of text. */
    record Text(int longest) implements ValueType<String> {
        @Override
        public String convert(Object value) {
            if (value instanceof String text && text.length() <= longest) {
                return text;
            }
            throw refusal(value);
        }

        @Override
        public String expectation() {
            return "a text of at most " + longest + " characters";
        }
    }
}
