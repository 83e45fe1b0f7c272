package dev.lanelight.internal.cli;

import dev.lanelight.Aov;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.console.Progress;
import dev.lanelight.internal.debug.NanSearch;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.PictureWriter;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.HlslOptions;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.PixelShaderOptions;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.ImageFormat;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "shade", description = "Run a pixel shader over a whole picture.")
final class ShadeCommand implements Runnable {
    static final String TARGET = "{target}";
    private final Console console;

    @Parameters(paramLabel = "FILE.hlsl", description = "The file with the pixel shader.")
    Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "The .png, .jpg or .exr file to write. {name} and {frame} are replaced, and with {target} every output is written. Default: {name}.png, or {name}.{frame}.png.")
    @Nullable
    String output;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The picture's width and height in pixels. Default: ${DEFAULT-VALUE}.")
    Converters.Size size = new Converters.Size(1920, 1080);

    @Option(
            names = "--time",
            paramLabel = "S",
            description = "The value of the uniform Time. With --frames, it is that of frame 0. Default: 0.")
    double time;

    @Option(names = "--frames", paramLabel = "A-B", description = "Render these frames, both ends included.")
    Converters.@Nullable Range frames;

    @Option(names = "--fps", paramLabel = "N", description = "The number of frames per second. Default: 24.")
    double fps = 24;

    @Option(
            names = "--check-nan",
            description =
                    "After rendering, search for a NaN or an infinity, name the line that made it, and exit with 1.")
    boolean checkNan;

    @Mixin
    PixelShaderOptions shader = new PixelShaderOptions();

    @Mixin
    HlslOptions hlsl = new HlslOptions();

    @Mixin
    BackendOptions device = new BackendOptions();

    ShadeCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Converters.Range range = frames != null ? frames : new Converters.Range(0, 0);
        String pattern = output != null ? output : frames == null ? "{name}.png" : "{name}.{frame}.png";
        if (!(fps > 0 && Double.isFinite(time + fps))
                || (range.last() > range.first() && !pattern.contains("{frame}"))) {
            throw new LanelightException(
                    "--time must be finite and --fps above 0, and several frames need {frame} in the output's name");
        }
        RenderSettings settings = RenderSettings.of(size.width(), size.height());
        Region whole = new Region(0, 0, settings.width(), settings.height());
        ImageFormat format = ImageFormat.of(Path.of(pattern));
        OutputFiles.checkWritable(pictureOf(pattern, file, range.first(), "0"));
        Map<String, PixelShaderOptions.Loaded> targets =
                shader.load(file, hlsl, size, pattern.contains(TARGET), console::warn);
        int[] argb = new int[whole.width() * whole.height()];
        float[] linear = new float[format == ImageFormat.EXR ? 4 * argb.length : 0];
        Readback readback = new Readback();
        readback.packed().put(Target.display(Aov.COLOR), argb);
        if (format == ImageFormat.EXR) {
            readback.floats().put(Target.linear(Aov.COLOR), linear);
        }
        Progress progress = new Progress(console.err(), range.last() - range.first() + 1, "frames");
        try (Device renderer = Devices.open(device.backend, device.threads.count)) {
            renderer.expectFrames(range.last() - range.first() + 1L);
            for (int frame = range.first(); frame <= range.last(); frame++) {
                Optional<String> fault = Optional.empty();
                for (Map.Entry<String, PixelShaderOptions.Loaded> target : targets.entrySet()) {
                    FramePlan plan = target.getValue().plan(whole, time + frame / fps, frame);
                    renderer.startFrame();
                    renderer.render(plan, readback);
                    if (frame == range.first()
                            && format == ImageFormat.PNG
                            && IntStream.of(argb).allMatch(pixel -> pixel >>> 24 == 0)) {
                        console.warn(file
                                + ": every pixel is discarded or has an alpha of 0, so the picture is transparent");
                    }
                    OutputFiles.write(
                            pictureOf(pattern, file, frame, target.getKey()),
                            out -> PictureWriter.write(
                                    new Picture(size.width(), size.height(), argb, linear),
                                    Aov.COLOR,
                                    Names.of(format),
                                    out));
                    fault = checkNan && fault.isEmpty() ? NanSearch.find(plan, device.threads.count) : fault;
                }
                if (fault.isPresent()) {
                    throw new Job.NanFound((frames != null ? "frame " + frame + ": " : "") + fault.get());
                }
                progress.advance();
            }
        }
    }

    /** Returns the file for one target of one frame of the shader in {@code file}. */
    static Path pictureOf(String pattern, Path file, int frame, String target) {
        return Path.of(JobOptions.fillIn(
                pattern.replace(TARGET, target), Job.withoutExtension(String.valueOf(file.getFileName())), frame));
    }
}
