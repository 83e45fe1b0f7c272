package dev.lanelight.internal.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL41C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL41C.GL_ELEMENT_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL41C.GL_FLOAT;
import static org.lwjgl.opengl.GL41C.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL41C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL41C.glBindBuffer;
import static org.lwjgl.opengl.GL41C.glBindVertexArray;
import static org.lwjgl.opengl.GL41C.glBufferData;
import static org.lwjgl.opengl.GL41C.glDeleteBuffers;
import static org.lwjgl.opengl.GL41C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL41C.glDrawArrays;
import static org.lwjgl.opengl.GL41C.glDrawElementsInstanced;
import static org.lwjgl.opengl.GL41C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL41C.glGenBuffers;
import static org.lwjgl.opengl.GL41C.glGenVertexArrays;
import static org.lwjgl.opengl.GL41C.glVertexAttribPointer;

import dev.lanelight.internal.scene.mesh.MeshData;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The driver's copies of meshes, textures and buffers. A copy is deleted once its original has been garbage collected.
 */
final class Uploads {
    final TextureUploads textures = new TextureUploads(this::deleteWith);

    private final Map<MeshData, Map<List<String>, Integer>> meshes = new WeakHashMap<>();
    final Packs packs = new Packs();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private final Map<Reference<?>, Runnable> deleters = new HashMap<>();
    private final int noVertices = glGenVertexArrays();

    void deleteWith(Object owner, Runnable deleter) {
        deleters.put(new WeakReference<>(owner, collected), deleter);
    }

    void sweep() {
        packs.sweep();
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            requireNonNull(deleters.remove(gone)).run();
        }
    }

    void drawFullScreen() {
        glBindVertexArray(noVertices);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }

    void draw(MeshData mesh, int instances, List<String> attributes) {
        glBindVertexArray(meshes.computeIfAbsent(mesh, key -> new HashMap<>())
                .computeIfAbsent(attributes, key -> upload(mesh, attributes)));
        glDrawElementsInstanced(GL_TRIANGLES, mesh.indices().length, GL_UNSIGNED_INT, 0, instances);
    }

    private int upload(MeshData mesh, List<String> attributes) {
        int vertexArray = glGenVertexArrays();
        int[] names = new int[2];
        glGenBuffers(names);
        glBindVertexArray(vertexArray);
        glBindBuffer(GL_ARRAY_BUFFER, names[0]);
        int stride = attributes.stream()
                .filter(mesh::has)
                .mapToInt(semantic -> mesh.attribute(semantic).length)
                .sum();
        float[] interleaved = new float[stride * mesh.vertexCount()];
        int offset = 0;
        for (int location = 0; location < attributes.size(); location++) {
            if (mesh.has(attributes.get(location))) {
                float[][] components = mesh.attribute(attributes.get(location));
                glEnableVertexAttribArray(location);
                glVertexAttribPointer(location, components.length, GL_FLOAT, false, 4 * stride, 4L * offset);
                for (float[] values : components) {
                    for (int v = 0; v < values.length; v++) {
                        interleaved[v * stride + offset] = values[v];
                    }
                    offset++;
                }
            }
        }
        glBufferData(GL_ARRAY_BUFFER, interleaved, GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, names[1]);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, mesh.indices(), GL_STATIC_DRAW);
        deleteWith(mesh, () -> {
            glDeleteVertexArrays(vertexArray);
            glDeleteBuffers(names);
        });
        return vertexArray;
    }
}
