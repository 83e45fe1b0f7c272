package dev.lanelight.internal.drivers;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.opengl.GL41C.glUseProgram;

import dev.lanelight.internal.gl.GlContext;
import dev.lanelight.internal.gl.GlProgram;
import dev.lanelight.internal.gl.RowCanvas;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.shading.ShaderLibrary;
import dev.lanelight.internal.testing.Hlsl;
import dev.lanelight.internal.testing.LanguageCase;
import dev.lanelight.internal.testing.OpenGl;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.internal.testing.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An independent compiler accepts every shader that ships, and computes what ours does. */
class ShadercOracleTest {
    /**
     * The tolerance in units in the last place. glslang turns divisions into multiplications and regroups constants, so
     * it cannot match exactly.
     */
    private static final int ULPS = 8;

    /**
     * glslang does not support our namespaced modules, so the standard material is included directly, in place of every
     * layer and decal.
     */
    private static final String BEFORE_MESH_PASS = """
        #define MATERIAL_LAYERS(Run) Run(CalcPixelMaterialInputs) Run(CalcPixelMaterialInputs)
        #define STANDARD_SHADING_MODEL 4
        #include "Materials/Interface.hlsl"
        void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs);
        """;

    /** Our compiler makes derivatives zero in a vertex shader. These macros do the same for glslang. */
    private static final String NO_DERIVATIVES =
            "#define ddx(x) 0\n#define ddy(x) 0\n#define Sample(s, uv) SampleLevel(s, uv, 0)\n#define SampleBias SampleLevel\n";

    private static final String FULL_SCREEN =
            "#version 410 core\nvoid main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";

    /** The passes share most switches, so each is tried alone only in the first pass that has it. */
    private static final Set<String> TRIED_ALONE = new HashSet<>();

    static List<LanguageCase> cases() throws IOException {
        return LanguageCase.all().stream()
                .filter(example -> !example.file().startsWith("beyond-glslang"))
                .toList();
    }

    static List<Path> vectors() throws IOException {
        return Vectors.files();
    }

