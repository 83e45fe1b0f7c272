package dev.lanelight.internal.worker;

import dev.lanelight.internal.gltf.GlbBuilder;
import dev.lanelight.internal.scenefile.Shapes;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Makes the GLB files that a worker practises on. Between them they have the usual image formats, coarse and dense
 * meshes, and each of glTF's material extensions that has a lighting shader of its own.
 */
final class WarmUpModels {
    private static final int TEXTURE_SIDE = 1024;

    /** One model: a sphere of this many segments, with textures in this format and these members in its material. */
    record Kind(int segments, String imageFormat, Map<String, Object> material) {}

    static final List<Kind> KINDS = List.of(
            new Kind(128, "png", Map.of()),
            new Kind(320, "jpeg", Map.of("doubleSided", true)),
            new Kind(32, "png", extension("transmission", Map.of("transmissionFactor", 1))),
            new Kind(128, "jpeg", extension("clearcoat", Map.of("clearcoatFactor", 1))),
            new Kind(32, "png", extension("sheen", Map.of("sheenColorFactor", List.of(1, 1, 1)))),
            new Kind(128, "jpeg", extension("specular", Map.of("specularColorFactor", List.of(1, 0.5, 0.5)))),
            new Kind(32, "png", extension("anisotropy", Map.of("anisotropyStrength", 1))),
            new Kind(128, "jpeg", extension("iridescence", Map.of("iridescenceFactor", 1))),
            new Kind(32, "png", Map.of("alphaMode", "BLEND")),
            new Kind(128, "png", Map.of("alphaMode", "MASK")));

    private final Map<Kind, byte[]> models = new HashMap<>();
    private final Map<String, byte[]> images = new HashMap<>();

    private static Map<String, Object> extension(String name, Map<String, Object> values) {
        return Map.of("extensions", Map.of("KHR_materials_" + name, values));
    }

    /** Returns a model. Successive numbers go round all the kinds. */
    byte[] get(int number) {
        return models.computeIfAbsent(KINDS.get(number % KINDS.size()), this::build);
    }

    private byte[] build(Kind kind) {
        GlbBuilder glb = new GlbBuilder(false);
        String format = kind.imageFormat();
        Map<String, Object> material = new HashMap<>(kind.material());
        material.put(
                "pbrMetallicRoughness",
                Map.of(
                        "baseColorTexture", glb.texture(image(format, format.equals("png")), format),
                        "metallicRoughnessTexture", glb.texture(image(format, false), format)));
        material.put("normalTexture", glb.texture(image(format, false), format));
        glb.primitive(Shapes.sphere(kind.segments()), material);
        return glb.toBytes();
    }

    private byte[] image(String format, boolean hasAlpha) {
        return images.computeIfAbsent(format + hasAlpha, _ -> {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
                ImageIO.write(speckledGradient(hasAlpha), format, out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return file.toByteArray();
        });
    }

    /** Returns a bluish image with smooth and speckled squares, which serves as a colour and as a normal map. */
    private static BufferedImage speckledGradient(boolean hasAlpha) {
        BufferedImage image = new BufferedImage(
                TEXTURE_SIDE, TEXTURE_SIDE, hasAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        SplittableRandom random = new SplittableRandom(0);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Arrays.setAll(pixels, i -> {
            int x = i % TEXTURE_SIDE;
            int y = i / TEXTURE_SIDE;
            int gradient = 0xff6060e0 + (x * 64 / TEXTURE_SIDE << 16) + (y * 64 / TEXTURE_SIDE << 8);
            return (x / 64 + y / 64) % 2 == 0 ? gradient : gradient ^ (random.nextInt() & 0x0f0f0f0f);
        });
        return image;
    }
}
