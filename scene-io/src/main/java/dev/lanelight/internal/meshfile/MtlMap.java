package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.text.Lines;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A texture statement of an MTL file: its options and its file name.
 *
 * @param place the file and line of the statement, as the start of a message
 * @param options the words that follow each option, by the option's name without its dash
 */
record MtlMap(String place, String name, Map<String, String> options) {
    /** The options -o, -s and -t take up to three numbers, -mm takes two words, and the others take one. */
    private static final Pattern OPTION = Pattern.compile(
            "-([ost](?=\\s)|\\w+)((?<=-[ost])(?:\\s+[-+.\\d][-+.\\deE]*(?=\\s)){1,3}|(?<=-mm)\\s+\\S+\\s+\\S+|\\s+\\S+)\\s+");

    static MtlMap read(Lines lines) {
        String rest = lines.rest();
        Map<String, String> options = new HashMap<>();
        for (Matcher option = OPTION.matcher(rest); option.lookingAt(); option = OPTION.matcher(rest)) {
            options.put(option.group(1), option.group(2).strip());
            rest = rest.substring(option.end());
        }
        // Many exporters put the bump multiplier after the file's name.
        Matcher trailing = Pattern.compile("\\s+-bm\\s+(\\S+)$").matcher(rest);
        if (trailing.find()) {
            options.put("bm", trailing.group(1));
            rest = rest.substring(0, trailing.start());
        }
        return new MtlMap(lines.describe(""), rest, options);
    }

    /** Returns one of an option's numbers, or the fallback if it is absent. */
    double number(String option, int index, double fallback) {
        String[] words = options.getOrDefault(option, "").split("\\s+", -1);
        try {
            return index < words.length && !words[index].isEmpty() ? Double.parseDouble(words[index]) : fallback;
        } catch (NumberFormatException e) {
            throw new LanelightException("-" + option + " needs a number, not " + Lines.quote(words[index]), e);
        }
    }

    /** The v coordinate runs upwards in OBJ and downwards here, so the offset is flipped. */
    MaterialData.UvTransform transform() {
        double scaleV = number("s", 1, 1);
        return new MaterialData.UvTransform(
                number("o", 0, 0), 1 - scaleV - number("o", 1, 0), 0, number("s", 0, 1), scaleV);
    }

    boolean clamps() {
        return "on".equals(options.get("clamp"));
    }
}
