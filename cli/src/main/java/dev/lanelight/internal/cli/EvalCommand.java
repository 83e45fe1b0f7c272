package dev.lanelight.internal.cli;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.options.BindingOptions;
import dev.lanelight.internal.options.HlslOptions;
import dev.lanelight.internal.usershader.UserShaders;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "eval",
        description = "Run an HLSL function on rows of arguments from standard input, and print its results.")
final class EvalCommand implements Callable<Integer> {
    private static final int BATCH = 1 << 14;

    private final Console console;

    @Parameters(
            index = "0",
            paramLabel = "FILE.hlsl",
            description = "The HLSL file. It can include \"Lanelight.hlsl\" for the built-in library.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "FUNCTION",
            description = "The function to run. The number of values in a row chooses among its overloads.")
    String function = "";

    @Option(names = "--hex", description = "Read and print each value as the 8 hexadecimal digits of its bits.")
    boolean hex;

    @Option(
            names = "--ulps",
            paramLabel = "N",
            description =
                    "How many steps a float may lie from the expected value that follows '=' in its row. A difference makes the exit code 1. Default: 0.")
    long ulps;

    private int differences;

    @Mixin
    BackendOptions options = new BackendOptions();

    @Mixin
    HlslOptions hlsl = new HlslOptions();

    @Mixin
    BindingOptions bound = new BindingOptions();

    EvalCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (ulps < 0) {
            throw new LanelightException("--ulps cannot be below 0");
        }
        ShaderInputs inputs = bound.inputs();
        ShaderFile shader = inputs.parse(UserShaders.read(file), file.getFileSystem(), hlsl.options(), List.of());
        shader.check();
        try (Device device = Devices.open(options.backend, options.threads.count)) {

            device.preferGeneratedCode();
            List<Program> overloads = shader.compileOverloads(function, device.math());
            inputs.checkNames(overloads);
            evaluateRows(device, overloads, inputs);
            return differences == 0 ? 0 : Main.CHECK_FAILED;
        } catch (IOException e) {
            throw new LanelightException("cannot read standard input: " + e.getMessage(), e);
        }
    }

    /**
     * Evaluates the rows of standard input. Rows are batched only while more input is ready, so someone who types a row
     * gets its answer at once.
     */
    private void evaluateRows(Device device, List<Program> overloads, ShaderInputs inputs) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(console.in(), StandardCharsets.UTF_8));
        EvalRows batch = new EvalRows(overloads.getFirst(), inputs, hex);
        boolean takesNothing =
                overloads.stream().anyMatch(program -> program.inputs().isEmpty());
        int number = 0;
        boolean outputFailed = false;
        for (String line; !outputFailed && (line = in.readLine()) != null; ) {
            number++;
            String[] sides = line.split("=", 2);
            List<String> values = EvalRows.split(sides[0]);
            if (!values.isEmpty() || sides.length > 1 || takesNothing) {
                Program program = overloadFor(values.size(), overloads, number);
                if (program != batch.program || batch.size() == BATCH) {
                    differences += batch.flush(device, console, ulps);
                    batch = new EvalRows(program, inputs, hex);
                    // The command stops once its output is closed, or an endless input would keep it running for
                    // nothing.
                    outputFailed = console.out().checkError();
                }
                batch.add(values, sides.length > 1 ? EvalRows.split(sides[1]) : null, number);
            }
            if (!in.ready()) {
                differences += batch.flush(device, console, ulps);
                outputFailed = console.out().checkError();
            }
        }
        if (number == 0 && takesNothing) {
            batch = new EvalRows(overloadFor(0, overloads, 1), inputs, hex);
            batch.add(List.of(), null, 1);
        }
        differences += batch.flush(device, console, ulps);
    }

    private Program overloadFor(int values, List<Program> overloads, int line) {
        for (Program program : overloads) {
            if (program.inputs().size() == values) {
                return program;
            }
        }
        String counts = overloads.stream()
                .map(program -> program.inputs().size())
                .distinct()
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(" or "));
        throw new LanelightException(
                "standard input:" + line + ": " + function + " takes " + counts + " values, not " + values);
    }
}
