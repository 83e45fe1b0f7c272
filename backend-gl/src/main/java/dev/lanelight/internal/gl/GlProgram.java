package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL20C.glUniform2i;
import static org.lwjgl.opengl.GL41C.GL_COMPILE_STATUS;
import static org.lwjgl.opengl.GL41C.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL41C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL41C.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL41C.glAttachShader;
import static org.lwjgl.opengl.GL41C.glCompileShader;
import static org.lwjgl.opengl.GL41C.glCreateProgram;
import static org.lwjgl.opengl.GL41C.glCreateShader;
import static org.lwjgl.opengl.GL41C.glDeleteProgram;
import static org.lwjgl.opengl.GL41C.glDeleteShader;
import static org.lwjgl.opengl.GL41C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL41C.glGetProgrami;
import static org.lwjgl.opengl.GL41C.glGetShaderInfoLog;
import static org.lwjgl.opengl.GL41C.glGetShaderi;
import static org.lwjgl.opengl.GL41C.glGetUniformLocation;
import static org.lwjgl.opengl.GL41C.glLinkProgram;
import static org.lwjgl.opengl.GL41C.glShaderSource;
import static org.lwjgl.opengl.GL41C.glUniform1i;
import static org.lwjgl.opengl.GL41C.glUniform4iv;
import static org.lwjgl.opengl.GL41C.glUseProgram;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL43;

/** A linked OpenGL program that binds its own textures and buffers. */
public final class GlProgram {
    /** The first texture unit for a program's own resources. The units before it belong to the caller. */
    static final int FIRST_UNIT = 14;

    static final int SPARE_UNIT = FIRST_UNIT - 2;

    private static final int PACKED_BUFFERS_UNIT = SPARE_UNIT - 1;
    private static final int PACKED_TEXELS_UNIT = SPARE_UNIT - 2;

    private final int id;
    private final GlslResources resources;
    private final Uploads uploads;
    private final Map<String, Integer> locations = new HashMap<>();
    private final int[][] uploaded;

    GlProgram(String vertex, String fragment, GlslResources resources, Uploads uploads) {
        this(link(preamble(resources) + vertex, preamble(resources) + fragment), resources, uploads);
        assert GuaranteedLimits.excess(id, vertex).isEmpty() : GuaranteedLimits.excess(id, vertex);
    }

    GlProgram(String compute, GlslResources resources, Uploads uploads) {
        this(
                link(Map.of(GL43.GL_COMPUTE_SHADER, "#version 430 core\n" + resources.declarations() + compute)),
                resources,
                uploads);
    }

    private static String preamble(GlslResources resources) {
        return "#version 410 core\n#define DEPTH(z, w) " + (hasClipControl() ? "z" : "(2.0 * z - w)") + "\n"
                + resources.declarations();
    }

    private GlProgram(int id, GlslResources resources, Uploads uploads) {
        this.id = id;
        this.resources = resources;
        this.uploads = uploads;
        uploaded = new int[resources.buffers.size()][0];
        glUseProgram(id);
        for (int i = 0; i < resources.textures.size(); i++) {
            glUniform1i(location("t" + i), FIRST_UNIT + i);
        }
        for (int i = 0; i < resources.buffers.size(); i++) {
            if (!resources.isUniform(resources.buffers.get(i)) && !resources.packsBuffers) {
                glUniform1i(location("b" + i), bufferUnit(i));
            }
        }
        glUniform1i(location("packedBuffers"), PACKED_BUFFERS_UNIT);
        glUniform1i(location("packedTexels"), PACKED_TEXELS_UNIT);
    }

    /**
     * Returns whether the driver has clip control. Without it, depth passes through the range [-1, 1] and loses the
     * precision of reversed Z.
     */
    static boolean hasClipControl() {
        return GL.getCapabilities().glClipControl != 0;
    }

    public static int link(String vertex, String fragment) {
        return link(new TreeMap<>(Map.of(GL_VERTEX_SHADER, vertex, GL_FRAGMENT_SHADER, fragment)).reversed());
    }

    private static int link(Map<Integer, String> stages) {
        int program = glCreateProgram();
        for (Map.Entry<Integer, String> stage : stages.entrySet()) {
            int shader = glCreateShader(stage.getKey());
            glShaderSource(shader, stage.getValue());
            glCompileShader(shader);
            if (glGetShaderi(shader, GL_COMPILE_STATUS) == 0) {
                throw refused(glGetShaderInfoLog(shader));
            }
            glAttachShader(program, shader);
            glDeleteShader(shader);
        }
        glLinkProgram(program);
        if (glGetProgrami(program, GL_LINK_STATUS) == 0) {
            throw refused(glGetProgramInfoLog(program));
        }
        return program;
    }

    private static BackendUnavailableException refused(String log) {
        return new BackendUnavailableException(
                "the OpenGL driver refused a shader: " + log.lines().findFirst().orElse(""));
    }

    int location(String uniform) {
        return locations.computeIfAbsent(uniform, name -> glGetUniformLocation(id, name));
    }

    void use(Bindings bindings) {
        glUseProgram(id);
        for (int i = 0; i < resources.textures.size(); i++) {
            GlslResources.Combined use = resources.textures.get(i);
            TextureData texture = bindings.texture(use.texture());
            uploads.textures.bind(
                    FIRST_UNIT + i, texture, use.sampler() == null ? Sampler.CLAMP : bindings.sampler(use.sampler()));
            glUniform1i(location("levels" + i), texture.levels);
        }
        if (!resources.packedTextures.isEmpty()) {
            glUniform4iv(
                    location("packedLayouts"),
                    uploads.packs.bindTextures(PACKED_TEXELS_UNIT, resources.packedTextures, bindings));
        }
        updateBuffers(bindings);
    }

    /** Binds the program's buffers. A constant buffer is uploaded only if its contents have changed. */
    void updateBuffers(Bindings bindings) {
        List<Packs.Buffer> packed = new ArrayList<>();
        int vectors = 0;
        for (int i = 0; i < resources.buffers.size(); i++) {
            Resource buffer = resources.buffers.get(i);
            int[] words = bindings.buffer(buffer);
            if (!resources.isUniform(buffer)) {
                int elements = words.length / buffer.layout().words();
                glUniform2i(location("range" + i), elements, vectors);
                if (resources.packsBuffers) {
                    packed.add(new Packs.Buffer(buffer, words));
                    vectors += (elements + 1) * GlslResources.vectorsPerElement(buffer);
                } else {
                    uploads.packs.bindBuffers(bufferUnit(i), List.of(new Packs.Buffer(buffer, words)));
                }
            } else if (uploaded[i].length == 0
                    || !Arrays.equals(words, 0, words.length, uploaded[i], 0, words.length)) {
                uploaded[i] = Arrays.copyOf(words, 4 * GlslResources.vectorsPerElement(buffer));
                glUniform4iv(location("b" + i), uploaded[i]);
            }
        }
        if (!packed.isEmpty()) {
            uploads.packs.bindBuffers(PACKED_BUFFERS_UNIT, packed);
        }
    }

    private int bufferUnit(int buffer) {
        return FIRST_UNIT
                + resources.textures.size()
                + (int) resources.buffers.stream()
                        .limit(buffer)
                        .filter(other -> !resources.isUniform(other))
                        .count();
    }

    void delete() {
        glDeleteProgram(id);
    }
}
