package dev.lanelight.internal.cli;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.materials.MaterialReader;
import dev.lanelight.internal.options.BindingOptions;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.DispatchOptions;
import dev.lanelight.internal.options.FileOptions;
import dev.lanelight.internal.options.HlslOptions;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.standalone.DispatchCounts;
import dev.lanelight.internal.standalone.FunctionTimer;
import dev.lanelight.internal.standalone.OperationCounts;
import dev.lanelight.internal.standalone.PortValues;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cost",
        description = "Count the operations of an HLSL function, a material or a compute shader, and measure its time.")
final class CostCommand implements Runnable {
    /** The shader is timed and compared on this number of input rows, squared. Its operations are counted on fewer rows. */
    private static final int SIDE = 128;

    private static final int COUNTED_SIDE = 32;

    private final Console console;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "An .hlsl file, or a .json file of a material or a graph.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FUNCTION",
            description = "The function to measure. Without it or --groups, the file is a material.")
    @Nullable
    String function;

    @Option(
            names = "--against",
            paramLabel = "OLD",
            description = "Compare the speed and the values with those of this other version.")
    @Nullable
    Path against;

    @Option(
            names = "--range",
            paramLabel = "[NAME=]LOW,HIGH",
            description = "The values that one argument sweeps, or without a name all the others. Default: 0,1.")
    List<Converters.ArgumentRange> ranges = new ArrayList<>();

    @Option(
            names = "--unit",
            split = ",",
            paramLabel = "NAME",
            description =
                    "An argument that is a unit vector. Its components sweep -1 to 1, or its own range, before it is normalised.")
    List<String> unitVectors = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON instead of text.")
    boolean json;

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "The backend that is timed, on one thread: simd (default), reference or gl.")
    Backend backend = Backend.SIMD;

    @Mixin
    HlslOptions hlsl = new HlslOptions();

    @Mixin
    BindingOptions bound = new BindingOptions();

    @Mixin
    DispatchOptions dispatch = new DispatchOptions();

    private record Subject(Shader shader, Bindings bindings) {}

    CostCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Map<String, Object> facts = dispatch.groups != null ? ofDispatch() : ofRows();
        console.out().println(json ? JsonWriter.toText(facts, true) : Console.printable(CostReport.text(facts)));
    }

    private Map<String, Object> ofDispatch() {
        if (against != null || !ranges.isEmpty() || !unitVectors.isEmpty()) {
            throw new LanelightException(
                    "a dispatch is measured on its bound values, and takes no --against, --range or --unit");
        }
        try (Device device = Devices.open(backend, 1)) {
            ComputeSession.Step traced = dispatch.prepare(file, function, bound, hlsl, MathSource.PORTABLE, true)
                    .steps()
                    .getFirst();
            DispatchOptions.Prepared timed = dispatch.prepare(file, function, bound, hlsl, device.math(), false);
            device.preferGeneratedCode();
            long nanoseconds = FunctionTimer.bestTimes(
                    List.of(() -> ComputeSession.run(timed.steps(), device::dispatch)), timed.inputs()::reset)[0];
            long threads =
                    traced.dispatch().groups() * traced.dispatch().shader().groupThreads();
            Map<String, Object> facts = new CostReport(
                            traced.file()::functionAt,
                            DispatchCounts.of(traced.dispatch()),
                            new int[0][],
                            nanoseconds / (double) Math.max(threads, 1),
                            device.name())
                    .facts();
            facts.put("threads", threads);
            facts.put("milliseconds", CostReport.rounded(nanoseconds / 1e6));
            return facts;
        }
    }

    private List<PortValues.Sweep> sweeps(Shader shader) {
        List<String> names = function == null
                ? Collections.nCopies(shader.program().inputs().size(), "")
                : shader.parameterOfEachInput();
        Map<String, Converters.ArgumentRange> given = new HashMap<>();
        ranges.forEach(range -> given.put(range.argument(), range));
        Stream.concat(given.keySet().stream(), unitVectors.stream())
                .filter(name -> !name.isEmpty() && !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new LanelightException(file + ": there is no argument '" + name + "'"
                            + Names.suggestion(name, new LinkedHashSet<>(names)));
                });
        return names.stream()
                .map(name -> {
                    boolean isUnit = unitVectors.contains(name);
                    Converters.ArgumentRange range = given.getOrDefault(
                            name,
                            isUnit
                                    ? new Converters.ArgumentRange(name, -1, 1)
                                    : given.getOrDefault("", new Converters.ArgumentRange(name, 0, 1)));
                    return new PortValues.Sweep(range.lowest(), range.highest(), isUnit ? name : "");
                })
                .toList();
    }

    private Map<String, Object> ofRows() {
        Subject subject = load(file);
        Subject old = against == null ? null : load(against);
        List<Port> ports = subject.shader().program().inputs();
        if (old != null
                && !shapeOf(old.shader().program())
                        .equals(shapeOf(subject.shader().program()))) {
            throw new LanelightException(
                    against + ": its function must have the same arguments and results as that of " + file);
        }
        List<PortValues.Sweep> sweeps = sweeps(subject.shader());
        int[][] inputs = PortValues.sweep(ports, SIDE, sweeps);
        try (Device device = Devices.open(backend, 1)) {
            CostReport report = measure(subject, sweeps, inputs, device);
            Map<String, Object> facts = report.facts();
            if (old != null) {
                facts.put(
                        "against",
                        report.comparedWith(
                                measure(old, sweeps, inputs, device),
                                subject.shader().program(),
                                inputs,
                                function == null));
            }
            return facts;
        }
    }

    private static List<List<Kind>> shapeOf(Program program) {
        return Stream.of(program.inputs(), program.outputs())
                .map(ports -> ports.stream().map(Port::kind).toList())
                .toList();
    }

    private CostReport measure(Subject subject, List<PortValues.Sweep> sweeps, int[][] inputs, Device device) {
        Program program = subject.shader().program(device.math());
        int[][] few = PortValues.sweep(program.inputs(), COUNTED_SIDE, sweeps);
        return new CostReport(
                subject.shader()::functionAt,
                OperationCounts.of(subject.shader().traced(), subject.bindings(), few, COUNTED_SIDE * COUNTED_SIDE),
                device.evaluate(program, subject.bindings(), inputs, SIDE * SIDE),
                FunctionTimer.nanoseconds(device, program, subject.bindings(), inputs, SIDE * SIDE),
                device.name());
    }

    private Subject load(Path source) {
        ShaderInputs inputs = bound.inputs();
        if (function != null) {
            Shader shader = new Shader(
                    inputs.parse(UserShaders.read(source), source.getFileSystem(), hlsl.options(), List.of()),
                    function);
            if (source.equals(file)) {
                inputs.checkNames(List.of(shader.program()));
            }
            return new Subject(shader, inputs.bind(shader.program(), ShaderInputs.Automatic.NONE));
        }
        if (!inputs.names().isEmpty()) {
            throw new LanelightException(
                    "a material takes its values from a .json file with \"hlsl\", \"parameters\" and \"textures\"");
        }
        try (LoadContext loading = new LoadContext(new InputFiles(new FileOptions().rootFor(source)), null, null)) {
            loading.shaderOptions = hlsl.options();
            MaterialData material = MaterialReader.readFile(source, loading);
            loading.decodePendingTextures();
            loading.warnings().forEach(console::warn);
            Permutation permutation = new Permutation("Standalone/Material.hlsl");
            ModuleValues values = new ModuleValues(true);
            values.addLayers(material, permutation);
            Shader shader = permutation.shader("EvaluateAlone");
            Bindings bindings = new Bindings();
            values.bind(shader.program(), bindings);
            return new Subject(shader, bindings);
        }
    }
}
