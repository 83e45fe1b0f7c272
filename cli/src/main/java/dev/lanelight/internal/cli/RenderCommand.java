package dev.lanelight.internal.cli;

import dev.lanelight.Aov;
import dev.lanelight.Camera;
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
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "render", description = "Render a model or a scene to an image.")
final class RenderCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "INPUT", description = "A .gltf, .glb or scene .json file.")
    Path input = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "A .png, .jpg or .exr file; {aov}, {frame} and {name} are filled in. Default: {name}.png, or {name}.{aov}.png.")
    @Nullable
    String output;

    @Option(
            names = "--aov",
            split = ",",
            paramLabel = "NAME",
            description =
                    "The buffers to write: color (default), base-color, normal, depth, id, metallic, specular, roughness, occlusion, shading-model.")
    List<Aov> aovs = new ArrayList<>();

    @Mixin
    PictureOptions picture = new PictureOptions();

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
        Map<Aov, Path> files = outputs();
        if (stats != null) {
            OutputFiles.checkWritable(stats);
        }
        boolean linear = files.values().stream().anyMatch(file -> ImageFormat.of(file) == ImageFormat.EXR);
        RenderSettings settings = picture.settings().withAovs(files.keySet()).withLinear(linear);
        try (Renderer renderer = Renderer.create(device.backend, device.threads)) {
            renderer.advice().ifPresent(console::warn);
            Shot shot = picture.shot(input);
            Scene scene = shot.load();
            scene.warnings().forEach(console::warn);
            Camera camera = shot.camera(scene);
            Measurement measurement = new Measurement(renderer, scene, camera, settings);
            EmptyPictures.explain(measurement.frame(), (SceneData) scene, files.keySet())
                    .ifPresent(reason -> console.warn(input + ": " + reason));
            measurement.repeatFor(measureSeconds);
            files.forEach((aov, file) -> Images.write(measurement.frame(), aov, file));
            if (stats != null) {
                JsonWriter.write(stats, measurement.statistics());
            } else if (measureSeconds > 0) {
                console.out().println(measurement.summary());
            }
        }
    }

    private Map<Aov, Path> outputs() {
        String pattern = output != null ? output : aovs.isEmpty() ? "{name}.png" : "{name}.{aov}.png";
        String name = String.valueOf(input.getFileName()).replaceFirst("\\.[^.]*$", "");
        Map<Aov, Path> files = new EnumMap<>(Aov.class);
        for (Aov aov : aovs.isEmpty() ? List.of(Aov.COLOR) : aovs) {
            Path file = Path.of(pattern.replace("{aov}", Names.of(aov))
                    .replace("{frame}", "0000")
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
