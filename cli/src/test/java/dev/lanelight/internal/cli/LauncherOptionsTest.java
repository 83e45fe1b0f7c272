package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.JavaProcess;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the command in separate processes, with the Java options that the launchers give it. */
class LauncherOptionsTest {
    private static final Path HOME = Samples.SCENES.resolve("..");
    private static final String OPTIONS = "@" + HOME.resolve("scripts/java-options");
    private static final Pattern OUR_METHOD = Pattern.compile("(dev\\.lanelight[\\w.$]+)::([\\w*]+)");

    @TempDir
    Path folder;

    private void run(List<String> options, Class<?> main, Object... arguments)
            throws IOException, InterruptedException {
        JavaProcess.run(folder.resolve("log"), options, main, arguments);
    }

    private List<Json> results() {
        return InputFiles.readText(folder.resolve("results.jsonl"))
                .lines()
                .map(line -> JsonReader.readLine(folder, line, 1))
                .toList();
    }

    @Test
    void everyMethodThatTheOptionsNameExists() throws ClassNotFoundException {
        List<MatchResult> named = OUR_METHOD
                .matcher(InputFiles.readText(HOME.resolve("scripts/java-options")))
                .results()
                .toList();
        assertThat(named).hasSizeGreaterThan(20);
        for (MatchResult name : named) {
            assertThat(Class.forName(name.group(1)).getDeclaredMethods())
                    .as(name.group())
                    .anyMatch(method ->
                            name.group(2).equals("*") || method.getName().equals(name.group(2)));
        }
    }

