package dev.lanelight.internal.gbuffer;

import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.syntax.Includes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins a user's HLSL file with the files of theirs that it includes, so that a copy of it works in any folder. */
final class WholeSource {
    private static final Pattern INCLUDE =
            Pattern.compile("(?m)^[ \\t]*#[ \\t]*include[ \\t]*[\"<]([^\">\\n]+)[\">].*$");
    private static final Pattern ONCE = Pattern.compile("(?m)^[ \\t]*#[ \\t]*pragma[ \\t]+once\\b");

    private final Includes includes;
    private final List<String> seen = new ArrayList<>();
    private final Set<String> open = new HashSet<>();

    private WholeSource(Includes includes) {
        this.includes = includes;
    }

    static String of(Source source, Includes includes) {
        return new WholeSource(includes).expand(source);
    }

    /** A file that includes itself again must have a guard, so the inner copy would be empty. */
    private String expand(Source source) {
        if (!open.add(source.name())) {
            return "";
        }
        String text = INCLUDE.matcher(source.text()).replaceAll(line -> {
            Source found = includes.find(line.group(1).replace('\\', '/'), source);
            return Matcher.quoteReplacement(found == null ? line.group() : expand(found));
        });
        open.remove(source.name());
        seen.add(source.name());
        String guard = "STORED_FILE_" + seen.indexOf(source.name());
        return ONCE.matcher(source.text()).find()
                ? "#ifndef " + guard + "\n#define " + guard + "\n"
                        + ONCE.matcher(text).replaceAll("") + "\n#endif\n"
                : text;
    }
}
