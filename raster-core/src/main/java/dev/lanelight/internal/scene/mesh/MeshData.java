package dev.lanelight.internal.scene.mesh;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Mesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * An indexed triangle mesh whose front faces wind counter-clockwise. Each attribute is stored under its HLSL semantic,
 * as one array for each component.
 */
public final class MeshData implements Mesh {
    public static final String POSITION = "POSITION0";
    public static final String NORMAL = "NORMAL0";
    public static final String TANGENT = "TANGENT0";
    public static final String COLOR = "COLOR0";
    public static final String LIGHTMAP_UV = "LIGHTMAP_UV0";
    /**
     * The semantic of the joint indices. It has one component for each influence on a vertex, as {@link #WEIGHTS} does.
     */
    public static final String JOINTS = "JOINTS";

    public static final String WEIGHTS = "WEIGHTS";
    public static final String OTHER_END = "OTHER_END0";
    public static final String CORNER = "CORNER0";
    /** A marker with no components: each triangle is shaded with its own normal, which the pixel shader derives. */
    public static final String FACETED = "FACETED";

    /** A marker with no components: the mesh holds only points, as {@link Wires} builds them. */
    public static final String POINTS = "POINTS";

    /** A marker with no components: some morph target changes the colour or the texture coordinates. */
    public static final String MORPHS_ATTRIBUTES = "MORPHS_ATTRIBUTES";

    /** A number that differs between neighbouring triangles, from which a wireframe is drawn. */
    public static final String TRIANGLE_NUMBER = "TRIANGLE_NUMBER0";

    public static final int MAX_TEX_COORDS = 4;

    private static final String OF_TARGET = " of target ";

    /** The attributes and the indices, which are empty if {@link #points} stands in for them. */
    private final Map<String, float[][]> attributes;

    private final int[] indices;
    private final @Nullable PointCloud points;
    private final Set<String> semantics;
    private final Bounds bounds;
    private final @Nullable BitSet backed;
    private volatile @Nullable Boolean closed;

    public MeshData(Map<String, float[][]> attributes, int[] indices) {
        this(attributes, indices, null);
    }

    private MeshData(Map<String, float[][]> attributes, int[] indices, @Nullable BitSet backed) {
        this.backed = backed;
        this.attributes = attributes;
        this.indices = indices;
        points = null;
        semantics = attributes.keySet();
        bounds = boundsOf(attribute(POSITION));
    }

    MeshData(PointCloud points) {
        this.points = points;
        attributes = Map.of();
        indices = new int[0];
        backed = null;
        semantics = points.semantics();
        bounds = StrayPoints.boundsWithout(points.positions());
        // The quads have no area, so each of their edges is used as often in one direction as in the other.
        closed = true;
    }

    public static Bounds boundsOf(float[][] p) {
        float[] x = extent(p[0]);
        float[] y = extent(p[1]);
        float[] z = extent(p[2]);
        return x[0] > x[1] || y[0] > y[1] || z[0] > z[1]
                ? Bounds.EMPTY
                : new Bounds(x[0], y[0], z[0], x[1], y[1], z[1]);
    }

    public static String texCoord(int set) {
        return "TEXCOORD" + set;
    }

    /** Returns the semantic under which a morph target's offsets to an attribute are stored. */
    public static String morph(int target, String semantic) {
        return semantic + OF_TARGET + target;
    }

    public static boolean isMorph(String semantic) {
        return semantic.contains(OF_TARGET);
    }

    public Map<String, float[][]> attributes() {
        return points == null ? attributes : points.quads().attributes;
    }

    public Set<String> semantics() {
        return semantics;
    }

    /** Returns the points of a point cloud, and null for any other mesh. Reading them is far cheaper than reading the cloud's arrays. */
    public @Nullable PointCloud points() {
        return points;
    }

    /** Returns the positions of all vertices, but that of each point only once. */
    public float[][] positions() {
        return points == null ? attribute(POSITION) : points.positions();
    }

    /** Writes the bits of one component of an attribute for the first {@code count} of some vertices. It is zero if the mesh lacks it. */
    public void read(String semantic, int component, int[] vertices, int count, int[] into, int at) {
        if (points != null) {
            points.read(semantic, component, vertices, count, into, at);
            return;
        }
        float[] values = component(semantic, component);
        if (values == null) {
            Arrays.fill(into, at, at + count, 0);
            return;
        }
        for (int i = 0; i < count; i++) {
            into[at + i] = Float.floatToRawIntBits(values[vertices[i]]);
        }
    }

    /** Returns one element of {@link #indices}. */
    public int index(int position) {
        return points == null ? indices[position] : Wires.index(position);
    }

    public boolean has(String semantic) {
        return semantics.contains(semantic);
    }

    public float[][] attribute(String semantic) {
        return requireNonNull(attributes().get(semantic), semantic);
    }

    /** Returns one component of an attribute. It is null if the mesh lacks it, and shaders then read zero. */
    public float @Nullable [] component(String semantic, int component) {
        float[][] attribute = attributes().get(semantic);
        return attribute == null || component >= attribute.length ? null : attribute[component];
    }

    public int[] indices() {
        return points == null ? indices : points.quads().indices;
    }

    @Override
    public int vertexCount() {
        return points == null ? attribute(POSITION)[0].length : PointCloud.VERTICES_PER_POINT * points.count();
    }

    @Override
    public int triangleCount() {
        return points == null ? indices.length / 3 : 2 * points.count();
    }

