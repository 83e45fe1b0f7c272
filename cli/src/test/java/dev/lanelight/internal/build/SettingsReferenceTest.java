package dev.lanelight.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.files.InputFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SettingsReferenceTest {
    @Test
    void theSchemaAndTheManualMatchTheTable() {
        String schema = InputFiles.readText(Path.of("..", SettingsReference.SCHEMA));
        String manual = InputFiles.readText(Path.of("..", SettingsReference.MANUAL));
        assertThat(schema).as("run scripts/update-settings").isEqualTo(SettingsReference.updatedSchema(schema));
        assertThat(manual).as("run scripts/update-settings").isEqualTo(SettingsReference.updatedManual(manual));
    }
}
