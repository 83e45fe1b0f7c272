package dev.lanelight.internal.gl;

import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.LightList;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.graph.Predication;
import dev.lanelight.internal.graph.Schedule;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Wraps programs as complete GLSL shader stages. Rows run from the top, as on the CPU, so that nothing needs flipping
 * when it is read back.
 */
final class GlslStages {
    /** A vertex shader that draws one triangle over the whole screen, at the far plane. */
    static final String FULL_SCREEN =
            "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, DEPTH(0.0, 1.0), 1); }\n";

    /** The GLSL of a mesh's two stages. A vertex attribute's location is its index in {@code attributes}. */
    record MeshStages(String vertex, String fragment, List<String> attributes) {}

    private GlslStages() {}

    static MeshStages mesh(Program vertex, Program pixel, List<Target> targets, GlslResources resources) {
        Fragment fragment = new Fragment(pixel, targets, resources, true);
        Varyings varyings = new Varyings();
        List<Integer> interpolated = new ArrayList<>();
        String fragmentText = fragment.text(
                index -> {
                    Port port = pixel.inputs().get(index);
                    if (port.semantic().equals(Port.FRONT_FACE)) {
                        return "gl_FrontFacing";
                    }
                    interpolated.add(index);
                    return GlslWriter.type(port.kind()) + "(" + varyings.nameOf(port) + ")";
                },
                pixel.reads(LightList.CELL) ? SlicedLightGrid.lookUp(pixel.depthOutput() >= 0) : "");

        GlGraph graph = new GlGraph(false);
        List<Node> results = Predication.inline(graph, vertex).outputs();
        List<Node> outputs = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            outputs.add(results.get(vertex.outputIndex(Port.POSITION, i)));
        }
        for (int index : interpolated) {
            int source = vertex.outputIndex(
                    pixel.inputs().get(index).semantic(),
                    pixel.inputs().get(index).component());
            outputs.add(source < 0 ? graph.real(0) : results.get(source));
        }
        GlslWriter writer = new GlslWriter(new Schedule(graph, outputs), resources, true);
        List<String> attributes = new ArrayList<>();
        StringBuilder main = new StringBuilder(writer.body(index -> {
            Port port = vertex.inputs().get(index);
            if (port.semantic().equals(Port.VERTEX_ID) || port.semantic().equals(Port.INSTANCE_ID)) {
                return port.semantic().equals(Port.VERTEX_ID) ? "gl_VertexID" : "gl_InstanceID";
            }
            if (!attributes.contains(port.semantic())) {
                attributes.add(port.semantic());
            }
            return GlslWriter.type(port.kind()) + "(a" + attributes.indexOf(port.semantic()) + "[" + port.component()
                    + "])";
        }));
        main.append(String.format(
                Locale.ROOT,
                "gl_Position = vec4(%s, -%s, DEPTH(%s, %s), %<s);\ngl_Position.xy += sampleShift * gl_Position.w;\n",
                writer.output(0),
                writer.output(1),
                writer.output(2),
                writer.output(3)));
        for (int i = 0; i < interpolated.size(); i++) {
            Port port = pixel.inputs().get(interpolated.get(i));
            main.append(varyings.nameOf(port) + (port.kind() == Kind.FLOAT ? " = float(" : " = int(")
                    + writer.output(4 + i) + ");\n");
        }
        String inputs = IntStream.range(0, attributes.size())
                .mapToObj(i -> "layout(location = " + i + ") in vec4 a" + i + ";\n")
                .collect(Collectors.joining());
        return new MeshStages(
                inputs + varyings.declarations("out")
                        + "uniform vec2 sampleShift;\ninvariant gl_Position;\nvoid main() {\n" + main + "}\n",
                varyings.declarations("in") + fragmentText,
                attributes);
    }

    /**
     * Returns a screen pass as a fragment shader, and adds the targets that it reads to {@code read}. Their samplers
     * are named g0, g1 and so on. {@code cell} is the GLSL that finds a pixel's list of lights.
     */
    static String screen(ScreenPass pass, Shader shader, String cell, GlslResources resources, List<String> read) {
        Program program = shader.program(MathSource.DRIVER);
        String text = new Fragment(program, pass.outputs(), resources, false)
                .text(
                        index -> {
                            Port port = program.inputs().get(index);
                            if (!read.contains(port.semantic())) {
                                read.add(port.semantic());
                            }
                            return "texelFetch(g" + read.indexOf(port.semantic()) + ", ivec2(gl_FragCoord.xy), 0)["
                                    + port.component() + "]";
                        },
                        pass.usesLights() ? cell : "");
        return IntStream.range(0, read.size())
                        .mapToObj(i -> "uniform sampler2D g" + i + ";\n")
                        .collect(Collectors.joining())
                + text;
    }

    /** Writes a pixel shader as GLSL, with only those outputs that go to a target. */
    private static final class Fragment {
        private final Program program;
        private final List<Target> targets;
        private final List<Port> written = new ArrayList<>();
        private final GlslWriter writer;

        Fragment(Program program, List<Target> targets, GlslResources resources, boolean hasNeighbours) {
            this.program = program;
            this.targets = targets;
            GlGraph graph = new GlGraph(hasNeighbours);
            Predication.Result result = Predication.inline(graph, program);
            List<Node> outputs = new ArrayList<>();
            for (int i = 0; i < program.outputs().size(); i++) {
                Port port = program.outputs().get(i);
                if (port.targetIndex() >= 0
                        && port.targetIndex() < targets.size()
                        && !targets.get(port.targetIndex()).equals(Target.UNUSED)) {
                    written.add(port);
                    outputs.add(result.outputs().get(i));
                }
            }
            outputs.add(result.discarded());
            for (int special : new int[] {program.depthOutput(), program.coverageOutput()}) {
                outputs.add(special < 0 ? result.discarded() : result.outputs().get(special));
            }
            writer = new GlslWriter(new Schedule(graph, outputs), resources, false);
        }

        String text(IntFunction<String> input, String preamble) {
            StringBuilder text = new StringBuilder(
                    "uniform vec2 regionOrigin, sliceLine;\nuniform vec3 sliceDepths;\nuniform int cellsAcross;\nuniform WORDS "
                            + GlslResources.LIGHT_GRID + ";\n");
            for (int i = 0; i < targets.size(); i++) {
                text.append(String.format(
                        Locale.ROOT,
                        "layout(location = %s%d) out vec4 o%<d;\n",
                        targets.equals(Blend.SOURCES) ? "0, index = " : "",
                        i));
            }
            text.append("void main() {\n").append(preamble).append(writer.body(index -> {
                Port port = program.inputs().get(index);
                return port.semantic().equals(Port.POSITION)
                        ? "vec4(gl_FragCoord.xy + regionOrigin, gl_FragCoord.z, 1.0 / gl_FragCoord.w)["
                                + port.component() + "]"
                        : input.apply(index);
            }));
            if (program.discarded() != null) {
                text.append("if (").append(writer.output(written.size())).append(") discard;\n");
            }
            if (program.depthOutput() >= 0) {
                text.append("gl_FragDepth = min(gl_FragCoord.z, ")
                        .append(writer.output(written.size() + 1))
                        .append(");\n");
            }
            if (program.coverageOutput() >= 0) {
                text.append("gl_SampleMask[0] = ")
                        .append(writer.output(written.size() + 2))
                        .append(";\n");
            }
            for (int i = 0; i < written.size(); i++) {
                text.append(String.format(
                        Locale.ROOT,
                        "o%d[%d] = %s;\n",
                        written.get(i).targetIndex(),
                        written.get(i).component(),
                        writer.output(i)));
            }
            return text.append("}\n").toString();
        }
    }
}