    @Test
    void everyPackageThatTheOptionsNameExists() {
        List<MatchResult> named = Pattern.compile("(dev\\.lanelight[a-z.]+)\\.\\*::")
                .matcher(InputFiles.readText(HOME.resolve("scripts/java-options")))
                .results()
                .toList();
        assertThat(named)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(
                                Main.class.getResource("/" + name.group(1).replace('.', '/')))
                        .as(name.group())
                        .isNotNull());
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_TOOL_OPTIONS, -XX:+UseSerialGC, Serial",
        "JDK_JAVA_OPTIONS, -XX:+UseParallelGC, Parallel",
        "LANELIGHT_JAVA_OPTS, -XX:+UseSerialGC, Serial",
        "LANELIGHT_JAVA_OPTS, -XX:ActiveProcessorCount=1, G1"
    })
    void theLauncherUsesG1UnlessTheUserChoosesACollector(String variable, String option, String collector)
            throws IOException, InterruptedException {
        assertThat(launch(Map.of(variable, option + " -XX:+PrintCommandLineFlags"), "--version"))
                .contains("-XX:+Use" + collector + "GC")
                .containsPattern("(?m)^lanelight ");
    }

    private String launch(Map<String, String> variables, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder launcher = new ProcessBuilder(
                "bash",
                "-c",
                "set -e; source $root/scripts/toolchain.sh; source $root/scripts/launch.sh; launch \"$@\"",
                "lanelight");
        launcher.command().addAll(List.of(arguments));
        launcher.environment()
                .putAll(Map.of(
                        "root",
                        HOME.toString(),
                        "prepared",
                        folder.toString(),
                        "classpath",
                        System.getProperty("java.class.path"),
                        "LANELIGHT_CACHE",
                        "off"));
        launcher.environment().putAll(variables);
        return JavaProcess.run(folder.resolve("log"), launcher);
    }

    /** The stand-in for a later Java is this one under another version number. It refuses the options that are not standard. */
    @Test
    void anUntestedJavaGetsOnlyPlainOptionsAndStillUsesVectors() throws IOException, InterruptedException {
        Path home = Path.of(System.getProperty("java.home"));
        Path later = folder.resolve("later");
        Samples.write(
                later.resolve("release"),
                InputFiles.readText(home.resolve("release")).replaceFirst("JAVA_VERSION=\"\\d+", "JAVA_VERSION=\"99"));
        for (String tool : List.of("java", "javac")) {
            Path script = Samples.write(later.resolve("bin").resolve(tool), """
        #!/usr/bin/env bash
        for word; do [[ $word == @* ]] && cat "${word#@}" || echo "$word"; done |
          grep -E 'CompileCommand|Experimental|add-exports|Xbootclasspath|AOT|G1|HugePages' && exit 1
        exec '%s' "$@"
        """.formatted(
                            home.resolve("bin").resolve(tool)));
            assertThat(script.toFile().setExecutable(true)).isTrue();
        }
        Path model = Samples.write(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        assertThat(launch(
                        Map.of("JAVA_HOME", later.toString()),
                        "render",
                        model.toString(),
                        "--size=8x8",
                        "--aa=none",
                        "--env=none",
                        "--stats=" + folder.resolve("stats.json"),
                        "--output=" + folder.resolve("a.png")))
                .doesNotContain("slower", "Unsafe");
        assertThat(JsonReader.read(folder.resolve("stats.json"))
                        .get("vectorBits")
                        .number())
                .isPositive();
    }

    @Test
    @Tag(Tier.FULL)
    void aPreparedInstallationHasAUsualModelsShadersAndRunsThemOnVectors() throws IOException, InterruptedException {
        run(
                List.of(OPTIONS, "-Dlanelight.cache=" + folder.resolve("prepared")),
                Preparation.class,
                "fill",
                HOME,
                folder);
        Path model = Samples.write(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        run(
                List.of(
                        OPTIONS,
                        "@" + HOME.resolve("scripts/vector-api-options"),
                        "-Xbootclasspath/a:" + folder.resolve("vector-api.jar"),
                        "-Dlanelight.preparedCache=" + folder.resolve("prepared"),
                        "-Dlanelight.cache=" + folder.resolve("own"),
                        "-Dlanelight.kernels=shared"),
                Main.class,
                "render",
                model,
                "--size",
                "24x24",
                "--stats",
                folder.resolve("stats.json"),
                "-o",
                folder.resolve("prepared.png"));
        assertThat(folder.resolve("own")).doesNotExist();
        assertThat(JsonReader.read(folder.resolve("stats.json"))
                        .get("vectorKernelShare")
                        .number())
                .isEqualTo(1);
        Run.of("render", model, "--size", "24x24", "--backend", "reference", "-o", folder.resolve("reference.png"))
                .succeeded();
        assertThat(folder.resolve("prepared.png")).hasSameBinaryContentAs(folder.resolve("reference.png"));
    }

    /** Each job's three textures take 70 MB. The larger heap holds two or three jobs, and the smaller only one. */
    @ParameterizedTest
    @ValueSource(strings = {"-Xmx300m", "-Xmx140m"})
    @Tag(Tier.FULL)
    void aBatchOfThumbnailsFitsASmallHeapAndFusesNoKernel(String heap) throws IOException, InterruptedException {
        OutputFiles.write(folder.resolve("0.png"), out -> PngWriter.write(new int[2048 * 2048], 2048, 2048, out));
        Files.copy(folder.resolve("0.png"), folder.resolve("1.png"));
        Files.copy(folder.resolve("0.png"), folder.resolve("2.png"));
        for (int job = 0; job < 8; job++) {
            Samples.write(folder.resolve("in/" + job + ".json"), """
                    {"version": 1, "objects": [{"shape": "sphere", "material":
                     {"baseColorTexture": "../0.png", "emissiveTexture": "../1.png", "occlusionTexture": "../2.png"}}]}
                    """);
        }
        run(
                List.of(OPTIONS, heap),
                Main.class,
                "batch",
                folder.resolve("in"),
                "--size",
                "128x128",
                "--results",
                folder.resolve("results.jsonl"),
                "-o",
                folder.resolve("out/{name}.png"));
        assertThat(results())
                .hasSize(8)
                .allMatch(result -> result.get("status").string().equals("ok")
                        && result.get("fusedKernelShare").number() == 0);
    }
}
