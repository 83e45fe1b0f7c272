package dev.lanelight.internal.bench;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.gltf.GlbBuilder;
import dev.lanelight.internal.image.JpegWriter;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.image.WebpDecoder;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Generates the models on which whole jobs are timed, from the sample scenes' textures. Like a folder of real models
 * they differ in their triangles, their textures and their materials, from a few hundred plain triangles to 130,000
 * with fifteen large textures.
 */
public final class SampleModels {
    private static final List<String> PATTERNS =
            List.of("copper", "wood", "brick", "brocade", "marble", "glaze", "pebbles");

    /** The glTF features that the models' materials use, one after another. */
    private static final List<Map<String, Object>> FEATURES = List.of(
            Map.of(),
            Map.of("doubleSided", true),
            extension("clearcoat", Map.of("clearcoatFactor", 1, "clearcoatRoughnessFactor", 0.1)),
            Map.of(),
            Map.of("alphaMode", "MASK", "doubleSided", true),
            extension("sheen", Map.of("sheenColorFactor", List.of(0.8, 0.4, 0.3), "sheenRoughnessFactor", 0.5)),
            Map.of(),
            extension("transmission", Map.of("transmissionFactor", 0.9)),
            Map.of("doubleSided", true),
            extension("specular", Map.of("specularFactor", 0.5)),
            Map.of("alphaMode", "BLEND"));

