package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhotoOptionsTest {
    @TempDir
    Path folder;

    private Run render(Object... options) {
        Path model = Samples.write(folder.resolve("a.obj"), "v 0 0 0\nv 2 0 0\nv 1 2 0\nf 1 2 3\n");
        return Run.of(Stream.concat(
                        Stream.of("render", model, "--size", "32x32", "-o", folder.resolve("out.png")),
                        Stream.of(options))
                .toArray());
    }

    @Test
    void otherOptionsOverrideTheLook() throws IOException {
        render("--look", "photo").succeeded();
        assertThat(ImageIO.read(folder.resolve("out.png").toFile()).getRGB(0, 0))
                .isEqualTo(0xfff2f2f2);
        render("--aa", "none").succeeded();
        byte[] plain = Files.readAllBytes(folder.resolve("out.png"));
        render(
                        "--look=photo",
                        "--aa=none",
                        "--shading=classic",
                        "--env=studio",
                        "--env-shadows=off",
                        "--ground=false",
                        "--background=env",
                        "--tonemap=filmic",
                        "--dither=off")
                .succeeded();
        assertThat(folder.resolve("out.png")).hasBinaryContent(plain);
    }

    @Test
    void samplesShowProgress() {
        assertThat(render("--samples", 4).succeeded().err()).contains("2/4 samples", "4/4 samples");
    }

    @ParameterizedTest
    @CsvSource({
        "--samples=0, --samples: expected a whole number from 1 to 4096",
        "--samples=5000, --samples: expected a whole number from 1 to 4096",
        "--aperture=-1, --aperture: expected a number from 0 up",
        "--focus=NaN, --focus: expected a number from 0 up",
        "--background-blur=2, --background-blur: expected a number from 0 to 1",
        "--look=fancy, photo"
    })
    void wrongValuesAreRefused(String option, String phrase) {
        render(option).wasRefused(phrase);
    }
}
