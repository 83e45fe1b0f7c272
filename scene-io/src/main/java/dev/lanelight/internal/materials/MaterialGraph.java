package dev.lanelight.internal.materials;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.material.MaterialInput;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.shading.CodeProbe;
import dev.lanelight.internal.support.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Translates a material graph to HLSL. Each node becomes one local variable, in the order in which the nodes depend on
 * each other, and each output becomes an assignment to the material's inputs.
 */
final class MaterialGraph {
    private static final int MAX_NODES = 1000;
    private static final List<String> OTHER_KINDS =
            List.of("constant", "parameter", "texture", "texCoord", "noise", "custom");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
    private static final Pattern REFERENCE = Pattern.compile("([^.]*)(\\.(?:[xyzw]{1,4}|[rgba]{1,4}))?");

    private record Value(String text, int width) {
        String type() {
            return width == 1 ? "float" : "float" + width;
        }
    }

    /** A line of generated HLSL, with the place in the graph's file that it came from. */
    private record Line(String text, Json origin) {}

    private final Json graph;
    private final Map<String, Value> done = new HashMap<>();
    private final Set<String> started = new HashSet<>();
    private final Map<String, Json> textures = new LinkedHashMap<>();
    private final List<Line> lines = new ArrayList<>();
    private final List<Line> body = new ArrayList<>();
    private int nodes;

    MaterialGraph(Json graph) {
        this.graph = graph;
        graph.allowOnly(List.of("nodes", "outputs"));
        if (graph.get("outputs").members().isEmpty()) {
            throw graph.error("a graph needs outputs, such as {\"baseColor\": \"#c04020\"}");
        }
        graph.get("nodes").members().forEach((name, node) -> {
            if (!NAME.matcher(name).matches()) {
                throw node.error("a node's name is a letter, then letters, digits and underscores");
            }
        });
        graph.get("nodes").members().forEach(this::named);
        graph.get("outputs").members().forEach(this::output);
        lines.add(new Line(
                (lines.isEmpty() ? "" : "\n")
                        + "void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)\n{",
                graph));
        lines.addAll(body);
        lines.add(new Line("}", graph));
    }

    static boolean recognises(Json root) {
        return root.has("outputs") || root.has("nodes");
    }

    Source source() {
        return new Source(
                graph.file().toString(),
                lines.stream().map(line -> line.text() + "\n").collect(Collectors.joining()));
    }

    /** Returns the textures for which a node names an image, by their names in the generated HLSL. */
    Map<String, Json> textures() {
        return textures;
    }

    /** Converts an error in the generated HLSL into an error at the graph node that produced the line. */
    LanelightException explain(ShaderException fault) {
        long left =
                fault.isIn(source()::equals) ? fault.location().orElseThrow().line() : Long.MAX_VALUE;
        for (Line line : lines) {
            left -= line.text().split("\n", -1).length;
            if (left <= 0) {
                return line.origin().error(fault.reason());
            }
        }
        return graph.error(String.valueOf(fault.getMessage()));
    }

    private void output(String key, Json source) {
        Map<String, MaterialInput> inputs = Stream.of(MaterialInput.values())
                .collect(Collectors.toMap(
                        input -> Character.toLowerCase(input.field.charAt(0)) + input.field.substring(1),
                        input -> input));
        MaterialInput input = inputs.get(key);
        if (input == null) {
            throw source.error("unknown output" + Names.suggestion(key, inputs.keySet()));
        }
        String text = input == MaterialInput.SHADING_MODEL
                ? model(source)
                : fitted(value(source), CodeProbe.width(input), source).text();
        body.add(new Line("    Inputs." + input.field + " = " + text + ";", source));
    }

    /**
     * Translates the shading model output, which is a model's name or an object with {@code if}, {@code then} and
     * {@code else}.
     */
    private String model(Json source) {
        if (source.isString()) {
            return source.choice(ShadingModel.DEFAULT_LIT).id() + " /* "
                    + Names.of(source.choice(ShadingModel.DEFAULT_LIT)) + " */";
        }
        source.allowOnly(List.of("if", "then", "else"));
        return "(" + fitted(value(source.get("if")), 1, source.get("if")).text() + " >= 0.5 ? "
                + model(source.get("then")) + " : " + model(source.get("else")) + ")";
    }

