package dev.lanelight.io;

import dev.lanelight.Environment;
import dev.lanelight.Scene;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.scenefile.SceneLoader;
import java.nio.file.Path;

/** Reads scenes. Any fault in a file is a {@link LanelightException}. */
public final class Scenes {
    private Scenes() {}

    /** Reads a {@code .gltf}, {@code .glb} or scene {@code .json} file, which may refer only to files under its folder. */
    public static Scene load(Path file) {
        return load(file, InputFiles.folderOf(file));
    }

    /** The same, where the file may refer to anything under {@code root}. */
    public static Scene load(Path file, Path root) {
        return SceneLoader.load(file, new InputFiles(root));
    }

    /** Reads a Radiance {@code .hdr} panorama, whose values are taken as cd/m². */
    public static Environment loadEnvironment(Path file) {
        return Panoramas.read(file);
    }
}
