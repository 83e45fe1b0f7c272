package dev.lanelight.internal.cli;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.gbuffer.GBufferReader;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.PictureWriter;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.relight.Relighting;
import dev.lanelight.internal.relight.StoredFrame;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.ImageFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "relight", description = "Run the light loop on a stored G-buffer, which may be an engine's.")
final class RelightCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "DIR", description = "The folder with gbuffer.json and its images.")
    Path folder = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The .exr, .png, .jpg or .webp file to write. Default: relit.exr, unless --against is given.")
    @Nullable
    Path output;

    @Option(names = "--light", paramLabel = "N", description = "Write only what this light adds. The first is 1.")
    @Nullable
    Integer light;

    @Option(
            names = "--exposure",
            paramLabel = "STOPS",
            description = "Brighten an 8-bit output, which is sRGB with no tone curve. Default: 0.")
    double stops;

    @Option(
            names = "--against",
            paramLabel = "FILE",
            description =
                    "Compare the result with this EXR or DDS file, and exit with 1 if they differ by more than the threshold.")
    @Nullable
    Path against;

    @Mixin
    ComparisonOptions report = new ComparisonOptions();

    @Mixin
    BackendOptions device = new BackendOptions();

    RelightCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (against == null && report.areGiven()) {
            throw new LanelightException("--threshold, --heatmap, --json and --html go with --against");
        }
        if (light != null && light < 1) {
            throw new LanelightException("--light counts from 1");
        }
        report.check();
        Optional<Path> file = Optional.ofNullable(output == null && against == null ? Path.of("relit.exr") : output);
        file.ifPresent(ImageFormat::of);
        file.ifPresent(OutputFiles::checkWritable);
        StoredFrame frame = GBufferReader.read(folder, console::warn);
        float[] rgba;
        try (Device renderer = Devices.open(device.backend, device.threads.count)) {
            rgba = new Relighting(frame, light == null ? 0 : light, renderer).render();
        }
        file.ifPresent(name -> write(name, frame.view(), rgba));
        return against == null
                ? 0
                : report.judge(
                        Comparison.of(
                                against, frame.view().width(), frame.view().height(), rgba),
                        device.backend == Backend.GL,
                        console);
    }

    private void write(Path file, View view, float[] rgba) {
        float scale = (float) StrictMath.pow(2, stops);
        int[] argb = new int[rgba.length / 4];
        Arrays.setAll(
                argb,
                i -> TexelFormat.SRGB8.encode(
                        scale * rgba[4 * i], scale * rgba[4 * i + 1], scale * rgba[4 * i + 2], 1));
        OutputFiles.write(
                file,
                out -> PictureWriter.write(
                        new Picture(view.width(), view.height(), argb, rgba),
                        Aov.COLOR,
                        Names.of(ImageFormat.of(file)),
                        out));
    }
}
