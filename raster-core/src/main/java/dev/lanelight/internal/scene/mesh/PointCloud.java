package dev.lanelight.internal.scene.mesh;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of some points, each stored once. A point is drawn as a quad of four vertices, as {@link Wires} lays them out, and those
 * take ten times the memory. So they are computed as they are read, and stored only for code that asks for whole arrays.
 */
public final class PointCloud {
    static final int VERTICES_PER_POINT = 4;

    private final Map<String, float[][]> attributes;
    private volatile @Nullable MeshData quads;

    PointCloud(Map<String, float[][]> attributes) {
        this.attributes = attributes;
    }

    public float[][] positions() {
        return requireNonNull(attributes.get(MeshData.POSITION));
    }

    int count() {
        return positions()[0].length;
    }

    Set<String> semantics() {
        Set<String> semantics = new HashSet<>(attributes.keySet());
        semantics.addAll(List.of(MeshData.OTHER_END, MeshData.CORNER, MeshData.POINTS));
        return semantics;
    }

    /** Returns the points as a mesh that stores every vertex. */
    MeshData quads() {
        MeshData known = quads;
        if (known == null) {
            known = Wires.quads(
                            attributes,
                            IntStream.range(0, 2 * count()).map(end -> end / 2).toArray())
                    .marked(MeshData.POINTS);
            quads = known;
        }
        return known;
    }

    /** Does what {@link MeshData#read} does, without storing the quads. */
    void read(String semantic, int component, int[] vertices, int count, int[] into, int at) {
        if (semantic.equals(MeshData.CORNER) && component < 2) {
            // The first bit of a vertex's number flips the corner's x from 1 to -1, and the second its y from -1 to 1.
            int first = Float.floatToRawIntBits(component == 0 ? 1 : -1);
            for (int i = 0; i < count; i++) {
                into[at + i] = first ^ (vertices[i] >> component << 31);
            }
            return;
        }
        boolean otherEnd = semantic.equals(MeshData.OTHER_END);
        if (otherEnd && component == 3) {
            for (int i = 0; i < count; i++) {
                into[at + i] = Float.floatToRawIntBits((float) (vertices[i] ^ 2));
            }
            return;
        }
        float[][] components = otherEnd ? positions() : attributes.get(semantic);
        if (components == null || component >= components.length) {
            Arrays.fill(into, at, at + count, 0);
            return;
        }
        float[] values = components[component];
        for (int i = 0; i < count; i++) {
            into[at + i] = Float.floatToRawIntBits(values[vertices[i] >> 2]);
        }
    }
}
