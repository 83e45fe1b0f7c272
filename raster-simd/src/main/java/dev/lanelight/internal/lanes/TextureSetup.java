package dev.lanelight.internal.lanes;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The properties of a bound texture that a compiled texture read depends on.
 *
 * @param sizeClass the index of the first read whose texture has the same size. Reads with the same index can share
 *     their address calculation
 * @param bundle the index of the {@linkplain TextureBundles bundle} that holds the texture, or -1
 * @param word the position of the texture within each texel of that bundle
 */
public record TextureSetup(TexelFormat format, Sampler sampler, int sizeClass, int bundle, int word) {
    TextureSetup inBundle(int index, int position) {
        return new TextureSetup(format, sampler, sizeClass, index, position);
    }
    /** Returns the setup of each texture read in a program, for the textures that are bound now. */
    public static List<TextureSetup> of(Program program, Bindings bindings) {
        List<TextureRead> reads = program.textureReads();
        if (reads.isEmpty()) {
            return List.of();
        }
        List<TextureSetup> setups = new ArrayList<>(reads.size());
        for (TextureRead read : reads) {
            TextureData texture = bindings.texture(read.texture());
            int first = 0;
            while (reads.get(first).texture().shape() != texture.shape
                    || !Arrays.equals(bindings.texture(reads.get(first).texture()).dimensions, texture.dimensions)) {
                first++;
            }
            setups.add(new TextureSetup(
                    texture.format,
                    read.sampler() == null ? Sampler.CLAMP : bindings.sampler(read.sampler()),
                    first,
                    -1,
                    0));
        }
        return setups;
    }
}
