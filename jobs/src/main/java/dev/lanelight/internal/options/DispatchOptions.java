package dev.lanelight.internal.options;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.compute.DispatchList;
import dev.lanelight.internal.compute.DispatchRequest;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe the dispatch of a compute shader. */
public final class DispatchOptions {
    @Option(
            names = "--groups",
            paramLabel = "X,Y,Z",
            description =
                    "The number of a compute shader's groups along each axis. Y and Z are 1 if they are left out.")
    public Converters.@Nullable Cell groups;

    @Option(
            names = "--wave-size",
            paramLabel = "N",
            description = "The number of lanes in a compute shader's wave, from 4 to 128. Default: ${DEFAULT-VALUE}.")
    int waveSize = ComputeSession.USUAL_WAVE_SIZE;

    /** Dispatches that are ready to run, with the files that their list asks for. */
    public record Prepared(ShaderInputs inputs, List<ComputeSession.Step> steps, Map<String, Path> outputs) {}

    /** Prepares the dispatch of an HLSL file, or those that a JSON file lists. */
    public Prepared prepare(
            Path file,
            @Nullable String entry,
            BindingOptions bound,
            HlslOptions hlsl,
            MathSource math,
            boolean traced) {
        DispatchList list = InputFiles.extension(file).equals("json") ? DispatchList.read(file) : null;
        if (list != null && (groups != null || entry != null)) {
            throw new LanelightException(file + ": a list of dispatches has its own groups and entry points");
        }
        ComputeSession session =
                new ComputeSession(bound.inputs(list == null ? Map.of() : list.values()), math, waveSize, traced);
        List<ComputeSession.Step> steps;
        if (list != null) {
            steps = list.prepare(session, hlsl.options());
        } else if (groups != null) {
            steps = List.of(session.prepare(new DispatchRequest(
                    UserShaders.read(file), file.getFileSystem(), hlsl.options(), entry, groups.numbers(), Map.of())));
        } else {
            throw new LanelightException(file + ": give the number of groups with --groups X,Y,Z");
        }
        session.checkNames();
        return new Prepared(session.inputs, steps, list == null ? Map.of() : list.outputs());
    }
}
