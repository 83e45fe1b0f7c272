package dev.lanelight.internal.gl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.LightList;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.ir.TextureRead;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Declares the buffers and textures that one GL program uses, and writes the GLSL expressions that read them. */
final class GlslResources {
    /** A texture together with its sampler, if it has one, because GLSL combines the two in one object. */
    record Combined(Resource texture, @Nullable Resource sampler) {}

    static final String LIGHT_GRID = "lightGrid";

    /** The number of uniform vectors kept for materials and users' code, out of the 256 that OpenGL guarantees a stage. */
    private static final int USERS_VECTORS = 96;

    private static final String PACKED_TEXTURES = requireNonNull(Source.fromResource(
                    GlslResources.class.getResourceAsStream("PackedTextures.glsl"), "PackedTextures.glsl"))
            .text();

    final List<Resource> buffers = new ArrayList<>();
    final List<Combined> textures = new ArrayList<>();

    /** The textures that share one buffer, and are filtered by {@code PackedTextures.glsl}. */
    final List<Combined> packedTextures;

    /** Whether the buffers that are not uniforms are packed into one texture, which saves samplers. */
    final boolean packsBuffers;

    /** The textures that a shader gathers from. {@code PackedTextures.glsl} cannot gather, so they are never packed. */
    private final Set<Resource> gathered = new HashSet<>();

    private final Set<Resource> uniforms = new HashSet<>();
    private int usersVectors;

    GlslResources() {
        this(false, List.of());
    }

    private GlslResources(boolean packsBuffers, List<Combined> packedTextures) {
        this.packsBuffers = packsBuffers;
        this.packedTextures = packedTextures;
    }

    /**
     * Returns new resources with which the program must be written again, if it uses more samplers than OpenGL guarantees. They pack its
     * buffers, and then as many of its textures as needed, the smallest first. {@code reserved} counts the caller's own samplers.
     */
    Optional<GlslResources> packedToFit(int reserved, Bindings bindings, TextureUploads uploads) {
        int sampledBuffers = buffers.size() - uniforms.size();
        if (reserved + textures.size() + sampledBuffers <= GuaranteedLimits.SAMPLERS) {
            return Optional.empty();
        }
        int excess = reserved + textures.size() + Math.min(sampledBuffers, 1) - GuaranteedLimits.SAMPLERS;
        return Optional.of(new GlslResources(
                true,
                textures.stream()
                        .filter(use -> (use.texture().shape() == Shape.TEXTURE_2D
                                        || use.texture().shape() == Shape.TEXTURE_2D_ARRAY)
                                && !gathered.contains(use.texture())
                                && !uploads.isRenderedInto(bindings.texture(use.texture())))
                        .sorted(Comparator.comparingInt(use -> bindings.texture(use.texture()).words.length))
                        .limit(excess > 0 ? excess + 1 : 0)
                        .toList()));
    }

    /** Returns whether a buffer is an array of uniforms. Any other is read through a sampler. */
    boolean isUniform(Resource buffer) {
        return uniforms.contains(buffer);
    }

    /**
     * Declares a resource. Users' constant buffers stay uniforms only up to a budget. The pipeline's own always do,
     * because it changes them between draws.
     */
    private void declare(Resource buffer) {
        if (!buffers.contains(buffer)) {
            buffers.add(buffer);
            int vectors = buffer.name().contains("::") || vectorsPerElement(buffer) > USERS_VECTORS / 2
                    ? vectorsPerElement(buffer)
                    : 0;
            if (buffer.shape() == Shape.CONSTANT_BUFFER && usersVectors + vectors <= USERS_VECTORS) {
                uniforms.add(buffer);
                usersVectors += vectors;
            }
        }
    }

    /**
     * Returns the number of ivec4s in one element of a buffer. Each element starts a new vector, so a member's
     * component is known when compiling.
     */
    static int vectorsPerElement(Resource buffer) {
        return Math.ceilDiv(buffer.layout().words(), 4);
    }

    /**
     * Returns the GLSL declarations of the resources. A structured buffer becomes a buffer texture, which can be far
     * larger than a uniform block and which llvmpipe reads faster.
     */
    String declarations() {
        StringBuilder text = new StringBuilder(BufferTexture.macros());
        text.append(packsBuffers ? "uniform WORDS packedBuffers;\n" : "");
        if (!packedTextures.isEmpty()) {
            text.append("uniform WORDS packedTexels;\nuniform ivec4 packedLayouts[" + 4 * packedTextures.size()
                            + "];\n")
                    .append(PACKED_TEXTURES);
        }
        for (int i = 0; i < buffers.size(); i++) {
            Resource buffer = buffers.get(i);
            // A buffer's range is its number of elements, and its first vector among the packed buffers.
            text.append(
                    isUniform(buffer)
                            ? "uniform ivec4 b" + i + "[" + vectorsPerElement(buffer) + "];\n"
                            : "uniform ivec2 range" + i + ";\n" + (packsBuffers ? "" : "uniform WORDS b" + i + ";\n"));
        }
        for (int i = 0; i < textures.size(); i++) {
            text.append("uniform sampler")
                    .append(
                            switch (textures.get(i).texture().shape()) {
                                case TEXTURE_2D_ARRAY -> "2DArray";
                                case TEXTURE_3D -> "3D";
                                case TEXTURE_CUBE -> "Cube";
                                default -> "2D";
                            })
                    .append(" t")
                    .append(i)
                    .append(";\nuniform int levels" + i + ";\n");
        }
        return text.toString();
    }

