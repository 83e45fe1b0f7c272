package dev.lanelight.internal.gl;

import dev.lanelight.internal.graph.Graph;
import dev.lanelight.internal.graph.LockStep;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.ir.TextureRead;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a compute shader as GLSL, statement by statement, so that the driver's own threads, barriers and atomics run it. OpenGL has no
 * waves of a chosen size, so a shader that uses them is written in its {@link LockStep} form, and exchanges values through shared memory.
 */
final class GlslCompute {
    final GlslResources resources = new GlslResources();
    /** The storage buffers, in the order of their bindings. The binding after the last holds the number of a loop that did not end. */
    final List<Resource> storage = new ArrayList<>();

    final List<Location> loops = new ArrayList<>();

    private final ComputeProgram shader;
    /** Gives each register a node, which is how {@link GlslWriter} and {@link GlslResources} name values. */
    private final Graph names = new Graph();

    private final Set<Node> variables = new LinkedHashSet<>();
    private final StringBuilder body = new StringBuilder();
    /** The labels of the blocks whose ends a {@code break} leads to, innermost first. */
    private final Deque<Integer> breakable = new ArrayDeque<>();

    GlslCompute(ComputeProgram shader) {
        this.shader = shader;
    }

    String text() {
        for (Port port : shader.program().inputs()) {
            assign(port.register(), systemValue(port));
        }
        boolean hasWaves = Statement.flatten(shader.program().body()).anyMatch(Statement.Wave.class::isInstance);
        if (hasWaves) {
            steps(new LockStep(shader.program(), true).steps);
        } else {
            statements(shader.program().body());
        }
        StringBuilder text = new StringBuilder("layout(local_size_x = " + shader.width() + ", local_size_y = "
                + shader.height() + ", local_size_z = " + shader.depth() + ") in;\n");
        for (int i = 0; i < storage.size(); i++) {
            text.append("layout(std430, binding = " + i + ") "
                    + (storage.get(i).shape().isWritable() ? "coherent" : "readonly") + " buffer S" + i + " { uint s"
                    + i + "[]; };\nuniform int length" + i + ";\n");
        }
        text.append("layout(std430, binding = " + storage.size() + ") buffer Endless { int endless; };\n");
        shader.groupMemory()
                .forEach(variable -> text.append("shared uint " + array(variable) + "["
                        + variable.layout().words() + "];\n"));
        text.append(hasWaves ? "shared ivec2 lanes[" + shader.groupThreads() + "];\nshared bool anyRepeats;\n" : "")
                .append(
                        "void main() {\nint leaving = -1, iterations = 0, word, index = int(gl_LocalInvocationIndex);\n");
        variables.forEach(node -> text.append((node.kind == Kind.FLOAT ? "precise " : "") + GlslWriter.type(node.kind)
                + " " + GlslWriter.name(node) + " = " + GlslWriter.type(node.kind) + "(0);\n"));
        return text.append(body).append("}\n").toString();
    }

    private static String systemValue(Port port) {
        String vector =
                switch (port.semantic()) {
                    case ComputeProgram.GROUP_ID -> "gl_WorkGroupID";
                    case ComputeProgram.GROUP_THREAD_ID -> "gl_LocalInvocationID";
                    case ComputeProgram.DISPATCH_THREAD_ID -> "gl_GlobalInvocationID";
                    case ComputeProgram.GROUP_INDEX -> "index, 0, 0";
                    default -> "0, 0, 0";
                };
        return "ivec4(" + vector + ", 0)[" + port.component() + "]";
    }

    private Node node(Register register) {
        if (register.isConstant()) {
            return names.constant(register.kind(), register.bits());
        }
        Node node = names.input(register.kind(), register.index());
        variables.add(node);
        return node;
    }

    private String name(Register register) {
        return GlslWriter.name(node(register));
    }

    private List<Node> nodes(List<Register> registers) {
        return registers.stream().map(this::node).toList();
    }

    private String bitsOf(Register register) {
        return (register.kind() == Kind.FLOAT ? "floatBitsToUint(" : "uint(") + name(register) + ")";
    }

    private static String fromBits(Kind kind, String bits) {
        return (kind == Kind.FLOAT ? "uintBitsToFloat" : GlslWriter.type(kind)) + "(" + bits + ")";
    }

    private void line(String text) {
        body.append(text).append('\n');
    }

    private void assign(Register register, String value) {
        line(name(register) + " = " + value + ";");
    }

