package dev.lanelight.internal.cli;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.binding.Storage;
import dev.lanelight.internal.binding.StorageFiles;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.options.BindingOptions;
import dev.lanelight.internal.options.DispatchOptions;
import dev.lanelight.internal.options.HlslOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "dispatch", description = "Run a compute shader, or a list of them that share resources.")
final class DispatchCommand implements Callable<Integer> {
    private static final String COUNTER = ".counter";
    private final Console console;

    @Parameters(
            paramLabel = "FILE",
            description = "The .hlsl file with the compute shader, or a .json file that lists dispatches.")
    Path file = Path.of("");

    @Option(
            names = "--entry",
            paramLabel = "FUNCTION",
            description = "The compute shader. Default: the only function with [numthreads].")
    @Nullable
    String entry;

    @Option(
            names = "--out",
            paramLabel = "NAME=FILE",
            description =
                    "Write a resource afterwards, as .bin, .json or an image. NAME.counter is a buffer's counter.")
    List<String> outputs = new ArrayList<>();

    @Option(
            names = "--check-races",
            description =
                    "Run on the reference backend, name the lines of any data race, read of unwritten groupshared memory, access out of bounds or divergent barrier, and exit with 1.")
    boolean checkRaces;

    @Mixin
    DispatchOptions dispatch = new DispatchOptions();

    @Mixin
    BindingOptions bound = new BindingOptions();

    @Mixin
    HlslOptions hlsl = new HlslOptions();

    @Mixin
    BackendOptions backend = new BackendOptions();

    private record Output(Storage storage, boolean isCounter, Path file) {}

    DispatchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        try (Device device = Devices.open(checkRaces ? Backend.REFERENCE : backend.backend, backend.threads.count)) {
            DispatchOptions.Prepared prepared = dispatch.prepare(file, entry, bound, hlsl, device.math(), checkRaces);
            List<Output> files = Stream.concat(
                            prepared.outputs().entrySet().stream()
                                    .filter(listed -> outputs.stream()
                                            .noneMatch(given -> given.startsWith(listed.getKey() + "=")))
                                    .map(listed -> output(prepared.inputs(), listed.getKey(), listed.getValue())),
                            outputs.stream().map(given -> output(prepared.inputs(), given)))
                    .toList();
            if (files.isEmpty() && !checkRaces) {
                console.warn("nothing is written, because there is no --out NAME=FILE");
            }
            List<String> faults = checkRaces ? ComputeSession.findRaces(prepared.steps()) : List.of();
            if (!checkRaces) {
                ComputeSession.run(prepared.steps(), device::dispatch);
            }
            files.forEach(output -> StorageFiles.write(output.storage, output.isCounter, output.file));
            faults.forEach(console::error);
            return faults.isEmpty() ? 0 : Main.CHECK_FAILED;
        }
    }

    private static Output output(ShaderInputs inputs, String option) {
        String[] parts = option.split("=", 2);
        if (parts.length < 2) {
            throw new LanelightException("--out needs NAME=FILE, not '" + option + "'");
        }
        return output(inputs, parts[0], Path.of(parts[1]));
    }

    private static Output output(ShaderInputs inputs, String name, Path file) {
        boolean isCounter = name.endsWith(COUNTER);
        Storage storage = inputs.storage(isCounter ? name.substring(0, name.length() - COUNTER.length()) : name);
        StorageFiles.check(storage, isCounter, file);
        return new Output(storage, isCounter, file);
    }
}