    /**
     * One kind of model.
     *
     * @param segments the number of quads around each part, which has about the square of that in triangles
     * @param maps how many textures each part has, out of base colour, normal, metallic-roughness, occlusion and
     *     emissive
     * @param side the side of the textures, in pixels
     */
    private record Kind(int parts, int segments, int maps, int side) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(3, 100, 3, 1024),
            new Kind(1, 16, 0, 0),
            new Kind(1, 124, 5, 2048),
            new Kind(2, 32, 1, 512),
            new Kind(6, 64, 0, 0),
            new Kind(5, 160, 3, 1024),
            new Kind(1, 48, 2, 512));

    private static final Kind FIVE_TEXTURES = KINDS.get(2);

    private final Path textures;
    private final Map<String, byte[]> images = new HashMap<>();

    /** Makes a generator that reads the sample scenes' textures from a folder. */
    SampleModels(Path textures) {
        this.textures = textures;
    }

    /** Writes the model of {@code bench/scenes/textured.json}. It must be run from the project's root. */
    public static void main(String[] arguments) {
        new SampleModels(Path.of("scenes/textures")).writeTextured(Path.of("bench/scenes/models/textured.glb"));
    }

    /** Writes a model of 15,000 triangles with five JPEG textures of 2048 pixels a side. */
    Path writeTextured(Path file) {
        write(file, FIVE_TEXTURES, 0, "jpeg");
        return file;
    }

    /** Writes a folder of models. Compressed ones have Draco meshes, and WebP textures of at least 1024 pixels a side. */
    Path writeFolder(Path folder, int count, boolean compressed) {
        for (int number = 0; number < count; number++) {
            Kind kind = KINDS.get(number % KINDS.size());
            Kind sized = compressed
                    ? new Kind(kind.parts(), kind.segments(), kind.maps(), Math.min(2 * kind.side(), 2048))
                    : kind;
            write(
                    folder.resolve(String.format(Locale.ROOT, "%02d.glb", number)),
                    sized,
                    number,
                    compressed ? "webp" : kind.side() == 2048 ? "jpeg" : "png");
        }
        return folder;
    }

    private static Map<String, Object> extension(String name, Map<String, Object> values) {
        return Map.of("extensions", Map.of("KHR_materials_" + name, values));
    }

    private void write(Path file, Kind kind, int number, String format) {
        GlbBuilder glb = new GlbBuilder(format.equals("webp"));
        for (int part = 0; part < kind.parts(); part++) {
            String pattern = PATTERNS.get((number + part) % PATTERNS.size());
            Map<String, Object> pbr = new HashMap<>(Map.of(
                    "roughnessFactor",
                    kind.maps() > 2 ? 1 : 0.2 + 0.1 * part,
                    "metallicFactor",
                    kind.maps() > 2 ? 1 : part % 2));
            Map<String, Object> material = new HashMap<>(part == 0 ? FEATURES.get(number % FEATURES.size()) : Map.of());
            List<Map.Entry<String, String>> maps = List.of(
                    Map.entry("baseColorTexture", pattern + "-color"),
                    Map.entry("normalTexture", pattern + "-normal"),
                    Map.entry("metallicRoughnessTexture", pattern + "-orm"),
                    Map.entry("occlusionTexture", "pebbles-orm"),
                    Map.entry("emissiveTexture", "brocade-color"));
            for (Map.Entry<String, String> map : maps.subList(0, kind.maps())) {
                boolean inPbr =
                        map.getKey().equals("baseColorTexture") || map.getKey().equals("metallicRoughnessTexture");
                (inPbr ? pbr : material)
                        .put(map.getKey(), glb.texture(image(map.getValue(), kind.side(), format), format));
            }
            material.put("pbrMetallicRoughness", pbr);
            material.put("emissiveFactor", Collections.nCopies(3, kind.maps() == maps.size() ? 0.3 : 0));
            glb.primitive(
                    bumpyBall(kind.segments(), new Vector3d(2.2 * (part % 3), -2.2 * Math.floorDiv(part, 3), 0)),
                    material);
        }
        OutputFiles.write(file, out -> out.write(glb.toBytes()));
    }

    /** Tiles a sample texture to a size, so that a larger image has as much detail to decode as a real one. */
    private byte[] image(String name, int side, String format) {
        return images.computeIfAbsent(name + side + format, _ -> {
            Picture tile = Picture.read(textures.resolve(name + ".jpg"));
            BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
            int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
            Arrays.setAll(pixels, i -> tile.argb()[i / side % tile.height() * tile.width() + i % side % tile.width()]);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try {
                switch (format) {
                    case "png" -> PngWriter.write(pixels, side, side, out);
                    case "jpeg" -> JpegWriter.write(pixels, side, side, out);
                    default -> writeWebp(image, out);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return out.toByteArray();
        });
    }

    private static void writeWebp(BufferedImage image, OutputStream out) throws IOException {
        WebpDecoder.nativeFault().ifPresent(fault -> {
            throw new LanelightException("cannot make the WebP models, since libwebp does not load here: " + fault);
        });
        if (!ImageIO.write(image, "webp", out)) {
            throw new IOException("no WebP encoder is installed");
        }
    }

    private static MeshData bumpyBall(int segments, Vector3dc centre) {
        int columns = segments + 1;
        int rows = segments / 2 + 1;
        float[][] positions = new float[3][columns * rows];
        float[][] normals = new float[3][columns * rows];
        float[][] uv = new float[2][columns * rows];
        IntStream.Builder indices = IntStream.builder();
        for (int i = 0; i < columns * rows; i++) {
            double u = i % columns / (columns - 1.0);
            double v = Math.floorDiv(i, columns) / (rows - 1.0);
            Vector3d point = onBall(u, v);
            Vector3d normal = onBall(u + 1e-4, v)
                    .sub(point)
                    .cross(onBall(u, v + 1e-4).sub(point))
                    .normalize();
            for (int axis = 0; axis < 3; axis++) {
                positions[axis][i] = (float) (point.get(axis) + centre.get(axis));
                normals[axis][i] = (float) normal.get(axis);
            }
            uv[0][i] = (float) u;
            uv[1][i] = (float) v;
            if (u < 1 && v < 1) {
                indices.add(i)
                        .add(i + 1)
                        .add(i + columns)
                        .add(i + 1)
                        .add(i + columns + 1)
                        .add(i + columns);
            }
        }
        return new MeshData(
                Map.of(MeshData.POSITION, positions, MeshData.NORMAL, normals, MeshData.texCoord(0), uv),
                indices.build().toArray());
    }

    /** Returns a point on a bumpy ball. The surface stops just short of the poles, where it would have no normal. */
    private static Vector3d onBall(double u, double v) {
        double around = 2 * Math.PI * u;
        double down = Math.PI * (0.002 + 0.996 * v);
        double radius = 1 + 0.12 * Math.sin(5 * around) * Math.sin(4 * down) * Math.sin(down);
        return new Vector3d(Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around))
                .mul(radius);
    }
}
