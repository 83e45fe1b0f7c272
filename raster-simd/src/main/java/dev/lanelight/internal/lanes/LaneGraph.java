package dev.lanelight.internal.lanes;

import dev.lanelight.internal.graph.Graph;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.graph.Predication;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.ir.TextureRead.Method;
import dev.lanelight.internal.kernel.TexelRoutine;
import dev.lanelight.internal.texture.Sampler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A dataflow graph in which the work of GPU hardware, such as texture filtering and derivatives, is replaced by plain
 * operations from {@code FixedFunction.hlsl}.
 */
public final class LaneGraph extends Graph {
    /** The ways of computing screen-space derivatives. */
    public enum Neighbours {
        /** Lanes have no neighbours, so every derivative is zero. */
        NONE,
        /** The operand is computed again for the neighbouring pixel. Input 0 is the pixel, as {@code y << 16 | x}. */
        RECOMPUTED,
        /**
         * Every four lanes form a 2×2 quad. This is four times the work, but it also handles derivatives of values that
         * come out of loops.
         */
        QUADS
    }

    /** Describes a texel fetch: the array that it reads, and the number of words in each texel. */
    record Fetch(Resource texels, int texelWords) {}

    private static final String DECODE_SRGB = "DecodeSrgb";
    /** The word index from which a fetch reads the texels that follow in a row. */
    static final int BLOCK_COLUMN = 4;

    private static final float TWO_TO_23 = 0x1p23f;

    private final Program program;
    private final List<TextureSetup> textures;
    private final Neighbours neighbours;
    private final Map<Resource, BufferSource> sources = new HashMap<>();
    private final Map<Node, NeighbourEvaluation> relocations = new HashMap<>();
    private int currentRead;
    private boolean needsQuads;

    public LaneGraph(Program program, List<TextureSetup> textures, Neighbours neighbours) {
        this.program = program;
        this.textures = textures;
        this.neighbours = neighbours;
    }

    /**
     * Returns whether some derivative could not be recomputed, so that the graph must be built again with
     * {@link Neighbours#QUADS}.
     */
    public boolean needsQuads() {
        return needsQuads || !relocations.values().stream().allMatch(NeighbourEvaluation::guessedRight);
    }

    public LaneProgram compile(List<Node> outputs, int vectorBits) {
        return new LaneCompiler(this, outputs, new Relaxations(false), vectorBits).compile();
    }

    /** Compiles a program whose error bounds allow for fused multiply-adds. Its bits may differ from one tier to the next. */
    public LaneProgram compileEstimate(List<Node> outputs, int vectorBits) {
        return new LaneCompiler(this, outputs, new Relaxations(true), vectorBits).compile();
    }

    /** Inlines a function of {@code FixedFunction.hlsl}. */
    public List<Node> call(String function, List<Node> arguments) {
        return Predication.inline(this, FixedFunctions.get(function), arguments).outputs();
    }

    BufferSource source(Resource resource) {
        return sources.getOrDefault(resource, new BufferSource(resource, BufferSource.Part.BUFFER));
    }

    @Override
    protected @Nullable Node expand(Op op, List<Node> arguments) {
        Node a = arguments.getFirst();
        Node b = arguments.getLast();
        return switch (op) {
            case MIN, MAX -> {
                if (!b.range().mayBeNan()) {
                    yield null;
                }
                Node low = op == Op.MIN ? a : b;
                Node high = op == Op.MIN ? b : a;
                yield !a.range().mayBeNan()
                        ? op(Op.SELECT, op(Op.LE, high, low), b, a)
                        : op(Op.SELECT, op(Op.EITHER, op(Op.LT, low, high), op(Op.NE, b, b)), a, b);
            }
            case ROUND -> {
                Node magnitude = op(Op.ABS, a);
                Node rounded = op(Op.TO_BITS, op(Op.SUB, op(Op.ADD, magnitude, real(TWO_TO_23)), real(TWO_TO_23)));
                Node signed = op(Op.OR, rounded, op(Op.AND, op(Op.TO_BITS, a), integer(Integer.MIN_VALUE)));
                yield op(Op.SELECT, op(Op.LT, magnitude, real(TWO_TO_23)), op(Op.FROM_BITS, signed), a);
            }
            case FLOOR -> {
                Node rounded = op(Op.ROUND, a);
                yield op(Op.SELECT, op(Op.LT, a, rounded), op(Op.SUB, rounded, real(1)), rounded);
            }
            default -> null;
        };
    }

    @Override
    protected Node derivative(Op op, Node value, Node reached) {
        if (neighbours != Neighbours.RECOMPUTED) {
            return neighbours == Neighbours.NONE ? real(0) : super.derivative(op, value, reached);
        }
        Node pixel = input(Kind.INT, 0);
        Node step = integer(op.quadStep() == 1 ? 1 : 1 << 16);
        Node first = op.isCoarse() ? op(Op.AND, pixel, integer(~0x10001)) : pixel;
        Node second = op(Op.XOR, first, step);
        Node here = at(first, value);
        Node there = at(second, value);
        Node difference = op(Op.SUB, there, here);
        if (!op.isCoarse()) {
            difference =
                    op(Op.SELECT, op(Op.IEQ, op(Op.AND, pixel, step), integer(0)), difference, op(Op.SUB, here, there));
        }
        return op(
                Op.SELECT,
                op.isCoarse() ? op(Op.BOTH, at(first, reached), at(second, reached)) : at(second, reached),
                difference,
                real(0));
    }

