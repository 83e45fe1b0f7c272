package dev.lanelight.internal.scenefile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.gltf.GltfReader;
import dev.lanelight.internal.load.Content;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.SceneData;
import java.nio.file.Path;

/** Picks the reader for a file. */
public final class SceneLoader {
    private SceneLoader() {}

    public static SceneData load(Path file, InputFiles files) {
        Loading loading = new Loading(files);
        if (InputFiles.extension(file).equals("json")) {
            return SceneFile.read(file, loading);
        }
        return loading.finish(model(file, loading), Look.DEFAULT);
    }

    static Content model(Path file, Loading loading) {
        return switch (InputFiles.extension(file)) {
            case "gltf", "glb" -> GltfReader.read(file, loading);
            default ->
                throw new LanelightException(
                        file + ": not a kind of file that can be read; models are .gltf or .glb, and scenes .json");
        };
    }
}
