package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.GBuffer;
import dev.lanelight.io.Scenes;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that stored G-buffers light as their frames did, and that one made by formula lights to the closed form. */
class RelightTest extends OnEveryBackend {
    private static final int SIDE = 8;
    private static final double NEAR = 10;
    private static final Vector3dc EYE = new Vector3d(1000, 2000, 200);
    private static final String SUN = "{'type': 'directional', 'direction': [0.6, 0, 0.8], 'color': [3, 3, 3]";
    private static final String POINT =
            "{'type': 'point', 'position': [1050, 1900, 150], 'color': [4e4, 4e4, 4e4], 'invRadius': 0.002}";
    private static final String SPOT =
            "{'type': 'spot', 'position': [900, 2000, 300], 'color': [2e5, 2e5, 2e5], 'invRadius': 0.001, 'direction': [0, 0, 1], 'spotAngles': [0.7, 4]}";

    private Path folder() {
        return stage.folder().resolve("frame");
    }

    private float tolerance(float[] values) {
        return stage.backend() == Backend.GL
                ? 0.01f
                        * (float) IntStream.range(0, values.length)
                                .mapToDouble(i -> values[i])
                                .max()
                                .orElseThrow()
                : 0;
    }

    @ParameterizedTest
    @ValueSource(strings = {"lights", "shading-models", "materials", "distance-fields"})
    @Tag(Tier.FULL)
    void aSampleSceneIsRelitToItsBits(String name) {
        Scene scene = Scenes.load(Samples.SCENES.resolve(name + ".json"));
        GBuffer.write(scene, Samples.cameraOf(scene), RenderSettings.of(128, 72), stage.backend(), folder());
        float[] lit = TexelImage.read(folder().resolve("lit.exr")).rgba();
        assertThat(GBuffer.read(folder()).relight(stage.backend())).containsExactly(lit, within(tolerance(lit)));
    }

    /** With no environment and nothing translucent, a frame's colour is what its light loop leaves. */
    @ParameterizedTest
    @ValueSource(strings = {"'fov': 50", "'height': 3"})
    void theStoredResultIsTheFramesOwnColour(String lens) {
        Scene scene = stage.scene(
                Stage.DARK
                        + "'ambientOcclusion': true, 'shading': 'physical', 'cameras': [{'eye': [0.3, 2, 1], 'target': [0, 0, 0], "
                        + lens + "}],"
                        + "'objects': [{'shape': 'plane', 'size': 20, 'material': {'emissive': 0.1, 'anisotropy': 0.5}}, {'shape': 'box', 'size': 0.5, 'channels': [0, 1], 'material': {'shadingModel': 'subsurface'}}],"
                        + "'lights': [{'type': 'directional', 'direction': [1, -1, 0], 'shadows': true, 'contactShadow': 0.1}, {'position': [0, 1, 1], 'channels': [1]}, {'position': [1, 0.5, 0], 'contactShadow': 0.1}]");
        GBuffer.write(scene, Samples.cameraOf(scene), RenderSettings.of(32, 32), stage.backend(), folder());
        float[] frame = stage.render(scene, Stage.settings(32)).linear(Aov.COLOR);
        assertThat(TexelImage.read(folder().resolve("lit.exr")).rgba())
                .containsExactly(frame, within(tolerance(frame)));
        assertThat(GBuffer.read(folder()).relight(stage.backend())).containsExactly(frame, within(tolerance(frame)));
    }

