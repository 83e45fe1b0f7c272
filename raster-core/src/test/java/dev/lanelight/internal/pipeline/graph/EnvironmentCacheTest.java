package dev.lanelight.internal.pipeline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class EnvironmentCacheTest {
    private final AtomicInteger reads = new AtomicInteger();

    /** Only filtering reads an environment's panorama, so the reads count how often that is done. */
    private Scene litBy(float radiance) {
        TextureData panorama = TextureData.flat(TexelFormat.SRGB8, 8, 4);
        Arrays.fill(panorama.words, TexelFormat.SRGB8.encode(1, 1, 1, 1));
        Sky sky = new Sky(
                () -> {
                    reads.incrementAndGet();
                    return new Sky.Panorama(panorama, radiance);
                },
                1);
        return SceneData.of(List.of(), List.of(), Map.of(), SceneSettings.DEFAULT, List.of())
                .withEnvironment(sky);
    }

    @Test
    void alternatingTwoEnvironmentsFiltersEachOnce() {
        Map<Float, Scene> scenes = Map.of(1f, litBy(1), 2f, litBy(2));
        Camera camera = Camera.perspective(new Vector3d(0, 0, 1), new Vector3d(), 40);
        try (Renderer renderer = Renderer.create(Backend.REFERENCE)) {
            scenes.values().forEach(scene -> renderer.render(scene, camera, 2, 2));
            int afterFirstUse = reads.get();
            assertThat(afterFirstUse).isPositive();
            for (float radiance : new float[] {1, 2, 1, 2}) {
                assertThat(renderer.render(scenes.get(radiance), camera, 2, 2).linear(Aov.COLOR)[0])
                        .isCloseTo(radiance, within(0.01f));
            }
            assertThat(reads).hasValue(afterFirstUse);
        }
    }
}
