package dev.lanelight.internal.rendering;

import dev.lanelight.Backend;
import dev.lanelight.internal.testing.Stage;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The base of tests that run once on each backend, or in the quick tier on one, on a stage with its own temporary folder. */
@ParameterizedClass
@MethodSource("dev.lanelight.internal.testing.Tier#backends")
abstract class OnEveryBackend {
    @Parameter
    Backend backend;

    Stage stage;

    @BeforeEach
    void setUpStage(@TempDir Path folder) {
        stage = new Stage(folder, backend);
    }
}
