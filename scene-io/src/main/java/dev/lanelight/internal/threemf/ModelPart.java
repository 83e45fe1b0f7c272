package dev.lanelight.internal.threemf;

import dev.lanelight.internal.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** One model file of a 3MF package, with its objects and the items that are to be built. */
final class ModelPart {
    private static final Map<String, Double> METRES = Map.of(
            "micron", 1e-6, "millimeter", 1e-3, "centimeter", 0.01, "inch", 0.0254, "foot", 0.3048, "meter", 1.0);
    /** The extensions that are drawn, or that get a warning of their own. */
    private static final Pattern KNOWN_EXTENSION =
            Pattern.compile(".*/(core|material|production|beamlattice|slice|trianglesets)/.*");
    /** Cura marks the meshes that only change its settings with these. */
    private static final Pattern CURA_MODIFIER = Pattern.compile("(cura:)?(anti_overhang|infill|cutting)_mesh");

    /** A use of an object. {@code part} is the file that holds it, or empty for this one. */
    record Reference(String part, int object, Matrix4dc transform, String place) {}

    record ModelObject(String name, @Nullable ObjectMesh mesh, List<Reference> components, boolean isModifier) {}

    final PropertyGroups groups;
    final Map<Integer, ModelObject> objects = new HashMap<>();
    final List<Reference> items = new ArrayList<>();
    double metresPerUnit;
    private final Consumer<String> warn;

    ModelPart(Path file, Consumer<String> warn) {
        this.warn = warn;
        groups = new PropertyGroups(warn);
        XmlCursor.read(file, this::readModel);
    }

    private void readModel(XmlCursor xml) {
        Double metres = METRES.get(xml.text("unit", "millimeter"));
        if (metres == null) {
            throw xml.error("3MF has no unit " + Lines.quote(xml.text("unit")));
        }
        metresPerUnit = metres;
        for (String prefix : xml.text("requiredextensions", "").split("\\s+", -1)) {
            if (!prefix.isEmpty()
                    && !KNOWN_EXTENSION.matcher(xml.namespaceOf(prefix)).matches()) {
                warn.accept("it needs the extension " + xml.namespaceOf(prefix) + ", which is not drawn");
            }
        }
        xml.forEachChild(section -> {
            if (section.equals("build")) {
                xml.forEach("item", () -> items.add(reference(xml)));
            } else if (section.equals("resources")) {
                xml.forEachChild(kind -> {
                    if (kind.equals("object")) {
                        objects.put(xml.index("id"), object(xml));
                    } else {
                        groups.read(kind, xml);
                    }
                });
            }
        });
    }

    private ModelObject object(XmlCursor xml) {
        String name = xml.text("name", xml.text("id"));
        int group = xml.index("pid", PropertyGroups.NONE);
        int index = xml.index("pindex", 0);
        if (group != PropertyGroups.NONE && !groups.has(group, index)) {
            warn.accept("the object '" + name + "' refers to a material that the file does not have");
        }
        if (xml.has("slicestackid")) {
            warn.accept("its slices are not drawn, and the mesh that stands for them may be only a rough shape");
        }
        List<ObjectMesh> meshes = new ArrayList<>();
        List<Reference> components = new ArrayList<>();
        boolean[] isModifier = {false};
        xml.forEachChild(child -> {
            switch (child) {
                case "mesh" -> meshes.add(new ObjectMesh(xml, groups, group, index, warn));
                case "components" -> xml.forEach("component", () -> components.add(reference(xml)));
                case "metadatagroup" ->
                    xml.forEach(
                            "metadata",
                            () -> isModifier[0] |=
                                    CURA_MODIFIER.matcher(xml.text("name", "")).matches()
                                            && xml.content().equalsIgnoreCase("true"));
                case "booleanshape", "displacementmesh", "levelset" ->
                    warn.accept("the <" + child + "> of the object '" + name + "' is not drawn");
                default -> {}
            }
        });
        return new ModelObject(name, meshes.isEmpty() ? null : meshes.getFirst(), components, isModifier[0]);
    }

    private static Reference reference(XmlCursor xml) {
        double[] m = xml.numbers("transform");
        if (m.length != 0 && (m.length != 12 || !DoubleStream.of(m).allMatch(Double::isFinite))) {
            throw xml.error("a transform needs 12 finite numbers");
        }
        Matrix4d transform = new Matrix4d();
        for (int i = 0; i < m.length; i++) {
            transform.set(i / 3, i % 3, m[i]);
        }
        return new Reference(xml.text("path", ""), xml.index("objectid"), transform.determineProperties(), xml.place());
    }
}
