package dev.lanelight.internal.draw;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.support.Names;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How a pixel's colour and its alpha are combined with those in a target. */
public record Blending(Equation color, Equation alpha) {
    /** What a source or a destination is multiplied by. The names are Direct3D's. */
    public enum Factor {
        ZERO,
        ONE,
        SRC_COLOR,
        INV_SRC_COLOR,
        SRC_ALPHA,
        INV_SRC_ALPHA,
        DEST_COLOR,
        INV_DEST_COLOR,
        DEST_ALPHA,
        INV_DEST_ALPHA;

        float of(float[] source, float[] target, int channel) {
            float value =
                    switch (this) {
                        case ZERO, ONE -> 0;
                        case SRC_COLOR, INV_SRC_COLOR -> source[channel];
                        case SRC_ALPHA, INV_SRC_ALPHA -> source[3];
                        case DEST_COLOR, INV_DEST_COLOR -> target[channel];
                        case DEST_ALPHA, INV_DEST_ALPHA -> target[3];
                    };
            // Every second constant is one minus the constant before it.
            return ordinal() % 2 == 0 ? value : 1 - value;
        }
    }

    /** How the two products are combined. A minimum or a maximum ignores the factors. */
    public enum Operation {
        ADD,
        SUBTRACT,
        REV_SUBTRACT,
        MIN,
        MAX
    }

    /** The blending of some channels. */
    public record Equation(Factor source, Factor destination, Operation operation) {
        float apply(float[] from, float[] target, int channel) {
            float own = source == Factor.ZERO ? 0 : from[channel] * source.of(from, target, channel);
            float kept = destination == Factor.ZERO ? 0 : target[channel] * destination.of(from, target, channel);
            return switch (operation) {
                case ADD -> own + kept;
                case SUBTRACT -> own - kept;
                case REV_SUBTRACT -> kept - own;
                case MIN -> Math.min(from[channel], target[channel]);
                case MAX -> Math.max(from[channel], target[channel]);
            };
        }
    }

    private static final Map<String, String> USUAL = Map.of(
            "off",
            "one,zero",
            "alpha",
            "src-alpha,inv-src-alpha/one,inv-src-alpha",
            "premultiplied",
            "one,inv-src-alpha",
            "add",
            "one,one",
            "multiply",
            "dest-color,zero");
    public static final Blending OFF = parse("off");

    /** Reads a usual name, or {@code SOURCE,DESTINATION[,OPERATION]} with perhaps another such equation for alpha after a slash. */
    public static Blending parse(String text) {
        String equations = USUAL.getOrDefault(text, text);
        if (!equations.matches("[^,/]+(,[^,/]+){1,2}(/[^,/]+(,[^,/]+){1,2})?")) {
            throw new LanelightException(
                    "expected off, alpha, premultiplied, add, multiply or SOURCE,DESTINATION[,OPERATION], found '"
                            + text + "'");
        }
        List<Equation> both = Stream.of(equations.split("/", -1))
                .map(equation -> equation.split(",", -1))
                .map(parts -> new Equation(
                        Names.parse(Factor.class, parts[0]),
                        Names.parse(Factor.class, parts[1]),
                        parts.length > 2 ? Names.parse(Operation.class, parts[2]) : Operation.ADD))
                .toList();
        return new Blending(both.getFirst(), both.getLast());
    }
}
