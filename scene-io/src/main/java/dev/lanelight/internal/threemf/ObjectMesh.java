package dev.lanelight.internal.threemf;

import dev.lanelight.internal.load.Positions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mesh of a 3MF object, as the file lists it. */
final class ObjectMesh {
    final Positions positions = new Positions();
    /** Three vertex numbers for each triangle. */
    int[] corners = {};
    /** The property at each corner, or null. The list ends after the last triangle that has any. */
    final List<@Nullable Property> properties = new ArrayList<>();
    /** What a slicer has painted on some triangles, by their numbers. */
    final Map<Integer, PaintTree> paint = new HashMap<>();

    @Nullable
    BeamLattice lattice;
    /** The property of whatever has none of its own. */
    final @Nullable Property usual;

    /** Reads the mesh at the cursor. The group and the index are those of the object's own property. */
    ObjectMesh(XmlCursor xml, PropertyGroups groups, int objectGroup, int objectIndex, Consumer<String> warn) {
        usual = groups.has(objectGroup, objectIndex) ? groups.get(objectGroup, objectIndex, xml) : null;
        xml.forEachChild(name -> {
            switch (name) {
                case "vertices" ->
                    xml.forEach("vertex", () -> positions.add(xml.number("x"), xml.number("y"), xml.number("z")));
                case "triangles" -> readTriangles(xml, groups, objectGroup, warn);
                case "beamlattice" -> lattice = new BeamLattice(xml, positions, warn);
                default -> {}
            }
        });
    }

    private void readTriangles(XmlCursor xml, PropertyGroups groups, int objectGroup, Consumer<String> warn) {
        IntStream.Builder read = IntStream.builder();
        int[] count = {0};
        xml.forEach("triangle", () -> {
            read.add(xml.indexBelow("v1", positions.count()))
                    .add(xml.indexBelow("v2", positions.count()))
                    .add(xml.indexBelow("v3", positions.count()));
            if (xml.has("p1")) {
                readProperties(xml, groups, xml.index("pid", objectGroup), count[0], warn);
            }
            PaintTree.read(xml).ifPresent(tree -> paint.put(count[0], tree));
            count[0]++;
        });
        corners = read.build().toArray();
    }

    private void readProperties(XmlCursor xml, PropertyGroups groups, int group, int triangle, Consumer<String> warn) {
        int first = xml.index("p1");
        int[] indices = {first, xml.index("p2", first), xml.index("p3", first)};
        if (!IntStream.of(indices).allMatch(index -> groups.has(group, index))) {
            warn.accept("some triangles refer to materials or colours that the file does not have");
            return;
        }
        properties.addAll(Collections.nCopies(Math.max(3 * triangle - properties.size(), 0), null));
        for (int index : indices) {
            properties.add(groups.get(group, index, xml));
        }
    }

    @Nullable
    Property property(int corner) {
        Property own = corner < properties.size() ? properties.get(corner) : null;
        return own == null ? usual : own;
    }
}
