package dev.lanelight.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.bake.BakeSettings;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.console.Progress;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.options.FileOptions;
import dev.lanelight.internal.options.ThreadOption;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scenefile.Bakes;
import dev.lanelight.internal.scenefile.SceneBaker;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bake",
        description =
                "Precompute a scene's lightmaps, volumetric lightmap and static shadows. Rendering then finds them.")
final class BakeCommand implements Runnable {
    private static final int STEPS = 100;

    private final Console console;

    @Parameters(paramLabel = "SCENE", description = "The scene or model file to bake.")
    Path input = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The file to write. Default: the scene's name with .bake, beside the scene.")
    @Nullable
    Path output;

    @Option(
            names = "--texel-size",
            paramLabel = "METRES",
            description =
                    "The side of a lightmap texel in metres. Default: the scene's, or the size that gives 100,000 "
                            + "texels in all.")
    @Nullable
    Double texelSize;

    @Option(
            names = "--rays",
            paramLabel = "N",
            description = "The number of rays for each lightmap texel. Default: the scene's, or 512.")
    @Nullable
    Integer rays;

    @Mixin
    ThreadOption threads = new ThreadOption();

    @Mixin
    FileOptions file = new FileOptions();

    BakeCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if ((texelSize != null && !(texelSize > 0 && Double.isFinite(texelSize)))
                || (rays != null && (rays < BakeSettings.MIN_RAYS || rays > BakeSettings.MAX_RAYS))) {
            throw new LanelightException("--texel-size must be above 0, and --rays from " + BakeSettings.MIN_RAYS
                    + " to " + BakeSettings.MAX_RAYS);
        }
        Path target = output != null ? output : Bakes.beside(input);
        LoadContext loading = new LoadContext(new InputFiles(file.rootFor(input)), file.scene, file.variant);
        loading.up = file.up;
        loading.shaderOptions = file.hlsl.options();
        Progress progress = new Progress(console.err(), STEPS, "baked");
        SceneBaker baker = new SceneBaker();
        baker.texelSize = texelSize;
        baker.rays = rays;
        baker.threads = threads.count;
        baker.progress = share -> progress.advanceTo((int) (share * STEPS));
        SceneData baked = baker.bake(input, loading, target, console::warn);
        progress.advanceTo(STEPS);
        Bakes.crowdedLights(baked, input).forEach(console::warn);
        Bake bake = requireNonNull(baked.staticElements().bake());
        console.out()
                .println(target + ": "
                        + bake.pages().bounds().stream()
                                .filter(page -> !page.isEmpty())
                                .count() + " lightmap pages, " + bake.probes().bricks() + " bricks of probes");
    }
}
