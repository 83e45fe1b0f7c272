package dev.lanelight.internal.draw;

import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.scene.PosedMesh;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.TangentSpace;
import dev.lanelight.internal.standalone.PortValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/**
 * What the input assembler reads.
 *
 * @param perInstance for some semantics, the components of each instance's value
 */
public record Geometry(List<MeshData> meshes, int instances, Map<String, List<double[]>> perInstance) {
    private static final String BITANGENT = "BITANGENT0";
    private static final Map<String, String> SYNONYMS =
            Map.of(Port.POSITION, MeshData.POSITION, "BINORMAL0", BITANGENT);

    static String attributeOf(Port port) {
        return SYNONYMS.getOrDefault(port.semantic(), port.semantic());
    }

    /** Returns a mesh of unconnected triangles whose vertices have only their numbers. */
    public static MeshData withoutAttributes(int vertices) {
        return new MeshData(
                Map.of(MeshData.POSITION, new float[3][vertices]),
                IntStream.range(0, vertices - vertices % 3).toArray());
    }

    /** Returns the triangles of some objects in their present pose and place, with the normals and tangents that a vertex shader reads. */
    public static List<MeshData> meshesOf(List<SceneObject> objects, Program vertexShader) {
        Set<String> read =
                vertexShader.inputs().stream().map(Geometry::attributeOf).collect(Collectors.toSet());
        boolean needsTangents = read.contains(MeshData.TANGENT) || read.contains(BITANGENT);
        List<MeshData> meshes = new ArrayList<>();
        for (SceneObject object : objects) {
            if (object.now().visible() && !object.mesh().has(MeshData.CORNER)) {
                MeshData mesh = PosedMesh.of(object);
                mesh = !mesh.has(MeshData.NORMAL) && (needsTangents || read.contains(MeshData.NORMAL))
                        ? TangentSpace.withFlatNormals(mesh)
                        : mesh;
                MeshData whole = needsTangents && !mesh.has(MeshData.TANGENT) && mesh.has(MeshData.texCoord(0))
                        ? TangentSpace.withTangents(mesh, 0)
                        : mesh;
                object.placements().forEach(placement -> meshes.add(withBitangents(placed(whole, placement))));
            }
        }
        return meshes;
    }

    private static MeshData placed(MeshData mesh, Matrix4dc transform) {
        if (transform.equals(new Matrix4d(), 1e-12)) {
            return mesh;
        }
        boolean mirrors = transform.determinant3x3() < 0;
        Matrix4d forNormals = transform.normal(new Matrix4d());
        Map<String, float[][]> attributes = new HashMap<>(mesh.attributes());
        attributes.put(
                MeshData.POSITION, vectors(mesh, v -> transform.transformPosition(mesh.vector(MeshData.POSITION, v))));
        attributes.computeIfPresent(
                MeshData.NORMAL,
                (_, _) -> vectors(mesh, v -> unit(forNormals.transformDirection(mesh.vector(MeshData.NORMAL, v)))));
        attributes.computeIfPresent(MeshData.TANGENT, (_, old) -> {
            float[][] tangents = Arrays.copyOf(
                    vectors(mesh, v -> unit(transform.transformDirection(mesh.vector(MeshData.TANGENT, v)))), 4);
            tangents[3] = old[3].clone();
            for (int v = 0; mirrors && v < tangents[3].length; v++) {
                tangents[3][v] = -tangents[3][v];
            }
            return tangents;
        });
        return new MeshData(
                attributes,
                mirrors
                        ? IntStream.range(0, mesh.indices().length)
                                .map(i -> mesh.index(i - i % 3 + (3 - i % 3) % 3))
                                .toArray()
                        : mesh.indices());
    }

    private static Vector3d unit(Vector3d vector) {
        return vector.lengthSquared() > 0 ? vector.normalize() : vector;
    }

    private static MeshData withBitangents(MeshData mesh) {
        return !mesh.has(MeshData.TANGENT) || !mesh.has(MeshData.NORMAL)
                ? mesh
                : mesh.with(
                        BITANGENT,
                        vectors(
                                mesh,
                                v -> mesh.vector(MeshData.NORMAL, v)
                                        .cross(mesh.vector(MeshData.TANGENT, v))
                                        .mul(mesh.attribute(MeshData.TANGENT)[3][v])));
    }

    private static float[][] vectors(MeshData mesh, IntFunction<Vector3d> ofVertex) {
        float[][] components = new float[3][mesh.vertexCount()];
        for (int v = 0; v < mesh.vertexCount(); v++) {
            Vector3d vector = ofVertex.apply(v);
            for (int axis = 0; axis < 3; axis++) {
                components[axis][v] = (float) vector.get(axis);
            }
        }
        return components;
    }

    /** Returns the semantics that a vertex shader reads and that some mesh lacks. A missing colour is white, and is not among them. */
    public List<String> missing(Program vertexShader) {
        return vertexShader.inputs().stream()
                .filter(port -> !List.of(Port.VERTEX_ID, Port.INSTANCE_ID, MeshData.COLOR)
                                .contains(port.semantic())
                        && !perInstance.containsKey(port.semantic())
                        && meshes.stream().anyMatch(mesh -> !mesh.has(attributeOf(port))))
                .map(Port::semantic)
                .distinct()
                .toList();
    }

    /** Returns a vertex shader's inputs for all vertices of some instances, one instance after another. A missing component is 0, or 1 if it is the fourth. */
    int[][] fetch(List<Port> ports, MeshData mesh, int firstInstance, int count) {
        int vertices = mesh.vertexCount();
        return ports.stream()
                .map(port -> {
                    float[] attribute = mesh.component(attributeOf(port), port.component());
                    List<double[]> own = perInstance.get(port.semantic());
                    double absent = port.component() == 3
                                    || (own == null && port.semantic().equals(MeshData.COLOR))
                            ? 1
                            : 0;
                    IntToDoubleFunction value = port.semantic().equals(Port.VERTEX_ID)
                            ? row -> row % vertices
                            : port.semantic().equals(Port.INSTANCE_ID)
                                    ? row -> firstInstance + Math.floorDiv(row, vertices)
                                    : own != null
                                            ? row -> port.component() < own.get(firstInstance + row / vertices).length
                                                    ? own.get(firstInstance + row / vertices)[port.component()]
                                                    : absent
                                            : row -> attribute == null ? absent : attribute[row % vertices];
                    return IntStream.range(0, count * vertices)
                            .map(row -> PortValues.bits(value.applyAsDouble(row), port))
                            .toArray();
                })
                .toArray(int[][]::new);
    }
}
