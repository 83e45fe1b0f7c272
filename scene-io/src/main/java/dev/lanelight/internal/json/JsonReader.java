package dev.lanelight.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Parses JSON in any Unicode encoding, or else in Windows-1252. Comments and trailing commas are allowed. */
public final class JsonReader {
    private static final int MAX_NESTING = 200;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNestingDepth(MAX_NESTING)
                    .build())
            .build();

    private JsonReader() {}

    public static Json read(Path file) {
        byte[] bytes = InputFiles.read(file);
        return read(file, bytes, 0, bytes.length);
    }

    /**
     * Parses one line of a JSON Lines file. {@code number} is the line's number, counted from 1, for error messages.
     */
    public static Json readLine(Path file, String line, int number) {
        // Blank lines are put in front, so that the parser's line numbers match the file's.
        byte[] bytes = ("\n".repeat(number - 1) + line).getBytes(StandardCharsets.UTF_8);
        return read(file, bytes, 0, bytes.length);
    }

    /** Returns whether a file is an object with this key. It reads only as far as it must, and returns false for invalid JSON. */
    public static boolean hasTopLevelKey(Path file, String key) {
        try (InputStream in = Files.newInputStream(file);
                JsonParser parser = FACTORY.createParser(in)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
                if (parser.currentName().equals(key)) {
                    return true;
                }
                parser.nextToken();
                parser.skipChildren();
            }
            return false;
        } catch (IOException reportedByTheRealRead) {
            return false;
        }
    }

    /** Parses JSON in which a key may be repeated, and the later value wins. glTF asks readers for that. */
    public static Json readWithRepeatedKeys(Path file, byte[] bytes, int offset, int length) {
        return read(file, bytes, offset, length, false, false);
    }

    public static Json read(Path file, byte[] bytes, int offset, int length) {
        return read(file, bytes, offset, length, true, false);
    }

    private static Json read(
            Path file, byte[] bytes, int offset, int length, boolean refusesRepeatedKeys, boolean isTranscoded) {
        try (JsonParser parser = FACTORY.createParser(bytes, offset, length)) {
            parser.configure(JsonParser.Feature.STRICT_DUPLICATE_DETECTION, refusesRepeatedKeys);
            try {
                if (parser.nextToken() == null) {
                    throw new LanelightException(file + ": the file is empty");
                }
                Json root = value(parser, file, null, "");
                if (parser.nextToken() != null) {
                    throw fault(file, parser, "there is more after the end of the JSON");
                }
                return root;
            } catch (JsonProcessingException e) {
                if (e.getOriginalMessage().startsWith("Invalid UTF-8") && !isTranscoded) {
                    byte[] utf8 = InputFiles.decodeWestern(Arrays.copyOfRange(bytes, offset, offset + length))
                            .getBytes(StandardCharsets.UTF_8);
                    return read(file, utf8, 0, utf8.length, refusesRepeatedKeys, true);
                }
                throw fault(
                        file,
                        parser,
                        e.getOriginalMessage()
                                .replaceAll(
                                        "(?s) ?\\((start marker|for [A-Za-z]+ starting|\\d+, from `).*|: enable `.*",
                                        ""));
            }
        } catch (IOException e) {
            throw new LanelightException(file + ": not valid JSON: " + e.getMessage(), e);
        }
    }

    private static LanelightException fault(Path file, JsonParser parser, String cause) {
        return new LanelightException(file + ":" + parser.currentLocation().getLineNr() + ":"
                + parser.currentLocation().getColumnNr() + ": not valid JSON: " + cause);
    }

    private static Json value(JsonParser parser, Path file, @Nullable Json parent, Object keyInParent)
            throws IOException {
        JsonToken token = parser.currentToken();
        Json json = new Json(
                file,
                parent,
                keyInParent,
                parser.currentTokenLocation().getLineNr(),
                switch (token) {
                    case START_OBJECT -> Json.Other.OBJECT;
                    case START_ARRAY -> Json.Other.ARRAY;
                    case VALUE_STRING -> parser.getText();
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
                    case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                    default -> Json.Other.ABSENT;
                });
        while (token == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            parser.nextToken();
            json.members.put(key, value(parser, file, json, key));
        }
        while (token == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
            json.elements.add(value(parser, file, json, json.elements.size()));
        }
        return json;
    }
}
