package dev.lanelight.internal.batch;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.ZipArchive;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.load.FileKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lists the models and scenes under a folder, sorted by name, so that every shard of a batch sees the same order. */
public final class InputFolder {

    /** The paths of the files, relative to the folder and with forward slashes. */
    final List<String> files = new ArrayList<>();

    /** The subfolders that could not be listed, each with the reason. */
    final Map<String, String> unreadable = new LinkedHashMap<>();

    InputFolder(Path folder) {
        walk(folder, "");
    }

    static boolean isModel(Path file) {
        return FileKind.byName(file).filter(kind -> kind != FileKind.SCENE).isPresent();
    }

    /** Returns whether a file is a job. One with no suffix, or a zip archive, counts only if it holds a model. */
    public static boolean isJob(Path file) {
        String extension = InputFiles.extension(file);
        if (!extension.isEmpty() && !extension.equals("zip")) {
            return isModel(file) || (extension.equals("json") && mayBeScene(file));
        }
        try {
            FileKind kind = FileKind.detect(file).orElse(FileKind.SCENE);
            if (kind != FileKind.ZIP) {
                return kind != FileKind.SCENE;
            }
            try (ZipArchive archive = ZipArchive.open(file)) {
                return !FileKind.modelsIn(archive).isEmpty()
                        || !FileKind.archivesIn(archive).isEmpty();
            }
        } catch (LanelightException unreadable) {
            return !extension.isEmpty();
        }
    }

    /**
     * Adds the files of a folder and its subfolders. Symbolic links to folders are not followed, because they can form
     * a loop.
     */
    private void walk(Path folder, String prefix) {
        try (Stream<Path> listing = Files.list(folder)) {
            for (Path file :
                    listing.sorted(Comparator.comparing(Path::toString)).toList()) {
                String name = String.valueOf(file.getFileName());
                if (name.startsWith(".")) {
                    continue;
                }
                if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                    walk(file, prefix + name + "/");
                } else if (isJob(file)) {
                    files.add(prefix + name);
                }
            }
        } catch (IOException e) {
            unreadable.put(prefix + ".", folder + ": " + InputFiles.reason(e));
        }
    }

    /**
     * Returns whether a JSON file looks like a scene. Invalid JSON counts as one, so that a broken scene is reported
     * and not skipped.
     */
    private static boolean mayBeScene(Path file) {
        try {
            Json json = JsonReader.read(file);
            return json.isObject() && json.has("objects");
        } catch (LanelightException broken) {
            return true;
        }
    }
}