    String load(Node load) {
        Node address = load.argument(0);
        String word =
                switch (load.buffer().name()) {
                    case LightList.CELL ->
                        "FETCH(" + LIGHT_GRID + ", cell + " + load.number + " + " + GlslWriter.name(address) + ").x";
                    case LightList.INDICES ->
                        "FETCH(" + LIGHT_GRID + ", cell + " + (2 + load.number) + " + " + GlslWriter.name(address)
                                + ").x";
                    default -> {
                        declare(load.buffer());
                        yield isUniform(load.buffer())
                                ? constantWord(load.buffer(), address, load.number)
                                : elementWord(load.buffer(), address, load.number);
                    }
                };
        return load.kind == Kind.FLOAT ? "intBitsToFloat(" + word + ")" : word;
    }

    private String constantWord(Resource buffer, Node address, int offset) {
        String word = "(" + GlslWriter.name(address) + " + " + offset + ")";
        int last = buffer.layout().words() - 1;
        String clamped = "clamp(" + word + ", 0, " + last + ")";
        return "(" + word + " == " + clamped + " ? b" + indexOf(buffers, buffer) + "[" + clamped + " >> 2][" + clamped
                + " & 3] : 0)";
    }

    /**
     * Returns the expression that reads a word of a structured buffer. An index outside the buffer is clamped to an
     * extra element of zeros at its end.
     */
    private String elementWord(Resource buffer, Node address, int offset) {
        int words = buffer.layout().words();
        boolean whole = address.is(Op.IMUL) && address.argument(1).is(words) && offset < words;
        String word = "(" + GlslWriter.name(address) + " + " + offset + ")";
        String element = whole ? GlslWriter.name(address.argument(0)) : word + " / " + words;
        String member = whole ? Integer.toString(offset) : "int(uint" + word + " % " + words + "u)";
        int index = indexOf(buffers, buffer);
        String vector = "int(min(uint(" + element + "), uint(range" + index + ".x))) * " + vectorsPerElement(buffer)
                + " + (" + member + " >> 2)";
        return "FETCH(" + (packsBuffers ? "packedBuffers, range" + index + ".y + " : "b" + index + ", ") + vector + ")["
                + member + " & 3]";
    }

    String read(TextureRead read, List<Node> operands) {
        Shape shape = read.texture().shape();
        Combined use = new Combined(read.texture(), read.sampler());
        int packedIndex = find(packedTextures, use);
        if (packedIndex >= 0) {
            return readPacked(packedIndex, read, operands);
        }
        if (read.method() == TextureRead.Method.GATHER || read.method() == TextureRead.Method.GATHER_OFFSET) {
            gathered.add(use.texture());
        }
        int index = find(textures, use);
        if (index < 0) {
            index = indexOf(textures, use);
        } else if (use.sampler() != null) {
            textures.set(index, use);
        }
        String texture = "t" + index;
        String last = GlslWriter.name(operands.getLast());
        int n = shape.coordinates;
        return switch (read.method()) {
            case SAMPLE ->
                "texture(" + texture + ", " + vector(operands, 0, n)
                        + (operands.getLast().is(0) ? "" : ", " + last) + ")";
            case SAMPLE_LEVEL -> "textureLod(" + texture + ", " + vector(operands, 0, n) + ", " + last + ")";
            case SAMPLE_GRAD ->
                "textureGrad(" + texture + ", " + vector(operands, 0, n) + ", " + vector(operands, n, shape.gradients)
                        + ", " + vector(operands, n + shape.gradients, shape.gradients) + ")";
            case GATHER -> "textureGather(" + texture + ", " + vector(operands, 0, n) + ")";
            case GATHER_OFFSET ->
                "textureGatherOffset(" + texture + ", " + vector(operands, 0, n) + ", i" + vector(operands, n, 2) + ")";
            case LOAD -> "texelFetch(" + texture + ", i" + vector(operands, 0, n) + ", " + last + ")";
            case SIZE ->
                "ivec4(textureSize(" + texture + ", " + last + "), "
                        + (shape == Shape.TEXTURE_2D || shape == Shape.TEXTURE_CUBE ? "1, " : "") + "levels" + index
                        + ")";
        };
    }

    /**
     * Returns the index of the texture and sampler pair that serves a read, or -1 if there is none. A load or a size
     * query fits any pair with its texture.
     */
    private static int find(List<Combined> known, Combined use) {
        return IntStream.range(0, known.size())
                .filter(i -> known.get(i).texture().equals(use.texture())
                        && (use.sampler() == null || known.get(i).sampler() == null || use.equals(known.get(i))))
                .findFirst()
                .orElse(-1);
    }

    private static String readPacked(int index, TextureRead read, List<Node> operands) {
        int n = read.texture().shape().coordinates;
        String last = GlslWriter.name(operands.getLast());
        if (read.method() == TextureRead.Method.SIZE) {
            return "ivec4(packedSize(" + index + ", " + last + "), packedLayouts[" + 4 * index + "].w)";
        }
        String at = "vec3(" + vector(operands, 0, n) + (n == 2 ? ", 0)" : ")");
        String uv = vector(operands, 0, 2);
        return switch (read.method()) {
            case SAMPLE -> "packedGrad(" + index + ", " + at + ", dFdx(" + uv + "), dFdy(" + uv + "), " + last + ")";
            case SAMPLE_GRAD ->
                "packedGrad(" + index + ", " + at + ", " + vector(operands, n, 2) + ", " + vector(operands, n + 2, 2)
                        + ", 0.0)";
            case SAMPLE_LEVEL -> "packedLod(" + index + ", " + at + ", " + last + ")";
            default -> "packedLoad(" + index + ", i" + at + ", " + last + ")";
        };
    }

    private static String vector(List<Node> operands, int start, int length) {
        return operands.subList(start, start + length).stream()
                .map(GlslWriter::name)
                .collect(Collectors.joining(", ", "vec" + length + "(", ")"));
    }

    private static <T> int indexOf(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
        return list.indexOf(item);
    }
}
