package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests what a picture needs to sit on a web page: a shadow that ends inside it, and an alpha that a browser blends rightly. */
class ProductShotTest extends OnEveryBackend {
    private static final int SIDE = 40;

    private static final String BALL =
            Stage.FROM_ABOVE + "'objects': [{'shape': 'sphere', 'radius': 0.4, 'position': [0, 0.4, 0]}]";

    private Frame ballOnGround(String groundKeys) {
        return stage.render(stage.furnace() + "'background': '#ffffff', 'ground': {" + groundKeys + "}, " + BALL, SIDE);
    }

    private static IntStream border(Frame frame) {
        return IntStream.range(0, SIDE * SIDE)
                .filter(i -> i % SIDE % (SIDE - 1) == 0 || i / SIDE % (SIDE - 1) == 0)
                .map(i -> frame.argb(Aov.COLOR)[i]);
    }

    @Test
    void theShadowEndsInsideThePicture() {
        assertThat(border(ballOnGround("'fade': false")).anyMatch(pixel -> pixel != -1))
                .isTrue();
        Frame faded = ballOnGround("");
        assertThat(border(faded)).containsOnly(-1);
        assertThat(Stage.red(faded, Aov.COLOR, 28, 20)).isLessThan(0.75);
    }

    @Test
    void strengthIsAPowerOfTheLightThatIsLeft() {
        double physical = Stage.red(ballOnGround("'fade': false"), Aov.COLOR, 29, 20);
        assertThat(Stage.red(ballOnGround("'fade': false, 'strength': 2"), Aov.COLOR, 29, 20))
                .isCloseTo(physical * physical, within(1e-4));
    }

    /** A blur moves a shadow and makes none, so the sum over the floor stays. */
    @Test
    @Tag(Tier.FULL)
    void softnessSpreadsTheSameShadow() {
        String keys =
                stage.furnace() + "'cameras': [{'eye': [0, 0.02, 0], 'target': [0, 0, 0], 'height': 2}], 'objects': ["
                        + "{'shape': 'plane', 'size': 0.6, 'position': [0, 0.05, 0]}, {'shape': 'box', 'size': 0.01, 'position': [0.6, 0.005, 0.6]},"
                        + "{'shape': 'box', 'size': 0.01, 'position': [-0.6, 0.005, -0.6]}], 'ground': ";
        Frame sharp = stage.render(keys + "true", SIDE);
        Frame soft = stage.render(keys + "{'softness': 1}", SIDE);
        assertThat(1 - Stage.mean(soft, Aov.COLOR, 0))
                .isCloseTo(1 - Stage.mean(sharp, Aov.COLOR, 0), withinPercentage(8));
        assertThat(Stage.red(soft, Aov.COLOR, 28, 20)).isLessThan(Stage.red(sharp, Aov.COLOR, 28, 20) - 0.05);
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "ADAPTIVE"})
    void aTransparentPictureOverWhiteIsThePictureOnWhite(Antialiasing antialiasing) {
        Scene scene = stage.scene("""
'cameras': [{'eye': [0, 2, 3], 'target': [0, 0.3, 0]}], 'ground': true, 'shading': 'physical', 'objects': [
{'shape': 'box', 'size': 0.6, 'position': [-0.5, 0.3, 0]},
{'shape': 'sphere', 'segments': 16, 'position': [0.4, 0.5, 0], 'material': {'baseColor': [1, 0.2, 0.2], 'transmission': 1, 'roughness': 0}}]
""");
        RenderSettings settings = Stage.settings(SIDE).withAntialiasing(antialiasing);
        int[] onWhite = stage.render(scene.withBackground(Background.color(0xffffff)), settings)
                .argb(Aov.COLOR);
        int[] cutOut = stage.render(scene.withBackground(Background.TRANSPARENT), settings)
                .argb(Aov.COLOR);
        double[] errors = IntStream.range(0, 3 * onWhite.length)
                .mapToDouble(i -> {
                    int shift = 8 * (i % 3);
                    double alpha = (cutOut[i / 3] >>> 24) / 255.0;
                    return Math.abs(alpha * (cutOut[i / 3] >> shift & 255)
                            + (1 - alpha) * 255
                            - (onWhite[i / 3] >> shift & 255));
                })
                .sorted()
                .toArray();
        // Adaptive antialiasing chooses its samples by contrast, which differs between the two at some edges.
        assertThat(errors[antialiasing == Antialiasing.NONE ? errors.length - 1 : errors.length * 9 / 10])
                .isLessThan(1.5);
        assertThat(cutOut[0]).isZero();
    }

    /** Glass that reflects and emits nothing adds no light, whatever its tint. */
    @Test
    void linearColourHasNoWhitePageBehindItsGlass() {
        Frame frame = stage.render(
                Stage.FROM_ABOVE
                        + "'background': 'transparent', 'shading': 'physical', 'environment': 'none', 'lights': [], 'objects': ["
                        + "{'shape': 'plane', 'size': 4, 'material': {'baseColor': [1, 0.2, 0.2], 'transmission': 1, 'roughness': 0}}]",
                8);
        assertThat(Stage.mean(frame, Aov.COLOR, 0)).isCloseTo(0, within(1e-3));
    }
}
