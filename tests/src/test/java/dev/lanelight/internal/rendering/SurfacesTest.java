package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks what materials and transforms write to the G-buffer, and how it is decoded. */
class SurfacesTest {
    @TempDir
    Path folder;

    private Frame render(String objects, String more) {
        Scene scene = Samples.scene(
                folder,
                "'environment': 'none', 'objects': [" + objects + "], 'cameras': [{'eye': [0, 2, 0], 'height': 2}]"
                        + more);
        try (Renderer renderer = Renderer.create()) {
            return renderer.render(
                    scene, Samples.cameraOf(scene), RenderSettings.of(8, 8).withAovs(EnumSet.allOf(Aov.class)));
        }
    }

    private void writeTexture(String name, int... argb) {
        OutputFiles.write(folder.resolve(name), out -> PngWriter.write(argb, argb.length, 1, out));
    }

    @Test
    void everyBufferHoldsItsQuantisedValue() {
        Frame frame = render(
                "{'shape': 'box', 'position': [9, 0, 0]}, {'shape': 'plane', 'position': [0, 0.5, 0], 'material': {'baseColor': '#336699', 'metallic': 0.3, 'roughness': 0.71}}",
                "");
        assertThat(frame.argb(Aov.BASE_COLOR)[27]).isEqualTo(0xff336699);
        assertThat(Samples.pixel(frame, Aov.METALLIC, 3, 3)[0])
                .isCloseTo(76.5f / 255, within(0.51f / 255))
                .isNotEqualTo(0.3f);
        assertThat(Samples.pixel(frame, Aov.ROUGHNESS, 3, 3)[0]).isCloseTo(181f / 255, within(1e-6f));
        assertThat(Samples.pixel(frame, Aov.DEPTH, 3, 3)[0]).isCloseTo(1.5f, within(1e-5f));
        assertThat(Samples.pixel(frame, Aov.ID, 3, 3)[0]).isEqualTo(2);
        assertThat(Samples.pixel(frame, Aov.SHADING_MODEL, 3, 3)[0]).isEqualTo(1);
        for (Aov aov : EnumSet.complementOf(EnumSet.of(Aov.COLOR))) {
            assertThat(frame.argb(aov)[0]).as("%s", aov).isZero();
            assertThat(Samples.pixel(frame, aov, 0, 0)).containsOnly(0);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'scale': [-1, 1, 1]                                                 | 0      | 1      | 0",
                "'rotation': [180, 0, 0], 'material': {'twoSided': true}             | 0      | 1      | 0",
                "'material': {'normalTexture': 'tilt.png'}                           | 0.48   | 0.8    | -0.36",
                "'material': {'normalTexture': 'tilt.png'}, 'scale': [-1, 1, 1]      | -0.48  | 0.8    | -0.36",
                "'material': {'normalTexture': 'tilt.png'}, 'rotation': [0, 90, 0]   | -0.36  | 0.8    | -0.48",
                "'material': {'normalTexture': 'tilt.png', 'normalScale': 0}         | 0      | 1      | 0"
            })
    @Tag(Tier.FULL)
    void normalsFollowMirrorsBacksAndMaps(String keys, float x, float y, float z) {
        writeTexture("tilt.png", 0xffbdade6);
        assertThat(Samples.pixel(render("{'shape': 'plane', " + keys + "}", ""), Aov.NORMAL, 4, 4))
                .containsExactly(new float[] {x, y, z, 1}, within(0.006f));
    }

    @Test
    void stretchingFlattensASlope() {
        Frame frame = render("{'scale': [2, 1, 1], 'objects': [{'shape': 'plane', 'rotation': [0, 0, 45]}]}", "");
        assertThat(Samples.pixel(frame, Aov.NORMAL, 4, 4))
                .containsExactly(new float[] {-0.4472f, 0.8944f, 0, 1}, within(0.002f));
    }

    @Test
    void aMaskShowsWhatIsBehindIt() {
        writeTexture("holes.png", 0x00ffffff, 0xffffffff);
        Frame frame = render(
                "{'shape': 'plane', 'position': [0, 1, 0], 'material': {'baseColorTexture': 'holes.png', 'alphaCutoff': 0.5}}, {'shape': 'plane'}",
                "");
        assertThat(IntStream.range(1, 7).mapToObj(x -> Samples.pixel(frame, Aov.ID, x, 4)[0]))
                .containsExactly(0f, 2f, 2f, 1f, 1f, 0f);
    }

    @Test
    void exposureScalesThePictureButNotItsLinearValuesOrAPlainBackground() {
        Frame frame = render(
                "{'shape': 'plane', 'material': {'baseColor': 0, 'emissive': [1, 0.5, 0], 'emissiveIntensity': 2}}",
                ", 'exposure': -2, 'toneMap': 'none', 'background': '#123456'");
        assertThat(Samples.pixel(frame, Aov.COLOR, 4, 4)).containsExactly(2, 1, 0, 1);
        assertThat(frame.argb(Aov.COLOR)[36]).isEqualTo(0xffbc8900);
        assertThat(frame.argb(Aov.COLOR)[0]).isEqualTo(0xff123456);
    }

    @Test
    void unlitSurfacesIgnoreLights() {
        Frame frame = render(
                "{'shape': 'plane', 'material': {'shadingModel': 'unlit', 'baseColor': 0.25}}",
                ", 'background': 'transparent', 'lights': [{'type': 'directional', 'intensity': 9}]");
        assertThat(Samples.pixel(frame, Aov.COLOR, 4, 4)).containsExactly(0.25f, 0.25f, 0.25f, 1);
        assertThat(frame.argb(Aov.COLOR)[0]).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.001, 0, 90, 40", "1, 0, 30, 80", "2000, 0, 64, 64", "1, 500000, 64, 64"})
    void framingFillsThePictureAtAnyScale(double size, double offset, int width, int height) {
        Scene scene = Samples.scene(
                folder, "'objects': [{'shape': 'torus', 'scale': " + size + ", 'position': [" + offset + ", 0, 0]}]");
        try (Renderer renderer = Renderer.create()) {
            int[] ids = renderer.render(
                            scene,
                            Camera.framing(scene),
                            RenderSettings.of(width, height).withAovs(List.of(Aov.ID)))
                    .argb(Aov.ID);
            double reach = IntStream.range(0, ids.length)
                    .filter(i -> ids[i] != 0)
                    .mapToDouble(i -> Math.max(
                            Math.abs((i % width + 0.5) / width - 0.5),
                            Math.abs((Math.floorDiv(i, width) + 0.5) / height - 0.5)))
                    .max()
                    .orElseThrow();
            assertThat(reach).isBetween(0.4, 0.45);
        }
    }
}
