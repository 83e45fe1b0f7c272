package dev.lanelight.internal.threemf;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.CornerColors;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The material of a triangle, as a stack of layers with the lowest first. Triangles with equal looks share a mesh. A look without layers
 * is the plain material.
 */
record Look(List<Layer> layers, boolean hasCornerColors) {
    static final Look PLAIN = new Look(List.of(), false);
    private static final int WHITE = 0xffffffff;

    /** A layer. The finish is that of {@link PropertyGroups#applyFinish}. Base materials and images are matt unless they have one. */
    record Layer(
            String name, int argb, Property.@Nullable Image image, double roughness, int finishGroup, int finishIndex) {
        Layer tinted(int tint) {
            return new Layer(name, blend(argb, tint, true), image, roughness, finishGroup, finishIndex);
        }
    }

    static Look ofFilament(int filament, int argb) {
        return new Look(List.of(new Layer("filament " + filament, argb, null, 0.5, PropertyGroups.NONE, 0)), false);
    }

    /** Returns the look of a triangle whose corners have these properties, which are all from one group. */
    static Look of(List<Property> corners, Consumer<String> warn) {
        Property.Layers stack = stack(corners.getFirst());
        long images =
                stack.layers().stream().filter(Property.Texel.class::isInstance).count();
        boolean hasColors = stack.layers().stream().anyMatch(Property.Color.class::isInstance);
        if (hasColors
                && (images == 0
                        || (images == 1
                                && !stack.multiplies()
                                        .subList(1, stack.layers().size())
                                        .contains(false)))) {
            Layer top = stack.layers().stream()
                    .filter(Property.Texel.class::isInstance)
                    .map(Look::layer)
                    .findFirst()
                    .orElse(layer(stack.layers().getFirst()));
            return new Look(
                    List.of(new Layer(
                            "unnamed",
                            WHITE,
                            top.image,
                            top.roughness,
                            top.finishGroup,
                            top.finishGroup == PropertyGroups.NONE ? 0 : top.finishIndex)),
                    true);
        }
        if (hasColors && corners.stream().mapToInt(Look::color).distinct().count() > 1) {
            warn.accept("where a colour and a texture are layered, the colour is not interpolated across a triangle");
        }
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < stack.layers().size(); i++) {
            Layer layer = layer(stack.layers().get(i));
            if (!stack.multiplies().get(i)) {
                layers.add(layer);
            } else if (layer.image == null) {
                layers.replaceAll(lower -> lower.tinted(layer.argb));
            } else if (layers.size() == 1 && layers.getFirst().image == null) {
                layers.set(0, layer.tinted(layers.getFirst().argb));
            } else {
                warn.accept("a texture that should multiply another is laid over it");
                layers.add(layer);
            }
        }
        if (layers.size() > MeshData.MAX_TEX_COORDS + 1 || images > MeshData.MAX_TEX_COORDS) {
            throw new LanelightException(
                    "a triangle has more than " + MeshData.MAX_TEX_COORDS + " layers over its material");
        }
        return new Look(layers, false);
    }

    private static Property.Layers stack(Property property) {
        return property instanceof Property.Layers layers
                ? layers
                : new Property.Layers(List.of(property), List.of(false));
    }

    private static Layer layer(Property property) {
        return switch (property) {
            case Property.Base base -> new Layer(base.name(), base.argb(), null, 1, base.finishGroup(), base.index());
            case Property.Color color ->
                new Layer(
                        "unnamed",
                        color.argb(),
                        null,
                        0.5,
                        color.finishGroup(),
                        color.finishGroup() == PropertyGroups.NONE ? 0 : color.index());
            case Property.Texel texel ->
                new Layer(Upload.lastPart(texel.image().path()), WHITE, texel.image(), 1, PropertyGroups.NONE, 0);
            case Property.Layers _ -> throw new IllegalArgumentException("layers cannot be nested");
        };
    }

    /** Returns the colour at a corner, without its images. */
    static int color(Property corner) {
        Property.Layers stack = stack(corner);
        int argb = WHITE;
        for (int i = 0; i < stack.layers().size(); i++) {
            if (!(stack.layers().get(i) instanceof Property.Texel)) {
                int layer = layer(stack.layers().get(i)).argb;
                argb = i == 0 ? layer : blend(argb, layer, stack.multiplies().get(i));
            }
        }
        return argb;
    }

    /** Returns the places in its images that a corner has, with the lowest layer first. */
    static List<Property.Texel> texels(Property corner) {
        return stack(corner).layers().stream()
                .filter(Property.Texel.class::isInstance)
                .map(Property.Texel.class::cast)
                .toList();
    }

    /** Blends in linear light, and keeps the lower colour's alpha. */
    private static int blend(int lower, int upper, boolean multiplies) {
        int argb = lower & 0xff000000;
        float alpha = (upper >>> 24) / 255f;
        for (int shift = 0; shift < 24; shift += 8) {
            float below = Srgb.decode(lower >> shift);
            float above = Srgb.decode(upper >> shift);
            argb |= Srgb.encode(multiplies ? below * above : below + alpha * (above - below)) << shift;
        }
        return argb;
    }

    /** Builds the material. {@code images} loads an image, or returns nothing if it cannot be had. */
    MaterialData material(PropertyGroups groups, Function<String, Optional<Supplier<TextureData>>> images) {
        MaterialData built = null;
        int texCoord = 0;
        for (Layer layer : layers) {
            MaterialData.Builder material = MeshObjects.plainMaterial(true);
            material.name = layer.name;
            material.baseColor = CornerColors.linear(layer.argb);
            material.roughness = layer.roughness;
            material.under = built;
            groups.applyFinish(layer.finishGroup, layer.finishIndex, material);
            Property.Image image = layer.image;
            if (image != null) {
                int set = texCoord++;
                images.apply(image.path())
                        .ifPresent(texture -> material.textures.put(
                                MaterialData.Slot.BASE_COLOR,
                                new MaterialData.TextureUse(
                                        texture, image.sampler(), set, MaterialData.UvTransform.IDENTITY)));
            }
            // Some programs write an alpha of 0 for a material that they mean to be opaque.
            if (built == null && (layers.size() > 1 || material.baseColor[3] == 0)) {
                material.baseColor[3] = 1;
            } else if (built == null && material.baseColor[3] < 1) {
                material.translucency = Translucency.of(Translucency.Mode.TRANSLUCENT);
            }
            built = material.build();
        }
        return built == null ? MeshObjects.plainMaterial(false).build() : built;
    }
}
