package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_RGBA32I;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Uploads buffers and packed textures, one or more to a {@link BufferTexture}. An array never changes once it is bound,
 * so its identity finds its uploaded copy. A copy is deleted after a whole frame without use.
 */
final class Packs {
    record Buffer(Resource resource, int[] words) {}

    private Map<List<?>, BufferTexture> used = new HashMap<>();
    private Map<List<?>, BufferTexture> earlier = new HashMap<>();

    void sweep() {
        earlier.values().forEach(BufferTexture::delete);
        earlier = used;
        used = new HashMap<>();
    }

    void bindBuffers(int unit, List<Buffer> buffers) {
        bind(
                unit,
                buffers.stream().map(Buffer::words).toList(),
                () -> buffers.stream().map(Packs::padded).toList());
    }

    /** Binds the textures' words, and returns the {@code packedLayouts} that {@code PackedTextures.glsl} reads. */
    int[] bindTextures(int unit, List<GlslResources.Combined> uses, Bindings bindings) {
        List<TextureData> textures =
                uses.stream().map(use -> bindings.texture(use.texture())).toList();
        bind(unit, textures, () -> textures.stream().map(Packs::texelsOf).toList());
        IntBuffer layouts = IntBuffer.allocate(16 * uses.size());
        int first = 0;
        for (int i = 0; i < uses.size(); i++) {
            TextureData texture = textures.get(i);
            Resource state = uses.get(i).sampler();
            Sampler sampler = state == null ? Sampler.CLAMP : bindings.sampler(state);
            layouts.put(texture.dimensions, 0, 4).put(first).put(texture.dimensions, 4, 3);
            layouts.put(sampler.magnify().ordinal())
                    .put(sampler.minify().ordinal())
                    .put(sampler.mips().ordinal())
                    .put(0);
            layouts.put(sampler.wrapU().ordinal())
                    .put(sampler.wrapV().ordinal())
                    .put(texture.format.ordinal())
                    .put(0);
            first += vectorsOf(texture);
        }
        return layouts.array();
    }

    private static boolean hasBytes(TextureData texture) {
        return texture.format == TexelFormat.UNORM8 || texture.format == TexelFormat.SRGB8;
    }

    private static int vectorsOf(TextureData texture) {
        return hasBytes(texture) ? Math.ceilDiv(texture.planeSize(), 4) : texture.planeSize();
    }

    private static int[] texelsOf(TextureData texture) {
        int[] words = Arrays.copyOf(texture.words, 4 * vectorsOf(texture));
        float[] rgba = new float[4];
        for (int i = 0; !hasBytes(texture) && i < texture.planeSize(); i++) {
            texture.get(i, rgba);
            for (int channel = 0; channel < 4; channel++) {
                words[4 * i + channel] = Float.floatToRawIntBits(rgba[channel]);
            }
        }
        return words;
    }

    private void bind(int unit, List<?> key, Supplier<List<int[]>> parts) {
        used.computeIfAbsent(key, _ -> Objects.requireNonNullElseGet(earlier.remove(key), () -> upload(parts.get())))
                .bind(unit);
    }

    private static BufferTexture upload(List<int[]> parts) {
        IntBuffer words = IntBuffer.allocate(
                Math.ceilDiv(parts.stream().mapToInt(part -> part.length).sum(), 4) * 4);
        parts.forEach(words::put);
        BufferTexture copy = new BufferTexture(GL_RGBA32I);
        copy.upload(words.array());
        return copy;
    }

    /**
     * Pads each element of a buffer to whole vectors, and appends an element of zeros that out-of-range indices read.
     */
    private static int[] padded(Buffer buffer) {
        int size = buffer.resource().layout().words();
        int stride = 4 * GlslResources.vectorsPerElement(buffer.resource());
        int[] padded = new int[(buffer.words().length / size + 1) * stride];
        for (int element = 0; element < buffer.words().length / size; element++) {
            System.arraycopy(buffer.words(), element * size, padded, element * stride, size);
        }
        return padded;
    }
}
