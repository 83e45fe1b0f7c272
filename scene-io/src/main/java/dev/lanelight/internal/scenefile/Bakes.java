package dev.lanelight.internal.scenefile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.bake.StaticChannels;
import dev.lanelight.internal.bakefile.BakeFile;
import dev.lanelight.internal.bakefile.Fingerprint;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.support.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a scene's bake file, and attaches the bake if the scene has not changed since it was made. */
public final class Bakes {
    private Bakes() {}

    /** Returns the default path of a scene's bake: the same name, ending in {@code .bake}. */
    public static Path beside(Path scene) {
        return scene.resolveSibling(String.valueOf(scene.getFileName()).replaceFirst("\\.[^.]*$", "") + ".bake");
    }

    /** Asks an upload for the bake beside a scene file. A model rarely has one, so that is not worth a request. */
    public static void fetchBeside(Path scene, Upload upload) {
        if (InputFiles.extension(scene).equals("json")) {
            upload.fetch(scene, String.valueOf(beside(scene).getFileName()));
        }
    }

    /**
     * Returns a scene with its bake, or with a warning if the bake is missing or stale.
     *
     * @param asFirstRelease loads the scene again as {@link LoadContext#asFirstRelease} describes
     */
    static SceneData attach(
            SceneLoader.Unbaked loaded, Path file, @Nullable Path chosen, Supplier<SceneData> asFirstRelease) {
        SceneData scene = loaded.scene();
        Path path = chosen != null ? chosen : beside(file);
        String remedy = "; run: lanelight bake " + quoted(file) + (chosen == null ? "" : " -o " + quoted(chosen));
        if (chosen == null && !Files.exists(path)) {
            boolean wanted = loaded.bake() != null
                    || scene.lights().stream().anyMatch(light -> light.options().mobility != Mobility.MOVABLE);
            return wanted ? scene.withWarning(file + ": it has no bake, so no light bounces" + remedy) : scene;
        }
        BakeFile stored = BakeFile.read(path);
        long[] fingerprint = Fingerprint.of(scene);
        String changed = IntStream.range(0, fingerprint.length)
                .filter(i -> fingerprint[i] != stored.fingerprint()[i])
                .mapToObj(Fingerprint.PARTS::get)
                .collect(Collectors.joining(" and "));
        if (!changed.isEmpty()) {
            SceneData earlier = ifUnchanged(asFirstRelease, stored);
            if (earlier == null) {
                return scene.withWarning(
                        path + ": the bake is not used, because the scene's " + changed + " changed" + remedy);
            }
            // Lightmaps fit only the objects that they were laid out for, but they suit corrected materials and
            // textures.
            if (fingerprint[0] != stored.fingerprint()[0]) {
                scene = earlier.withWarning(path
                        + ": an earlier release made this bake, so the models are read as they were then" + remedy);
            }
        }
        return SceneBaker.attach(stored.bake(), scene, file);
    }

    /** Returns the scene as an earlier release read it, if that is the scene that was baked. */
    private static @Nullable SceneData ifUnchanged(Supplier<SceneData> load, BakeFile stored) {
        try {
            SceneData earlier = load.get();
            return Arrays.equals(Fingerprint.of(earlier), stored.fingerprint()) ? earlier : null;
        } catch (LanelightException unreadableThen) {
            return null;
        }
    }

    /** Returns a warning for each stationary light that got no static shadow channel. */
    public static List<String> crowdedLights(SceneData baked, Path file) {
        return baked.lights().stream()
                .filter(light -> StaticChannels.needsOne(light) && baked.staticChannel(light) < 0)
                .map(light -> String.format(
                        Locale.ROOT,
                        "%s: the stationary %s light at %.4g, %.4g, %.4g overlaps four others, so its shadow is not baked; shorten their ranges",
                        file,
                        Names.of(light.type()),
                        light.position().x(),
                        light.position().y(),
                        light.position().z()))
                .toList();
    }

    /** Quotes a path for a command that the user can paste into a shell. */
    private static String quoted(Path path) {
        String text = path.toString().startsWith("-") ? "./" + path : path.toString();
        return text.matches("[\\w./+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
