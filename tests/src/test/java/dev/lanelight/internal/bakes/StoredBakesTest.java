package dev.lanelight.internal.bakes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.bakefile.BakeFile;
import dev.lanelight.internal.bakefile.BakeSources;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scenefile.SceneLoader;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Scenes;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens bakes that each release wrote, of models in every format that it read. None of these files may be made again. If a
 * correction of a reader fails a bake of version 1, the package {@code bakefile.version1} says what to do.
 */
class StoredBakesTest {
    private static final Path STORED = Path.of("src/test/resources/stored/formats");

    /** These scenes take a while to read, so each is loaded only once. */
    private static final Map<String, SceneData> LOADED = new HashMap<>();

    private static SceneData load(String release) {
        return LOADED.computeIfAbsent(release, _ -> (SceneData) Scenes.load(STORED.resolve(release + ".json")));
    }

    static List<String> releases() {
        return Tier.choose(List.of("0.1.0"), List.of("0.1.0", "0.2.0", "0.3.0"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyStaticObjectGetsItsLightmap(String release) {
        SceneData scene = load(release);
        assertThat(scene.staticElements().bake()).as("%s", scene.warnings()).isNotNull();
        assertThat(scene.objects())
                .filteredOn(SceneObject::isStatic)
                .hasSizeGreaterThan(10)
                .allMatch(object -> object.mesh().has(MeshData.LIGHTMAP_UV));
    }

    @Test
    @Tag(Tier.FULL)
    void onlyTheBakesOfVersion1NeedTheirOwnReading() {
        assertThat(load("0.1.0").warnings()).anyMatch(warning -> warning.contains("an earlier release made this bake"));
        assertThat(load("0.2.0").warnings()).anyMatch(warning -> warning.contains("an earlier release made this bake"));
        assertThat(load("0.3.0").warnings()).noneMatch(warning -> warning.contains("bake"));
    }

    /** A later release can recognise the sources of a bake only if it digests them as the release that wrote it did. */
    @Test
    @Tag(Tier.FULL)
    void theDigestsOfTheSourcesNeverChange() {
        LoadContext loading = new LoadContext(new InputFiles(STORED), null, null);
        SceneLoader.read(STORED.resolve("0.3.0.json"), null, loading);
        BakeSources today = BakeSources.of(STORED.resolve("0.3.0.json"), loading);
        BakeSources stored =
                BakeFile.read(STORED.resolve("0.3.0.bake")).origin().sources();
        assertThat(today.description()).isEqualTo(stored.description());
        assertThat(stored.files()).hasSizeGreaterThan(10);
        assertThat(today.files()).containsAllEntriesOf(stored.files());
    }
}
