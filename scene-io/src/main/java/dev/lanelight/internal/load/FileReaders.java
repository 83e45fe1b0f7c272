package dev.lanelight.internal.load;

import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Path;
import java.util.Optional;

/** The readers that a load uses. Those of today are the default; only an old bake makes a scene load with others. */
public interface FileReaders {
    FileReaders CURRENT = new FileReaders() {};

    /** Reads a model, or returns nothing to leave it to today's reader of its format. */
    default Optional<SceneContent> model(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        return Optional.empty();
    }

    default TextureData texture(byte[] encoded, TexelFormat format) {
        return TextureReader.read(encoded, format);
    }

    /** Returns whether STL colours, ZBrush's polypaint and the alpha of an MTL colour texture are read. */
    default boolean readsAllColors() {
        return true;
    }

    default Sky panorama(Path file) {
        return Panoramas.read(file);
    }
}
