package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.testing.Samples;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the commands that write, light and inspect a stored G-buffer. */
class RelightCommandTest {
    @TempDir
    Path folder;

    private Path frame;

    @BeforeEach
    void writeAFrame() {
        frame = folder.resolve("frame");
        Path scene = Samples.write(folder.resolve("scene.json"), """
{"version": 1, "objects": [{"shape": "sphere"}], "lights": [{"name": "key", "position": [0, 2, 2]}, {"position": [2, 0, 2]}]}""");
        Run.of("render", scene, "--size", "16x16", "--gbuffer", frame, "-o", folder.resolve("picture.png"))
                .succeeded();
    }

    @Test
    void relightingWritesTheStoredResultAgain() {
        Run.of("relight", frame, "--backend", "reference", "-o", folder.resolve("again.exr"))
                .succeeded();
        assertThat(folder.resolve("again.exr")).hasSameBinaryContentAs(frame.resolve("lit.exr"));
    }

    @Test
    void oneLightDiffersFromAll() {
        Run.of("relight", frame, "--against", frame.resolve("lit.exr")).succeeded();
        assertThat(Run.of("relight", frame, "--light", 1, "--against", frame.resolve("lit.exr"))
                        .exit())
                .isEqualTo(1);
    }

    @Test
    void aLightThatIsNotThereIsRefused() {
        Run.of("relight", frame, "--light", 3, "-o", folder.resolve("none.exr")).wasRefused("light 3");
        assertThat(folder.resolve("none.exr")).doesNotExist();
    }

    @Test
    void inspectNamesTheLights() {
        assertThat(Run.of("inspect", frame, "--pixel", "8,8").succeeded().out()).contains("key", "Roughness");
    }
}
