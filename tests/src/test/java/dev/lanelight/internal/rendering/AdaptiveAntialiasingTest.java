package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.Scene;
import dev.lanelight.internal.compare.Flip;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks adaptive antialiasing against areas and means that are known in closed form, and against a picture of 64
 * samples.
 */
class AdaptiveAntialiasingTest extends OnEveryBackend {
    private static final int SIDE = 64;
    private static final String PLAIN = Stage.DARK + Stage.FROM_ABOVE + "'toneMap': 'none', 'background': '#000000', ";

    private Frame render(Scene scene) {
        return stage.render(scene, Stage.settings(SIDE).withAntialiasing(Antialiasing.ADAPTIVE));
    }

    private Frame renderMaterial(String statements) {
        stage.material("own.hlsl", "", statements);
        return render(stage.scene(PLAIN + "'objects': [{'shape': 'plane', 'size': 4, 'material': "
                + "{'shadingModel': 'unlit', 'baseColor': 0, 'hlsl': 'own.hlsl'}}]"));
    }

    private static String unlit(double value) {
        return "'material': {'shadingModel': 'unlit', 'baseColor': " + value + "}";
    }

    /** The edge halves a column of pixels. Half of white is 188 in sRGB, and the mean before the curve would be white. */
    @Test
    void anEdgeAgainstBrightLightIsAveragedAfterTheToneCurve() {
        Frame frame = render(stage.scene(PLAIN + "'objects': [{'shape': 'plane', 'size': 4, 'position': ["
                + (2 + 1.0 / SIDE) + ", 0, 0], " + unlit(100) + "}]"));
        assertThat(Arrays.copyOfRange(frame.argb(Aov.COLOR), 9 * SIDE + 31, 9 * SIDE + 34))
                .containsExactly(0xff000000, 0xffbcbcbc, 0xffffffff);
        assertThat(Stage.red(frame, Aov.COLOR, 32, 9)).isCloseTo(50, within(1e-3));
    }

    /** The sliver is a quarter of a pixel wide and lies between two columns of centres, in front of nothing or of a floor. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"0 | \"\" | 0.25", "0.2 | \"\" | 0.4", "0.2 | , 'blend': 'translucent', 'opacity': 0.5 | 0.3"})
    void geometryThatMissesEveryCentreKeepsItsArea(double floor, String blend, double wanted) {
        double width = 0.25 * 2 / SIDE;
        Frame frame = render(stage.scene(PLAIN + "'objects': [{'shape': 'plane', 'scale': [" + width
                + ", 1, 1], 'position': [" + width / 2 + ", 1, 0], 'material': {'shadingModel': 'unlit', 'baseColor': 1"
                + blend + "}}" + (floor > 0 ? ", {'shape': 'plane', 'size': 4, " + unlit(floor) + "}]" : "]")));
        assertThat(Stage.red(frame, Aov.COLOR, 32, 30)).isCloseTo(wanted, within(1e-4));
        assertThat(Stage.red(frame, Aov.COLOR, 31, 30)).isCloseTo(floor, within(1e-4));
    }

    /** Two coplanar surfaces meet inside a column of pixels, so only their triangles tell them apart. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 8, 14})
    void aCreaseHasSixteenLevelsOfCoverage(int sixteenths) {
        double edge = 2.0 / SIDE * sixteenths / 16;
        Frame frame = render(stage.scene(PLAIN + "'objects': [{'shape': 'plane', 'size': 4, 'position': [" + (edge - 2)
                + ", 0, 0], " + unlit(1) + "}, {'shape': 'plane', 'size': 4, 'position': [" + (edge + 2) + ", 0, 0], "
                + unlit(0) + "}]"));

        assertThat(Stage.red(frame, Aov.COLOR, 32, 9)).isCloseTo(sixteenths / 16.0, within(1e-6));
    }

    /** The material's own mask cuts the surface off at five sixteenths of a column of pixels. */
    @Test
    void theEdgeOfAMaskKeepsItsArea() {
        Frame frame = renderMaterial("I.EmissiveColor = 1; I.OpacityMask = P.WorldPosition.x < 5.0 / 16 / 32;");

        assertThat(Stage.red(frame, Aov.COLOR, 32, 9)).isCloseTo(5.0 / 16, within(1e-6));
    }

    /**
     * The colour is a ramp that restarts every four pixels, so the pixels get several shading rates. The mean of a ramp over a pixel
     * is its value at the centre, which only samples that are shaded at their own positions, and weighted evenly, can keep.
     */
    @Test
    void aRampKeepsItsMeanAtEveryShadingRate() {
        for (double height : new double[] {0.02, 0.1, 1}) {
            Frame frame = renderMaterial("I.EmissiveColor = " + height + " * frac(8 * P.WorldPosition.x);");

            for (int x = 32; x < 36; x++) {
                assertThat(Stage.red(frame, Aov.COLOR, x, 9)).isCloseTo(height * (x - 31.5) / 4, within(1e-3 * height));
            }
        }
    }