    private Node at(Node pixel, Node value) {
        Node moved = relocations
                .computeIfAbsent(pixel, key -> new NeighbourEvaluation(this, input(Kind.INT, 0), key))
                .of(value);
        needsQuads |= moved == null;
        return moved == null ? value : moved;
    }

    @Override
    protected Resource resolve(Resource buffer) {
        if (!buffer.name().equals("__Dimensions")) {
            return buffer;
        }
        Resource texture = program.textureReads()
                .get(textures.get(currentRead).sizeClass())
                .texture();
        return derived(texture, BufferSource.Part.DIMENSIONS);
    }

    private Resource derived(Resource texture, BufferSource.Part part) {
        Resource resource = new Resource(texture.name() + " " + part, Shape.STRUCTURED_BUFFER, Layout.EMPTY);
        sources.putIfAbsent(resource, new BufferSource(texture, part));
        return resource;
    }

    @Override
    protected List<Node> readTexture(TextureRead read, List<Node> operands) {
        if (read.texture().name().equals("__Texels")) {
            return fetch(operands.subList(0, 3), operands.get(3).number);
        }
        if (read.texture().name().equals("__Srgb")) {
            List<Node> channels = external(DECODE_SRGB, operands.subList(0, 1), Collections.nCopies(3, Kind.FLOAT));
            return List.of(channels.get(0), channels.get(1), channels.get(2), real(1));
        }
        currentRead = program.textureReads().indexOf(read);
        TextureSetup setup = textures.get(currentRead);
        Sampler sampler = setup.sampler();
        Shape shape = read.texture().shape();
        List<Node> arguments = new ArrayList<>();
        for (Enum<?> choice : List.<Enum<?>>of(
                shape,
                setup.format(),
                sampler.magnify(),
                sampler.minify(),
                sampler.mips(),
                sampler.wrapU(),
                sampler.wrapV())) {
            arguments.add(integer(choice.ordinal()));
        }
        arguments.add(truth(setup.bundle() >= 0));
        if (read.method() != Method.SIZE) {
            addTriple(arguments, operands, 0, shape.coordinates);
        }
        if (read.method() == Method.SAMPLE || read.method() == Method.SAMPLE_GRAD) {
            addTriple(arguments, operands, shape.coordinates, shape.gradients);
            addTriple(arguments, operands, shape.coordinates + shape.gradients, shape.gradients);
        }
        if (read.method() == Method.GATHER_OFFSET) {
            arguments.add(operands.get(2));
        }
        arguments.add(operands.getLast());
        return call(
                switch (read.method()) {
                    case SAMPLE, SAMPLE_GRAD -> "SampleGrad";
                    case SAMPLE_LEVEL -> "SampleLevel";
                    case GATHER -> "GatherRed";
                    case GATHER_OFFSET -> "GatherRedAtOffset";
                    case LOAD -> "LoadTexel";
                    case SIZE -> "GetSize";
                },
                arguments);
    }

    private List<Node> fetch(List<Node> address, int word) {
        TextureSetup setup = textures.get(currentRead);
        Resource texture = program.textureReads().get(currentRead).texture();
        Fetch fetch = setup.bundle() < 0
                ? new Fetch(
                        derived(texture, BufferSource.Part.TEXELS),
                        word >= BLOCK_COLUMN ? TexelRoutine.BUNDLE_WORDS : 1)
                : new Fetch(
                        new Resource(TextureBundles.name(setup.bundle()), Shape.STRUCTURED_BUFFER, Layout.EMPTY),
                        TexelRoutine.BUNDLE_WORDS);
        if (fetch.texelWords() == 1 && address.get(1).is(0) && address.get(2).is(0)) {
            // A fetch of a single texel becomes a plain load, which is safe at any index.
            return Collections.nCopies(4, load(Kind.FLOAT, fetch.texels(), address.getFirst(), 0));
        }
        int first = 4 * (setup.word() + word % BLOCK_COLUMN);
        return external(
                        fetch,
                        setup.bundle() < 0
                                ? address
                                : address.stream()
                                        .map(texels -> op(Op.SHL, texels, integer(2)))
                                        .toList(),
                        Collections.nCopies(4 * fetch.texelWords(), Kind.FLOAT))
                .subList(first, first + 4);
    }

    private void addTriple(List<Node> arguments, List<Node> operands, int start, int count) {
        for (int i = 0; i < 3; i++) {
            arguments.add(i < count ? operands.get(start + i) : constant(operands.get(start).kind, 0));
        }
    }
}
