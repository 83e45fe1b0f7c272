package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Separate processes, in which the Vector API is missing or useless. */
class FallbackTest {
    @TempDir
    Path folder;

    private String render(String name, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(options));
        command.addAll(List.of(
                Main.class.getName(),
                "render",
                Samples.SCENES.resolve("showcase.json").toString(),
                "--size",
                "96x54",
                "--stats",
                folder.resolve("stats.json").toString(),
                "-o",
                folder.resolve(name).toString()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue())
                .as(Files.readString(folder.resolve("log")))
                .isZero();
        return Files.readString(folder.resolve("log"));
    }

    private Path reference() {
        Run.of(
                        "render",
                        Samples.SCENES.resolve("showcase.json"),
                        "--size",
                        "96x54",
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
        assertThat(folder.resolve("plain.exr")).hasSameBinaryContentAs(reference);
        if (System.getProperty("os.arch").equals("amd64")) {
            assertThat(render("sse.exr", "--add-modules=jdk.incubator.vector", "-XX:UseAVX=0"))
                    .containsOnlyOnce("no AVX");
            assertThat(folder.resolve("sse.exr")).hasSameBinaryContentAs(reference);
        }
    }

    @Test
    void theLaunchersOptionsBringVectorsWithoutANotice() throws IOException, InterruptedException {

        String options = "@" + Samples.SCENES.resolveSibling("scripts/java-options");
        assertThat(render("late.exr", options)).isEmpty();
        assertThat(folder.resolve("stats.json")).content().containsPattern("\"vectorBits\" : [1-9]");
        assertThat(folder.resolve("late.exr")).hasSameBinaryContentAs(reference());
    }

    @Test
    void storedTablesChangeNoBitEvenIfDamaged() throws IOException, InterruptedException {
        String tables = "-Dlanelight.tables=" + folder;
        render("first.exr", tables);
        // Whoever can read the picture must be able to read the tables.
        assertThat(Files.getPosixFilePermissions(folder.resolve("PreIntegratedGF")))
                .isEqualTo(Files.getPosixFilePermissions(folder.resolve("first.exr")));
        byte[] table = Files.readAllBytes(folder.resolve("PreIntegratedGF"));
        Arrays.fill(table, 100, table.length, (byte) 0);
        Files.write(folder.resolve("PreIntegratedGF"), table);
        render("second.exr", tables);
        assertThat(folder.resolve("second.exr"))
                .hasSameBinaryContentAs(folder.resolve("first.exr"))
                .hasSameBinaryContentAs(reference());
    }
}
