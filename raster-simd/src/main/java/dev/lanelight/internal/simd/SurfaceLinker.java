package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.LightList;
import dev.lanelight.internal.device.Primitive;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.graph.Predication;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.lanes.LaneGraph;
import dev.lanelight.internal.lanes.LaneGraph.Neighbours;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.TextureSetup;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Compiles a surface's pixel shader, and then only the parts of its vertex shader whose outputs that reads. */
final class SurfaceLinker {
    /**
     * The number of vertex values that hold the screen position. Until unused ones are dropped, the pixel shader's
     * input {@code i} is vertex value {@code i + 4}.
     */
    private static final int POSITION_VALUES = 4;

    private final Draw.Surface surface;
    private final Program pixel;
    private final boolean readsOffsets;
    private final int vectorBits;
    private final List<Port> interpolants = new ArrayList<>();

    /** With {@code offsets}, the pixel programs can run between the pixel centres. */
    SurfaceLinker(Draw.Surface surface, boolean offsets, int vectorBits) {
        this.readsOffsets = offsets;
        this.surface = surface;
        this.pixel = surface.pixel.program();
        this.vectorBits = vectorBits;
    }

    /**
     * Compiles the surface's programs. The opacity program never reads a texture bundle, because it seldom needs more
     * than one texture.
     */
    LinkedSurface link(List<Target> gBuffer, List<TextureSetup> textures) {
        PixelProgram shade =
                pixelProgram((graph, result) -> shading(graph, result, gBuffer), textures, Neighbours.RECOMPUTED);
        PixelProgram opacity = pixel.decidesVisibility() && !gBuffer.equals(Blend.SOURCES)
                ? pixelProgram(this::visibility, TextureSetup.of(pixel, surface.bindings), Neighbours.RECOMPUTED)
                : null;
        BitSet flat = new BitSet();
        for (int i = 0; i < interpolants.size(); i++) {
            flat.set(LinkedSurface.FIRST_INTERPOLANT + i, interpolants.get(i).flat());
        }
        return new LinkedSurface(
                vertexProgram(),
                shade,
                opacity,
                flat,
                shade.lanes().reads(Primitive.NAME)
                        || (opacity != null && opacity.lanes().reads(Primitive.NAME)),
                shade.lanes().reads(LightList.CELL));
    }

    /**
     * Returns the outputs of the shading program. A blended surface has no separate opacity program, so its last output
     * says whether the pixel is discarded.
     */
    private List<Node> shading(LaneGraph graph, Predication.Result result, List<Target> gBuffer) {
        List<Node> words = Linker.pack(graph, pixel, result.outputs(), gBuffer);
        if (gBuffer.equals(Blend.SOURCES)) {
            words.add(result.discarded());
        }
        return words;
    }

    /**
     * Returns the outputs of the opacity program: whether the pixel is discarded, its depth and its coverage. Trailing
     * outputs that the shader does not write are left out.
     */
    private List<Node> visibility(LaneGraph graph, Predication.Result result) {
        // Loops that these outputs do not need, such as the light loop, are dropped here. They run when the pixel is
        // shaded.
        graph.forgetUnusedLoops();
        List<Node> outputs = new ArrayList<>(List.of(result.discarded()));
        if (pixel.depthOutput() >= 0 || pixel.coverageOutput() >= 0) {
            outputs.add(
                    pixel.depthOutput() < 0
                            ? graph.real(Float.MAX_VALUE)
                            : result.outputs().get(pixel.depthOutput()));
        }
        if (pixel.coverageOutput() >= 0) {
            outputs.add(result.outputs().get(pixel.coverageOutput()));
        }
        return outputs;
    }

