package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.geometry.DepthRenderer;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The textures that hold some shadow maps side by side. With tinted shadows, two more hold the depth and the transmittance of the
 * translucent surface that is nearest to the light.
 */
record ShadowAtlas(
        TextureData depths,
        @Nullable TextureData glassDepths,
        @Nullable TextureData tints) {
    /** Makes an atlas. {@code textures} supplies each of its textures, given a name and a format. */
    static ShadowAtlas of(boolean tinted, BiFunction<String, TexelFormat, TextureData> textures) {
        return new ShadowAtlas(
                textures.apply("depths", TexelFormat.DEPTH32F),
                tinted ? textures.apply("glass", TexelFormat.DEPTH32F) : null,
                tinted ? textures.apply("tints", TexelFormat.UNORM8) : null);
    }

    /** Adds one map to those that a renderer will draw, with its top left corner at the texel (x, y). */
    void add(DepthRenderer renderer, View view, Region region, Predicate<SceneObject> casters, int x, int y) {
        renderer.add(view, region, casters, depths, x, y);
        if (glassDepths != null && tints != null) {
            renderer.addTints(view, region, casters, glassDepths, tints, x, y);
        }
    }

    /** Binds the textures under the names that HLSL gives them after a prefix. */
    void bind(String prefix, Bindings bindings) {
        bindings.bind(prefix + "Atlas", depths);
        if (glassDepths != null && tints != null) {
            bindings.bind(prefix + "GlassDepths", glassDepths).bind(prefix + "Tints", tints);
        }
    }
}
