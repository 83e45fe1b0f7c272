package dev.lanelight.internal.gltf;

import com.openize.drako.AttributeType;
import com.openize.drako.Draco;
import com.openize.drako.DracoMesh;
import com.openize.drako.DrakoException;
import com.openize.drako.PointAttribute;
import com.openize.drako.Vector2;
import com.openize.drako.Vector3;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Builds a binary glTF file whose one mesh has a primitive for each material that is added. The benchmarks and the
 * service's warm-up make their models with it.
 */
public final class GlbBuilder {
    private static final int FLOAT = 5126;
    private static final int UNSIGNED_INT = 5125;
    private static final String DRACO = "KHR_draco_mesh_compression";

    /** The extensions through which glTF refers to images other than PNG and JPEG, by their formats. */
    private static final Map<String, String> IMAGE_EXTENSIONS =
            Map.of("webp", "EXT_texture_webp", "ktx2", "KHR_texture_basisu");

    private final boolean compressed;
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();
    private final Map<String, List<Object>> arrays = new LinkedHashMap<>();
    private final List<Object> primitives = new ArrayList<>();
    private final Set<String> extensions = new TreeSet<>();

    /** Starts a file. A compressed file stores its meshes with Draco. */
    public GlbBuilder(boolean compressed) {
        this.compressed = compressed;
    }

    /** Adds an image, and returns what a material uses to refer to it. */
    public Map<String, Object> texture(byte[] image, String format) {
        Map<String, Object> source =
                Map.of("source", append("images", Map.of("bufferView", view(image), "mimeType", "image/" + format)));
        String extension = IMAGE_EXTENSIONS.get(format);
        if (extension != null) {
            extensions.add(extension);
            source = Map.of("extensions", Map.of(extension, source));
        }
        return Map.of("index", append("textures", source));
    }

    /** Adds a mesh that has positions, normals and one set of texture coordinates. */
    public void primitive(MeshData mesh, Map<String, Object> material) {
        if (material.get("extensions") instanceof Map<?, ?> used) {
            used.keySet().forEach(name -> extensions.add(name.toString()));
        }
        ByteBuffer indices = buffer(mesh.indices().length);
        indices.asIntBuffer().put(mesh.indices());
        Map<String, Object> primitive = new HashMap<>(Map.of(
                "material", append("materials", material),
                "indices", accessor(indices, UNSIGNED_INT, "SCALAR", mesh.indices().length),
                "attributes",
                        Map.of(
                                "POSITION", attribute(mesh, MeshData.POSITION),
                                "NORMAL", attribute(mesh, MeshData.NORMAL),
                                "TEXCOORD_0", attribute(mesh, MeshData.texCoord(0)))));
        if (compressed) {
            extensions.add(DRACO);
            primitive.put(
                    "extensions",
                    Map.of(
                            DRACO,
                            Map.of(
                                    "bufferView",
                                    view(draco(mesh)),
                                    "attributes",
                                    Map.of("POSITION", 0, "NORMAL", 1, "TEXCOORD_0", 2))));
        }
        primitives.add(primitive);
    }

    public byte[] toBytes() {
        Map<String, Object> root = new LinkedHashMap<>(arrays);
        root.put("asset", Map.of("version", "2.0"));
        root.put("extensionsUsed", List.copyOf(extensions));
        root.put("scenes", List.of(Map.of("nodes", List.of(0))));
        root.put("nodes", List.of(Map.of("mesh", 0)));
        root.put("meshes", List.of(Map.of("primitives", primitives)));
        root.put("buffers", List.of(Map.of("byteLength", data.size())));
        String text = JsonWriter.toText(root, false);
        byte[] json = (text + " ".repeat(-text.length() & 3)).getBytes(StandardCharsets.US_ASCII);
        // The file's header and each chunk's header have a length and a four-letter name: "glTF", "JSON" and "BIN".
        ByteBuffer glb = buffer(7 + (json.length + data.size()) / Integer.BYTES);
        glb.putInt(0x46546c67).putInt(2).putInt(glb.capacity());
        glb.putInt(json.length).putInt(0x4e4f534a).put(json);
        glb.putInt(data.size()).putInt(0x004e4942).put(data.toByteArray());
        return bytesOf(glb);
    }

    private int attribute(MeshData mesh, String semantic) {
        float[][] components = mesh.attribute(semantic);
        ByteBuffer values = buffer(components.length * mesh.vertexCount());
        for (int i = 0; i < components.length * mesh.vertexCount(); i++) {
            values.putFloat(components[i % components.length][i / components.length]);
        }
        return accessor(values, FLOAT, "VEC" + components.length, mesh.vertexCount());
    }

    /** Adds an accessor. A compressed mesh's accessor has no buffer view, because its values are in the Draco data. */
    private int accessor(ByteBuffer values, int componentType, String type, int count) {
        Map<String, Object> accessor =
                new HashMap<>(Map.of("componentType", componentType, "type", type, "count", count));
        if (!compressed) {
            accessor.put("bufferView", view(bytesOf(values)));
        }
        return append("accessors", accessor);
    }

    private static byte[] draco(MeshData mesh) {
        DracoMesh encoded = new DracoMesh();
        float[][] uv = mesh.attribute(MeshData.texCoord(0));
        encoded.addAttribute(PointAttribute.wrap(AttributeType.POSITION, vectors(mesh.attribute(MeshData.POSITION))));
        encoded.addAttribute(PointAttribute.wrap(AttributeType.NORMAL, vectors(mesh.attribute(MeshData.NORMAL))));
        encoded.addAttribute(PointAttribute.wrap(
                AttributeType.TEX_COORD,
                IntStream.range(0, uv[0].length)
                        .mapToObj(i -> new Vector2(uv[0][i], uv[1][i]))
                        .toArray(Vector2[]::new)));
        encoded.getIndices().addRange(mesh.indices());
        encoded.setNumPoints(mesh.vertexCount());
        try {
            return Draco.encode(encoded);
        } catch (DrakoException e) {
            throw new IllegalStateException("Draco refused a generated mesh", e);
        }
    }

    private static Vector3[] vectors(float[][] xyz) {
        return IntStream.range(0, xyz[0].length)
                .mapToObj(i -> new Vector3(xyz[0][i], xyz[1][i], xyz[2][i]))
                .toArray(Vector3[]::new);
    }

    private int view(byte[] bytes) {
        int index = append("bufferViews", Map.of("buffer", 0, "byteOffset", data.size(), "byteLength", bytes.length));
        data.writeBytes(Arrays.copyOf(bytes, (bytes.length + 3) & -4));
        return index;
    }

    private int append(String array, Object element) {
        List<Object> elements = arrays.computeIfAbsent(array, _ -> new ArrayList<>());
        elements.add(element);
        return elements.size() - 1;
    }

    private static byte[] bytesOf(ByteBuffer whole) {
        byte[] bytes = new byte[whole.capacity()];
        whole.get(0, bytes);
        return bytes;
    }

    private static ByteBuffer buffer(int words) {
        return ByteBuffer.allocate(Integer.BYTES * words).order(ByteOrder.LITTLE_ENDIAN);
    }
}
