package dev.lanelight.internal.syntax;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses literals. A floating-point literal is rounded directly to binary32, and not through a double. */
final class Literals {
    private static final Pattern INTEGER =
            Pattern.compile("(0[xX][0-9a-fA-F]+|0[bB][01]+|0[0-7]*|[1-9][0-9]*)([uU]?[lL]{0,2}|[lL]{1,2}[uU])");
    private static final Pattern REAL =
            Pattern.compile("((?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+|#INF)?)([fFhHlL]?)");
    private static final String ESCAPE_LETTERS = "0abtnvfr";
    private static final String ESCAPED = "\0\7\b\t\n\13\f\r";

    private Literals() {}

    static Expr parse(Token token) {
        String text = token.text();
        if (token.category() == Token.Category.CHARACTER) {
            int escape = text.length() == 4 ? ESCAPE_LETTERS.indexOf(text.charAt(2)) : -1;
            return new Expr.Literal(
                    token, Scalar.INT, escape >= 0 ? ESCAPED.charAt(escape) : text.charAt(text.length() - 2));
        }
        Matcher integer = INTEGER.matcher(text);
        if (integer.matches()) {
            long value = decode(integer.group(1), token);
            String suffix = integer.group(2).toLowerCase(Locale.ROOT);
            if (value >>> 32 != 0 || suffix.contains("ll")) {
                return new Expr.WideLiteral(token, value, value < 0 || suffix.contains("u"));
            }
            boolean unsigned = value > Integer.MAX_VALUE || suffix.contains("u");
            return new Expr.Literal(token, unsigned ? Scalar.UINT : Scalar.INT, (int) value);
        }
        Matcher real = REAL.matcher(text);
        if (!real.matches() || text.chars().allMatch(Character::isDigit)) {
            throw token.error(token.describe() + " is not a number");
        }
        Scalar type =
                switch (real.group(2)) {
                    case "" -> Scalar.LITERAL_FLOAT;
                    case "h", "H" -> Scalar.HALF;
                    default -> Scalar.FLOAT;
                };
        return new Expr.Literal(
                token,
                type,
                Float.floatToIntBits(text.contains("#") ? Float.POSITIVE_INFINITY : Float.parseFloat(real.group(1))));
    }

    /** Returns the negation of an operand. A plain decimal literal is signed, even if it does not fit an int without its minus. */
    static Expr negated(Token minus, Expr operand) {
        if (operand instanceof Expr.Literal(Token at, Scalar type, int bits)
                && type == Scalar.UINT
                && at.text().matches("[1-9]\\d*")) {
            return bits == Integer.MIN_VALUE
                    ? new Expr.Literal(minus, Scalar.INT, bits)
                    : new Expr.Literal(
                            minus, Scalar.LITERAL_FLOAT, Float.floatToIntBits((float) -Integer.toUnsignedLong(bits)));
        }
        return new Expr.Unary(minus, operand);
    }

    private static long decode(String digits, Token token) {
        int radix = digits.matches("0[xX].*") ? 16 : digits.matches("0[bB].*") ? 2 : digits.startsWith("0") ? 8 : 10;
        try {
            return Long.parseUnsignedLong(digits.substring(radix == 16 || radix == 2 ? 2 : 0), radix);
        } catch (NumberFormatException tooLong) {
            throw token.error("this integer does not fit in 64 bits");
        }
    }
}
