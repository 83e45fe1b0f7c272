package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Backend;
import dev.lanelight.internal.backend.BackendProvider;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevicesCommandTest {
    @Test
    void theDefaultDeviceIsTheOneThatRenders() {
        String rendering = Renderers.shared(Backend.GL).device();
        assertThat(Run.of("devices").succeeded().out().lines().filter(line -> line.endsWith(" (default)")))
                .singleElement()
                .satisfies(line -> assertThat(rendering).startsWith(line.replaceAll("^\\d+ | \\(default\\)$", "")));
    }

    @Test
    void anUnknownDeviceIsRefusedWithTheList(@TempDir Path folder) {
        Renderers.shared(Backend.GL);
        try {
            assertThat(Run.of(
                                    "render",
                                    Samples.SCENES.resolve("bounce.json"),
                                    "--backend",
                                    "gl",
                                    "--gl-device",
                                    "abacus",
                                    "-o",
                                    folder.resolve("out.png"))
                            .err())
                    .contains("there is no OpenGL device 'abacus'; the devices are: 0 ");
        } finally {
            System.clearProperty(BackendProvider.Gl.DEVICE_PROPERTY);
        }
    }
}
