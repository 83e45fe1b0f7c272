package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_BGRA;
import static org.lwjgl.opengl.GL41C.GL_CLAMP_TO_EDGE;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_COMPONENT;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_COMPONENT32F;
import static org.lwjgl.opengl.GL41C.GL_FLOAT;
import static org.lwjgl.opengl.GL41C.GL_LINEAR;
import static org.lwjgl.opengl.GL41C.GL_LINEAR_MIPMAP_LINEAR;
import static org.lwjgl.opengl.GL41C.GL_LINEAR_MIPMAP_NEAREST;
import static org.lwjgl.opengl.GL41C.GL_MIRRORED_REPEAT;
import static org.lwjgl.opengl.GL41C.GL_NEAREST;
import static org.lwjgl.opengl.GL41C.GL_NEAREST_MIPMAP_LINEAR;
import static org.lwjgl.opengl.GL41C.GL_NEAREST_MIPMAP_NEAREST;
import static org.lwjgl.opengl.GL41C.GL_R32F;
import static org.lwjgl.opengl.GL41C.GL_RED;
import static org.lwjgl.opengl.GL41C.GL_REPEAT;
import static org.lwjgl.opengl.GL41C.GL_RG;
import static org.lwjgl.opengl.GL41C.GL_RG16;
import static org.lwjgl.opengl.GL41C.GL_RGB;
import static org.lwjgl.opengl.GL41C.GL_RGB10_A2;
import static org.lwjgl.opengl.GL41C.GL_RGB9_E5;
import static org.lwjgl.opengl.GL41C.GL_RGBA;
import static org.lwjgl.opengl.GL41C.GL_RGBA32F;
import static org.lwjgl.opengl.GL41C.GL_RGBA8;
import static org.lwjgl.opengl.GL41C.GL_SRGB8_ALPHA8;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_2D_ARRAY;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_3D;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_CUBE_MAP;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_CUBE_MAP_POSITIVE_X;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MAX_LEVEL;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_WRAP_R;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_WRAP_S;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_WRAP_T;
import static org.lwjgl.opengl.GL41C.GL_UNPACK_ROW_LENGTH;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_INT_2_10_10_10_REV;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_INT_5_9_9_9_REV;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_INT_8_8_8_8_REV;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_SHORT;
import static org.lwjgl.opengl.GL41C.glActiveTexture;
import static org.lwjgl.opengl.GL41C.glBindSampler;
import static org.lwjgl.opengl.GL41C.glBindTexture;
import static org.lwjgl.opengl.GL41C.glDeleteTextures;
import static org.lwjgl.opengl.GL41C.glGenSamplers;
import static org.lwjgl.opengl.GL41C.glGenTextures;
import static org.lwjgl.opengl.GL41C.glPixelStorei;
import static org.lwjgl.opengl.GL41C.glSamplerParameteri;
import static org.lwjgl.opengl.GL41C.glTexImage2D;
import static org.lwjgl.opengl.GL41C.glTexImage3D;
import static org.lwjgl.opengl.GL41C.glTexParameteri;

import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Sampler.Filter;
import dev.lanelight.internal.texture.Sampler.Wrap;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;

/** Uploads textures and samplers to the driver, and keeps those copies. */
final class TextureUploads {
    private final Map<TextureData, Integer> textures = new WeakHashMap<>();
    private final Set<TextureData> renderedInto = Collections.newSetFromMap(new WeakHashMap<>());
    private final Map<Sampler, Integer> samplers = new HashMap<>();
    private final BiConsumer<Object, Runnable> deleteWith;

    TextureUploads(BiConsumer<Object, Runnable> deleteWith) {
        this.deleteWith = deleteWith;
    }

