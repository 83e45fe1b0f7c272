package dev.lanelight.internal.cli;

import dev.lanelight.Antialiasing;
import dev.lanelight.LanelightException;
import dev.lanelight.Scene;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.debug.PixelReport;
import dev.lanelight.internal.debug.ReportText;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.PictureOptions;
import dev.lanelight.internal.options.PixelShaderOptions;
import dev.lanelight.internal.options.SequenceOptions;
import dev.lanelight.internal.spec.RenderSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Explain one pixel: its surface, its G-buffer, each light and its colour.")
final class InspectCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "INPUT", description = "The model, the scene file or the .hlsl pixel shader to inspect.")
    Path input = Path.of("");

    @Option(
            names = "--pixel",
            required = true,
            paramLabel = "X,Y",
            description = "The pixel to explain, counted from 0,0 at the top left.")
    Converters.Pixel pixel = new Converters.Pixel(0, 0);

    @Option(names = "--json", description = "Print JSON instead of text.")
    boolean json;

    @Option(
            names = "--trace",
            description = "Also list every value that is assigned to an HLSL variable, by file and line.")
    boolean trace;

    @Option(names = "--trace-file", paramLabel = "TEXT", description = "Trace only the files whose names contain this.")
    @Nullable
    String traceFile;

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Mixin
    SequenceOptions sequence = new SequenceOptions();

    @Mixin
    PixelShaderOptions shader = new PixelShaderOptions();

    InspectCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Region area = picture.area();
        if (pixel.x() < area.x() || pixel.y() < area.y() || pixel.x() >= area.right() || pixel.y() >= area.bottom()) {
            throw new LanelightException(
                    "the pixel " + pixel.x() + "," + pixel.y() + " is outside the picture, which runs from " + area.x()
                            + "," + area.y() + " to " + (area.right() - 1) + "," + (area.bottom() - 1));
        }
        Map<String, Object> facts = InputFiles.extension(input).equals("hlsl") ? ofShader() : ofScene();
        console.out().println(json ? JsonWriter.toText(facts, true) : Console.printable(ReportText.of(facts)));
    }

    /**
     * Inspects a pixel shader that has no scene. Its variables are all that there is to report, so they are always
     * traced.
     */
    private Map<String, Object> ofShader() {
        int frame = sequence.range().first();
        FramePlan plan = shader.load(input, picture.file.hlsl, picture.size, console::warn)
                .plan(new Region(pixel.x(), pixel.y(), 1, 1), sequence.secondsAt(frame), frame);
        Map<String, Object> facts = PixelReport.describe(plan);
        facts.put("trace", PixelReport.trace(plan, Objects.requireNonNullElse(traceFile, "")));
        return facts;
    }

    private Map<String, Object> ofScene() {
        if (picture.antialiasing != null && picture.antialiasing != Antialiasing.NONE) {
            console.warn("this is the pixel's middle, before antialiasing");
        }
        RenderSpec renderSpec = picture.renderSpec(input);
        Scene scene = renderSpec.load();
        renderSpec.warnings(scene).forEach(console::warn);
        SequenceOptions.PosedFrame posed = sequence.plan(renderSpec, scene, false, console::warn)
                .apply(sequence.range().first());
        PixelReport report = PixelReport.of(
                renderSpec.request(posed.scene(), posed.camera(), new Region(pixel.x(), pixel.y(), 1, 1)));
        Map<String, Object> facts = report.describe();
        List<Map<String, Object>> lines = List.of();
        if (trace || traceFile != null) {
            lines = report.trace(Objects.requireNonNullElse(traceFile, ""));
            facts.put("trace", lines);
            if (lines.isEmpty()) {
                console.warn("no file whose name contains '" + traceFile + "' sets a variable for this pixel");
            }
        }
        return facts;
    }
}
