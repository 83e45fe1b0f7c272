package dev.lanelight.internal.gl;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.graph.Predication;
import dev.lanelight.internal.graph.Schedule;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Evaluates an HLSL function on rows of arguments by running it as a fragment shader. */
final class FunctionRunner {
    private record Linked(GlProgram program, List<Location> loops) {}

    private final Uploads uploads;
    private final RowCanvas canvas = new RowCanvas();
    private final Map<Program, Linked> programs = new WeakHashMap<>();

    /** Whether every four rows are a 2×2 quad. Each column of the canvas then holds two rows, one above the other. */
    private final boolean inQuads;

    FunctionRunner(Uploads uploads, boolean inQuads) {
        this.inQuads = inQuads;
        this.uploads = uploads;
    }

    int[][] run(Program function, Bindings bindings, int[][] inputs, int rows) {
        uploads.sweep();
        Linked linked = programs.computeIfAbsent(function, _ -> link(function, bindings));
        linked.program().use(bindings);
        int outputs = function.outputs().size();
        int[][] arguments = Arrays.copyOf(inputs, function.inputs().size());
        int[][] results = inQuads ? runQuads(arguments, rows, outputs + 2) : canvas.run(arguments, rows, outputs + 2);
        for (int loop : results[outputs + 1]) {
            if (loop > 0) {
                throw Program.endlessLoop(linked.loops().get(loop - 1), GlslWriter.MAX_ITERATIONS);
            }
        }
        for (int i = 0; i < outputs; i++) {
            int[] values = results[i];
            Kind kind = function.outputs().get(i).kind();
            Arrays.setAll(values, row -> kind.canonical(values[row]));
        }
        return Arrays.copyOf(results, outputs + 1);
    }

    private int[][] runQuads(int[][] inputs, int rows, int outputs) {
        int[][] columns = new int[2 * inputs.length][rows / 2];
        for (int i = 0; i < inputs.length; i++) {
            for (int row = 0; row < rows; row++) {
                columns[2 * i + row / 2 % 2][row / 4 * 2 + row % 2] = inputs[i][row];
            }
        }
        int[][] drawn = canvas.run(columns, rows / 2, 2 * outputs);
        return IntStream.range(0, outputs)
                .mapToObj(i -> IntStream.range(0, rows)
                        .map(row -> drawn[2 * i + row / 2 % 2][row / 4 * 2 + row % 2])
                        .toArray())
                .toArray(int[][]::new);
    }

    private Linked link(Program function, Bindings bindings) {
        GlGraph graph = new GlGraph(inQuads);
        Predication.Result result = Predication.inline(graph, function);
        List<Node> outputs = new ArrayList<>(result.outputs());
        outputs.add(result.discarded());
        Schedule schedule = new Schedule(graph, outputs);
        IntFunction<String> argument = index -> {
            Kind kind = function.inputs().get(index).kind();
            return (kind == Kind.FLOAT ? "intBitsToFloat" : GlslWriter.type(kind))
                    + "(FETCH(arguments, int(gl_FragCoord.x) * "
                    + (inQuads
                            ? 2 * function.inputs().size() + " + int(gl_FragCoord.y) % 2 + " + 2 * index
                            : function.inputs().size() + " + " + index)
                    + ").x)";
        };
        GlslWriter writer = new GlslWriter(schedule, new GlslResources(), true);
        String body = writer.body(argument);
        Optional<GlslResources> packed = writer.resources.packedToFit(1, bindings, uploads.textures);
        if (packed.isPresent()) {
            writer = new GlslWriter(schedule, packed.get(), true);
            body = writer.body(argument);
        }
        List<String> words = new ArrayList<>();
        for (Node output : outputs) {
            words.add((output.kind == Kind.FLOAT ? "floatBitsToInt(" : output.kind == Kind.BOOL ? "-int(" : "(")
                    + GlslWriter.name(output) + ")");
        }
        words.add(GlslWriter.ENDLESS);
        String fragment = "uniform WORDS arguments;\nout int result;\nvoid main() {\n" + body + "result = int[]("
                + String.join(", ", words) + ")[int(gl_FragCoord.y)" + (inQuads ? " / 2" : "") + "];\n}\n";
        GlProgram program = new GlProgram(GlslStages.FULL_SCREEN, fragment, writer.resources, uploads);
        uploads.deleteWith(function, program::delete);
        return new Linked(program, writer.loops);
    }
}
