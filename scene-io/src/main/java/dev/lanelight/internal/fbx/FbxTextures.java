package dev.lanelight.internal.fbx;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.TextureUse;
import dev.lanelight.internal.support.SystemFault;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Finds the images of a file's textures, inside it or beside it. */
final class FbxTextures {
    private static final int MAX_NESTING = 8;

    private final Path file;
    private final LoadContext loading;

    /** The embedded images by their file names. Only one of the objects that share an image holds its bytes. */
    private final Map<String, FbxRecord> embedded = new HashMap<>();

    FbxTextures(Path file, FbxDocument document, LoadContext loading) {
        this.file = file;
        this.loading = loading;
        for (FbxObject video : document.all("Video")) {
            if (video.record.get("Content").bytes(0).length > 0) {
                namesOf(video).forEach(name -> embedded.putIfAbsent(name, video.record.get("Content")));
            }
        }
    }

    static List<String> namesOf(FbxObject owner) {
        return Stream.of("RelativeFilename", "FileName", "Filename")
                .map(key -> owner.record.get(key).text(0))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Returns the texture with an image that feeds a property. Of layers it takes the lowest, and of a network of shaders the first image. */
    Optional<FbxObject> find(FbxObject material, String property) {
        Optional<FbxObject> texture =
                material.driving(property).filter(FbxTextures::isTexture).findFirst();
        for (int depth = 0; texture.isPresent() && namesOf(texture.get()).isEmpty(); depth++) {
            List<FbxObject> inputs = texture.get().inputs.stream()
                    .map(FbxObject.Link::object)
                    .filter(FbxTextures::isTexture)
                    .toList();
            if (inputs.size() != 1) {
                loading.warn(file + ": the " + property + " of '" + material.name
                        + "' is a procedural or layered texture, of which at most one image is used");
            }
            texture = depth < MAX_NESTING ? inputs.stream().findFirst() : Optional.empty();
        }
        return texture;
    }

    static boolean isTexture(FbxObject object) {
        return object.is("Texture") || object.is("LayeredTexture");
    }

    /** Returns a texture as a mesh with these UV sets uses it, or nothing, with a warning, if its image cannot be had. With {@code now} it is decoded at once. */
    Optional<TextureUse> use(FbxObject texture, TexelFormat format, List<String> uvSets, boolean now) {
        List<String> names = Stream.concat(Stream.of(texture), texture.inputs("Video").stream())
                .flatMap(owner -> namesOf(owner).stream())
                .distinct()
                .toList();
        try {
            Supplier<TextureData> image = image(names, format, now);
            Sampler sampler = new Sampler(
                    Sampler.REPEAT.magnify(),
                    Sampler.REPEAT.minify(),
                    Sampler.REPEAT.mips(),
                    wrap(texture, "WrapModeU"),
                    wrap(texture, "WrapModeV"));
            return Optional.of(new TextureUse(
                    image, sampler, Math.max(uvSets.indexOf(texture.text("UVSet")), 0), placing(texture)));
        } catch (LanelightException e) {
            SystemFault.rethrowIfCause(e);
            loading.warn(file + ": the texture '" + names.getFirst() + "' is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Supplier<TextureData> image(List<String> names, TexelFormat format, boolean now) {
        Optional<FbxRecord> content =
                names.stream().map(embedded::get).filter(Objects::nonNull).findFirst();
        Object key = content.isPresent() ? content.get() : beside(names);
        byte[] start = key instanceof Path path ? InputFiles.readStart(path, 32) : bytesOf((FbxRecord) key);
        Supplier<byte[]> bytes = () -> key instanceof Path path ? InputFiles.read(path) : start;
        // An image of an unknown kind is tried at once, so that it costs a warning and not the whole model.
        return now || !TextureReader.recognises(start)
                ? loading.textureNow(key, format, bytes)
                : loading.texture(key, format, "the texture '" + names.getFirst() + "'", bytes);
    }

    private Path beside(List<String> names) {
        try {
            return loading.files.resolveLoosely(file, names.getFirst());
        } catch (LanelightException e) {
            if (names.size() == 1) {
                throw e;
            }
            return beside(names.subList(1, names.size()));
        }
    }

    /** An image may be in several pieces, which in a text file are base64. */
    private static byte[] bytesOf(FbxRecord content) {
        boolean isBinary = TextureReader.recognises(content.bytes(0));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            for (int piece = 0; piece < content.values().size(); piece++) {
                bytes.writeBytes(
                        isBinary ? content.bytes(piece) : Base64.getDecoder().decode(content.bytes(piece)));
            }
            return bytes.toByteArray();
        } catch (IllegalArgumentException notBase64) {
            return content.bytes(0);
        }
    }

    private static Sampler.Wrap wrap(FbxObject texture, String property) {
        return texture.number(property, 0) == 0 ? Sampler.Wrap.REPEAT : Sampler.Wrap.CLAMP;
    }

    /** FBX scales and turns about the bottom left corner, and its v runs upwards. Here v runs down from the top left. */
    private static MaterialData.UvTransform placing(FbxObject texture) {
        FbxRecord scaling = texture.record.get("ModelUVScaling");
        FbxRecord translation = texture.record.get("ModelUVTranslation");
        Vector3d scale = texture.states("Scaling")
                ? texture.vector("Scaling", 1)
                : new Vector3d(scaling.number(0, 1), scaling.number(1, 1), 1);
        Vector3d offset = texture.states("Translation")
                ? texture.vector("Translation", 0)
                : new Vector3d(translation.number(0, 0), translation.number(1, 0), 0);
        double angle = Math.toRadians(texture.vector("Rotation", 0).z);
        return new MaterialData.UvTransform(
                offset.x - StrictMath.sin(angle) * scale.y,
                1 - offset.y - StrictMath.cos(angle) * scale.y,
                angle,
                scale.x,
                scale.y);
    }
}
