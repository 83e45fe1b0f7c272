package dev.lanelight.io;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How to read a file. Immutable. */
public final class LoadOptions {
    /** References stay under the file's own folder, and a glTF file shows its default scene and materials. */
    public static final LoadOptions DEFAULT = new LoadOptions(null, null, null, null, null);

    final @Nullable Path root;
    final @Nullable String scene;
    final @Nullable String variant;
    final @Nullable Path material;
    final @Nullable Path bake;

    private LoadOptions(
            @Nullable Path root,
            @Nullable String scene,
            @Nullable String variant,
            @Nullable Path material,
            @Nullable Path bake) {
        this.bake = bake;
        this.root = root;
        this.scene = scene;
        this.variant = variant;
        this.material = material;
    }

    /** Lets the file refer to anything under a folder. */
    public LoadOptions withRoot(Path folder) {
        return new LoadOptions(folder, scene, variant, material, bake);
    }

    /** One of a glTF file's scenes, by name or number. */
    public LoadOptions withScene(String name) {
        return new LoadOptions(root, name, variant, material, bake);
    }

    /** One of a glTF file's material variants, by name or number. */
    public LoadOptions withVariant(String name) {
        return new LoadOptions(root, scene, name, material, bake);
    }

    /** Replaces every material with that of an {@code .hlsl} file, or of a {@code .json} file of a material or a graph. */
    public LoadOptions withMaterial(Path file) {
        return new LoadOptions(root, scene, variant, file, bake);
    }

    /** The file that {@code lanelight bake} wrote, if it is not the {@code .bake} of the same name beside the scene. */
    public LoadOptions withBake(Path file) {
        return new LoadOptions(root, scene, variant, material, file);
    }
}
