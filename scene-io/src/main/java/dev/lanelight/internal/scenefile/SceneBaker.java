package dev.lanelight.internal.scenefile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.bake.BakeSettings;
import dev.lanelight.internal.bake.Baker;
import dev.lanelight.internal.bakefile.BakeSources;
import dev.lanelight.internal.bakefile.BakeWriter;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.support.Heap;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Bakes scenes and scene files. A setting that is null is taken from the scene file, or else has its default. */
public final class SceneBaker {
    public @Nullable Double texelSize;
    public @Nullable Double probeSpacing;
    public @Nullable Double occlusionDistance;
    public @Nullable Integer rays;
    public int threads = Runtime.getRuntime().availableProcessors();
    public DoubleConsumer progress = _ -> {};

    /** Returns a scene with a new bake attached. */
    public SceneData bake(SceneData scene) {
        SceneContent content = SceneContent.of(scene);
        content.storeFaceNormals();
        content.objects.replaceAll(object ->
                object.with(object.role().with(object.role().bakeOptions().at(null))));
        SceneData unbaked =
                scene.withObjects(content.objects).with(scene.staticElements().with(null));
        return attach(run(unbaked, BakeSettings.DEFAULT), unbaked, Path.of("the scene"));
    }

    /** Bakes a file, writes the bake, and returns the scene with it attached. {@code warn} gets the warnings of the load at once. */
    public SceneData bake(Path input, LoadContext loading, Path output, Consumer<String> warn) {
        if (!InputFiles.extension(output).equals("bake")) {
            throw new LanelightException(output + ": a bake's name must end in .bake");
        }
        OutputFiles.checkWritable(output);
        loading.keepsAllAttributes = true;
        loading.isBaked = true;
        SceneLoader.Unbaked loaded = SceneLoader.read(input, null, loading);
        loaded.scene().warnings().forEach(warn);
        // The files are digested before the long bake, during which the user may edit them.
        BakeSources sources = BakeSources.of(input, loading);
        Bake bake;
        try {
            bake = run(loaded.scene(), Objects.requireNonNullElse(loaded.bake(), BakeSettings.DEFAULT));
        } catch (LanelightException e) {
            throw new LanelightException(input + ": " + e.getMessage(), e);
        }
        BakeWriter.write(bake, loaded.scene(), sources, output);
        return attach(bake, loaded.scene(), input);
    }

    private Bake run(SceneData scene, BakeSettings own) {
        BakeSettings settings = new BakeSettings(
                Objects.requireNonNullElse(texelSize, own.texelSize()),
                Objects.requireNonNullElse(probeSpacing, own.probeSpacing()),
                Objects.requireNonNullElse(occlusionDistance, own.occlusionDistance()),
                Objects.requireNonNullElse(rays, own.rays()));
        return Heap.orExplain("the bake", "use larger texels", () -> Baker.bake(scene, settings, threads, progress));
    }

    /** Returns a scene with a bake, and with a warning for each stationary light that got no static shadow channel. */
    static SceneData attach(Bake bake, SceneData scene, Path file) {
        SceneData baked = bake.attachTo(scene);
        for (String warning : Bakes.crowdedLights(baked, file)) {
            baked = baked.withWarning(warning);
        }
        return baked;
    }
}