    static List<Path> shaders() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../shaders"), 2)) {
            return Tier.sample(
                    files.filter(file -> file.toString().matches(".*(Passes|Precompute).\\w+\\.hlsl"))
                            .sorted()
                            .toList(),
                    12);
        }
    }

    /**
     * Treats each macro that a conditional tests as a switch, and returns the permutations with none, all, each alone,
     * and a seeded sample. The quick tier takes only the first two.
     */
    private static Set<List<String>> permutations(String text) {
        List<String> switches = Pattern.compile("(?m)^#(?:if|elif|ifdef) .*$")
                .matcher(text.replaceAll("USES_MODEL\\(\\w+\\)", "SHADING_MODELS"))
                .results()
                .flatMap(line -> Pattern.compile("\\b[A-Z][A-Z_0-9]+")
                        .matcher(line.group())
                        .results())
                .map(MatchResult::group)
                .filter(name -> name.equals("SHADING_MODELS") || !text.contains("#define " + name))
                .distinct()
                .toList();
        Random random = new Random(1);
        Set<List<String>> permutations = new HashSet<>(List.of(List.of(), switches));
        switches.stream()
                .filter(name -> Tier.isFull() && TRIED_ALONE.add(name))
                .forEach(name -> permutations.add(List.of(name)));
        for (int i = 0; i < Tier.choose(0, 12); i++) {
            permutations.add(
                    switches.stream().filter(name -> random.nextBoolean()).toList());
        }
        return permutations;
    }

    private static String definition(String name) {
        return "#define "
                + switch (name) {
                    case "SHADING_MODELS" -> name + " 0xfff";
                    case "USER_FUNCTION" -> name + "(Parameters, Inputs)";
                    case "LIGHT_FUNCTIONS" -> name + "(Run)";
                    case "SHADOW_FILTER" -> name + " 5";
                    case "MAX_ANISOTROPY" -> name + " 8";
                    case "DECAL_MATERIALS" ->
                        name
                                + "(Run) Run(CalcPixelMaterialInputs, 2)\n#define DECAL_MATERIAL_COUNT 3\n#define DECAL_COUNT 4";
                    default -> name + (name.startsWith("CUSTOM_BXDF") ? " DefaultLitBxDF" : " 1");
                }
                + "\n";
    }

    @ParameterizedTest
    @MethodSource("shaders")
    @Tag(Tier.FULL)
    void compilesEveryEntryPoint(Path file) {
        Source source = requireNonNull(
                ShaderLibrary.include(file.getParent().getFileName() + "/" + file.getFileName(), new Source("", "")));
        String include = "#include \"" + file.getParent().getFileName() + "/" + file.getFileName() + "\"\n";
        if (file.endsWith("DecalBuffers.hlsl")) {
            include = definition("DECAL_MATERIALS") + "#include \"Common/Interpolants.hlsl\"\n" + include;
        }
        // Some entry points exist only with these switches.
        if (file.endsWith("AmbientOcclusion.hlsl")) {
            include = definition("HAS_FIELD_OCCLUSION") + include;
        }
        if (file.endsWith("ExportGBuffer.hlsl")) {
            include = definition("HAS_SHADOWS") + include;
        }
        String text = source.text().contains("BasePass/")
                ? BEFORE_MESH_PASS + include + "#include \"Materials/Standard.hlsl\"\n"
                : include;
        List<String> entries = Pattern.compile(
                        file.toString().contains("Passes")
                                ? "(?m)^\\w+ (\\w+[VP]S)\\("
                                : "(?m)^(?:float\\d?|void) (\\w+)\\(float2 (?:UV|Position)")
                .matcher(file.toString().contains("Passes") ? Shaderc.flatten(source, new HashSet<>()) : source.text())
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
        assertThat(entries).isNotEmpty();
        for (List<String> switchedOn : permutations(Shaderc.flatten(new Source("", text), new HashSet<>()))) {
            String permuted =
                    switchedOn.stream().map(ShadercOracleTest::definition).collect(Collectors.joining()) + text;
            for (String entry : entries) {
                assertThat(Shaderc.compile((entry.endsWith("VS") ? NO_DERIVATIVES : "") + permuted, entry))
                        .isNotEmpty();
                assertThat(Hlsl.parse(permuted).compile(entry).outputs().isEmpty())
                        .isEqualTo(file.endsWith("ShadowDepth.hlsl") && entry.equals("MainPS"));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void agreesOnThePureFunctions(Path file) throws IOException {
        Vectors vectors = Vectors.read(file);
        String library = Shaderc.flatten(new Source("", "#include \"Lanelight.hlsl\""), new HashSet<>());
        Program ours = vectors.compile(MathSource.PORTABLE);
        Ulps.assertClose(run(library, ours, vectors.inputs(), vectors.rows()), vectors.outputs(), ULPS);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agreesOnTheLanguageTests(LanguageCase example) {
        Program ours = Hlsl.parse(example.text()).compile(example.function());
        int[][] theirs = run(
                example.text(),
                ours,
                LanguageCase.bits(example.arguments(), ours.inputs()),
                example.arguments().size());
        int[][] wanted = LanguageCase.bits(example.results(), ours.outputs());
        for (int i = 0; i < wanted.length; i++) {
            if (ours.outputs().get(i).kind() == Kind.FLOAT) {
                Ulps.assertClose(new int[][] {theirs[i]}, new int[][] {wanted[i]}, ULPS);
            } else {
                assertThat(theirs[i]).isEqualTo(wanted[i]);
            }
        }
    }

    private static int[][] run(String text, Program ours, int[][] inputs, int rows) {
        OpenGl.device();
        String glsl = Shaderc.toGlsl(Shaderc.compile(text + wrapper(text, ours), "Main"));
        try (GlContext context = new GlContext()) {
            return context.call(() -> {
                glUseProgram(GlProgram.link(FULL_SCREEN, glsl));
                return new RowCanvas().run(inputs, rows, ours.outputs().size());
            });
        }
    }

    /** Returns a pixel shader whose pixel (x, y) calls the function on row x and outputs its result number y. */
    private static String wrapper(String text, Program ours) {
        Matcher signature =
                Pattern.compile("(?m)^(\\w+) " + ours.name() + "\\((.*?)\\)").matcher(text);
        assertThat(signature.find()).isTrue();
        StringBuilder body = new StringBuilder();
        List<String> names = new ArrayList<>();
        List<String> results = new ArrayList<>(scalars(text, signature.group(1), "Result"));
        int input = 0;
        for (String parameter : signature.group(2).split(", ", -1)) {
            List<String> words = List.of(parameter.replaceAll(" =.*", "").split(" "));
            String name = "P" + names.size();
            List<String> scalars = scalars(text, words.get(words.size() - 2), name);
            names.add(name);
            body.append(words.get(words.size() - 2) + " " + name + ";\n");
            for (String scalar : words.getFirst().equals("out") ? List.<String>of() : scalars) {
                body.append("%s = %s(Arguments[Row + %d].x);\n"
                        .formatted(scalar, ours.inputs().get(input).kind() == Kind.FLOAT ? "asfloat" : "", input++));
            }
            results.addAll(words.getFirst().endsWith("out") ? scalars : List.of());
        }
        body.append(signature.group(1).equals("void") ? "" : signature.group(1) + " Result = ")
                .append(ours.name() + "(" + String.join(", ", names) + ");\n");
        for (int i = 0; i < results.size(); i++) {
            body.append("if ((int)Pixel.y == %d) return asint(%s);\n".formatted(i, results.get(i)));
        }
        return "\nBuffer<int4> Arguments;\nint Main(float4 Pixel : SV_Position) : SV_Target\n{\nint Row = (int)Pixel.x * "
                + input + ";\n" + body + "return 0;\n}\n";
    }

    private static List<String> scalars(String text, String type, String name) {
        Matcher struct = Pattern.compile("(?s)struct " + type + "\\s*\\{(.*?)}").matcher(text);
        if (struct.find()) {
            return Pattern.compile("(\\w+);")
                    .matcher(struct.group(1))
                    .results()
                    .map(field -> name + "." + field.group(1))
                    .toList();
        }
        char last = type.charAt(type.length() - 1);
        return type.equals("void")
                ? List.of()
                : Character.isDigit(last)
                        ? IntStream.range(0, last - '0')
                                .mapToObj(i -> name + "[" + i + "]")
                                .toList()
                        : List.of(name);
    }
}
