package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Aov;
import dev.lanelight.Scene;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.BakeBuilder;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the light propagation volume against closed forms and against a bake. */
class BounceTest extends OnEveryBackend {
    private static final String MATTE = "'material': {'baseColor': 0.6, 'specular': 0}";

    /** The backends share one bake, because it is slow. */
    private static @Nullable Scene baked;

    /** Returns the light that the volume adds, in each channel of each pixel. */
    private double[] bounced(Scene with, int side) {
        return difference(with, ((SceneData) with).with(Settings.BOUNCE, false), side);
    }

    private double[] difference(Scene with, Scene without, int side) {
        float[] all = stage.render(with, Stage.settings(side)).linear(Aov.COLOR);
        float[] direct = stage.render(without, Stage.settings(side)).linear(Aov.COLOR);
        return IntStream.range(0, all.length)
                .filter(i -> i % 4 < 3)
                .mapToDouble(i -> all[i] - direct[i])
                .toArray();
    }

    /** In an integrating sphere, each bounce lights the wall evenly with the albedo times the light of the one before. */
    @ParameterizedTest
    @CsvSource({"0, 0.6, 2", "0.6, 1.5, 10"})
    void anIntegratingSphereGetsItsGeometricSeries(double reflectance, double series, double percent) {
        Scene scene = stage.scene(
                Stage.DARK + "'bounce': {'cells': 10, 'reflectance': " + reflectance
                        + "}, 'cameras': [{'eye': [0, 0, 0.1], 'target': [1, 0.5, 0], 'fov': 100}], 'lights': [{'range': 100}],"
                        + "'objects': [{'shape': 'sphere', 'radius': 1, 'segments': 32, 'material': {'baseColor': 0.6, 'specular': 0, 'twoSided': true}}]");
        assertThat(DoubleStream.of(bounced(scene, 8)).average().orElseThrow())
                .isCloseTo(0.6 / Math.PI * series, withinPercentage(percent));
    }

    @Test
    @Tag(Tier.FULL)
    void aWallKeepsTheLightOnTheSideOfTheLamp() {
        for (int side : new int[] {-1, 1}) {
            double[] light = bounced(
                    stage.scene(Stage.DARK + Stage.FROM_ABOVE + "'bounce': {'cells': 8}, 'lights': [{'position': ["
                            + 0.5 * side + ", 0.5, 0], 'shadows': true}],"
                            + "'objects': [{'shape': 'plane', 'size': 2, " + MATTE
                            + "}, {'shape': 'box', 'size': [0.02, 1, 2], 'position': [0, 0.5, 0], " + MATTE + "}]"),
                    9);
            assertThat(light[3 * (4 * 9 + 4 + 2 * side)]).isGreaterThan(0.01);
            assertThat(light[3 * (4 * 9 + 4 - 2 * side)]).isZero();
        }
    }

    /** The bound is a regression pin, just above the error that the manual states. */
    @Test
    @Tag(Tier.FULL)
    void theRoomIsCloseToItsBake() throws IOException {

        String room = Files.readString(Samples.SCENES.resolve("bounce.json"));
        Scene scene = Scenes.load(stage.write("room.json", room));
        if (baked == null) {
            baked = new BakeBuilder()
                    .texelSize(0.15)
                    .rays(128)
                    .bake(Scenes.load(stage.write(
                            "baked.json",
                            room.replace("\"bounce\": true,", "")
                                    .replace("\"spot\"", "\"spot\", \"mobility\": \"stationary\""))));
        }
        double[] ours = bounced(scene, 48);
        double[] truth = difference(baked, ((SceneData) scene).with(Settings.BOUNCE, false), 48);
        double error = IntStream.range(0, ours.length)
                .mapToDouble(i -> Math.abs(ours[i] - truth[i]))
                .sum();
        assertThat(error / DoubleStream.of(truth).sum()).isLessThan(0.3);
        assertThat(DoubleStream.of(ours).sum()).isCloseTo(DoubleStream.of(truth).sum(), withinPercentage(10));
    }
}
