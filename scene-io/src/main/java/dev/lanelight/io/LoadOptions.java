package dev.lanelight.io;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How to read a file. Immutable. */
public final class LoadOptions {
    /** References stay under the file's own folder, and a glTF file shows its default scene and materials. */
    public static final LoadOptions DEFAULT = new LoadOptions(null, null, null);

    final @Nullable Path root;
    final @Nullable String scene;
    final @Nullable String variant;

    private LoadOptions(@Nullable Path root, @Nullable String scene, @Nullable String variant) {
        this.root = root;
        this.scene = scene;
        this.variant = variant;
    }

    /** Lets the file refer to anything under a folder. */
    public LoadOptions withRoot(Path folder) {
        return new LoadOptions(folder, scene, variant);
    }

    /** One of a glTF file's scenes, by name or number. */
    public LoadOptions withScene(String name) {
        return new LoadOptions(root, name, variant);
    }

    /** One of a glTF file's material variants, by name or number. */
    public LoadOptions withVariant(String name) {
        return new LoadOptions(root, scene, name);
    }
}
