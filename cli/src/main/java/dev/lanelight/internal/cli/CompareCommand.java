package dev.lanelight.internal.cli;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.job.EmptyPictures;
import dev.lanelight.internal.options.PictureOptions;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.Comparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description =
                "Compare two images, or one scene on two backends. Exits with 1 if they differ by more than the threshold.")
final class CompareCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            arity = "1..2",
            paramLabel = "FILE",
            description = "Either a reference image and a test image, or one model or scene to render on two backends.")
    List<Path> files = new ArrayList<>();

    @Mixin
    ComparisonOptions report = new ComparisonOptions();

    @Option(
            names = "--backends",
            split = ",",
            paramLabel = "NAME",
            description = "For a scene, the reference backend and the backend to test. Default: reference,simd.")
    List<Backend> backends = List.of(Backend.REFERENCE, Backend.SIMD);

    @Option(
            names = "--aov",
            split = ",",
            paramLabel = "NAME",
            description =
                    "For a scene, the buffers to compare. Default: all but shading-cost and the four for datasets.")
    List<Aov> aovs = List.copyOf(EnumSet.range(Aov.COLOR, Aov.CUSTOM_STENCIL));

    @Mixin
    PictureOptions picture = new PictureOptions();

    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        report.check();
        return report.judge(
                files.size() == 2 ? Comparison.of(files.getFirst(), files.getLast()) : compareBackends(),
                files.size() == 1 && backends.contains(Backend.GL),
                console);
    }

    private Comparison compareBackends() {
        if (backends.size() != 2) {
            throw new LanelightException("--backends takes two names, such as reference,gl");
        }
        RenderSettings settings = picture.settings().withAovs(aovs);
        try (Renderer reference = Renderer.create(backends.getFirst());
                Renderer test = Renderer.create(backends.getLast())) {
            RenderSpec renderSpec = picture.renderSpec(files.getFirst());
            Scene scene = renderSpec.load();
            renderSpec.warnings(scene).forEach(console::warn);
            Camera camera = renderSpec.camera(scene);
            Frame wanted = reference.render(scene, camera, settings);
            EmptyPictures.explain(wanted, (SceneData) scene, wanted.aovs())
                    .ifPresent(reason -> console.warn(renderSpec.input() + ": " + reason));
            return Comparison.of(wanted, test.render(scene, camera, settings))
                    .withNames(Names.of(reference.backend()), Names.of(test.backend()));
        }
    }
}
