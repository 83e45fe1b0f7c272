package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;

/**
 * Builds a mip pyramid of a colour target by halving it repeatedly. The odd levels are stacked vertically in one
 * texture and the even levels in another, so that no pass writes the texture that it reads.
 */
final class Pyramid {

    private Pyramid() {}

    /**
     * Adds the passes that build a pyramid, and returns the bindings with which {@code Pyramid.hlsl} reads it. Each
     * pyramid in a frame needs its own name.
     */
    static Bindings of(Target color, String name, PassBuilder builder) {
        FrameResources resources = builder.resources;
        Region area = builder.graph.area();
        double[] rows = new double[HostConstants.PYRAMID_MAX_LEVEL + 3];
        for (int level = 1; level <= HostConstants.PYRAMID_MAX_LEVEL; level++) {
            rows[level + 2] = rows[level] + area.halved(level).height();
        }
        TextureData[] textures = {
            resources.cache.texture(
                    name + " even", TexelFormat.RGBA32F, area.halved(2).width(), (int)
                            rows[HostConstants.PYRAMID_MAX_LEVEL + 1]),
            resources.cache.texture(
                    name + " odd", TexelFormat.RGBA32F, area.halved(1).width(), (int)
                            rows[HostConstants.PYRAMID_MAX_LEVEL + 2])
        };
        resources
                .binder
                .bind("Common/Pyramid.hlsl", "PyramidLayout")
                .set("PyramidRows", Arrays.copyOf(rows, HostConstants.PYRAMID_MAX_LEVEL + 1))
                .set("PyramidLastLevel", builder.effects.radii.lastLevel());
        TextureData base = builder.graph.sample(name + "Base", color);
        for (int level = 1; level <= builder.effects.radii.lastLevel(); level++) {
            Bindings inputs = new Bindings(resources.bindings)
                    .bind("HalvedTexture", level == 1 ? base : textures[1 - level % 2])
                    .bind("HalvedLevel", new int[] {level - 1});
            builder.graph.add(resources.runner.fill(
                    name,
                    Permutation.pass("Halve").shader("MainPS"),
                    inputs,
                    area.halved(level),
                    Target.Format.RGBA32F,
                    textures[level % 2],
                    (int) rows[level]));
        }
        return new Bindings(resources.bindings)
                .bind("PyramidBase", base)
                .bind("PyramidEven", textures[0])
                .bind("PyramidOdd", textures[1]);
    }
}