    /**
     * Converts a value to a number of components. A scalar is broadcast, and a four-component colour loses its alpha.
     */
    private static Value fitted(Value value, int width, Json source) {
        if (value.width() == 4 && width == 3) {
            return new Value(value.text() + ".xyz", 3);
        }
        if (value.width() != width && value.width() != 1) {
            throw source.error("this has " + value.width() + " components where " + width
                    + " are needed; pick some, as in \"name." + "xyzw".substring(0, width) + "\", or append more");
        }
        return value.width() == width ? value : new Value("((float" + width + ")" + value.text() + ")", width);
    }

    /**
     * Translates an input, which is a constant, the name of a node with an optional swizzle, or a node that is written
     * in place.
     */
    private Value value(Json source) {
        if (!source.isPresent()) {
            throw source.expected("a number, a colour, a node or a node's name");
        }
        if (source.isNumber()
                || source.isArray()
                || (source.isString() && source.string().startsWith("#"))) {
            return constant(source);
        }
        if (!source.isString()) {
            return node(Integer.toString(nodes + 1), source);
        }
        Matcher reference = REFERENCE.matcher(source.string());
        Set<String> names = graph.get("nodes").members().keySet();
        if (!reference.matches() || !names.contains(reference.group(1))) {
            throw source.error("there is no node '" + source.string() + "'" + Names.suggestion(source.string(), names));
        }
        Value whole = named(reference.group(1), source);
        String swizzle = reference.group(2);
        if (swizzle != null && swizzle.chars().anyMatch(letter -> "xyzwrgba".indexOf(letter) % 4 >= whole.width())) {
            throw source.error("'" + reference.group(1) + "' has only " + whole.width() + " components");
        }
        return swizzle == null ? whole : new Value(whole.text() + swizzle, swizzle.length() - 1);
    }

    private static Value constant(Json source) {
        double[] numbers = source.isString()
                ? Colors.read(source, 0)
                : source.isArray()
                        ? source.numbers(new double[Math.clamp(source.elements().size(), 2, 4)])
                        : new double[] {source.number()};
        String list = DoubleStream.of(numbers)
                .mapToObj(number -> Float.toString((float) number))
                .collect(Collectors.joining(", "));
        return new Value(
                numbers.length > 1
                        ? "float" + numbers.length + "(" + list + ")"
                        : list.startsWith("-") ? "(" + list + ")" : list,
                numbers.length);
    }

    private Value named(String name, Json user) {
        if (!done.containsKey(name)) {
            if (!started.add(name)) {
                throw user.error("'" + name + "' depends on itself");
            }
            done.put(name, node(name, graph.get("nodes").get(name)));
        }
        return requireNonNull(done.get(name));
    }

    private Value node(String name, Json node) {
        if (++nodes > MAX_NODES) {
            throw node.error("the graph has more than " + MAX_NODES + " nodes");
        }
        String type = node.get("type").string();
        Value expression =
                switch (type) {
                    case "constant" -> constant(keys(node, "value").get("value"));
                    case "parameter" -> parameter(name, keys(node, "default"));
                    case "texture" -> texture(name, keys(node, "image", "uv"));
                    case "texCoord" ->
                        new Value(
                                "Parameters.TexCoords["
                                        + keys(node, "set").get("set").integer(0, 0, MeshData.MAX_TEX_COORDS - 1) + "]",
                                2);
                    case "noise" ->
                        new Value(
                                "FractalNoise("
                                        + inputs(keys(node, "inputs", "octaves"), 1, 3)
                                                .getFirst()
                                                .text() + ", "
                                        + node.get("octaves").integer(1, 1, 8) + ")",
                                1);
                    case "custom" -> custom(name, keys(node, "inputs", "code", "components"));
                    default -> expression(type, keys(node, "inputs"));
                };
        body.add(new Line("    " + expression.type() + " Node_" + name + " = " + expression.text() + ";", node));
        return new Value("Node_" + name, expression.width());
    }

