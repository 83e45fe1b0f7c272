package dev.lanelight.internal.bakefile.version1;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.gltf.Document;
import dev.lanelight.internal.gltf.GltfReader;
import dev.lanelight.internal.image.ExrReader;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.image.RadianceReader;
import dev.lanelight.internal.image.Rasters;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.FileReaders;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.text.Lines;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Reads files as release 0.1.0 did. A file that it refused is left to today's readers, because that file may be a movable object
 * which was added after the bake.
 */
final class FirstReleaseReaders implements FileReaders {
    @Override
    public Optional<SceneContent> model(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        try {
            return Optional.ofNullable(
                    switch (kind) {
                        case GLTF -> gltf(file, loading);
                        case OBJ -> FirstReleaseObj.read(file, loading);
                        case PLY -> FirstReleasePly.read(file);
                        case STL -> stl(file);
                        default -> null;
                    });
        } catch (LanelightException refusedThen) {
            return Optional.empty();
        }
    }

    @Override
    public boolean readsAllColors() {
        return false;
    }

    /** That release ignored three extensions, and left far meshes where they were. */
    private static SceneContent gltf(Path file, LoadContext loading) {
        Document document = new Document(file, InputFiles.read(file), false, loading.files, loading::warn);
        remove("KHR_node_visibility", document.root.get("nodes").elements());
        remove(
                "KHR_materials_diffuse_transmission",
                document.root.get("materials").elements());
        remove(
                "KHR_animation_pointer",
                document.root.get("animations").elements().stream()
                        .flatMap(animation -> animation.get("channels").elements().stream())
                        .map(channel -> channel.get("target"))
                        .toList());
        return GltfReader.read(document, loading, Double.POSITIVE_INFINITY);
    }

    private static void remove(String extension, List<Json> owners) {
        owners.stream()
                .map(owner -> owner.get("extensions"))
                .filter(Json::isObject)
                .forEach(extensions -> extensions.members().remove(extension));
    }

    /** That release rounded positions to floats, however far from the origin they were. */
    private static SceneContent stl(Path file) {
        byte[] bytes = InputFiles.read(file);
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long facets = bytes.length < 84 ? 0 : Integer.toUnsignedLong(data.getInt(80));
        FloatTable positions = new FloatTable(3);
        if (facets > 0 && 84 + 50 * facets <= bytes.length) {
            for (int corner = 0; corner < 3 * facets; corner++) {
                int at = 96 + 50 * (corner / 3) + 12 * (corner % 3);
                positions.add(data.getFloat(at), data.getFloat(at + 4), data.getFloat(at + 8));
            }
        } else {
            for (Lines lines = new Lines(file, InputFiles.decode(bytes)); lines.next(); ) {
                if (lines.word().equalsIgnoreCase("vertex")) {
                    positions.add(lines.real(), lines.real(), lines.real());
                }
            }
        }
        MeshData mesh = new MeshData(
                Map.of(MeshData.POSITION, positions.slice(0, 3)),
                IntStream.range(0, positions.rows()).toArray());
        SceneContent content = new SceneContent();
        content.objects.add(
                MeshObjects.object(mesh, MeshObjects.plainMaterial(false).build()));
        return content;
    }

    /** That release applied a JPEG's colour profile, took any four channels for RGBA, and decoded WebP in plain Java. */
    @Override
    public TextureData texture(byte[] encoded, TexelFormat format) {
        String start = startOf(encoded);
        if (!start.matches("(?s)(\u00ff\u00d8|BM|RIFF).*")) {
            return TextureReader.readWholeNumbers(encoded, format);
        }
        ImageReader reader = start.equals("RIFF")
                ? new com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi().createReaderInstance(null)
                : ImageIO.getImageReadersByFormatName(start.startsWith("BM") ? "bmp" : "jpeg")
                        .next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(encoded))) {
            reader.setInput(in, true, true);
            TextureReader.checkSize(reader.getWidth(0), reader.getHeight(0));
            BufferedImage image = reader.read(0);
            TextureData texture = TextureData.flat(format, image.getWidth(), image.getHeight());
            Rasters.copyWholeNumbers(image, texture.words, texture.pitch(0));
            return Mipmaps.generate(texture);
        } catch (IOException | RuntimeException refusedThen) {
            return TextureReader.readWholeNumbers(encoded, format);
        } finally {
            reader.dispose();
        }
    }

    /** Returns whether an image is a PNG, JPEG, WebP, KTX2, BMP or GIF file, the only ones that the release read. */
    static boolean isKnownImage(byte[] encoded) {
        return startOf(encoded).matches("(?s)(\u0089PNG|\u00ff\u00d8|RIFF|\u00abKTX|BM|GIF8).*");
    }

    private static String startOf(byte[] encoded) {
        return new String(encoded, 0, Math.min(encoded.length, 4), StandardCharsets.ISO_8859_1);
    }

    /** That release ignored a Radiance file's exposure and an EXR file's display window. */
    @Override
    public Sky panorama(Path file) {
        byte[] bytes = InputFiles.read(file);
        Sky.Panorama picture = ExrReader.recognises(bytes)
                ? Panoramas.fromFloats(ExrReader.readDataWindow(bytes))
                : Panoramas.toSharedExponent(new RadianceReader(bytes).read());
        return new Sky(() -> picture, 1);
    }
}
