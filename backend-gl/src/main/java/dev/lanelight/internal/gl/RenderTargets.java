package dev.lanelight.internal.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL41C.GL_BGRA;
import static org.lwjgl.opengl.GL41C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_COMPONENT;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_COMPONENT32F;
import static org.lwjgl.opengl.GL41C.GL_FLOAT;
import static org.lwjgl.opengl.GL41C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL41C.GL_FRAMEBUFFER_COMPLETE;
import static org.lwjgl.opengl.GL41C.GL_NEAREST;
import static org.lwjgl.opengl.GL41C.GL_R32F;
import static org.lwjgl.opengl.GL41C.GL_RG16;
import static org.lwjgl.opengl.GL41C.GL_RGB10_A2;
import static org.lwjgl.opengl.GL41C.GL_RGBA;
import static org.lwjgl.opengl.GL41C.GL_RGBA32F;
import static org.lwjgl.opengl.GL41C.GL_RGBA8;
import static org.lwjgl.opengl.GL41C.GL_SRGB8_ALPHA8;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_INT_8_8_8_8_REV;
import static org.lwjgl.opengl.GL41C.glActiveTexture;
import static org.lwjgl.opengl.GL41C.glBindFramebuffer;
import static org.lwjgl.opengl.GL41C.glBindTexture;
import static org.lwjgl.opengl.GL41C.glCheckFramebufferStatus;
import static org.lwjgl.opengl.GL41C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL41C.glDeleteTextures;
import static org.lwjgl.opengl.GL41C.glDrawBuffers;
import static org.lwjgl.opengl.GL41C.glFramebufferTexture;
import static org.lwjgl.opengl.GL41C.glGenFramebuffers;
import static org.lwjgl.opengl.GL41C.glGenTextures;
import static org.lwjgl.opengl.GL41C.glReadPixels;
import static org.lwjgl.opengl.GL41C.glTexImage2D;
import static org.lwjgl.opengl.GL41C.glTexParameteri;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.internal.frame.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The textures that a frame draws into, all the size of its region, and framebuffers for the sets of them. */
final class RenderTargets {
    private final Map<String, Integer> textures = new HashMap<>();
    private final Map<List<Target>, Integer> framebuffers = new HashMap<>();
    private int width;
    private int height;

    void resize(int newWidth, int newHeight) {
        if (newWidth != width || newHeight != height) {
            textures.values().forEach(name -> glDeleteTextures(name));
            framebuffers.values().forEach(name -> glDeleteFramebuffers(name));
            textures.clear();
            framebuffers.clear();
            width = newWidth;
            height = newHeight;
        }
    }

    /** Depth is always attached. */
    void drawTo(List<Target> colors) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffers.computeIfAbsent(colors, this::createFramebuffer));
    }

    void sample(String semantic, int unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, requireNonNull(textures.get(semantic), semantic));
    }

    void read(Target target, int[] argb) {
        drawTo(List.of(target));
        glReadPixels(0, 0, width, height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, argb);
    }

    void read(Target target, float[] rgba) {
        drawTo(List.of(target));
        glReadPixels(0, 0, width, height, GL_RGBA, GL_FLOAT, rgba);
    }

    private int createFramebuffer(List<Target> colors) {
        int name = glGenFramebuffers();
        glBindFramebuffer(GL_FRAMEBUFFER, name);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, texture(Target.DEPTH), 0);
        for (int i = 0; i < colors.size(); i++) {
            glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, texture(colors.get(i)), 0);
        }
        glDrawBuffers(IntStream.range(0, colors.size())
                .map(i -> GL_COLOR_ATTACHMENT0 + i)
                .toArray());
        if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
            throw new BackendUnavailableException("the OpenGL driver cannot make render targets of " + width + "x"
                    + height + "; render a smaller region");
        }
        return name;
    }

    private int texture(Target target) {
        return textures.computeIfAbsent(target.semantic(), semantic -> {
            int name = glGenTextures();
            boolean depth = target.equals(Target.DEPTH);
            int format =
                    switch (target.format()) {
                        case RGBA32F -> GL_RGBA32F;
                        case R32F -> depth ? GL_DEPTH_COMPONENT32F : GL_R32F;
                        case RGB10A2 -> GL_RGB10_A2;
                        case RGBA8 -> GL_RGBA8;
                        case RG16 -> GL_RG16;
                        case SRGB8_A8 -> GL_SRGB8_ALPHA8;
                    };
            glActiveTexture(GL_TEXTURE0);
            glBindTexture(GL_TEXTURE_2D, name);
            // Naming BGRA lets the driver pick the order in which the pixels will be read back.
            glTexImage2D(
                    GL_TEXTURE_2D,
                    0,
                    format,
                    width,
                    height,
                    0,
                    depth ? GL_DEPTH_COMPONENT : GL_BGRA,
                    depth ? GL_FLOAT : GL_UNSIGNED_BYTE,
                    0L);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
            return name;
        });
    }
}
