package dev.lanelight.internal.cli;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.files.JsonWriter;
import dev.lanelight.internal.files.Names;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.ImageFormat;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scenefile.Shot;
import dev.lanelight.io.Images;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "render", description = "Render a model or a scene to an image.")
final class RenderCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "INPUT", description = "A .gltf, .glb, .obj, .stl, .ply or scene .json file.")
    Path input = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "A .png, .jpg or .exr file; {aov}, {frame} and {name} are filled in. Default: {name}.png, with whichever of the others is needed.")
    @Nullable
    String output;

    @Option(
            names = "--aov",
            split = ",",
            paramLabel = "NAME",
            description =
                    "The buffers to write: color (default), base-color, normal, depth, id, metallic, specular, roughness, occlusion, shading-model, velocity, custom-data, opacity, tangent, anisotropy, shadow, ambient-occlusion, light-complexity, indirect-irradiance, static-shadow.")
    List<Aov> aovs = new ArrayList<>();

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Mixin
    SequenceOptions sequence = new SequenceOptions();

    @Mixin
    BackendOptions device = new BackendOptions();

    @Option(names = "--stats", paramLabel = "FILE", description = "Write timings as JSON.")
    @Nullable
    Path stats;

    @Option(
            names = "--measure",
            paramLabel = "SECONDS",
            description = "First render the frame again and again for this long.")
    double measureSeconds;

    RenderCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (!(measureSeconds >= 0 && Double.isFinite(measureSeconds))) {
            throw new LanelightException("--measure needs a number of seconds, not " + measureSeconds);
        }
        Converters.Range range = sequence.range();
        Map<Aov, Path> files = outputs(range.first());
        if (stats != null) {
            OutputFiles.checkWritable(stats);
        }
        boolean linear = files.values().stream().anyMatch(file -> ImageFormat.of(file) == ImageFormat.EXR);
        if (!linear) {
            picture.smoothByDefault();
        }
        RenderSettings settings = picture.settings().withAovs(files.keySet()).withLinear(linear);
        try (Renderer renderer = Renderer.create(device.backend, device.threads)) {
            renderer.advice().ifPresent(console::warn);
            Shot shot = picture.shot(input);
            Scene scene = shot.load();
            shot.warnings(scene).forEach(console::warn);
            IntFunction<SequenceOptions.Take> takes = sequence.plan(shot, scene, console);
            SequenceOptions.Take first = takes.apply(range.first());
            Measurement measurement = new Measurement(renderer, first.scene(), first.camera(), settings);
            measurement.repeatFor(measureSeconds);
            Frame frame = measurement.frame();
            Progress progress = new Progress(console.err(), range.last() - range.first() + 1, "frames");
            Set<String> warned = new HashSet<>();
            for (int number = range.first(); number <= range.last(); number++) {
                SequenceOptions.Take take = number == range.first() ? first : takes.apply(number);
                if (number > range.first()) {
                    renderer.renderInto(frame, take.scene(), take.camera());
                }
                EmptyPictures.explain(frame, (SceneData) take.scene(), files.keySet())
                        .filter(warned::add)
                        .ifPresent(reason -> console.warn(input + ": " + reason));
                outputs(number).forEach((aov, file) -> Images.write(frame, aov, file));
                progress.advance();
            }
            if (stats != null) {
                JsonWriter.write(stats, measurement.statistics());
            } else if (measureSeconds > 0) {
                console.out().println(measurement.summary());
            }
        }
    }

    private Map<Aov, Path> outputs(int frame) {
        String pattern = output != null
                ? output
                : "{name}" + (aovs.isEmpty() ? "" : ".{aov}") + (sequence.isSequence() ? ".{frame}" : "") + ".png";
        if (sequence.range().last() > sequence.range().first() && !pattern.contains("{frame}")) {
            throw new LanelightException("several frames would all go to " + pattern + ": put {frame} in the name");
        }
        String name = String.valueOf(input.getFileName()).replaceFirst("\\.[^.]*$", "");
        Map<Aov, Path> files = new EnumMap<>(Aov.class);
        for (Aov aov : aovs.isEmpty() ? List.of(Aov.COLOR) : aovs) {
            Path file = Path.of(pattern.replace("{aov}", Names.of(aov))
                    .replace("{frame}", String.format(Locale.ROOT, "%04d", frame))
                    .replace("{name}", name));
            ImageFormat.of(file);
            OutputFiles.checkWritable(file);
            files.put(aov, file);
        }
        if (files.size() > 1 && !pattern.contains("{aov}")) {
            throw new LanelightException("several buffers would all go to " + pattern + ": put {aov} in the name");
        }
        return files;
    }
}