    private void writeDds(String name, int dxgiFormat, int texel) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(148 + 4 * SIDE * SIDE)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x20534444)
                .putInt(124)
                .putInt(12, SIDE)
                .putInt(16, SIDE)
                .putInt(80, 4)
                .putInt(84, 0x30315844)
                .putInt(128, dxgiFormat)
                .position(148);
        while (file.hasRemaining()) {
            file.putInt(texel);
        }
        Files.write(stage.folder().resolve(name), file.array());
    }

    /** The camera looks down from 200 cm on the floor z = 0, with +Y to its right and +X at the top, as in a left-handed world. */
    private GBuffer engineFrame(String keys, String viewKeys, String imageKeys, String... lights) throws IOException {
        BufferedImage normals = new BufferedImage(
                new ComponentColorModel(
                        ColorSpace.getInstance(ColorSpace.CS_sRGB),
                        false,
                        false,
                        Transparency.OPAQUE,
                        DataBuffer.TYPE_USHORT),
                Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, SIDE, SIDE, 3, null),
                false,
                null);
        IntStream.range(0, SIDE * SIDE)
                .forEach(i -> normals.getRaster().setPixel(i % SIDE, i / SIDE, new int[] {32768, 32768, 65535}));
        ImageIO.write(normals, "png", stage.folder().resolve("a.png").toFile());
        // The surface is no metal, has a specular of 102/255 and a roughness of 153/255, and is DefaultLit with two
        // flags set.
        writeDds("b.dds", 28, 0xa1996600);
        writeDds("c.dds", 91, 0xffbcbcbc);
        writeDds("depth.dds", 40, Float.floatToIntBits((float) (NEAR / EYE.z())));
        return GBuffer.read(stage.write(
                "gbuffer.json",
                ("{" + keys + "'images': {" + imageKeys
                                + "'a': 'a.png', 'b': 'b.dds', 'c': 'c.dds', 'depth': 'depth.dds'}, 'lights': ["
                                + String.join(",", lights) + "], 'view': {" + viewKeys
                                + "'origin': [1000, 2000, 200], 'forward': [0, 0, -1], 'right': [0, 1, 0], 'up': [1, 0, 0], 'fovX': 90, 'near': 10}}")
                        .replace('\'', '"')));
    }

    private static Vector3d floorAt(int pixel) {
        return new Vector3d(
                EYE.x() - 200 * Stage.across(pixel / SIDE, SIDE), EYE.y() + 200 * Stage.across(pixel % SIDE, SIDE), 0);
    }

    /** Returns the BRDF of that surface times the cosine. */
    private static double reflected(Vector3dc position, Vector3dc toLight) {
        Vector3d l = toLight.normalize(new Vector3d());
        Vector3d v = EYE.sub(position, new Vector3d()).normalize();
        Vector3d h = new Vector3d(l).add(v).normalize();
        double a = 0.36;
        double distribution = a * a / (Math.PI * Math.pow(h.z * h.z * (a * a - 1) + 1, 2));
        double visibility = 0.5 / (l.z * (v.z * (1 - a) + a) + v.z * (l.z * (1 - a) + a));
        double fresnel = 0.032 + 0.968 * Math.pow(1 - v.dot(h), 5);
        return l.z * (Math.pow((188 / 255.0 + 0.055) / 1.055, 2.4) / Math.PI + distribution * visibility * fresnel);
    }

    private static double local(Vector3dc position, Vector3d light, double color, double radius) {
        double squared = light.sub(position).lengthSquared();
        return color
                / (squared + 1)
                * Math.pow(Math.max(1 - Math.pow(squared / radius / radius, 2), 0), 2)
                * reflected(position, light);
    }

    private static double sun(Vector3dc position) {
        return 3 * reflected(position, new Vector3d(0.6, 0, 0.8));
    }

    private static double point(Vector3dc position) {
        return local(position, new Vector3d(1050, 1900, 150), 4e4, 500);
    }

    private static double spot(Vector3dc position) {
        return local(position, new Vector3d(900, 2000, 300), 2e5, 1000)
                * Math.pow(Math.clamp((300 / position.distance(900, 2000, 300) - 0.7) * 4, 0, 1), 2);
    }

    /** A driver decodes sRGB less exactly. */
    private void assertLit(float[] rgba, double error, ToDoubleFunction<Vector3dc> expected) {
        for (int i = 0; i < SIDE * SIDE; i++) {
            assertThat((double) rgba[4 * i + 1])
                    .as("pixel %d", i)
                    .isCloseTo(
                            expected.applyAsDouble(floorAt(i)), within(stage.backend() == Backend.GL ? 2e-3 : error));
        }
    }

    @Test
    void anEnginesFrameLightsToTheClosedForm() throws IOException {
        GBuffer frame = engineFrame("", "", "", SUN + "}", POINT, SPOT);
        assertThat(frame.warnings()).isEmpty();
        assertLit(frame.relight(stage.backend(), 1), 1e-4, RelightTest::sun);
        assertLit(frame.relight(stage.backend(), 2), 1e-4, RelightTest::point);
        assertLit(frame.relight(stage.backend(), 3), 1e-4, RelightTest::spot);
        assertLit(frame.relight(stage.backend()), 1e-4, position -> sun(position) + point(position) + spot(position));
        assertThat((List<?>) frame.inspect(2, 5).get("lights")).hasSize(3);
    }

    @Test
    void masksOcclusionChannelsAndPreExposureApply() throws IOException {
        writeDds("mask.dds", 28, 0xffffff99);
        writeDds("occlusion.dds", 41, Float.floatToIntBits(0.5f));
        writeDds("color.dds", 26, 0x001e0000);
        GBuffer frame = engineFrame(
                "'features': ['half-scene-color'], ",
                "'preExposure': 0.25, ",
                "'occlusion': 'occlusion.dds', 'sceneColor': 'color.dds', ",
                SUN + ", 'shadowMask': 'mask.dds'}",
                POINT,
                SUN + ", 'lightingChannelMask': 2}");
        float[] rgba = frame.relight(stage.backend());
        assertLit(rgba, 1e-3, position -> 1 + 0.25 * (0.36 * sun(position) + 0.5 * point(position)));
        assertThat(Float.float16ToFloat(Float.floatToFloat16(rgba[1]))).isEqualTo(rgba[1]);
    }

    /** On the horizon, the cosine of a source that wraps by s is s/4. */
    @Test
    void anEnginesSunWrapsByItsRadiusOverTheRootOfTwo() throws IOException {
        GBuffer frame = engineFrame(
                "",
                "",
                "",
                "{'type': 'directional', 'color': [3, 3, 3], 'direction': [1, 0, 0], 'sourceRadius': 0.5, 'specularScale': 0}");
        assertLit(
                frame.relight(stage.backend()),
                1e-4,
                position -> 3 * Math.pow((188 / 255.0 + 0.055) / 1.055, 2.4) / Math.PI * 0.5 / Math.sqrt(2) / 4);
    }

    /** To Lanelight's own G-buffers, this D is a specular colour, and this F marks a fully rough surface. */
    @Test
    void privateCodesMeanNothingInAnEnginesFrame() throws IOException {
        writeDds("f.dds", 28, 0xff000000);
        writeDds("d.dds", 28, 0xff808080);
        assertLit(
                engineFrame("", "", "'d': 'd.dds', 'f': 'f.dds', ", POINT).relight(stage.backend()),
                1e-4,
                RelightTest::point);
        assertThatThrownBy(() -> engineFrame("'features': ['specular-color'], ", "", "", POINT))
                .hasMessageContaining("only Lanelight's own");
    }

    @Test
    void slipsInAHandMadeFolderAreNamed() throws IOException {
        assertThatThrownBy(() -> engineFrame("", "", "", "{'type': 'spot', 'color': [1, 1, 1], 'position': [0, 0, 0]}"))
                .hasMessageContainingAll("gbuffer.json:1", "lights[0]", "direction");
        engineFrame("", "", "", POINT);
        writeDds("depth.dds", 41, Float.floatToIntBits(200));
        assertThatThrownBy(() -> GBuffer.read(stage.folder())).hasMessageContainingAll("images.depth", "holds 200");
        writeDds("depth.dds", 41, Float.floatToIntBits(0.5f));
        writeDds("b.dds", 28, 0xff996600);
        assertThatThrownBy(() -> GBuffer.read(stage.folder())).hasMessageContainingAll("images.b", "shading model 15");
    }
}
