package dev.lanelight.io;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Environment;
import dev.lanelight.LanelightException;
import dev.lanelight.Scene;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.load.Deadlines;
import dev.lanelight.internal.scenefile.Bakes;
import dev.lanelight.internal.scenefile.SceneLoader;
import dev.lanelight.internal.support.Heap;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads scenes and environments from files on any file system, or from memory. */
public final class Scenes {
    private Scenes() {}

    /**
     * Reads a scene with {@link LoadOptions#DEFAULT}.
     *
     * @param file a model or a scene file, which may refer only to files under its own folder
     * @return the scene
     * @throws LanelightException if the file cannot be read, is malformed, or does not fit in the heap
     */
    public static Scene load(Path file) {
        return load(file, LoadOptions.DEFAULT);
    }

    /**
     * Reads a scene.
     *
     * @param file a model or a scene file
     * @param options the root folder, scene, variant, material and bake to use
     * @return the scene
     * @throws LanelightException if the file cannot be read, is malformed, or does not fit in the heap
     */
    public static Scene load(Path file, LoadOptions options) {
        return Deadlines.load(
                file,
                options.deadline,
                () -> SceneLoader.load(file, options.material, options.bake, options.context(file)));
    }

    /**
     * Reads a model that holds all its data, such as a GLB or a zip file, from memory.
     *
     * @param bytes the content, from which the format is recognised
     * @param name the name for messages to use
     * @return the scene
     * @throws LanelightException if the model is malformed, or does not fit in the heap
     */
    public static Scene load(byte[] bytes, String name) {
        return load(new ByteArrayInputStream(bytes), name, FileResolver.NONE, LoadOptions.DEFAULT);
    }

    /**
     * Reads a model or a scene file from a stream. It can reach no file but those that the resolver supplies, and
     * messages name no others.
     *
     * @param in the content, which is read to its end and left open
     * @param name the name for messages to use. It may have folders, from which references then start
     * @param resolver the source of the files that it refers to
     * @param options the scene, variant, material, bake and up axis to use
     * @return the scene
     * @throws LanelightException if a stream fails, the model is malformed, or it does not fit in the heap
     */
    public static Scene load(InputStream in, String name, FileResolver resolver, LoadOptions options) {
        requireNonNull(resolver, "resolver");
        requireNonNull(options, "options");
        return Deadlines.load(name, options.deadline, () -> {
            Upload upload = new Upload(resolver::open);
            Path file = add(upload, in, name);
            if (options.bake == null) {
                Bakes.fetchBeside(file, upload);
            }
            return SceneLoader.load(file, options.material, options.bake, options.context(upload.files("/", _ -> {})));
        });
    }

    /**
     * Reads an environment from a stream.
     *
     * @param in an equirectangular Radiance or OpenEXR panorama, which is read to its end and left open
     * @param name the name for messages to use
     * @return the environment
     * @throws LanelightException if the stream fails, the image is malformed, or it does not fit in the heap
     */
    public static Environment loadEnvironment(InputStream in, String name) {
        return loadEnvironment(add(new Upload(FileResolver.NONE::open), in, name));
    }

    private static Path add(Upload upload, InputStream in, String name) {
        return Heap.orExplain(
                requireNonNull(name, "name") + ": the upload",
                "use a smaller one",
                () -> upload.add(name, requireNonNull(in, "in")));
    }

    /**
     * Reads an environment for image-based lighting.
     *
     * @param file an equirectangular {@code .hdr} or {@code .exr} panorama, whose values are taken as cd/m²
     * @return the environment
     * @throws LanelightException if the file cannot be read, is malformed, or does not fit in the heap
     */
    public static Environment loadEnvironment(Path file) {
        return Heap.orExplain(file + ": the panorama", "use a smaller one", () -> Panoramas.read(file));
    }
}
