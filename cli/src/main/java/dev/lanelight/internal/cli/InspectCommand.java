package dev.lanelight.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Antialiasing;
import dev.lanelight.LanelightException;
import dev.lanelight.Scene;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.debug.DrawDebugger;
import dev.lanelight.internal.debug.PixelReport;
import dev.lanelight.internal.debug.ReportText;
import dev.lanelight.internal.debug.TraceLines;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.draw.UserDraw;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.gbuffer.GBufferReader;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.DispatchOptions;
import dev.lanelight.internal.options.DrawOptions;
import dev.lanelight.internal.options.PictureOptions;
import dev.lanelight.internal.options.PixelShaderOptions;
import dev.lanelight.internal.options.SequenceOptions;
import dev.lanelight.internal.spec.RenderSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description =
                "Explain one pixel, with its surface, its G-buffer, each light and its colour, or one thread of a compute shader.")
final class InspectCommand implements Runnable {
    private final Console console;

    @Parameters(
            paramLabel = "INPUT",
            description =
                    "The model, the scene file, the G-buffer's folder, the .hlsl file or the list of dispatches to inspect.")
    Path input = Path.of("");

    @Option(
            names = "--pixel",
            paramLabel = "X,Y",
            description = "The pixel to explain, counted from 0,0 at the top left.")
    Converters.@Nullable Pixel pixel;

    @Option(
            names = "--thread",
            paramLabel = "X,Y,Z",
            description = "The thread of a compute shader to trace, by its SV_DispatchThreadID.")
    Converters.@Nullable Cell thread;

    @Option(names = "--json", description = "Print JSON instead of text.")
    boolean json;

    @Option(
            names = "--trace",
            description = "Also list the HLSL's assignments, arguments, results and branches, by file and line.")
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

    @Mixin
    DrawOptions draw = new DrawOptions();

    @Mixin
    DispatchOptions dispatch = new DispatchOptions();

    InspectCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if ((pixel == null) == (thread == null)) {
            throw new LanelightException("give either --pixel X,Y, or --thread X,Y,Z for a compute shader");
        }
        Map<String, Object> facts =
                pixel != null ? ofPixel(pixel) : ofThread(requireNonNull(thread).numbers());
        console.out().println(json ? JsonWriter.toText(facts, true) : Console.printable(ReportText.of(facts)));
    }

    private Map<String, Object> ofThread(List<Integer> id) {
        List<Map<String, Object>> lines = new ArrayList<>();
        List<Integer> cell =
                Stream.concat(id.stream(), Stream.of(0, 0)).limit(3).toList();
        List<ComputeSession.Step> steps = dispatch.prepare(
                        input, shader.entry, shader.bound, picture.file.hlsl, MathSource.PORTABLE, true)
                .steps();
        if (steps.stream().noneMatch(step -> step.dispatch().hasThread(cell.get(0), cell.get(1), cell.get(2)))) {
            throw new LanelightException(
                    "the thread " + cell.get(0) + "," + cell.get(1) + "," + cell.get(2) + " is outside the dispatch");
        }
        ComputeSession.run(
                steps,
                dispatches -> dispatches.forEach(one -> lines.addAll(TraceLines.ofThread(
                        one, cell.get(0), cell.get(1), cell.get(2), Objects.requireNonNullElse(traceFile, "")))));
        return JsonWriter.object("thread", cell, "trace", lines);
    }

    private Map<String, Object> ofPixel(Converters.Pixel pixel) {
        if (GBufferReader.recognises(input)) {
            return PixelReport.describe(
                    GBufferReader.read(input, console::warn),
                    0,
                    pixel.x(),
                    pixel.y(),
                    trace && traceFile == null ? "" : traceFile);
        }
        Region area = picture.area();
        if (pixel.x() < area.x() || pixel.y() < area.y() || pixel.x() >= area.right() || pixel.y() >= area.bottom()) {
            throw new LanelightException(
                    "the pixel " + pixel.x() + "," + pixel.y() + " is outside the picture, which runs from " + area.x()
                            + "," + area.y() + " to " + (area.right() - 1) + "," + (area.bottom() - 1));
        }
        return draw.areGiven()
                ? ofDraw(pixel)
                : InputFiles.extension(input).equals("hlsl") ? ofShader(pixel) : ofScene(pixel);
    }

    private Map<String, Object> ofDraw(Converters.Pixel pixel) {
        try (Device device = Devices.open(Devices.fastestCpu(), 1)) {
            UserDraw loaded = draw.load(
                    input,
                    new DrawOptions.Context(
                            picture.size,
                            picture.camera,
                            picture.file,
                            shader.bound,
                            sequence.secondsAt(sequence.range().first()),
                            console::warn),
                    device.math());
            return new DrawDebugger(loaded)
                    .describe(device, pixel.x(), pixel.y(), Objects.requireNonNullElse(traceFile, ""));
        }
    }

    /**
     * Inspects a pixel shader that has no scene. Its variables are all that there is to report, so they are always
     * traced.
     */
    private Map<String, Object> ofShader(Converters.Pixel pixel) {
        int frame = sequence.range().first();
        FramePlan plan = shader.load(input, picture.file.hlsl, picture.size, false, console::warn)
                .values()
                .iterator()
                .next()
                .plan(new Region(pixel.x(), pixel.y(), 1, 1), sequence.secondsAt(frame), frame);
        Map<String, Object> facts = PixelReport.describe(plan);
        facts.put("trace", PixelReport.trace(plan, Objects.requireNonNullElse(traceFile, "")));
        return facts;
    }

    private Map<String, Object> ofScene(Converters.Pixel pixel) {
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
