package dev.lanelight.internal.fbx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** One of a file's objects, such as a node, a mesh or a material, with its properties and the objects that are connected to it. */
final class FbxObject {
    /** An object that is connected to another, or to one of its properties if {@code property} is not empty. */
    record Link(FbxObject object, String property) {}

    /** A property's record has its name, two types and some flags before its values. */
    private static final int FIRST_VALUE = 4;

    final FbxRecord record;
    final String name;

    /** Stands for this object in what outlives the file's data, such as an animation. */
    final Object token = new Object();

    final List<Link> inputs = new ArrayList<>();
    final List<Link> outputs = new ArrayList<>();
    private final Map<String, FbxRecord> own;
    private final Map<String, FbxRecord> defaults;

    FbxObject(FbxRecord record, Map<String, FbxRecord> defaults) {
        this.record = record;
        this.defaults = defaults;
        own = propertiesOf(record);
        // Binary files write the name, two control bytes and the class, and text files write Class::name.
        String full = record.text(1);
        name = full.contains("\0\1") ? full.substring(0, full.indexOf("\0\1")) : full.replaceFirst("^\\w*::", "");
    }

    static Map<String, FbxRecord> propertiesOf(FbxRecord owner) {
        Map<String, FbxRecord> properties = new HashMap<>();
        owner.get("Properties70").children().forEach(property -> properties.put(property.text(0), property));
        return properties;
    }

    boolean is(String kind) {
        return record.name().equals(kind);
    }

    String subclass() {
        return record.text(2);
    }

    /** Returns the objects of a kind that are connected to this one as a whole, in the file's order. */
    List<FbxObject> inputs(String kind) {
        return inputs.stream()
                .filter(link -> link.property().isEmpty() && link.object().is(kind))
                .map(Link::object)
                .distinct()
                .toList();
    }

    List<FbxObject> inputs(String kind, String subclass) {
        return inputs(kind).stream()
                .filter(input -> input.subclass().equals(subclass))
                .toList();
    }

    /** Returns the objects that are connected to one property. */
    Stream<FbxObject> driving(String property) {
        return inputs.stream()
                .filter(link -> link.property().equalsIgnoreCase(property))
                .map(Link::object);
    }

    /** Returns whether the object itself has a property, and not only the template of its kind. */
    boolean states(String property) {
        return own.containsKey(property);
    }

    boolean has(String property) {
        return states(property) || defaults.containsKey(property);
    }

    private FbxRecord property(String property) {
        return own.getOrDefault(property, defaults.getOrDefault(property, FbxRecord.ABSENT));
    }

    double number(String property, double fallback) {
        return property(property).number(FIRST_VALUE, fallback);
    }

    String text(String property) {
        return property(property).text(FIRST_VALUE);
    }

    /** A property that holds one number gives it for all three components. */
    Vector3d vector(String property, double fallback) {
        double first = number(property, fallback);
        return new Vector3d(
                first,
                property(property).number(FIRST_VALUE + 1, first),
                property(property).number(FIRST_VALUE + 2, first));
    }
}
