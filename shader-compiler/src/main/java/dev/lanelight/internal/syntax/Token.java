package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.ShaderException;

/** A preprocessing token. */
public record Token(Category category, String text, Location location, boolean startsLine, boolean afterSpace) {
    /** {@code STRAY} is an error only if it survives preprocessing. */
    public enum Category {
        WORD,
        NUMBER,
        STRING,
        SYMBOL,
        STRAY,
        END
    }

    public boolean is(String spelling) {
        return text.equals(spelling);
    }

    boolean isWord() {
        return category == Category.WORD;
    }

    Token movedTo(Location place) {
        return new Token(category, text, place, false, afterSpace);
    }

    Token renamed(String name) {
        return new Token(category, name, location, startsLine, afterSpace);
    }

    /** Without the module in front of it, if there is one. */
    public Token unqualified() {
        return renamed(text.substring(text.lastIndexOf(':') + 1));
    }

    /** A module's author never wrote its name, so the message leaves it out. */
    public ShaderException error(String cause) {
        return location.error(cause.replaceAll("\\w+::", ""));
    }

    String describe() {
        return category == Category.END ? "the end of the file" : "'" + text + "'";
    }
}
