package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.shading.TexelEvaluator;
import dev.lanelight.internal.support.Logarithms;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;

/** Makes the arrays of textures that lights read. */
public final class LightTextures {
    private LightTextures() {}

    /** Returns the image of a rect light in the size and format that all of them have. */
    public static TextureData resample(TextureData source, Device device) {
        TextureData sized = TextureData.flat(
                TexelFormat.RGB9E5, HostConstants.SOURCE_TEXTURE_SIDE, HostConstants.SOURCE_TEXTURE_SIDE);
        float mip = (float) Logarithms.log2(
                Math.max(source.width(0), source.height(0)) / (double) HostConstants.SOURCE_TEXTURE_SIDE);
        Bindings inputs = new Bindings()
                .bind("SourceImage", source)
                .bind("SourceSampler", Sampler.CLAMP)
                .bind("SourceMip", new int[] {Float.floatToIntBits(mip)});
        TexelEvaluator.fill(
                new Permutation("Precompute/Images.hlsl").shader("Resample").program(), inputs, sized, 0, device);
        return Mipmaps.generate(sized);
    }

    /** Returns an array of textures that have one size and format. */
    public static TextureData stack(List<TextureData> slices) {
        TextureData first = slices.getFirst();
        TextureData array = new TextureData(
                Resource.Shape.TEXTURE_2D_ARRAY,
                first.format,
                first.width(0),
                first.height(0),
                slices.size(),
                first.levels > 1);
        for (int i = 0; i < slices.size(); i++) {
            TexelEvaluator.copySlice(slices.get(i), array, i);
        }
        return array;
    }
}
