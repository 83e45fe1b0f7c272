package dev.lanelight.internal.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutationTest {
    private static final int MUTANTS = Tier.choose(40, 500);

    @Test
    void damagedFilesGiveOnlyCleanErrorsInASmallHeap(@TempDir Path folder, @TempDir Path logs)
            throws IOException, InterruptedException {
        List<Path> samples;
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/mutation"))) {
            samples = files.toList();
        }
        for (Path sample : samples) {
            Files.copy(sample, folder.resolve(sample.getFileName()));
        }
        Path log = logs.resolve("log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-Djava.awt.headless=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Mutator.class.getName(),
                        folder.toString(),
                        Integer.toString(MUTANTS))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int exit = process.waitFor();
        String output = Files.readString(log);
        assertThat(exit).as(output).isZero();
        assertThat(output).doesNotContain("FAULT").doesNotContain("refused 0").hasLineCount(samples.size());
    }
}