    /** The texture has lines an eighth of a pixel wide, each at another place in its pixel. Some lie far from every centre. */
    @Test
    void aThinLineInATextureNeverVanishes() throws IOException {
        BufferedImage lines = new BufferedImage(8 * SIDE, 8 * SIDE, BufferedImage.TYPE_INT_RGB);
        for (int line = 0; line < 8; line++) {
            for (int y = 0; y < lines.getHeight(); y++) {
                lines.setRGB(32 + 57 * line, y, 0xffffff);
            }
        }
        ImageIO.write(lines, "png", stage.folder().resolve("lines.png").toFile());
        Frame frame = render(
                stage.scene(
                        PLAIN
                                + "'objects': [{'shape': 'plane', 'size': 2, 'material': {'shadingModel': 'unlit', 'baseColor': 1, 'baseColorTexture': 'lines.png'}}]"));
        for (int line = 0; line < 8; line++) {
            int pixel = (32 + 57 * line) / 8;
            assertThat(IntStream.rangeClosed(pixel - 1, pixel + 1)
                            .mapToDouble(x -> Stage.red(frame, Aov.COLOR, x, 9))
                            .sum())
                    .as("line %d", line)
                    .isBetween(0.125 / 4, 0.125 * 4);
        }
    }

    /** A bright line an eighth of a pixel wide lies on one triangle and hits the centres, which alone would show it at full strength. */
    @Test
    void aHighlightNarrowerThanAPixelIsShadedAtSeveralPoints() {
        Frame frame = renderMaterial("I.EmissiveColor = abs(32 * P.WorldPosition.x - 0.5) < 1.0 / 16;");

        assertThat(Stage.red(frame, Aov.COLOR, 32, 9)).isCloseTo(1.0 / 8, within(1.0 / 8 + 1e-6));
    }

    @Test
    void aDitheredMaskIsAveragedWithinEachPixel() {
        Frame frame = render(stage.scene(PLAIN + "'objects': [{'shape': 'plane', 'size': 4, 'material': "
                + "{'shadingModel': 'unlit', 'baseColor': 1, 'dithered': true, 'coverage': 0.25}}]"));

        // The default clip value of a third keeps 0.3 of the samples, and five dither levels leave each pixel within a
        // fifth of that.
        for (int x = 0; x < SIDE; x++) {
            assertThat(Stage.red(frame, Aov.COLOR, x, 9)).isCloseTo(0.3, within(0.2));
        }
    }

    /** A line is one pixel wide and a point one pixel square, so their light adds up to their length and their number. */
    @ParameterizedTest
    @CsvSource({"l 1 2, 40", "p 1 2 3, 3"})
    void linesAndPointsKeepTheirArea(String element, double pixels) {
        stage.write("wire.obj", "v -0.51 0 -0.37\nv 0.49 0 0.38\nv 0.3 0 -0.61\n" + element + "\n");
        Frame frame = render(stage.scene(
                Stage.FROM_ABOVE + "'background': 'transparent', 'pointSize': 1, 'objects': [{'model': 'wire.obj'}]"));
        assertThat(Stage.mean(frame, Aov.COLOR, 3) * SIDE * SIDE).isCloseTo(pixels, within(0.5));
    }

    /** The 64 samples are the pixels of a picture eight times as wide, averaged here in linear light. */
    @Test
    @Tag(Tier.FULL)
    void thePictureIsCloserToOneOfSixtyFourSamplesThanSupersamplingIs() {
        Scene scene = Samples.plainShowcase();
        Camera camera = Samples.cameraOf(scene);
        int[] large = Renderers.shared(Backend.SIMD)
                .render(scene, camera, 8 * SIDE, 8 * SIDE)
                .argb(Aov.COLOR);
        Picture wanted = new Picture(
                SIDE,
                SIDE,
                IntStream.range(0, SIDE * SIDE)
                        .map(pixel -> meanOfBlock(large, pixel))
                        .toArray(),
                null);
        Frame supersampled = Renderers.shared(Backend.SIMD)
                .render(scene, camera, Stage.settings(SIDE).withAntialiasing(Antialiasing.SSAA));
        assertThat(flip(wanted, render(scene))).isLessThan(flip(wanted, supersampled));
    }

    private static int meanOfBlock(int[] large, int pixel) {
        float[] sum = new float[3];
        for (int i = 0; i < 3 * 64; i++) {
            int sample = large[(pixel / SIDE * 8 + i / 24) * 8 * SIDE + pixel % SIDE * 8 + i / 3 % 8];
            sum[i % 3] += Srgb.decode(sample >> (16 - 8 * (i % 3))) / 64;
        }
        return TexelFormat.SRGB8.encode(sum[0], sum[1], sum[2], 1);
    }

    private static double flip(Picture wanted, Frame frame) {
        float[] errors = Flip.errors(wanted, Picture.of(frame, Aov.COLOR));
        return IntStream.range(0, errors.length)
                .mapToDouble(i -> errors[i])
                .average()
                .orElseThrow();
    }
}