    private String array(Resource buffer) {
        if (buffer.shape() == Resource.Shape.GROUP_MEMORY) {
            return "m" + shader.groupMemory().indexOf(buffer);
        }
        if (!storage.contains(buffer)) {
            storage.add(buffer);
        }
        return "s" + storage.indexOf(buffer);
    }

    /** Computes a word's position, and returns the test of whether it lies inside its buffer. */
    private String locate(Resource buffer, Register address, int offset) {
        line("word = " + name(address) + " + " + offset + ";");
        return "uint(word) < uint("
                + (buffer.shape() == Resource.Shape.GROUP_MEMORY
                        ? Integer.toString(buffer.layout().words())
                        : "length" + array(buffer).substring(1))
                + ")";
    }

    private void statements(List<Statement> statements) {
        statements.forEach(this::statement);
    }

    private void statement(Statement statement) {
        switch (statement) {
            case Statement.Compute compute ->
                assign(
                        compute.result(),
                        compute.op().isDerivative()
                                ? "0.0"
                                : GlslWriter.operation(compute.op(), nodes(compute.operands())));
            case Statement.Load load
            when load.buffer().shape() == Resource.Shape.CONSTANT_BUFFER ->
                assign(
                        load.result(),
                        resources.load(
                                names.load(load.result().kind(), load.buffer(), node(load.address()), load.offset())));
            case Statement.Load load ->
                assign(
                        load.result(),
                        fromBits(
                                load.result().kind(),
                                locate(load.buffer(), load.address(), load.offset()) + " ? " + array(load.buffer())
                                        + "[word] : 0u"));
            case Statement.ReadTexture read -> readTexture(read);
            case Statement.Store store ->
                line("if (" + locate(store.buffer(), store.address(), store.offset()) + ") " + array(store.buffer())
                        + "[word] = " + bitsOf(store.value()) + ";");
            case Statement.Atomic atomic -> atomic(atomic);
            case Statement.Barrier barrier ->
                line((barrier.buffers() ? "memoryBarrierBuffer(); " : "") + "memoryBarrierShared();"
                        + (barrier.waits() ? " barrier();" : ""));
            case Statement.If branch -> {
                line("if (" + name(branch.condition()) + ") {");
                statements(branch.then());
                line("} else {");
                statements(branch.otherwise());
                line("}");
            }
            case Statement.Block block -> block(block);
            case Statement.Loop loop -> block(new Statement.Block(Integer.MAX_VALUE, List.of(loop)));
            case Statement.Exit exit ->
                line((breakable.getFirst() == exit.label() ? "" : "leaving = " + exit.label() + "; ") + "break;");
            case Statement.Note _, Statement.Wave _ -> throw new IllegalArgumentException("it has no GLSL of its own");
        }
    }

    /** GLSL can leave only the innermost loop, so a longer jump sets {@code leaving} and breaks out of one after another. */
    private void block(Statement.Block block) {
        Statement.Loop loop =
                block.body().size() == 1 && block.body().getFirst() instanceof Statement.Loop only ? only : null;
        if (loop == null && Statement.flatten(block.body()).noneMatch(new Statement.Exit(block.label())::equals)) {
            statements(block.body());
            return;
        }
        breakable.push(block.label());
        line("do {");
        statements(loop == null ? block.body() : loop.body());
        if (loop != null) {
            countRound(loop.location());
        }
        line("} while (" + (loop != null) + ");");
        breakable.pop();
        line("if (leaving == " + block.label() + ") leaving = -1;"
                + (LockStep.escapes(block) ? " if (leaving >= 0) break;" : ""));
    }

    private void countRound(Location loop) {
        loops.add(loop);
        line("if (++iterations > " + GlslWriter.MAX_ITERATIONS + ") { endless = " + loops.size() + "; break; }");
    }

