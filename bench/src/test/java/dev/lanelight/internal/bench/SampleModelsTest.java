package dev.lanelight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.io.Scenes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("full")
class SampleModelsTest {
    /** Draco quantises positions, and may merge the vertices of a seam, but it keeps the triangles and the shape. */
    @Test
    void aCompressedModelLoadsAsThePlainOneDoes(@TempDir Path folder) {
        SampleModels models = new SampleModels(Path.of("../scenes/textures"));
        SceneData plain = (SceneData) Scenes.load(
                models.writeFolder(folder.resolve("plain"), 1, false).resolve("00.glb"));
        SceneData compressed = (SceneData) Scenes.load(
                models.writeFolder(folder.resolve("compressed"), 1, true).resolve("00.glb"));
        for (SceneData scene : List.of(plain, compressed)) {
            assertThat(scene.warnings()).isEmpty();
            assertThat(scene.objects())
                    .hasSize(3)
                    .allMatch(object -> object.mesh().triangleCount() == 100 * 100
                            && object.material().textures.size() == 3);
        }
        assertThat(compressed.bounds().corner(7).distance(plain.bounds().corner(7)))
                .isLessThan(0.01);
    }
}
