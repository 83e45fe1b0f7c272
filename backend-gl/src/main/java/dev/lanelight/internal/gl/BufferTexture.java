package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_INT;
import static org.lwjgl.opengl.GL41C.GL_MAX_TEXTURE_BUFFER_SIZE;
import static org.lwjgl.opengl.GL41C.GL_NEAREST;
import static org.lwjgl.opengl.GL41C.GL_R32I;
import static org.lwjgl.opengl.GL41C.GL_RED_INTEGER;
import static org.lwjgl.opengl.GL41C.GL_RGBA_INTEGER;
import static org.lwjgl.opengl.GL41C.GL_STREAM_DRAW;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_BUFFER;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL41C.GL_UNPACK_ROW_LENGTH;
import static org.lwjgl.opengl.GL41C.glActiveTexture;
import static org.lwjgl.opengl.GL41C.glBindBuffer;
import static org.lwjgl.opengl.GL41C.glBindSampler;
import static org.lwjgl.opengl.GL41C.glBindTexture;
import static org.lwjgl.opengl.GL41C.glBufferData;
import static org.lwjgl.opengl.GL41C.glDeleteBuffers;
import static org.lwjgl.opengl.GL41C.glDeleteTextures;
import static org.lwjgl.opengl.GL41C.glGenBuffers;
import static org.lwjgl.opengl.GL41C.glGenTextures;
import static org.lwjgl.opengl.GL41C.glGetInteger;
import static org.lwjgl.opengl.GL41C.glPixelStorei;
import static org.lwjgl.opengl.GL41C.glTexBuffer;
import static org.lwjgl.opengl.GL41C.glTexImage2D;
import static org.lwjgl.opengl.GL41C.glTexParameteri;

import java.util.Arrays;

/**
 * An array of words that shaders read through the GLSL macro {@code FETCH}. It is a buffer texture if the driver allows large ones.
 * OpenGL guarantees those only 65,536 texels, so elsewhere it is a 2D texture whose rows follow one another.
 */
final class BufferTexture {
    private static final int ROW_SHIFT = 13;
    private static final int ROW = 1 << ROW_SHIFT;

    /**
     * Whether this thread's context stores buffers as 2D textures. A test sets the property to imitate a driver with
     * the smallest limit.
     */
    private static final ThreadLocal<Boolean> USES_ROWS = ThreadLocal.withInitial(() ->
            glGetInteger(GL_MAX_TEXTURE_BUFFER_SIZE) < ROW * ROW || Boolean.getBoolean("lanelight.gl.smallBuffers"));

    private final int buffer = glGenBuffers();
    private final int texture = glGenTextures();
    private final int format;

    BufferTexture(int format) {
        this.format = format;
    }

    /** Returns the GLSL that defines the sampler type {@code WORDS} and the macro that reads it. */
    static String macros() {
        return USES_ROWS.get()
                ? "#define WORDS isampler2D\n#define FETCH(b, i) texelFetch(b, ivec2((i) & " + (ROW - 1) + ", (i) >> "
                        + ROW_SHIFT + "), 0)\n"
                : "#define WORDS isamplerBuffer\n#define FETCH(b, i) texelFetch(b, i)\n";
    }

    void upload(int[] words) {
        if (!USES_ROWS.get()) {
            glBindBuffer(GL_TEXTURE_BUFFER, buffer);
            glBufferData(GL_TEXTURE_BUFFER, words, GL_STREAM_DRAW);
            return;
        }
        int channels = format == GL_R32I ? 1 : 4;
        int width = Math.clamp(Math.ceilDiv(words.length, channels), 1, ROW);
        int height = Math.max(Math.ceilDiv(words.length, channels * width), 1);
        glActiveTexture(GL_TEXTURE0 + GlProgram.SPARE_UNIT);
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
        glTexImage2D(
                GL_TEXTURE_2D,
                0,
                format,
                width,
                height,
                0,
                channels == 1 ? GL_RED_INTEGER : GL_RGBA_INTEGER,
                GL_INT,
                Arrays.copyOf(words, channels * width * height));
    }

    void delete() {
        glDeleteTextures(texture);
        glDeleteBuffers(buffer);
    }

    void bind(int unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        if (USES_ROWS.get()) {
            glBindTexture(GL_TEXTURE_2D, texture);
            glBindSampler(unit, 0);
        } else {
            glBindTexture(GL_TEXTURE_BUFFER, texture);
            glTexBuffer(GL_TEXTURE_BUFFER, format, buffer);
        }
    }
}
