package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Backend;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.job.RendererSource;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Solids;
import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's examples, at a small size and on stand-ins for the reader's files. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    private static final Pattern COMMAND =
            Pattern.compile("(?m)^(?:echo '(.*)' \\| )?(?:\\./| +- )?lanelight ([a-z][^#\\n]*)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

    /** A triangle whose corners double as the values of an animation. */
    private static final String MODEL = """
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
             "animations": [{"name": "Run", "samplers": [{"input": 1, "output": 0}],
                             "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}],
             "buffers": [{"byteLength": 48, "uri": "data.bin"}], "bufferViews": [{"buffer": 0, "byteLength": 48}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                           {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "SCALAR"}]}
            """;

    @TempDir
    static Path folder;

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    private static String manual() throws IOException {
        return pages().stream().map(InputFiles::readText).collect(Collectors.joining("\n"));
    }

    private static List<String> blocks(String languages) throws IOException {
        return BLOCK.matcher(manual())
                .results()
                .filter(block -> block.group(1).matches(languages))
                .map(block -> block.group(2))
                .toList();
    }

    @BeforeAll
    static void makeTheReadersFiles() throws IOException {
        ByteBuffer data = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer().put(new float[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 2});
        for (String model : List.of("model.glb", "helmet.glb", "fox.glb", "models/one.gltf")) {
            Files.write(Samples.write(folder.resolve(model), MODEL).resolveSibling("data.bin"), data.array());
        }
        Samples.write(folder.resolve("part.stl"), Solids.stl(Solids.box(0, 0, 0, 40, 30, 20)));
        Samples.writeHdr(folder.resolve("sunset.hdr"), 8, 4, (x, y) -> 0x81204080);
        Samples.write(folder.resolve("all.hlsl"), "#include \"Lanelight.hlsl\"");
        Samples.write(folder.resolve("stripes.hlsl"), blocks("hlsl").getFirst());
        Samples.write(
                folder.resolve("factories/Spline.hlsl"),
                Files.readString(ROOT.resolve("scenes/factories/Spline.hlsl")));
        Samples.write(
                folder.resolve("table.json"),
                blocks("json").stream()
                        .filter(block -> block.contains("torus"))
                        .findFirst()
                        .orElseThrow());
        Files.copy(ROOT.resolve("scenes/shaders/ripples.hlsl"), folder.resolve("ripples.hlsl"));
        Samples.write(folder.resolve("jobs.jsonl"), blocks("jsonl").getFirst());
        Files.copy(Path.of("../tests/src/test/resources/stored/version-1.json"), folder.resolve("baked.json"));
        for (String picture : List.of("expected.png", "actual.png")) {
            Run.of("render", folder.resolve("model.glb"), "--size", "8x8", "-o", folder.resolve(picture))
                    .succeeded();
        }
    }

    static Stream<Arguments> commands() throws IOException {
        return COMMAND.matcher(String.join("\n", blocks("sh|bash|yaml")))
                .results()
                .map(command ->
                        Arguments.of(command.group(2).strip(), Objects.requireNonNullElse(command.group(1), "")));
    }

    private static String standIn(String word) {
        if (word.startsWith("scenes/")) {
            return (word.endsWith("baked.json") ? folder.resolve("baked.json") : ROOT.resolve(word)).toString();
        }
        if (word.matches("\\w+=.*\\.[a-z]{3,5}")) {
            int file = word.indexOf('=') + 1;
            return word.substring(0, file) + standIn(word.substring(file));
        }
        return word.matches("models|frame|.*\\.[a-z]{3,5}") && !word.equals("lava.hlsl")
                ? folder.resolve(word).toString()
                : word.replaceAll("\\$\\w+", "1");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandWorks(String command, String input) {
        List<String> words = new ArrayList<>(WORD.matcher(command)
                .results()
                .map(word -> standIn(Stream.of(word.group(1), word.group(2), word.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow()))
                .toList());
        String name = words.getFirst();
        if (name.matches("view|bench|serve") || (!Tier.isFull() && !isFromTheTutorial(command))) {
            // The viewer needs a screen, the benchmark takes minutes and the server never ends, so other tests run
            // those
            // commands, and they are only parsed here. The quick tier runs the tutorial's commands and parses the rest.
            Console nowhere = new Console(
                    InputStream.nullInputStream(),
                    new PrintWriter(new StringWriter()),
                    new PrintWriter(new StringWriter()));
            assertThat(Main.commandLine(nowhere, RendererSource.FRESH, name)
                            .parseArgs(words.toArray(String[]::new))
                            .hasSubcommand())
                    .isTrue();
            return;
        }
        if (command.contains("gl ")) {
            Renderers.shared(Backend.GL);
        }
        if (name.matches("render|compare|batch") && !command.matches(".*(--region|--gbuffer|actual.png).*")) {
            words.addAll(List.of("--size", "48x27", "--aa", "none"));
        }
        if (name.equals("render") && !words.contains("-o")) {
            words.addAll(List.of("-o", folder.resolve("out.png").toString()));
        }
        if (name.equals("batch") && !words.contains("--results")) {
            words.addAll(List.of("--results", folder.resolve("results.jsonl").toString()));
        }
        Run.withInput(input, words.toArray()).succeeded();
    }

    private static boolean isFromTheTutorial(String command) {
        return InputFiles.readText(ROOT.resolve("docs/tutorial.md")).contains(command);
    }

    static List<String> json() throws IOException {
        return blocks("json");
    }

    @ParameterizedTest
    @MethodSource("json")
    @Tag(Tier.FULL)
    void aPieceOfASceneRendersWithoutWarnings(String json) {
        String ball = "\"objects\": [{\"shape\": \"sphere\"";
        String scene = json.contains("\"version\"")
                ? json
                : "{\"version\": 1, "
                        + (json.startsWith("{\"type\"")
                                ? ball + "}], \"lights\": [" + json + "]}"
                                : json.contains("\"shape\"")
                                        ? "\"objects\": [" + json + "]}"
                                        : json.startsWith("{\"fog\"")
                                                ? ball + "}], \"lights\": [{\"type\": \"directional\"}], "
                                                        + json.substring(1)
                                                : ball + ", \"material\": "
                                                        + (json.contains("\"nodes\"")
                                                                ? "{\"graph\": " + json + "}"
                                                                : json)
                                                        + "}]}");
        Run run = Run.of(
                "render",
                Samples.write(folder.resolve("piece.json"), scene),
                "--size",
                "32x18",
                "--aa",
                "none",
                "-o",
                folder.resolve("piece.png"));
        assertThat(run.succeeded().err()).isEmpty();
    }

    static List<String> java() throws IOException {
        return blocks("java");
    }

    @ParameterizedTest
    @MethodSource("java")
    @Tag(Tier.FULL)
    void aPieceOfJavaCompilesAndRuns(String code, @TempDir Path classes) throws Exception {
        Path source = Samples.write(
                classes.resolve("Example.java"), """
                import static org.junit.jupiter.api.Assertions.*;
                import dev.lanelight.*; import dev.lanelight.io.*; import java.awt.image.*; import java.nio.file.*; import java.time.*;
                import java.util.*; import org.joml.*;
                import java.io.*;
                public class Example {
                    public static void run(Path folder) throws IOException { %s } }
                """.formatted(code.replace("Path.of(", "folder.resolve(")));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example").getMethod("run", Path.class).invoke(null, folder);
        }
    }

    @Test
    void everyOptionIsInTheManualAndInTheCompletion() throws IOException {
        String script = Run.of("completion").succeeded().out();
        assertThat(script).contains("base-color", "simple-forward");
        List<String> options = Pattern.compile("(?m)^ *local \\w+_opts=\"(.*)\"")
                .matcher(script)
                .results()
                .flatMap(found -> Stream.of(found.group(1).replace("'", "").split(" ", -1)))
                .filter(option -> option.startsWith("--"))
                .distinct()
                .toList();
        assertThat(options).contains("--pixel", "--shard");
        assertThat(manual()).contains(options);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFile(Path page) {
        assertThat(Pattern.compile("]\\(([^)#:]+)[)#]")
                        .matcher(InputFiles.readText(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }
}
