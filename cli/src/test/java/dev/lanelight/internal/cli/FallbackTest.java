package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.JavaProcess;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the command in separate processes, in which the Vector API or the shader cache is missing or unusable. */
@Tag(Tier.FULL)
class FallbackTest {
    @TempDir
    Path folder;

    private String render(String name, String... options) throws IOException, InterruptedException {
        return render(name, List.of(options));
    }

    private String render(String name, List<String> options, String... arguments)
            throws IOException, InterruptedException {
        List<Object> words = new ArrayList<>(List.of(
                "render",
                Samples.SCENES.resolve("showcase.json"),
                "--size",
                "96x54",
                "--samples=1",
                "--env-shadows=off",
                "--shadows=off",
                "--stats",
                folder.resolve("stats.json"),
                "-o",
                folder.resolve(name)));
        words.addAll(List.of(arguments));
        return JavaProcess.run(folder.resolve("log"), options, Main.class, words.toArray());
    }

    private Path reference() {
        Run.of(
                        "render",
                        Samples.SCENES.resolve("showcase.json"),
                        "--size",
                        "96x54",
                        "--samples=1",
                        "--env-shadows=off",
                        "--shadows=off",
                        "--backend",
                        "reference",
                        "-o",
                        folder.resolve("reference.exr"))
                .succeeded();
        return folder.resolve("reference.exr");
    }

    @Test
    void theBitsAreRightAndOneLineSaysWhyItIsSlow() throws IOException, InterruptedException {
        Path reference = reference();
        assertThat(render("plain.exr").lines())
                .singleElement()
                .asString()
                .contains("--add-modules jdk.incubator.vector");
        assertThat(JsonReader.read(folder.resolve("stats.json"))
                        .get("vectorKernelShare")
                        .number())
                .isZero();
        assertThat(folder.resolve("plain.exr")).hasSameBinaryContentAs(reference);
        if (System.getProperty("os.arch").equals("amd64")) {
            assertThat(render("sse.exr", "--add-modules=jdk.incubator.vector", "-XX:UseAVX=0"))
                    .containsOnlyOnce("no AVX");
            assertThat(folder.resolve("sse.exr")).hasSameBinaryContentAs(reference);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:CompilationMode=quick-only"})
    void aJavaWithoutItsOptimisingCompilerIsNamedOnce(String option) throws IOException, InterruptedException {
        String options = "@" + Samples.SCENES.resolveSibling("scripts/java-options");
        assertThat(render("quick.exr", List.of(options, option), "--aa=none").lines())
                .singleElement()
                .asString()
                .contains("optimising compiler");
    }

    @Test
    void theLaunchersOptionsBringVectorsWithoutANotice() throws IOException, InterruptedException {

        String options = "@" + Samples.SCENES.resolveSibling("scripts/java-options");
        assertThat(render("late.exr", options)).isEmpty();
        assertThat(folder.resolve("stats.json")).content().containsPattern("\"vectorBits\" : [1-9]");
        assertThat(folder.resolve("late.exr")).hasSameBinaryContentAs(reference());
    }

    @Test
    void theCacheChangesNoBitWhetherWholeDamagedOrUnusable() throws IOException, InterruptedException {
        Path cache = folder.resolve("cache");
        String option = "-Dlanelight.cache=" + cache;
        render("filling.exr", option);
        Map<Path, Object> written = entries(cache);
        assertThat(written).hasSizeGreaterThan(10);
        // Whoever can read the picture must be able to read the cache.
        assertThat(Files.getPosixFilePermissions(written.keySet().iterator().next()))
                .isEqualTo(Files.getPosixFilePermissions(folder.resolve("filling.exr")));

        render("reading.exr", option);
        assertThat(entries(cache)).as("a second run finds every entry").isEqualTo(written);
        render("reference-reading.exr", List.of(option), "--backend", "reference");

        int number = 0;
        for (Path entry : written.keySet()) {
            byte[] bytes = Files.readAllBytes(entry);
            bytes[bytes.length / 2] ^= (byte) (number % 3 == 0 ? 1 : 0);
            Files.write(entry, number++ % 3 == 1 ? Arrays.copyOf(bytes, bytes.length / 2) : bytes);
        }
        render("damaged.exr", option);
        assertThat(render("unusable.exr", option + "/../log/below-a-file", "--add-modules=jdk.incubator.vector"))
                .doesNotContain("lanelight");

        Path reference = reference();
        for (String name : List.of("filling", "reading", "reference-reading", "damaged", "unusable")) {
            assertThat(folder.resolve(name + ".exr")).hasSameBinaryContentAs(reference);
        }
    }

    /** Returns each file's identity, which changes when it is written again. */
    private static Map<Path, Object> entries(Path cache) throws IOException {
        Map<Path, Object> entries = new TreeMap<>();
        try (Stream<Path> files = Files.list(cache)) {
            for (Path file : files.toList()) {
                entries.put(
                        file,
                        Files.readAttributes(file, BasicFileAttributes.class).fileKey());
            }
        }
        return entries;
    }
}
