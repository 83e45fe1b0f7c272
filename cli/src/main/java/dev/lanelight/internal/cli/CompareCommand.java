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
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.job.EmptyPictures;
import dev.lanelight.internal.options.PictureOptions;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.ImageFormat;
import dev.lanelight.io.Tolerance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--threshold",
            paramLabel = "LIMITS",
            description = "The differences to allow: exact, driver, or limits such as "
                    + "psnr=40,flip=0.05,error=2,outliers=1,coverage=0.01,differing=5. Default: exact, or driver if one"
                    + " backend is gl.")
    @Nullable
    Tolerance threshold;

    @Option(
            names = "--heatmap",
            paramLabel = "FILE.png",
            description =
                    "Write a PNG that shows where the first buffer differs. With {aov} in the name, write one for "
                            + "each buffer.")
    @Nullable
    String heatMap;

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Write the measurements and the verdict to this JSON file.")
    @Nullable
    Path json;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a self-contained HTML report, with a slider between the two images.")
    @Nullable
    Path html;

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
        Stream.of(json, html).filter(Objects::nonNull).forEach(OutputFiles::checkWritable);
        if (heatMap != null && ImageFormat.of(Path.of(heatMap)) != ImageFormat.PNG) {
            throw new LanelightException(heatMap + ": a heat map's name must end in .png");
        }
        Comparison comparison =
                files.size() == 2 ? Comparison.of(files.getFirst(), files.getLast()) : compareBackends();
        Tolerance tolerance = threshold != null
                ? threshold
                : files.size() == 1 && backends.contains(Backend.GL) ? Tolerance.DRIVER : Tolerance.EXACT;
        console.out().println(comparison);
        comparison.violations(tolerance).forEach(console.out()::println);
        for (Comparison.Difference difference : comparison.differences()) {
            if (heatMap != null
                    && (heatMap.contains("{aov}")
                            || difference.equals(comparison.differences().getFirst()))) {
                comparison.writeHeatMap(difference.buffer(), Path.of(heatMap.replace("{aov}", difference.buffer())));
            }
        }
        if (json != null) {
            comparison.writeJson(tolerance, json);
        }
        if (html != null) {
            comparison.writeHtml(tolerance, html);
        }
        return comparison.violations(tolerance).isEmpty() ? 0 : Main.CHECK_FAILED;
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
