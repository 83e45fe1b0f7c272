package dev.lanelight.internal.threemf;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.text.Lines;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of one XML file of a package, by their local names so that any prefix will do. Its errors name the file and the line. */
final class XmlCursor {
    private static final int MAX_DEPTH = 100;
    private final Path part;
    private final XMLStreamReader in;
    private int depth;

    private XmlCursor(Path part, XMLStreamReader in) {
        this.part = part;
        this.in = in;
    }

    /** Calls {@code root} with a cursor that stands on a file's root element. */
    static void read(Path part, Consumer<XmlCursor> root) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Some files use a prefix that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Left to decode the bytes itself, the parser would refuse a name in a legacy code page, and print to standard
        // error.
        try (InputStream bytes = InputFiles.open(part)) {
            boolean isUtf16 = InputFiles.isUtf16(InputFiles.readStart(part, 2));
            Reader text = new BufferedReader(
                    new InputStreamReader(bytes, isUtf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            XmlCursor cursor = new XmlCursor(part, factory.createXMLStreamReader(text));
            cursor.forEachChild(_ -> root.accept(cursor));
        } catch (XMLStreamException e) {
            throw damaged(part, e);
        } catch (IOException e) {
            throw new LanelightException(part + ": " + InputFiles.reason(e), e);
        }
    }

    private static LanelightException damaged(Path part, XMLStreamException e) {
        String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber();
        return new LanelightException(
                part + line + ": the XML is damaged: "
                        + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
                e);
    }

    /** Visits the children of the current element by name. Whatever the visitor leaves unread of a child is skipped. */
    void forEachChild(Consumer<String> visitor) {
        int own = depth;
        try {
            while (depth >= own && in.hasNext()) {
                int event = in.next();
                if (event == XMLStreamConstants.END_ELEMENT) {
                    depth--;
                } else if (event == XMLStreamConstants.START_ELEMENT && ++depth == own + 1) {
                    Workers.stopIfInterrupted(Thread.currentThread());
                    visitor.accept(in.getLocalName().substring(in.getLocalName().indexOf(':') + 1));
                } else if (depth > MAX_DEPTH) {
                    throw error("the elements are nested more than " + MAX_DEPTH + " deep");
                }
            }
        } catch (XMLStreamException e) {
            throw damaged(part, e);
        }
    }

    /** Visits the children that have one name. */
    void forEach(String name, Runnable visitor) {
        forEachChild(child -> {
            if (child.equals(name)) {
                visitor.run();
            }
        });
    }

    /** Returns the text of an element that has no children. */
    String content() {
        try {
            depth--;
            return in.getElementText().strip();
        } catch (XMLStreamException e) {
            throw damaged(part, e);
        }
    }

    /** Returns the namespace that this element declares for a prefix, in an attribute whose own prefix is xmlns. */
    String namespaceOf(String prefix) {
        return text(prefix, prefix);
    }

    boolean has(String attribute) {
        return in.getAttributeValue(null, attribute) != null;
    }

    String text(String attribute, String fallback) {
        return Objects.requireNonNullElse(in.getAttributeValue(null, attribute), fallback);
    }

    String text(String attribute) {
        String value = in.getAttributeValue(null, attribute);
        if (value == null) {
            throw error("<" + in.getLocalName() + "> has no '" + attribute + "'");
        }
        return value;
    }

    double number(String attribute) {
        return parse(attribute, text(attribute));
    }

    double number(String attribute, double fallback) {
        return has(attribute) ? number(attribute) : fallback;
    }

    /** Returns the numbers of an attribute that lists some, or none if it is absent. */
    double[] numbers(String attribute) {
        return Stream.of(text(attribute, "").strip().split("\\s+", -1))
                .filter(word -> !word.isEmpty())
                .mapToDouble(word -> parse(attribute, word))
                .toArray();
    }

    private double parse(String attribute, String word) {
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw error("'" + attribute + "' must be a number, not " + Lines.quote(word));
        }
    }

    int index(String attribute) {
        try {
            int index = Integer.parseInt(text(attribute).strip());
            if (index >= 0) {
                return index;
            }
        } catch (NumberFormatException _) {
            // The error below covers this too.
        }
        throw error("'" + attribute + "' must be a whole number of at least 0, not " + Lines.quote(text(attribute)));
    }

    int index(String attribute, int fallback) {
        return has(attribute) ? index(attribute) : fallback;
    }

    /** Returns an index into a list with this many elements. */
    int indexBelow(String attribute, int count) {
        int index = index(attribute);
        if (index >= count) {
            throw error("'" + attribute + "' is " + index + ", but there are only " + count + " to choose from");
        }
        return index;
    }

    /** Returns a colour such as {@code #RRGGBB} or {@code #RRGGBBAA} as ARGB. */
    int color(String attribute) {
        return parseColor(text(attribute))
                .orElseThrow(() -> error(
                        "'" + attribute + "' must be a colour such as #FF8000, not " + Lines.quote(text(attribute))));
    }

    static OptionalInt parseColor(String text) {
        String digits = text.strip();
        return !digits.matches("#\\p{XDigit}{6}(\\p{XDigit}{2})?")
                ? OptionalInt.empty()
                : OptionalInt.of(Integer.rotateRight(Integer.parseUnsignedInt((digits + "ff").substring(1, 9), 16), 8));
    }

    String place() {
        return part + ":" + in.getLocation().getLineNumber();
    }

    LanelightException error(String cause) {
        return new LanelightException(place() + ": " + cause);
    }
}
