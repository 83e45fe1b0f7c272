package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lanelight.internal.process.Programs;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads STEP and IGES files that Open CASCADE itself writes, from shapes whose sizes and colours are known. */
@Tag(Tier.FULL)
class CadFilesTest {
    @TempDir
    Path folder;

    static Path openCascade() {
        Optional<Path> program = Programs.find("occt-draw");
        assumeTrue(program.isPresent(), "occt-draw is not installed");
        return program.orElseThrow();
    }

    private void write(String command) throws IOException, InterruptedException {
        Samples.write(folder.resolve("make.tcl"), """
    pload MODELING XDE OCAF
    XNewDoc D
    box plate 20 20 5
    pcylinder pin 2 10
    ttranslate pin 10 10 5
    compound plate pin both
    XAddShape D both 1
    XSetColor D plate 1 0 0 s
    """ + command + "\n");
        assertThat(new ProcessBuilder(openCascade().toString(), "-b", "-f", "make.tcl")
                        .directory(folder.toFile())
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"WriteStep D upload", "param write.step.unit INCH; WriteStep D upload", "WriteIges D upload"})
    void anAssemblyKeepsItsPlacesItsColoursAndItsSize(String command) throws IOException, InterruptedException {
        write(command);
        SceneData scene = (SceneData) Scenes.load(folder.resolve("upload"));
        assertThat(scene.bounds().corner(7).sub(scene.bounds().corner(0)).distance(0.02, 0.015, 0.02))
                .isLessThan(1e-6);
        assertThat(scene.objects())
                .extracting(object -> object.material().baseColor()[1])
                .contains(0.0, 0.6);
        assertThat(scene.warnings()).isEmpty();
    }

    @Test
    void anAssemblyReachesNoOtherFile() throws IOException, InterruptedException {
        write("WriteStep D whole.stp a part_");
        Path file = folder.resolve("whole.stp");
        Files.writeString(file, Files.readString(file).replace("'part_", "'" + folder + "/part_"));
        assertThat(Files.readString(file)).contains(folder.toString());
        assertThatThrownBy(() -> Scenes.load(file)).hasMessageContaining("finds no surface");
    }

    @Test
    void aDamagedFileIsRefusedByName() {
        openCascade();
        Run.of("info", Samples.write(folder.resolve("cut.step"), "ISO-10303-21;\nHEADER;"))
                .wasRefused("cut.step", "finds no surface");
    }
}