    private static Json keys(Json node, String... keys) {
        node.allowOnly(Stream.concat(Stream.of("type"), Stream.of(keys)).toList());
        return node;
    }

    private Value parameter(String name, Json node) {
        if (!NAME.matcher(name).matches()) {
            throw node.error("a parameter needs a name, so it belongs under \"nodes\"");
        }
        Value initial = constant(node.get("default"));
        lines.add(new Line(initial.type() + " " + name + " = " + initial.text() + ";", node));
        return new Value(name, initial.width());
    }

    private Value texture(String label, Json node) {
        String name = NAME.matcher(label).matches() ? label : "Texture_" + label;
        String uv = node.has("uv")
                ? fitted(value(node.get("uv")), 2, node.get("uv")).text()
                : "Parameters.TexCoords[0]";
        lines.add(new Line("Texture2D " + name + ";\nSamplerState " + name + "Sampler;", node));
        if (node.has("image")) {
            textures.put(name, node.get("image"));
        }
        return new Value("Texture2DSample(" + name + ", " + name + "Sampler, " + uv + ")", 4);
    }

    private Value custom(String name, Json node) {
        StringJoiner parameters = new StringJoiner(", ").add("FMaterialPixelParameters Parameters");
        StringJoiner arguments = new StringJoiner(", ").add("Parameters");
        node.get("inputs").members().forEach((input, source) -> {
            if (!NAME.matcher(input).matches()) {
                throw source.error("an input's name is a letter, then letters, digits and underscores");
            }
            Value value = value(source);
            parameters.add(value.type() + " " + input);
            arguments.add(value.text());
        });
        Value call = new Value(
                "Custom_" + name + "(" + arguments + ")", node.get("components").integer(1, 1, 4));
        lines.add(new Line(
                "\n" + call.type() + " Custom_" + name + "(" + parameters + ")\n{\n"
                        + node.get("code").string().indent(4) + "}",
                node.get("code")));
        return call;
    }

    private Value expression(String type, Json node) {
        GraphNodes.Kind kind = GraphNodes.KINDS.get(type);
        if (kind == null) {
            throw node.get("type")
                    .error("unknown type of node"
                            + Names.suggestion(
                                    type,
                                    Stream.concat(OTHER_KINDS.stream(), GraphNodes.KINDS.keySet().stream())
                                            .toList()));
        }
        List<Value> inputs =
                inputs(node, kind.inputs(), kind.width() == GraphNodes.SUM ? GraphNodes.SUM : kind.inputWidth());
        int width = kind.width() == GraphNodes.SUM
                ? inputs.stream().mapToInt(Value::width).sum()
                : kind.width() == GraphNodes.SHARED ? inputs.getFirst().width() : kind.width();
        if (width > 4) {
            throw node.error("the result would have " + width + " components, and 4 is the most");
        }
        return new Value(
                String.format(
                        Locale.ROOT,
                        kind.pattern(),
                        inputs.stream().map(Value::text).toArray()),
                width);
    }

    private List<Value> inputs(Json node, int count, int width) {
        List<Json> sources = node.get("inputs").elements();
        if (sources.size() != count) {
            throw node.error("this type of node takes " + count + " inputs, not " + sources.size());
        }
        List<Value> values = new ArrayList<>();
        for (Json source : sources) {
            values.add(value(source));
        }
        // The common width is that of the narrowest vector input, so that an RGBA texture can be mixed with an RGB
        // colour.
        int common = width != GraphNodes.SHARED
                ? width
                : values.stream()
                        .mapToInt(Value::width)
                        .filter(each -> each > 1)
                        .min()
                        .orElse(1);
        return width == GraphNodes.SUM
                ? values
                : IntStream.range(0, count)
                        .mapToObj(i -> fitted(values.get(i), common, sources.get(i)))
                        .toList();
    }
}
