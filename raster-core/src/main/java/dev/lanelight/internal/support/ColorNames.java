package dev.lanelight.internal.support;

import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeSet;

/** Reads an sRGB colour as CSS writes it. */
public final class ColorNames {
    /** These are the commonest of CSS's names, with the values that it gives them. */
    private static final Map<String, Integer> NAMED = Map.ofEntries(
            Map.entry("white", 0xffffff),
            Map.entry("black", 0x000000),
            Map.entry("grey", 0x808080),
            Map.entry("gray", 0x808080),
            Map.entry("silver", 0xc0c0c0),
            Map.entry("red", 0xff0000),
            Map.entry("green", 0x008000),
            Map.entry("blue", 0x0000ff),
            Map.entry("yellow", 0xffff00),
            Map.entry("orange", 0xffa500),
            Map.entry("purple", 0x800080),
            Map.entry("navy", 0x000080),
            Map.entry("teal", 0x008080),
            Map.entry("cyan", 0x00ffff),
            Map.entry("magenta", 0xff00ff));

    private ColorNames() {}

    /** Returns the {@code 0xRRGGBB} of {@code #RRGGBB}, {@code #RGB} or a name, or nothing for any other text. */
    public static OptionalInt parse(String text) {
        if (text.matches("#[0-9a-fA-F]{6}")) {
            return OptionalInt.of(Integer.parseInt(text.substring(1), 16));
        }
        if (text.matches("#[0-9a-fA-F]{3}")) {
            return parse(text.replaceAll("\\w", "$0$0"));
        }
        Integer named = NAMED.get(text);
        return named == null ? OptionalInt.empty() : OptionalInt.of(named);
    }

    /** Returns a regular expression for the texts that {@link #parse} reads. */
    public static String pattern() {
        return "#([0-9a-fA-F]{3}){1,2}|" + String.join("|", new TreeSet<>(NAMED.keySet()));
    }
}
