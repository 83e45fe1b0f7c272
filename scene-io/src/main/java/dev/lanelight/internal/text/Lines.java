package dev.lanelight.internal.text;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.support.Workers;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.regex.Pattern;

/**
 * Reads text line by line and word by word, and knows the line number for error messages. A backslash at the end of a
 * line joins it to the next, unless it is part of a comment.
 */
public final class Lines {
    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[-+]?(nan.*|inf(inity)?|1\\.#.*)");

    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");
    private static final char NO_BREAK_SPACE = 0xa0;

    private final Path file;
    private final Iterator<String> lines;
    private String line = "";
    private int at;
    private int number;

    public Lines(Path file, String text) {
        this(file, text.lines().iterator(), 0);
    }

    /** Reads some lines of a file, which come after this many others. */
    public Lines(Path file, Iterator<String> lines, int linesBefore) {
        this.file = file;
        this.lines = lines;
        number = linesBefore;
    }

    /** Moves to the next line that is neither blank nor a comment, and returns false at the end of the text. */
    public boolean next() {
        while (lines.hasNext()) {
            Workers.stopIfInterrupted(Thread.currentThread());
            StringBuilder joined = new StringBuilder(lines.next());
            number++;
            while (!joined.isEmpty()
                    && joined.charAt(joined.length() - 1) == '\\'
                    && lines.hasNext()
                    && !COMMENT.matcher(joined).find()) {
                joined.deleteCharAt(joined.length() - 1).append(' ').append(lines.next());
                number++;
            }
            line = joined.toString().replace(NO_BREAK_SPACE, ' ');
            at = 0;
            if (hasWord()) {
                return true;
            }
        }
        return false;
    }

    public boolean hasWord() {
        while (at < line.length() && line.charAt(at) <= ' ') {
            at++;
        }
        return at < line.length() && line.charAt(at) != '#';
    }

    public String word() {
        if (!hasWord()) {
            throw error("the line ends too soon");
        }
        int start = at;
        while (at < line.length() && line.charAt(at) > ' ') {
            at++;
        }
        return line.substring(start, at);
    }

    /** Returns the rest of the line without a trailing comment, for names that may contain spaces. */
    public String rest() {
        return line.substring(at).replaceFirst("\\s#\\s.*", "").strip();
    }

    public double number() {
        String word = word();
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            if (NOT_A_NUMBER.matcher(word).matches()) {
                return Double.NaN;
            }
            throw error("expected a number" + (word.contains(",") ? " with a decimal point" : "") + ", found "
                    + quote(word));
        }
    }

    /**
     * Quotes a word for an error message. It is cut to 40 characters, because a word from a binary file can be very
     * long.
     */
    public static String quote(String word) {
        return "'" + word.substring(0, Math.min(word.length(), 40)) + "'";
    }

    public float real() {
        return (float) number();
    }

    public String describe(String cause) {
        return file + ":" + number + ": " + cause;
    }

    public LanelightException error(String cause) {
        return new LanelightException(describe(cause));
    }
}
