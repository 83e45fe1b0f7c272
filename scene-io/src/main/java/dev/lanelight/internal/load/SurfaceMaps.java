package dev.lanelight.internal.load;

import dev.lanelight.internal.image.TextureContents;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.MaterialData.TextureUse;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.texture.TextureData;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the kinds of texture that other formats have to the standard material. */
public final class SurfaceMaps {
    /** An alpha map is blended, and not cut at a threshold, if more than this fraction of it is neither clear nor solid. */
    private static final double SOFT_SHARE = 0.2;

    private static final Pattern NORMAL_MAP_NAME = Pattern.compile("(?i).*(normal|nrm|_n\\.|_nor|_ddn).*");

    private SurfaceMaps() {}

    /** Cuts holes by the alpha of the colour texture, or blends by it, if it has any. An image that is clear everywhere uses its alpha for nothing. */
    public static void useAlphaOfColor(MaterialData.Builder material) {
        TextureUse color = material.textures.get(Slot.BASE_COLOR);
        if (color != null
                && TextureContents.hasAlpha(color.texture().get())
                && !TextureContents.isClear(color.texture().get())) {
            maskOrBlend(material, color.texture().get(), 3);
        }
    }

    /** Adds a map of opacity, which is in the image's alpha if it has one, and otherwise in its red. */
    public static void addOpacity(MaterialData.Builder material, TextureUse map) {
        int channel = TextureContents.hasAlpha(map.texture().get()) ? 3 : 0;
        material.textures.put(Slot.ALPHA, map);
        material.factors.put(
                "AlphaChannel",
                IntStream.range(0, 4).mapToDouble(i -> i == channel ? 1 : 0).toArray());
        maskOrBlend(material, map.texture().get(), channel);
    }

    private static void maskOrBlend(MaterialData.Builder material, TextureData image, int channel) {
        material.masked = TextureContents.shareOfMidtones(image, channel) <= SOFT_SHARE;
        if (!material.masked) {
            material.translucency = Translucency.of(Translucency.Mode.TRANSLUCENT);
        }
    }

    /** Exporters put both height maps and normal maps under "bump", so the image and its name tell them apart. */
    public static void addBumps(MaterialData.Builder material, TextureUse map, String name, double heightScale) {
        if (NORMAL_MAP_NAME.matcher(name).matches()
                || TextureContents.isNormalMap(map.texture().get())) {
            material.textures.put(Slot.NORMAL, map);
        } else {
            material.textures.put(
                    Slot.NORMAL,
                    withImage(
                            map,
                            TextureContents.normalsFromHeights(map.texture().get())));
            material.normalScale = heightScale;
        }
    }

    /** Packs separate maps into the one that the material reads. They replace its factors, and both get the placing of the first. */
    public static void addMetallicAndRoughness(
            MaterialData.Builder material,
            @Nullable TextureUse metallic,
            @Nullable TextureUse roughness,
            boolean isGlossiness) {
        TextureUse first = roughness != null ? roughness : metallic;
        if (first != null) {
            material.metallic = metallic == null ? material.metallic : 1;
            material.roughness = roughness == null ? material.roughness : 1;
            material.textures.put(
                    Slot.METALLIC_ROUGHNESS,
                    withImage(
                            first,
                            TextureContents.packMetallicAndRoughness(
                                    metallic == null ? null : metallic.texture().get(),
                                    roughness == null
                                            ? null
                                            : roughness.texture().get(),
                                    isGlossiness)));
        }
    }

    private static TextureUse withImage(TextureUse use, TextureData image) {
        return new TextureUse(() -> image, use.sampler(), use.texCoord(), use.transform());
    }
}
