package dev.lanelight.internal.cli;

import dev.lanelight.Aov;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.debug.DrawDebugger;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.draw.DrawObserver;
import dev.lanelight.internal.draw.DrawTargets;
import dev.lanelight.internal.draw.UserDraw;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.PictureWriter;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.options.BindingOptions;
import dev.lanelight.internal.options.CameraOptions;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.DrawOptions;
import dev.lanelight.internal.options.FileOptions;
import dev.lanelight.internal.options.PixelShaderOptions;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.io.ImageFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "draw", description = "Draw a model with your own vertex and pixel shader, by Direct3D's rules.")
final class DrawCommand implements Runnable {

    private final Console console;

    @Parameters(paramLabel = "FILE.hlsl", description = "The file with the shaders.")
    Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "The .png, .jpg, .webp or .exr file to write. {name} is replaced, and with {target} every target and the depth are written. Default: {name}.png.")
    String output = "{name}.png";

    @Option(
            names = "--show",
            paramLabel = "N|depth",
            description = "The one target to write: the number of an SV_Target, or depth. Default: 0.")
    String shown = "0";

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The picture's width and height in pixels. Default: ${DEFAULT-VALUE}.")
    Converters.Size size = new Converters.Size(1920, 1080);

    @Option(names = "--time", paramLabel = "S", description = "The value of the uniform Time. Default: 0.")
    double time;

    @Option(
            names = "--check-nan",
            description = "Search for a NaN or an infinity, name the line that made it, and exit with 1.")
    boolean checkNan;

    @Mixin
    DrawOptions options = new DrawOptions();

    @Mixin
    BindingOptions bound = new BindingOptions();

    @Mixin
    CameraOptions camera = new CameraOptions();

    @Mixin
    FileOptions model = new FileOptions();

    @Mixin
    BackendOptions backend = new BackendOptions();

    DrawCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        PixelShaderOptions.checkShown(shown);
        ImageFormat format = ImageFormat.of(Path.of(output));
        OutputFiles.checkWritable(pictureOf(shown));
        try (Device device = Devices.open(backend.backend, backend.threads.count)) {
            UserDraw draw = options.load(
                    file, new DrawOptions.Context(size, camera, model, bound, time, console::warn), device.math());
            Optional<DrawDebugger> debugger = checkNan ? Optional.of(new DrawDebugger(draw)) : Optional.empty();
            DrawTargets targets = draw.run(
                    device,
                    new Region(0, 0, size.width(), size.height()),
                    debugger.map(DrawDebugger::nanSearch).orElse(DrawObserver.NONE));
            if (targets.isUntouched()) {
                console.warn(file + ": no pixel was drawn; the triangles are outside the view, culled or discarded");
            }
            for (String name : output.contains(ShadeCommand.TARGET) ? targets.names() : List.of(shown)) {
                float[] rgba = targets.rgba(name);
                int[] argb = new int[rgba.length / 4];
                Arrays.setAll(
                        argb,
                        i -> TexelFormat.UNORM8.encode(rgba[4 * i], rgba[4 * i + 1], rgba[4 * i + 2], rgba[4 * i + 3]));
                OutputFiles.write(
                        pictureOf(name),
                        out -> PictureWriter.write(
                                new Picture(size.width(), size.height(), argb, rgba),
                                Aov.COLOR,
                                Names.of(format),
                                out));
            }
            debugger.flatMap(DrawDebugger::firstNan).ifPresent(fault -> {
                throw new Job.NanFound(fault);
            });
        }
    }

    private Path pictureOf(String target) {
        return ShadeCommand.pictureOf(output, file, 0, target);
    }
}
