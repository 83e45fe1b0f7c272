package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.bake.LightmapTransfer;
import dev.lanelight.internal.bake.StaticChannels;
import dev.lanelight.internal.bakefile.BakeFile;
import dev.lanelight.internal.bakefile.BakeSources;
import dev.lanelight.internal.bakefile.Fingerprint;
import dev.lanelight.internal.bakefile.version1.Version1Bakes;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.support.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a scene's bake file, and attaches the bake if the scene has not changed since it was made. */
public final class Bakes {
    private final Path file;
    private final @Nullable Path material;
    private final @Nullable Path chosen;
    private final LoadContext loading;
    private final Path path;

    /** The end of each warning, which names the command that bakes the scene again. */
    private final String remedy;

    /** The arguments are those of {@link SceneLoader#load}. */
    Bakes(Path file, @Nullable Path material, @Nullable Path chosen, LoadContext loading) {
        this.file = file;
        this.material = material;
        this.chosen = chosen;
        this.loading = loading;
        path = chosen != null ? chosen : beside(file);
        remedy = "; run: lanelight bake " + quoted(file) + (chosen == null ? "" : " -o " + quoted(chosen));
    }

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

    /** Returns a scene with its bake, or with a warning if the bake is missing or stale. */
    SceneData attachTo(SceneLoader.Unbaked loaded) {
        SceneData scene = loaded.scene();
        if (chosen == null && !Files.exists(path)) {
            boolean wanted = loaded.bake() != null || bakedLights(scene) > 0;
            return wanted ? scene.withWarning(file + ": it has no bake, so no light bounces" + remedy) : scene;
        }
        BakeFile stored = BakeFile.read(path);
        long[] fingerprint = Fingerprint.of(scene);
        List<String> changed = IntStream.range(0, fingerprint.length)
                .filter(i -> fingerprint[i] != stored.fingerprint()[i])
                .mapToObj(Fingerprint.PARTS::get)
                .toList();
        if (changed.isEmpty()) {
            return SceneBaker.attach(stored.bake(), scene, file);
        }
        boolean sameObjects = fingerprint[0] == stored.fingerprint()[0];
        BakeFile.Origin origin = stored.origin();
        return (origin == null
                        ? attachIfReadAsBefore(stored, scene, sameObjects)
                        : attachIfSameSources(stored.bake(), origin, scene, sameObjects))
                .orElseGet(() -> scene.withWarning(path + ": the bake is not used, because the scene's "
                        + String.join(" and ", changed) + " changed" + remedy));
    }

    private static long bakedLights(SceneData scene) {
        return scene.lights().stream()
                .filter(light -> light.options().mobility != Mobility.MOVABLE)
                .count();
    }

    /** Attaches a bake of version 1 if an earlier release read the scene's files as the bake's digests say. */
    private Optional<SceneData> attachIfReadAsBefore(BakeFile stored, SceneData scene, boolean sameObjects) {
        // A bake's lightmaps fit only the geometry that they were laid out for. They stay valid when the reading of
        // materials or textures is corrected.
        return Version1Bakes.findBakedScene(
                        stored.fingerprint(),
                        readers -> SceneLoader.read(file, material, loading.withReaders(readers))
                                .scene())
                .map(earlier -> sameObjects
                        ? scene
                        : earlier.withWarning(
                                path + ": an earlier release made this bake, so the models are read as they were then"
                                        + remedy))
                .map(fitting -> SceneBaker.attach(stored.bake(), fitting, file));
    }

    /** Attaches a bake of version 2 if the scene differs from the baked one only because a reader was corrected. */
    private Optional<SceneData> attachIfSameSources(
            Bake bake, BakeFile.Origin origin, SceneData scene, boolean sameObjects) {
        BakeSources sources = BakeSources.of(file, loading);
        if (material != null
                || bakedLights(scene) != bake.channels().length
                || !origin.sources().areUnchangedIn(sources, file, loading.files)) {
            return Optional.empty();
        }
        List<String> added = origin.sources().filesAddedIn(sources);
        SceneData warned = added.isEmpty()
                ? scene
                : scene.withWarning(path + ": the bake is used, but it was made without '" + added.getFirst() + "'"
                        + andMore(added) + remedy);
        if (sameObjects) {
            return Optional.of(SceneBaker.attach(bake, warned, file));
        }
        LightmapTransfer.Result fitted = LightmapTransfer.fit(bake, origin.surfaces(), warned);
        SceneData attached = SceneBaker.attach(fitted.bake(), fitted.scene(), file);
        List<SceneObject> missed = fitted.withoutLightmap();
        String name = missed.isEmpty() || missed.getFirst().role().name().isEmpty()
                ? "an object"
                : "'" + missed.getFirst().role().name() + "'";
        return Optional.of(
                missed.isEmpty()
                        ? attached
                        : attached.withWarning(path + ": the bake has no lightmap for " + name + andMore(missed)
                                + ", which was read differently then, so its probes light that" + remedy));
    }

    private static String andMore(List<?> items) {
        return items.size() == 1 ? "" : " and " + (items.size() - 1) + " more";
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
