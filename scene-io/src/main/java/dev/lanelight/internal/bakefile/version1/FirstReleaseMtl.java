package dev.lanelight.internal.bakefile.version1;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.meshfile.MtlReader;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.text.Lines;
import dev.lanelight.internal.texture.Sampler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads MTL files as release 0.1.0 did. It knew no {@code Tr}, no clamping and no alpha maps, kept a black colour beside a texture, and
 * searched no other folders. Bumps do not enter a bake, so they are told apart from normal maps as they are today.
 */
final class FirstReleaseMtl {
    private static final Pattern OPTION = Pattern.compile(
            "-(?:([os])((?:\\s+[-+.\\d]+(?=\\s)){1,3})|(?:mm\\s+\\S+|t(?:\\s+[-+.\\d]+(?=\\s)){0,2}|\\w+)\\s+\\S+)\\s+");

    private final Path owner;
    private final LoadContext loading;
    private final Map<String, MaterialData.Builder> materials = new HashMap<>();
    private final Map<String, MaterialData> finished = new HashMap<>();
    private final Map<MaterialData.Builder, double[]> specularColors = new LinkedHashMap<>();
    private final Set<Path> libraries = new HashSet<>();

    /** Today's reading of the same libraries, which supplies the bumps and the warnings. */
    private final MtlReader current;

    FirstReleaseMtl(Path owner, LoadContext loading) {
        this.owner = owner;
        this.loading = loading;
        current = new MtlReader(owner, loading);
    }

    MaterialData get(String name, boolean vertexColors) {
        return finished.computeIfAbsent(name, _ -> {
            MaterialData.Builder material = materials.getOrDefault(name, MeshObjects.plainMaterial(vertexColors));
            // That release garbled a name in a legacy code page, so today's reader would not know it.
            if (name.indexOf('\ufffd') < 0) {
                MaterialData today = current.get(name, vertexColors);
                Optional.ofNullable(today.textures.get(Slot.NORMAL))
                        .ifPresent(bumps -> material.textures.put(Slot.NORMAL, bumps));
                material.normalScale = today.normalScale;
            }
            return material.build();
        });
    }

    void readLibraries(Lines statement) {
        current.readLibraries(statement);
        for (String name : statement.rest().split("(?i)(?<=\\.mtl)\\s+", -1)) {
            find(owner, name)
                    .filter(libraries::add)
                    .ifPresent(file -> read(file, new Lines(file, InputFiles.readText(file))));
        }
        specularColors.forEach((material, specular) -> {
            if (Arrays.stream(material.baseColor, 0, 3).allMatch(value -> value == 0)
                    && Arrays.stream(specular).anyMatch(value -> value > 0.5)) {
                System.arraycopy(specular, 0, material.baseColor, 0, 3);
                material.metallic = 1;
            }
        });
    }

    private Optional<Path> find(Path from, String name) {
        try {
            return loading.files.resolveNearby(from, name).filter(Files::isRegularFile);
        } catch (LanelightException outsideTheRoot) {
            return Optional.empty();
        }
    }

    private void read(Path file, Lines lines) {
        MaterialData.Builder material = new MaterialData.Builder();
        boolean roughnessGiven = false;
        while (lines.next()) {
            switch (lines.word().toLowerCase(Locale.ROOT)) {
                case "newmtl" -> {
                    material = MeshObjects.plainMaterial(true);
                    material.name = lines.rest();
                    materials.put(material.name, material);
                    roughnessGiven = false;
                }
                case "kd" -> System.arraycopy(color(lines), 0, material.baseColor, 0, 3);
                case "ks" -> specularColors.put(material, color(lines));
                case "ke" -> material.emissive = color(lines);
                case "ns" ->
                    material.roughness = roughnessGiven
                            ? material.roughness
                            : Math.sqrt(Math.sqrt(2 / (Math.max(lines.number(), 0) + 2)));
                case "pr" -> {
                    material.roughness = lines.number();
                    roughnessGiven = true;
                }
                case "pm" -> material.metallic = lines.number();
                case "d" -> {
                    double opacity = lines.rest().startsWith("-") ? 1 : lines.number();
                    if (opacity > 0 && opacity < 1) {
                        material.factors.put("OpacityFactor", new double[] {opacity});
                        material.translucency = Translucency.of(Translucency.Mode.TRANSLUCENT);
                    }
                }
                case "map_d" -> material.masked = true;
                case "map_kd" -> addTexture(material, Slot.BASE_COLOR, file, lines.rest());
                case "map_ke" -> addTexture(material, Slot.EMISSIVE, file, lines.rest());
                default -> {}
            }
        }
    }

    private static double[] color(Lines lines) {
        double red = lines.number();
        return lines.hasWord() ? new double[] {red, lines.number(), lines.number()} : new double[] {red, red, red};
    }

    private void addTexture(MaterialData.Builder material, Slot slot, Path library, String statement) {
        String name = statement;
        double[] offset = {0, 0};
        double[] scale = {1, 1};
        try {
            for (Matcher option = OPTION.matcher(name); option.lookingAt(); option = OPTION.matcher(name)) {
                Lines numbers = new Lines(library, Objects.requireNonNullElse(option.group(2), ""));
                if (numbers.next()) {
                    boolean isScale = option.group(1).equals("s");
                    double[] pair = isScale ? scale : offset;
                    pair[0] = numbers.number();
                    pair[1] = numbers.hasWord() ? numbers.number() : isScale ? 1 : 0;
                }
                name = name.substring(option.end());
            }
            find(library, name)
                    .filter(file -> FirstReleaseReaders.isKnownImage(InputFiles.readStart(file, 4)))
                    .ifPresent(file -> material.textures.put(
                            slot,
                            new MaterialData.TextureUse(
                                    loading.textureNow(file, slot.format()),
                                    Sampler.REPEAT,
                                    0,
                                    new MaterialData.UvTransform(
                                            offset[0], 1 - scale[1] - offset[1], 0, scale[0], scale[1]))));
        } catch (LanelightException _) {
            // The release left out a texture that it could not read.
        }
    }
}
