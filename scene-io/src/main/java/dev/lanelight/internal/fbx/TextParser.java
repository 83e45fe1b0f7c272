package dev.lanelight.internal.fbx;

import com.google.common.primitives.Longs;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.text.Lines;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Parses text FBX, in which a record is {@code Name: value, value { children }} and an array is {@code *count { a: numbers }}. */
final class TextParser {
    private final byte[] text;
    private int at;
    private int line = 1;

    TextParser(byte[] text) {
        this.text = text;
        boolean hasByteOrderMark = text.length > 2 && text[0] == (byte) 0xef && text[1] == (byte) 0xbb;
        at = hasByteOrderMark ? 3 : 0;
    }

    FbxRecord parse() {
        return new FbxRecord("file", List.of(), records(0));
    }

    private LanelightException error(String cause) {
        return new LanelightException("line " + line + ": " + cause);
    }

    /** Skips white space and comments, and returns the next byte, or -1 at the end. */
    private int peek() {
        for (boolean inComment = false; at < text.length; at++) {
            inComment = text[at] == ';' || (inComment && text[at] != '\n');
            if (!inComment && (text[at] & 255) > ' ') {
                return text[at] & 255;
            }
            line += text[at] == '\n' ? 1 : 0;
        }
        return -1;
    }

    private boolean take(char wanted) {
        boolean found = peek() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private String word() {
        peek();
        int start = at;
        while (at < text.length && (text[at] & 255) > ' ' && ",:{}\";".indexOf(text[at]) < 0) {
            at++;
        }
        return new String(text, start, at - start, StandardCharsets.ISO_8859_1);
    }

    private List<FbxRecord> records(int depth) {
        Workers.stopIfInterrupted(Thread.currentThread());
        if (depth > FbxRecord.MAX_DEPTH) {
            throw error("the records are nested too deeply");
        }
        List<FbxRecord> records = new ArrayList<>();
        while (depth == 0 ? peek() >= 0 : !take('}')) {
            String name = word();
            if (!take(':')) {
                throw error(
                        peek() < 0
                                ? "the file is cut short"
                                : "expected a name and a colon, found " + Lines.quote(name + (char) peek()));
            }
            List<Object> values = take('*') ? List.of(array()) : values();
            records.add(new FbxRecord(name, values, take('{') ? records(depth + 1) : List.of()));
        }
        return records;
    }

    private List<Object> values() {
        List<Object> values = new ArrayList<>();
        // Embedded files are written with a comma before their first value.
        take(',');
        do {
            if (peek() == '"') {
                values.add(string());
                continue;
            }
            int start = at;
            String word = word();
            if (word.isEmpty() || peekColon()) {
                at = start;
                break;
            }
            values.add(scalar(word));
        } while (take(','));
        return values;
    }

    private boolean peekColon() {
        return at < text.length && text[at] == ':';
    }

    private byte[] string() {
        int start = ++at;
        while (at < text.length && text[at] != '"') {
            line += text[at++] == '\n' ? 1 : 0;
        }
        if (at == text.length) {
            throw error("the file is cut short");
        }
        return new String(text, start, at++ - start, StandardCharsets.ISO_8859_1)
                .replace("&quot;", "\"")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** An id needs all the bits of a long. */
    private static Object scalar(String word) {
        Long whole = Longs.tryParse(word);
        return whole != null ? (Object) whole : (Object) real(word);
    }

    /** A bare letter is a flag, and C libraries spell infinities and NaNs in many ways. */
    private static double real(String word) {
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException notPlain) {
            return word.matches("[TY]") ? 1 : word.length() == 1 ? 0 : Double.NaN;
        }
    }

    private double[] array() {
        word();
        DoubleStream.Builder numbers = DoubleStream.builder();
        if (!take('{') || (peek() != '}' && !(word().equals("a") && take(':')))) {
            throw error("expected an array's numbers");
        }
        while (!take('}')) {
            if (peek() == '"') {
                string();
            } else if (!take(',')) {
                String word = word();
                if (word.isEmpty()) {
                    throw error(
                            peek() < 0 ? "the file is cut short" : "expected a number, found '" + (char) peek() + "'");
                }
                numbers.add(real(word));
            }
        }
        return numbers.build().toArray();
    }
}
