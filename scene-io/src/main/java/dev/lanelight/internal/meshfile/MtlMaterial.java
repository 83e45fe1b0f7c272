package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SurfaceMaps;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.support.SystemFault;
import dev.lanelight.internal.text.Lines;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects the statements of one MTL material, and maps them to the standard material. A texture that cannot be read is a warning. */
final class MtlMaterial {
    /** Ambient maps are left out in silence, because they nearly always repeat the diffuse map. */
    private static final Pattern UNUSED_MAP = Pattern.compile("map_(?!ka$).*|disp|decal|refl");

    /** The rows that convert CIE XYZ to linear sRGB (IEC 61966-2-1). */
    private static final double[][] XYZ_TO_SRGB = {
        {3.2406, -1.5372, -0.4986}, {-0.9689, 1.8758, 0.0415}, {0.0557, -0.2040, 1.0570}
    };

    private final Path library;
    private final LoadContext loading;
    private final MaterialData.Builder material = MeshObjects.plainMaterial(true);
    private final Map<String, MtlMap> maps = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private double[] specular = {0, 0, 0};
    private double dissolve = Double.NaN;
    private double transparency;
    private boolean roughnessGiven;

    MtlMaterial(String name, Path library, LoadContext loading) {
        this.library = library;
        this.loading = loading;
        material.name = name;
    }

    void read(String keyword, Lines lines) {
        switch (keyword) {
            case "kd" -> color(lines).ifPresent(color -> System.arraycopy(color, 0, material.baseColor, 0, 3));
            case "ks" -> specular = color(lines).orElse(specular);
            case "ke" -> material.emissive = color(lines).orElse(material.emissive);
            // The Phong exponent is converted to a roughness as in Walter et al. 2007.
            case "ns" ->
                material.roughness = roughnessGiven
                        ? material.roughness
                        : Math.sqrt(Math.sqrt(2 / (Math.max(lines.number(), 0) + 2)));
            case "pr" -> {
                material.roughness = lines.number();
                roughnessGiven = true;
            }
            case "pm" -> material.metallic = lines.number();
            case "d" -> dissolve = lines.rest().startsWith("-") ? 1 : lines.number();
            case "tr" -> transparency = lines.hasWord() ? lines.number() : 0;
            case "map_kd", "map_ke", "map_d", "norm" -> maps.put(keyword, MtlMap.read(lines));
            case "map_bump", "bump" -> maps.put("bump", MtlMap.read(lines));
            default -> {
                if (UNUSED_MAP.matcher(keyword).matches()) {
                    warnings.add(lines.describe("the " + keyword + " texture of '" + material.name + "' is not used"));
                }
            }
        }
    }

    private Optional<double[]> color(Lines lines) {
        String form = lines.rest().toLowerCase(Locale.ROOT);
        if (form.startsWith("spectral")) {
            warnings.add(lines.describe(
                    "a spectral curve is not read, so '" + material.name + "' keeps its default for this colour"));
            return Optional.empty();
        }
        if (form.startsWith("xyz")) {
            lines.word();
        }
        double first = lines.number();
        double[] values = lines.hasWord()
                ? new double[] {first, lines.number(), lines.number()}
                : new double[] {first, first, first};
        return Optional.of(
                !form.startsWith("xyz")
                        ? values
                        : Stream.of(XYZ_TO_SRGB)
                                .mapToDouble(row ->
                                        Math.max(row[0] * values[0] + row[1] * values[1] + row[2] * values[2], 0))
                                .toArray());
    }

    MaterialData build() {
        warnings.forEach(loading::warn);
        withImage("map_kd", TexelFormat.SRGB8, (map, image) -> use(Slot.BASE_COLOR, map, image));
        withImage("map_ke", TexelFormat.SRGB8, (map, image) -> use(Slot.EMISSIVE, map, image));
        withImage(maps.containsKey("norm") ? "norm" : "bump", TexelFormat.UNORM8, this::addBumps);
        // Maya and others write a black colour beside a texture that replaces it.
        if (material.textures.containsKey(Slot.BASE_COLOR) && isBlack(material.baseColor)) {
            Arrays.fill(material.baseColor, 1);
        }
        if (material.textures.containsKey(Slot.EMISSIVE) && isBlack(material.emissive)) {
            material.emissive = new double[] {1, 1, 1};
        }
        // MTL describes a metal as black with a strong specular colour. Exporters give black plastic one of 0.5.
        if (isBlack(material.baseColor) && Arrays.stream(specular).anyMatch(value -> value > 0.5)) {
            System.arraycopy(specular, 0, material.baseColor, 0, 3);
            material.metallic = 1;
        }
        addOpacity();
        return material.build();
    }

    private static boolean isBlack(double[] color) {
        return color[0] == 0 && color[1] == 0 && color[2] == 0;
    }

    private void addBumps(MtlMap map, TextureData image) {
        if (maps.containsKey("norm")) {
            use(Slot.NORMAL, map, image);
        } else {
            SurfaceMaps.addBumps(material, placed(map, image), map.name(), map.number("bm", 0, 1));
        }
    }

    private void addOpacity() {
        double opacity = Double.isNaN(dissolve) ? 1 - transparency : dissolve;
        // Some exporters write an opacity of 0 for a material that they mean to be opaque.
        if (opacity > 0 && opacity < 1) {
            material.factors.put("OpacityFactor", new double[] {opacity});
            material.translucency = Translucency.of(Translucency.Mode.TRANSLUCENT);
        }
        MtlMap alpha = maps.get("map_d");
        material.masked = alpha != null;
        MtlMap color = maps.get("map_kd");
        if (alpha == null && loading.readers.readsAllColors()) {
            SurfaceMaps.useAlphaOfColor(material);
        } else if (alpha != null && (color == null || !color.name().equals(alpha.name()))) {
            withImage(
                    "map_d", TexelFormat.UNORM8, (map, image) -> SurfaceMaps.addOpacity(material, placed(map, image)));
        }
    }

    private void withImage(String keyword, TexelFormat format, BiConsumer<MtlMap, TextureData> action) {
        MtlMap map = maps.get(keyword);
        if (map == null) {
            return;
        }
        try {
            action.accept(
                    map,
                    loading.textureNow(loading.files.resolveLoosely(library, map.name()), format)
                            .get());
        } catch (LanelightException e) {
            SystemFault.rethrowIfCause(e);
            loading.warn(map.place() + "the texture '" + map.name() + "' is left out: " + e.getMessage());
        }
    }

    private void use(Slot slot, MtlMap map, TextureData image) {
        material.textures.put(slot, placed(map, image));
    }

    private static MaterialData.TextureUse placed(MtlMap map, TextureData image) {
        return new MaterialData.TextureUse(
                () -> image, map.clamps() ? Sampler.CLAMP : Sampler.REPEAT, 0, map.transform());
    }
}
