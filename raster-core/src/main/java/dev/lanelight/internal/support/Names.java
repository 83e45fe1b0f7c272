package dev.lanelight.internal.support;

import dev.lanelight.LanelightException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Spells enum constants as files and the command line do, so that {@code BASE_COLOR} is {@code base-color}, and
 * suggests corrections for unknown names.
 */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<?>> E parse(Class<E> type, String text) {
        List<String> names = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(text)) {
                return constant;
            }
            names.add(of(constant));
        }
        throw new LanelightException("unknown value '" + text + "'" + suggestion(text, names));
    }

    /** Returns some choices as a phrase, such as "1, 3 or 5". */
    public static String alternatives(List<?> choices) {
        return choices.stream().limit(choices.size() - 1L).map(String::valueOf).collect(Collectors.joining(", "))
                + " or " + choices.getLast();
    }

    /** Returns the index of a name in a list. If no name matches, the text is tried as an index counted from 0. */
    public static OptionalInt find(String given, List<String> names) {
        int index = names.contains(given)
                ? names.indexOf(given)
                : given.matches("\\d{1,9}") ? Integer.parseInt(given) : names.size();
        return index < names.size() ? OptionalInt.of(index) : OptionalInt.empty();
    }

    /**
     * Returns the end of an error message about an unknown name: the closest choice if one is close, and otherwise all
     * the choices.
     */
    public static String suggestion(String given, Collection<String> choices) {
        // A name that is the last word of a choice, as "color" is of "baseColor", is further from it than any typing
        // error.
        String ending = given.isEmpty() ? " " : Character.toUpperCase(given.charAt(0)) + given.substring(1);
        String nearest = choices.stream()
                .filter(choice -> given.length() > 3 && choice.endsWith(ending))
                .min(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .orElse(null);
        int shortest = Math.max(2, Math.min(given.length() / 3, 4)) + 1;
        for (String choice : new TreeSet<>(choices)) {
            int distance = Math.abs(choice.length() - given.length()) >= shortest
                    ? shortest
                    : distance(given.toLowerCase(Locale.ROOT), choice.toLowerCase(Locale.ROOT));
            if (distance < shortest) {
                nearest = choice;
                shortest = distance;
            }
        }
        if (nearest != null) {
            return "; did you mean '" + nearest + "'?";
        }
        return choices.isEmpty()
                ? "; there are none"
                : "; the choices are " + String.join(", ", new TreeSet<>(choices));
    }

    /** Returns the Levenshtein edit distance between two strings. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
