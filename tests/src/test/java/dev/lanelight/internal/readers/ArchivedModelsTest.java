package dev.lanelight.internal.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivedModelsTest {
    private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    @TempDir
    Path folder;

    private SceneData load(Path file, String choice) {
        return (SceneData) Scenes.load(file, LoadOptions.DEFAULT.withScene(choice));
    }

    @Test
    void theSceneOptionChoosesAmongTheParts() throws IOException {
        Path zip = Samples.writeZip(
                folder.resolve("parts.zip"),
                Map.of(
                        "a.obj",
                        TRIANGLE,
                        "b.obj",
                        TRIANGLE.replace("v 1", "v 3"),
                        "b.off",
                        "OFF 3 1 0\n0 0 0\n3 0 0\n0 1 0\n3 0 1 2",
                        "weights.model",
                        "model"));
        assertThat(Scenes.load(zip).warnings()).singleElement().asString().contains("--scene all");
        assertThat(load(zip, "b.obj").bounds().corner(7).x).isEqualTo(3);
        assertThat(load(zip, "all").objects())
                .extracting(object -> object.bounds().corner(0).length())
                .containsExactly(0.0, 0.0);
        List<SceneObject> apart = load(zip, "side-by-side").objects();
        assertThat(apart.getFirst()
                        .bounds()
                        .intersection(apart.getLast().bounds())
                        .isEmpty())
                .isTrue();
        assertThatThrownBy(() -> load(zip, "c.obj")).hasMessageContaining("there is no scene 'c.obj'");
    }

    @Test
    void aUnicodePathFieldNamesItsEntry() throws IOException {
        byte[] name = "模型.obj".getBytes(StandardCharsets.UTF_8);
        ZipEntry entry = new ZipEntry("__.bin");
        entry.setExtra(ByteBuffer.allocate(9 + name.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putChar((char) 0x7075)
                .putChar((char) (5 + name.length))
                .put((byte) 1)
                .putInt(0)
                .put(name)
                .array());
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(folder.resolve("a.zip")), StandardCharsets.ISO_8859_1)) {
            zip.putNextEntry(entry);
            zip.write(TRIANGLE.getBytes(StandardCharsets.UTF_8));
        }
        assertThat(load(folder.resolve("a.zip"), "模型.obj").objects()).hasSize(1);
    }
}
