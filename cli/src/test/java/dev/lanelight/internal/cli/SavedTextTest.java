package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads scenes and HLSL as editors save them and as scripts generate them. */
class SavedTextTest {
    @TempDir
    Path folder;

    @Test
    void aSceneMayBeInWindows1252() throws IOException {
        Samples.write(folder.resolve("5 €.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Path scene = Files.writeString(
                folder.resolve("a.json"),
                "{\"version\": 1, \"objects\": [{\"model\": \"5 €.obj\"}]}",
                Charset.forName("windows-1252"));
        assertThat(((SceneData) Scenes.load(scene)).objects()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void hlslMayHaveCarriageReturnsAndNoBreakSpaces(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.hlsl"),
                "// A comment.\r#define\u00a0TWO 2\rfloat\u00a0f() { return TWO; }\rfloat g() { return missing; }\r",
                Charset.forName(encoding));
        Run.of("eval", file, "g").wasRefused("a.hlsl:4", "missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    lights   | 65537 | {"type": "point"}
    decals   | 4097  | {"material": {}}
    captures | 257   | {"radius": 1}
    """)
    void aScenesOwnListsHaveTheirLimits(String key, int count, String element) {
        Path scene = Samples.write(
                folder.resolve("a.json"),
                "{\"version\": 1, \"" + key + "\": [" + String.join(",", Collections.nCopies(count, element)) + "]}");
        Run.of("info", scene).wasRefused("a.json", String.valueOf(count - 1), key);
    }
}