    private PixelProgram pixelProgram(
            BiFunction<LaneGraph, Predication.Result, List<Node>> outputs,
            List<TextureSetup> textures,
            Neighbours neighbours) {
        LaneGraph graph = new LaneGraph(pixel, textures, neighbours);
        Predication.Result result = Predication.inline(graph, pixel, pixelInputs(graph));
        if (graph.needsQuads()) {
            return pixelProgram(outputs, textures, Neighbours.QUADS);
        }
        LaneProgram lanes = graph.compile(outputs.apply(graph, result), vectorBits);
        int[][] planes = new int[3][];
        int[][] offsets = new int[3][];
        for (int corner = 0; corner < 3; corner++) {
            int first = PixelProgram.FIRST_CORNER + corner;
            int[] values = IntStream.range(0, lanes.inputCount())
                    .filter(value -> lanes.input(first + 3 * value) >= 0)
                    .toArray();
            planes[corner] = IntStream.of(values).map(this::plane).toArray();
            offsets[corner] = IntStream.of(values)
                    .map(value -> lanes.input(first + 3 * value))
                    .toArray();
        }
        return new PixelProgram(lanes, planes, offsets, neighbours == Neighbours.QUADS);
    }

    private int plane(int value) {
        if (value < POSITION_VALUES) {
            return value;
        }
        Port port = pixel.inputs().get(value - POSITION_VALUES);
        if (!interpolants.contains(port)) {
            interpolants.add(port);
        }
        return LinkedSurface.FIRST_INTERPOLANT + interpolants.indexOf(port);
    }

    private List<Node> pixelInputs(LaneGraph graph) {
        List<Node> triangle =
                new ArrayList<>(Linker.position(graph, PixelProgram.PIXEL, readsOffsets ? PixelProgram.OFFSET : -1));
        for (int i = 0; i < 3 * POSITION_VALUES; i++) {
            int value = i % POSITION_VALUES;
            triangle.add(corner(graph, value <= LinkedSurface.Y ? Kind.INT : Kind.FLOAT, value, i / POSITION_VALUES));
        }
        List<Node> weightsAndPosition = graph.call("Barycentrics", triangle);
        List<Node> inputs = new ArrayList<>();
        for (Port port : pixel.inputs()) {
            int value = POSITION_VALUES + inputs.size();
            inputs.add(
                    switch (port.semantic()) {
                        case Port.POSITION -> weightsAndPosition.get(2 + port.component());
                        case Port.FRONT_FACE -> graph.input(Kind.BOOL, PixelProgram.FRONT_FACE);
                        default ->
                            port.flat()
                                    ? corner(graph, port.kind(), value, 0)
                                    : graph.call(
                                                    "Interpolate",
                                                    List.of(
                                                            weightsAndPosition.get(0),
                                                            weightsAndPosition.get(1),
                                                            corner(graph, Kind.FLOAT, value, 0),
                                                            corner(graph, Kind.FLOAT, value, 1),
                                                            corner(graph, Kind.FLOAT, value, 2)))
                                            .getFirst();
                    });
        }
        return inputs;
    }

    private static Node corner(LaneGraph graph, Kind kind, int value, int corner) {
        return graph.input(kind, PixelProgram.FIRST_CORNER + 3 * value + corner);
    }

    /** Compiles the vertex shader with the interpolants that the pixel programs so far read. Before any, it gives only the positions. */
    LaneProgram vertexProgram() {
        Program vertex = surface.vertex.program();
        LaneGraph graph = new LaneGraph(vertex, TextureSetup.of(vertex, surface.bindings), Neighbours.NONE);
        List<Node> inputs = new ArrayList<>();
        for (Port port : vertex.inputs()) {
            boolean counted =
                    port.semantic().equals(Port.VERTEX_ID) || port.semantic().equals(Port.INSTANCE_ID);
            Node attribute = graph.input(counted ? Kind.INT : Kind.FLOAT, inputs.size());
            inputs.add(port.kind() == attribute.kind ? attribute : graph.op(Op.TO_INT, attribute));
        }
        List<Node> results = Predication.inline(graph, vertex, inputs).outputs();
        List<Node> clip = IntStream.range(0, 4)
                .mapToObj(i -> results.get(vertex.outputIndex(Port.POSITION, i)))
                .toList();
        List<Node> planes = new ArrayList<>(graph.call("Project", clip));
        planes.addAll(clip);
        for (Port port : interpolants) {
            int output = vertex.outputIndex(port.semantic(), port.component());
            planes.add(output < 0 ? graph.real(0) : results.get(output));
        }
        return graph.compile(planes, vectorBits);
    }
}