    /** A compute shader has no derivatives, so a plain sample reads the first level. */
    private void readTexture(Statement.ReadTexture read) {
        TextureRead how = read.read();
        List<Node> operands = nodes(read.operands());
        if (how.method() == TextureRead.Method.SAMPLE) {
            operands = Stream.concat(
                            operands.stream().limit(how.texture().shape().coordinates), Stream.of(names.real(0)))
                    .toList();
            how = new TextureRead(TextureRead.Method.SAMPLE_LEVEL, how.texture(), how.sampler());
        }
        String texel = resources.read(how, operands);
        if (how.method() == TextureRead.Method.LOAD) {
            // Direct3D gives zero outside a texture, where OpenGL promises nothing.
            String size = resources.read(
                    new TextureRead(TextureRead.Method.SIZE, how.texture(), null), List.of(operands.getLast()));
            String position = operands.stream()
                    .map(GlslWriter::name)
                    .collect(Collectors.joining(", "))
                    .replaceFirst(", ([^,]*)$", operands.size() == 3 ? ", 0, $1" : ", $1");
            texel = "all(lessThan(uvec4(" + position + "), uvec4(" + size + "))) ? " + texel + " : vec4(0)";
        }
        line("{ " + (how.resultKind() == Kind.INT ? "ivec4" : "vec4") + " texel = " + texel + ";");
        IntStream.range(0, 4).forEach(i -> assign(read.results().get(i), "texel[" + i + "]"));
        line("}");
    }

    /** The words are unsigned, so a signed minimum or maximum is a loop that compares and exchanges. */
    private void atomic(Statement.Atomic atomic) {
        String target = array(atomic.buffer()) + "[word]";
        String value = bitsOf(atomic.value());
        String function =
                switch (atomic.update()) {
                    case ADD -> "Add";
                    case AND -> "And";
                    case OR -> "Or";
                    case XOR -> "Xor";
                    case MIN, UNSIGNED_MIN -> "Min";
                    case MAX, UNSIGNED_MAX -> "Max";
                    case EXCHANGE -> "Exchange";
                    case COMPARE_EXCHANGE -> "CompSwap";
                };
        line("{ uint before = 0u; if (" + locate(atomic.buffer(), atomic.address(), atomic.offset()) + ") {");
        line(
                switch (atomic.update()) {
                    case MIN, MAX ->
                        "uint seen = " + target + "; do { before = seen; seen = atomicCompSwap(" + target
                                + ", before, uint(" + function.toLowerCase(Locale.ROOT) + "(int(before), int(" + value
                                + ")))); } while (seen != before);";
                    case COMPARE_EXCHANGE ->
                        "before = atomicCompSwap(" + target + ", " + bitsOf(atomic.comparand()) + ", " + value + ");";
                    default -> "before = atomic" + function + "(" + target + ", " + value + ");";
                });
        line("}");
        atomic.writes().forEach(result -> assign(result, fromBits(result.kind(), "before")));
        line("}");
    }

    private void steps(List<LockStep.Step> steps) {
        for (LockStep.Step step : steps) {
            switch (step) {
                case LockStep.Run run -> statements(run.statements());
                case LockStep.Apply(Statement.Wave wave, Register mask) -> exchange(wave, mask);
                case LockStep.Apply(Statement.Barrier barrier, Register _) -> statement(barrier);
                case LockStep.Apply apply ->
                    statement(new Statement.If(apply.mask(), List.of(apply.effect()), List.of()));
                case LockStep.Repeat repeat -> {
                    line("while (true) { barrier(); anyRepeats = false; barrier(); if (" + name(repeat.mask())
                            + ") anyRepeats = true; barrier(); if (!anyRepeats) break;");
                    steps(repeat.body());
                    countRound(repeat.location());
                    line("}");
                }
            }
        }
    }

    private void exchange(Statement.Wave wave, Register mask) {
        Register other = new Register(-1, wave.value().kind(), Register.Role.TEMPORARY, 0, null);
        String first = "(index & " + -shader.waveSize() + ")";
        String counts =
                switch (wave.exchange()) {
                    case REDUCE -> "true";
                    case PREFIX -> "lane < index";
                    case READ_AT -> "lane - " + first + " == " + name(wave.lane());
                    case READ_FIRST -> "isFirst";
                };
        line("barrier(); lanes[index] = ivec2(" + bitsOf(wave.value()) + ", " + name(mask) + "); barrier();");
        assign(
                wave.result(),
                GlslWriter.type(other.kind()) + (wave.op() == Op.MUL || wave.op() == Op.IMUL ? "(1)" : "(0)"));
        line("{ bool isFirst = true; for (int lane = " + first + "; lane < min(" + first + " + " + shader.waveSize()
                + ", " + shader.groupThreads() + "); lane++) if (lanes[lane].y != 0 && " + counts + ") {");
        assign(other, fromBits(other.kind(), "uint(lanes[lane].x)"));
        assign(
                wave.result(),
                "isFirst ? " + name(other) + " : ("
                        + GlslWriter.operation(wave.op(), nodes(List.of(wave.result(), other))) + ")");
        line("isFirst = false; } }");
    }
}
