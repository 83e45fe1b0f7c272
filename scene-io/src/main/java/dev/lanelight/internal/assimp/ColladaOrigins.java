package dev.lanelight.internal.assimp;

import dev.lanelight.internal.load.FarOrigin;
import dev.lanelight.internal.load.FloatTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.w3c.dom.Element;

/**
 * Saves the detail of coordinates that are far from the origin, which Assimp would round to floats. Each is split into a whole number
 * that a float holds exactly, which becomes a node's translation, and a small rest.
 */
final class ColladaOrigins {
    private static final double NEAR_DISTANCE = 1000;
    private static final Set<String> TRANSFORMS = Set.of("matrix", "translate", "rotate", "scale", "lookat", "skew");

    private ColladaOrigins() {}

    /** Changes a document, and returns whether there was anything to change. */
    static boolean separate(Element root) {
        boolean changed = false;
        // An animation would put the whole translation back.
        for (Element node : Xml.first(root, "channel").isEmpty() ? Xml.all(root, "node") : List.<Element>of()) {
            changed |= separateTranslation(node);
        }
        Map<String, Element> geometries = Xml.byReference(root, "geometry");
        Stream.of("skin", "morph")
                .flatMap(name -> Xml.all(root, name).stream())
                .forEach(deformer -> geometries.remove(deformer.getAttribute("source")));
        Map<String, Optional<Vector3d>> origins = new HashMap<>();
        for (Element instance : Xml.all(root, "instance_geometry")) {
            Optional<Vector3d> origin = origins.computeIfAbsent(
                    instance.getAttribute("url"),
                    url -> Optional.ofNullable(geometries.get(url)).flatMap(ColladaOrigins::centre));
            origin.ifPresent(offset -> wrap(instance, offset));
            changed |= origin.isPresent();
        }
        return changed;
    }

    private static boolean separateTranslation(Element node) {
        Element first = Xml.children(node).stream()
                .filter(child -> TRANSFORMS.contains(child.getTagName()))
                .findFirst()
                .orElse(node);
        int stride =
                first.getTagName().equals("matrix") ? 4 : first.getTagName().equals("translate") ? 1 : 0;
        double[] numbers = stride == 0 ? new double[0] : Xml.numbers(first);
        if (numbers.length < Math.max(3 * stride, 1)) {
            return false;
        }
        Vector3d offset = new Vector3d();
        boolean losesDetail = false;
        for (int axis = 0; axis < 3; axis++) {
            int at = stride * axis + stride - 1;
            // Floats still resolve a hundredth of a unit up to here.
            losesDetail |= Math.abs(numbers[at]) > 1 << 16 && numbers[at] != (float) numbers[at];
            offset.setComponent(axis, (float) Math.rint(numbers[at]));
            numbers[at] -= offset.get(axis);
        }
        if (losesDetail) {
            Xml.setNumbers(first, numbers);
            wrap(node, offset);
        }
        return losesDetail;
    }

    /** Moves the positions of a geometry towards the origin if they are far from it, and returns by how much. */
    private static Optional<Vector3d> centre(Element geometry) {
        Optional<Element> source = Xml.all(geometry, "input").stream()
                .filter(input -> input.getAttribute("semantic").equals("POSITION"))
                .findFirst()
                .map(input -> Xml.byReference(geometry, "source").get(input.getAttribute("source")));
        Element array = source.filter(found -> Xml.first(found, "accessor")
                        .filter(accessor -> accessor.getAttribute("stride").equals("3"))
                        .isPresent())
                .flatMap(found -> Xml.child(found, "float_array"))
                .orElse(null);
        if (array == null
                || Xml.numbers(array.getTextContent()).limit(30).allMatch(value -> Math.abs(value) < NEAR_DISTANCE)) {
            return Optional.empty();
        }
        double[] numbers = Xml.numbers(array);
        FloatTable positions = new FloatTable(3);
        for (int i = 0; i + 2 < numbers.length; i += 3) {
            positions.add((float) numbers[i], (float) numbers[i + 1], (float) numbers[i + 2]);
        }
        Vector3d origin = FarOrigin.find(positions.slice(0, 3), NEAR_DISTANCE);
        if (origin.lengthSquared() == 0) {
            return Optional.empty();
        }
        Arrays.setAll(numbers, i -> numbers[i] - origin.get(i % 3));
        Xml.setNumbers(array, numbers);
        return Optional.of(origin);
    }

    /** Puts an element into a new node with a translation. */
    private static void wrap(Element element, Vector3d offset) {
        Element node = element.getOwnerDocument().createElement("node");
        node.setAttribute("name", "origin");
        element.getParentNode().replaceChild(node, element);
        Element translate = Xml.append(node, "translate");
        // Assimp reads a whole number exactly, but not one with an exponent.
        translate.setTextContent((long) offset.x + " " + (long) offset.y + " " + (long) offset.z);
        node.appendChild(element);
    }
}
