package dev.lanelight.internal.image;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.codec.NativeCodecs;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture2;

/** Reads the first mip level of a KTX2 texture with libktx. Its native library is loaded on first use. */
final class KtxReader {
    private static final int HEADER_BYTES = 104;
    private static final Set<Integer> RGBA8 = Set.of(37, 43);
    private static final Set<Integer> RGB8 = Set.of(23, 29);

    private static boolean transcoderIsReady;

    private KtxReader() {}

    static boolean recognises(byte[] bytes) {
        return bytes.length >= HEADER_BYTES && ByteBuffer.wrap(bytes).getLong() == 0xab4b5458203230bbL;
    }

    static TextureData read(byte[] bytes, TexelFormat format) {
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        TextureReader.checkSize(Integer.toUnsignedLong(header.getInt(20)), Integer.toUnsignedLong(header.getInt(24)));
        if (header.getInt(24) == 0 || header.getInt(28) != 0 || header.getInt(32) != 0 || header.getInt(36) != 1) {
            throw new LanelightException("the KTX2 image is not a single 2D texture");
        }
        return NativeCodecs.run("ktx", header, data -> {
            try (MemoryStack stack = MemoryStack.stackPush()) {
                PointerBuffer out = stack.mallocPointer(1);
                check(KTX.ktxTexture2_CreateFromMemory(data, KTX.KTX_TEXTURE_CREATE_LOAD_IMAGE_DATA_BIT, out));
                ktxTexture2 image = ktxTexture2.create(out.get(0));
                try {
                    return decode(image, format, out);
                } finally {
                    KTX.ktxTexture2_Destroy(image);
                }
            }
        });
    }

    private static TextureData decode(ktxTexture2 image, TexelFormat format, PointerBuffer offset) {
        if (KTX.ktxTexture2_NeedsTranscoding(image)) {
            transcode(image);
        }
        int channels = RGBA8.contains(image.vkFormat()) ? 4 : RGB8.contains(image.vkFormat()) ? 3 : 0;
        if (channels == 0) {
            throw new LanelightException(
                    "the KTX2 image is neither Basis nor 8-bit RGB: its vkFormat is " + image.vkFormat());
        }
        check(KTX.ktxTexture2_GetImageOffset(image, 0, 0, 0, offset));
        ByteBuffer texels = requireNonNull(image.pData());
        int count = image.baseWidth() * image.baseHeight();
        if (offset.get(0) + (long) count * channels > texels.limit()) {
            throw new LanelightException("the KTX2 image is cut short");
        }
        TextureData texture = TextureData.flat(format, image.baseWidth(), image.baseHeight());
        ByteBuffer level = texels.slice((int) offset.get(0), count * channels);
        if (channels == 4) {
            level.order(ByteOrder.BIG_ENDIAN).asIntBuffer().get(texture.words, 0, count);
            for (int i = 0; i < count; i++) {
                texture.words[i] = Integer.rotateRight(texture.words[i], Byte.SIZE);
            }
        } else {
            byte[] rgb = new byte[level.remaining()];
            level.get(rgb);
            RowSink.pack(rgb, 0, count, texture.words, 0);
        }
        return texture;
    }

    /** The transcoder fills its tables on first use without a lock, so images take turns until one has succeeded. */
    private static void transcode(ktxTexture2 image) {
        synchronized (KtxReader.class) {
            if (!transcoderIsReady) {
                check(KTX.ktxTexture2_TranscodeBasis(image, KTX.KTX_TTF_RGBA32, 0));
                transcoderIsReady = true;
                return;
            }
        }
        check(KTX.ktxTexture2_TranscodeBasis(image, KTX.KTX_TTF_RGBA32, 0));
    }

    private static void check(int status) {
        if (status != KTX.KTX_SUCCESS) {
            throw new LanelightException("the KTX2 image cannot be read: " + KTX.ktxErrorString(status));
        }
    }
}
