package dev.lanelight.internal.assimp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Small helpers for reading and changing a COLLADA document. */
final class Xml {
    private static final Pattern WORD = Pattern.compile("\\S+");

    private Xml() {}

    static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element) {
                children.add(element);
            }
        }
        return children;
    }

    static Optional<Element> child(Element parent, String name) {
        return children(parent).stream()
                .filter(child -> child.getTagName().equals(name))
                .findFirst();
    }

    /** Returns the elements with a name at any depth below another. */
    static List<Element> all(Element ancestor, String name) {
        NodeList found = ancestor.getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    static Optional<Element> first(Element ancestor, String name) {
        return Optional.ofNullable((Element) ancestor.getElementsByTagName(name).item(0));
    }

    /** Returns the elements with a name by the reference that leads to each, which is its id after a '#'. */
    static Map<String, Element> byReference(Element ancestor, String name) {
        return all(ancestor, name).stream()
                .collect(Collectors.toMap(
                        element -> "#" + element.getAttribute("id"), element -> element, (first, _) -> first));
    }

    static String text(Element ancestor, String name) {
        return first(ancestor, name)
                .map(element -> element.getTextContent().strip())
                .orElse("");
    }

    /** Returns the numbers in an element's text. A word that is no number gives NaN. */
    static double[] numbers(Element element) {
        return numbers(element.getTextContent()).toArray();
    }

    static DoubleStream numbers(String text) {
        return WORD.matcher(text).results().mapToDouble(word -> {
            try {
                return Double.parseDouble(word.group().replace(',', '.'));
            } catch (NumberFormatException e) {
                return Double.NaN;
            }
        });
    }

    static double number(Element ancestor, String name, double fallback) {
        return numbers(text(ancestor, name))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(fallback);
    }

    static void setNumbers(Element element, double... numbers) {
        element.setTextContent(
                DoubleStream.of(numbers).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }

    static Element append(Element parent, String name) {
        return (Element) parent.appendChild(parent.getOwnerDocument().createElement(name));
    }
}