    void bind(int unit, TextureData texture, Sampler sampler) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(target(texture), name(texture));
        glBindSampler(unit, samplers.computeIfAbsent(sampler, TextureUploads::create));
    }

    /**
     * Returns the GL name of a texture's copy, and uploads it on first use. What is rendered into the copy is not read
     * back to the original.
     */
    int name(TextureData texture) {
        return textures.computeIfAbsent(texture, this::upload);
    }

    /**
     * Returns the GL name of a texture that is about to be rendered into. The Java array then no longer holds its
     * current texels.
     */
    int nameToRenderInto(TextureData texture) {
        renderedInto.add(texture);
        return name(texture);
    }

    boolean isRenderedInto(TextureData texture) {
        return renderedInto.contains(texture);
    }

    private static int target(TextureData texture) {
        return switch (texture.shape) {
            case TEXTURE_2D_ARRAY -> GL_TEXTURE_2D_ARRAY;
            case TEXTURE_3D -> GL_TEXTURE_3D;
            case TEXTURE_CUBE -> GL_TEXTURE_CUBE_MAP;
            default -> GL_TEXTURE_2D;
        };
    }

    /**
     * Uploads a texture with all its mip levels. The driver generates none, so that every backend filters the same
     * texels.
     */
    private int upload(TextureData texture) {
        int name = glGenTextures();
        int target = target(texture);
        glBindTexture(target, name);
        glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, texture.levels - 1);
        int[] format = format(texture.format);
        boolean layered = target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY;
        for (int level = 0; level < texture.levels; level++) {
            int width = texture.width(level);
            int height = texture.height(level);
            glPixelStorei(GL_UNPACK_ROW_LENGTH, texture.pitch(level));
            for (int face = 0; face < (layered ? 1 : texture.slices(level)); face++) {
                int[] texels = interleaved(
                        texture,
                        texture.index(level, 0, 0, face),
                        texture.index(level, width, height - 1, layered ? texture.slices(level) - 1 : face));
                if (layered) {
                    glTexImage3D(
                            target,
                            level,
                            format[0],
                            width,
                            height,
                            texture.slices(level),
                            0,
                            format[1],
                            format[2],
                            texels);
                } else {
                    glTexImage2D(
                            target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target,
                            level,
                            format[0],
                            width,
                            height,
                            0,
                            format[1],
                            format[2],
                            texels);
                }
            }
        }
        deleteWith.accept(texture, () -> glDeleteTextures(name));
        return name;
    }

    /** Returns OpenGL's internal format, pixel format and pixel type for a texel format. */
    static int[] format(TexelFormat format) {
        return switch (format) {
            // Specifying BGRA lets the driver store pixels in the order in which they are read back.
            case UNORM8 -> new int[] {GL_RGBA8, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV};
            case SRGB8 -> new int[] {GL_SRGB8_ALPHA8, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV};
            case RG16 -> new int[] {GL_RG16, GL_RG, GL_UNSIGNED_SHORT};
            case RGB9E5 -> new int[] {GL_RGB9_E5, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV};
            case RGB10A2 -> new int[] {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV};
            case R32F -> new int[] {GL_R32F, GL_RED, GL_FLOAT};
            case DEPTH32F -> new int[] {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
            case RGBA32F -> new int[] {GL_RGBA32F, GL_RGBA, GL_FLOAT};
        };
    }

    private static int[] interleaved(TextureData texture, int from, int to) {
        int planes = texture.format.planes();
        if (planes == 1) {
            return Arrays.copyOfRange(texture.words, from, to);
        }
        int[] words = new int[planes * (to - from)];
        Arrays.setAll(words, i -> texture.words[from + i / planes + i % planes * texture.planeSize()]);
        return words;
    }

    private static int create(Sampler sampler) {
        int name = glGenSamplers();
        boolean nearest = sampler.minify() == Filter.NEAREST;
        glSamplerParameteri(name, GL_TEXTURE_MAG_FILTER, sampler.magnify() == Filter.NEAREST ? GL_NEAREST : GL_LINEAR);
        glSamplerParameteri(
                name,
                GL_TEXTURE_MIN_FILTER,
                switch (sampler.mips()) {
                    case NONE -> nearest ? GL_NEAREST : GL_LINEAR;
                    case NEAREST -> nearest ? GL_NEAREST_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_NEAREST;
                    case LINEAR -> nearest ? GL_NEAREST_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_LINEAR;
                });
        glSamplerParameteri(name, GL_TEXTURE_WRAP_S, mode(sampler.wrapU()));
        glSamplerParameteri(name, GL_TEXTURE_WRAP_T, mode(sampler.wrapV()));
        glSamplerParameteri(name, GL_TEXTURE_WRAP_R, mode(sampler.wrapV()));
        return name;
    }

    private static int mode(Wrap wrap) {
        return switch (wrap) {
            case REPEAT -> GL_REPEAT;
            case CLAMP -> GL_CLAMP_TO_EDGE;
            case MIRROR -> GL_MIRRORED_REPEAT;
        };
    }
}