    /**
     * Returns whether the mesh is watertight, that is, whether every edge is used equally often in both directions. It
     * checks that a sum of hashes of the directed edges cancels.
     */
    public boolean isClosed() {
        Boolean known = closed;
        if (known == null) {
            float[][] p = attribute(POSITION);
            long[] hashes = new long[vertexCount()];
            Arrays.setAll(hashes, v -> positionHash(p, v));
            long sum = 0;
            for (int i = 0; i < indices.length; i++) {
                long from = hashes[indices[i]];
                long to = hashes[indices[i % 3 == 2 ? i - 2 : i + 1]];
                sum += mix(from + 3 * to) - mix(to + 3 * from);
            }
            known = sum == 0;
            closed = known;
        }
        return known;
    }

    /** Returns a hash of a vertex's position, in which -0 and 0 are the same. */
    static long positionHash(float[][] p, int vertex) {
        return mix(mix(mix(Float.floatToIntBits(p[0][vertex] + 0f)) + Float.floatToIntBits(p[1][vertex] + 0f))
                + Float.floatToIntBits(p[2][vertex] + 0f));
    }

    static long mix(long value) {
        return Long.rotateLeft(value * 0x9e3779b97f4a7c15L, 31) * 0xbf58476d1ce4e5b9L;
    }

    /** Returns the bounding box of the positions that are finite. A point cloud's box leaves out its stray points. */
    public Bounds bounds() {
        return bounds;
    }

    /** Returns a copy of all attributes in which vertex {@code i} is this mesh's vertex {@code sources[i]}. */
    Map<String, float[][]> gather(int[] sources) {
        Map<String, float[][]> gathered = new HashMap<>();
        attributes().forEach((semantic, components) -> {
            float[][] copies = new float[components.length][sources.length];
            for (int c = 0; c < components.length; c++) {
                for (int i = 0; i < sources.length; i++) {
                    copies[c][i] = components[c][sources[i]];
                }
            }
            gathered.put(semantic, copies);
        });
        return gathered;
    }

    /** Returns this mesh with one attribute added or replaced. */
    public MeshData with(String semantic, float[][] components) {
        Map<String, float[][]> all = new HashMap<>(attributes());
        all.put(semantic, components);
        return new MeshData(all, indices(), backed);
    }

    public MeshData without(String semantic) {
        if (!has(semantic)) {
            return this;
        }
        Map<String, float[][]> rest = new HashMap<>(attributes());
        rest.remove(semantic);
        return new MeshData(rest, indices(), backed);
    }

    /** Returns this mesh with three vertices for each triangle, which hold its number. The numbers repeat before a float would blur them. */
    public MeshData withTriangleNumbers() {
        if (has(TRIANGLE_NUMBER)) {
            return this;
        }
        float[] numbers = new float[indices.length];
        for (int i = 0; i < numbers.length; i++) {
            int triangle = i / 3;
            numbers[i] = triangle % 65_521;
        }
        return new MeshData(gather(indices), IntStream.range(0, indices.length).toArray(), backed)
                .with(TRIANGLE_NUMBER, new float[][] {numbers});
    }

    public MeshData marked(String marker) {
        return with(marker, new float[0][]);
    }

    /** Returns this mesh with a record of the triangles that have a coincident triangle of opposite winding behind them. */
    MeshData withBackedTriangles(BitSet triangles) {
        return new MeshData(attributes, indices, triangles);
    }

    public boolean hasBackedTriangles() {
        return backed != null;
    }

    /**
     * Returns only the triangles that {@link BackedTriangles} found, or only the others. The rest become degenerate, so that
     * every triangle keeps its number.
     */
    public MeshData keeping(boolean backedTriangles) {
        int[] kept = new int[indices.length];
        Arrays.setAll(kept, i -> requireNonNull(backed).get(i / 3) == backedTriangles ? indices[i] : indices[0]);
        return new MeshData(attributes, kept);
    }

    /**
     * Returns this mesh with a two-component attribute that is given for each corner of each triangle. A vertex is
     * split wherever its corners have different values.
     */
    public MeshData withCornerValues(String semantic, float[] values) {
        record Corner(int vertex, float u, float v) {}
        Map<Corner, Integer> made = new LinkedHashMap<>();
        int[] split = new int[indices.length];
        Arrays.setAll(
                split,
                i -> made.computeIfAbsent(
                        new Corner(indices[i], values[2 * i], values[2 * i + 1]), key -> made.size()));
        float[][] components = new float[2][made.size()];
        made.forEach((corner, vertex) -> {
            components[0][vertex] = corner.u();
            components[1][vertex] = corner.v();
        });
        return new MeshData(
                        gather(made.keySet().stream().mapToInt(Corner::vertex).toArray()), split, backed)
                .with(semantic, components);
    }

    /** Returns, for each vertex, the first vertex that has the same position. */
    public int[] welded() {
        return EqualVertices.firstOfEach(attribute(POSITION));
    }

    /**
     * Returns a hash key for a directed edge. The large factor spreads the edges of a regular grid over a hash table.
     */
    public static long edge(int from, int to) {
        return from * 0x1_9e37_79b1L + to;
    }

    public Vector3d vector(String semantic, int vertex) {
        float[][] components = attribute(semantic);
        return new Vector3d(components[0][vertex], components[1][vertex], components[2][vertex]);
    }

    private static float[] extent(float[] values) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (float value : values) {
            if (Float.isFinite(value)) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
        return new float[] {low, high};
    }
}
