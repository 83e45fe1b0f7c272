package dev.lanelight.internal.bakefile;

import com.google.common.hash.Hashing;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Digests of what a user gave to a bake, taken before any reader has interpreted it. If a scene's {@link Fingerprint} has changed and its
 * sources have not, then a reader was corrected, and the bake still holds. Bake files store these digests, so what goes into them must never change.
 *
 * @param description a digest of the options of the load, and of the parts of a scene file that concern baked light
 * @param files a digest of the bytes of each other file, by its path from the scene's folder
 */
public record BakeSources(long description, SortedMap<String, Long> files) {
    /** The top-level keys of a scene file that concern baked light. */
    private static final Set<String> BAKED_KEYS = Set.of(
            "materials",
            "objects",
            "lights",
            "environment",
            "environmentIntensity",
            "environmentRotation",
            "atmosphere");

    /** Digests the sources of a scene that has just been loaded from a file. */
    public static BakeSources of(Path input, LoadContext loading) {
        Set<Path> read = new HashSet<>(loading.files.referred());
        Map<String, Object> keys = new TreeMap<>();
        if (FileKind.of(input) == FileKind.SCENE) {
            Json root = JsonReader.read(input);
            BAKED_KEYS.stream().filter(root::has).forEach(key -> keys.put(key, bakedPart(key, root.get(key))));
        } else {
            read.add(input);
        }
        SortedMap<String, Long> files = new TreeMap<>();
        read.stream()
                .filter(Files::isRegularFile)
                .forEach(file -> files.put(pathFrom(input, file), digest(InputFiles.read(file))));
        return new BakeSources(
                digest(JsonWriter.toText(List.of(keys, loading.choices()), false)
                        .getBytes(StandardCharsets.UTF_8)),
                files);
    }

    /** Returns a value with its keys sorted, and without the movable objects, the movable lights, the decals and the captures in it. */
    private static Object bakedPart(String key, Json value) {
        if (value.isArray()) {
            return value.elements().stream()
                    .filter(element -> !isMovable(key, element))
                    .map(element -> bakedPart("", element))
                    .toList();
        }
        if (!value.isObject()) {
            return value.plain();
        }
        Map<String, Object> members = new TreeMap<>();
        value.members().forEach((name, member) -> {
            if (member.isPresent() && !(member.isArray() && name.matches("decals|captures"))) {
                members.put(name, bakedPart(name, member));
            }
        });
        return members;
    }

    /** A movable group counts because it may hold baked lights, and a movable sun counts because it may light the atmosphere. */
    private static boolean isMovable(String list, Json element) {
        return element.isObject()
                && switch (list) {
                    case "objects" ->
                        element.get("movable").plain().equals(true)
                                && !element.has("lights")
                                && !element.has("objects");
                    case "lights" ->
                        element.get("mobility").string("movable").equalsIgnoreCase("movable")
                                && !element.get("type").string("").equalsIgnoreCase("directional");
                    default -> false;
                };
    }

    private static String pathFrom(Path input, Path file) {
        Path folder = InputFiles.folderOf(input).normalize();
        Path absolute = file.toAbsolutePath().normalize();
        return (Objects.equals(folder.getRoot(), absolute.getRoot()) ? folder.relativize(absolute) : absolute)
                .toString()
                .replace('\\', '/');
    }

    private static long digest(byte[] bytes) {
        return Hashing.farmHashFingerprint64().hashBytes(bytes).asLong();
    }

    /** Returns whether these stored sources are still there. A file that today's readers pass over is looked for at its stored path. */
    public boolean areUnchangedIn(BakeSources today, Path input, InputFiles reader) {
        Set<Long> read = new HashSet<>(today.files.values());
        return description == today.description
                && files.entrySet().stream().allMatch(file -> {
                    try {
                        return read.contains(file.getValue())
                                || digest(InputFiles.read(reader.resolve(input, file.getKey()))) == file.getValue();
                    } catch (LanelightException missingOrOutsideTheRoot) {
                        return false;
                    }
                });
    }

    /** Returns the paths of today's files that are not among these stored ones. */
    public List<String> filesAddedIn(BakeSources today) {
        Set<Long> baked = new HashSet<>(files.values());
        return today.files.keySet().stream()
                .filter(path -> !baked.contains(today.files.get(path)))
                .toList();
    }
}
