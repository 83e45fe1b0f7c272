package dev.lanelight.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.DeadlineExceededException;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.FileResolver;
import dev.lanelight.io.ImageFormat;
import dev.lanelight.io.Images;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.MaterialBuilder;
import dev.lanelight.io.ObjectBuilder;
import dev.lanelight.io.SceneBuilder;
import dev.lanelight.io.Scenes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the parts of the API that a service uses: bytes in, bytes out, values and deadlines. */
class BytesTest {
    private static final String OBJ = "mtllib C:\\art\\Paint.MTL\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static Scene load(String text, String name, FileResolver resolver) {
        return Scenes.load(
                new ByteArrayInputStream(bytes(text.replace('\'', '"'))), name, resolver, LoadOptions.DEFAULT);
    }

    private static int middleColor(Scene scene) {
        assertThat(scene.warnings()).isEmpty();
        return Renderers.shared(Backend.SIMD)
                .render(scene, Camera.framing(scene), Stage.settings(16, Aov.BASE_COLOR))
                .argb(Aov.BASE_COLOR)[10 * 16 + 5];
    }

    @Test
    void aResolverSuppliesModelsMaterialsAndIncludes() {
        FileResolver files = FileResolver.of(Map.of(
                "paint.mtl", bytes("newmtl red\nKd 1 0 0\n"),
                "parts/a.obj", bytes(OBJ),
                "green.hlsl",
                        bytes(
                                "#include \"tint.hlsl\"\nvoid CalcPixelMaterialInputs(FMaterialPixelParameters P, inout FPixelMaterialInputs I) { I.BaseColor = TINT; }"),
                "tint.hlsl", bytes("#define TINT float3(0, 1, 0)")));
        assertThat(middleColor(load(OBJ, "upload", files))).isEqualTo(0xffff0000);
        assertThat(middleColor(load(
                        "{'version': 1, 'objects': [{'model': 'parts/a.obj', 'material': {'hlsl': 'green.hlsl'}}]}",
                        "a.json",
                        files)))
                .isEqualTo(0xff00ff00);
    }

    @Test
    void anUploadReachesNoRealFileAndItsErrorsNameNone(@TempDir Path folder) {
        Path real = Samples.write(folder.resolve("real.obj"), OBJ);
        List<String> asked = new ArrayList<>();
        FileResolver failing = path -> {
            asked.add(path);
            throw path.endsWith(".bake") ? new NoSuchFileException(path) : new IOException(real.toString());
        };
        for (String reference : List.of(real.toString(), "../../.." + real, "a/../../real.obj")) {
            assertThatThrownBy(() ->
                            load("{'version': 1, 'objects': [{'model': '" + reference + "'}]}", "mine.json", failing))
                    .hasMessage("mine.json:1: objects[0].model: '" + reference + "' leads outside the upload");
        }
        assertThat(asked).containsOnly("mine.bake");
        assertThatThrownBy(() -> load("{'version': 1, 'objects': [{'model': 'a/../b.obj'}]}", "mine.json", failing))
                .hasMessage("mine.json:1: objects[0].model: b.obj: its bytes could not be read");
        assertThatThrownBy(() -> Scenes.load(bytes("glTF"), "cut.glb")).hasMessageStartingWith("cut.glb: ");
    }

    @Test
    @Tag(Tier.FULL)
    void aZipArchiveAndAnEnvironmentLoadFromMemory(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Map.Entry<String, String> file :
                    Map.of("a.obj", OBJ, "paint.mtl", "newmtl red\nKd 1 0 0\n").entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(bytes(file.getValue()));
            }
        }
        Samples.writeHdr(folder.resolve("white.hdr"), 8, 4, (x, y) -> 0x81808080);
        Scene scene = Scenes.load(archive.toByteArray(), "download")
                .withEnvironment(Scenes.loadEnvironment(
                        new ByteArrayInputStream(Files.readAllBytes(folder.resolve("white.hdr"))), "sky"))
                .withBackground(Background.ENVIRONMENT);
        assertThat(middleColor(scene)).isEqualTo(0xffff0000);
        Frame frame = Renderers.shared(Backend.SIMD).render(scene, Camera.framing(scene), 16, 16);
        assertThat(Stage.red(frame, Aov.COLOR, 15, 0)).isCloseTo(1, within(0.01));
        for (String name : List.of("a.png", "a.jpg", "a.exr")) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Images.write(frame, Aov.COLOR, ImageFormat.of(Path.of(name)), out);
            Images.write(frame, folder.resolve(name));
            assertThat(folder.resolve(name)).hasBinaryContent(out.toByteArray());
        }
    }

    @Test
    @Tag(Tier.FULL)
    void aDeadlineStopsOnlyItsOwnRender() {
        Scene scene = new SceneBuilder().add(ObjectBuilder.sphere(1)).build();
        Camera camera = Camera.framing(scene);
        try (Renderer renderer = Renderer.create()) {
            for (long millis : new long[] {-1, 100}) {
                assertThatThrownBy(() -> renderer.render(
                                scene.withSamples(4096),
                                camera,
                                RenderSettings.of(1024, 1024),
                                Instant.now().plusMillis(millis)))
                        .isInstanceOf(DeadlineExceededException.class);
            }
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            assertThat(renderer.render(scene, camera, RenderSettings.of(8, 8), Instant.MAX)
                            .hasSurfaces())
                    .isTrue();
        }
    }

    @Test
    void aValueOfAnUnknownTypeIsRefusedByItsClass() {
        SceneBuilder builder = new SceneBuilder()
                .material("a", Map.of("baseColorTexture", new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)));
        assertThatThrownBy(builder::build)
                .hasMessage(
                        "SceneBuilder: materials.a.baseColorTexture: a java.awt.image.BufferedImage cannot be a value; make a texture of it with TextureBuilder");
        assertThatThrownBy(new MaterialBuilder().roughness(2)::build)
                .hasMessage("MaterialBuilder: roughness: expected a number from 0 to 1, found 2");
    }

    @Test
    void twoMaterialsCannotGiveOneShadingModelDifferentCode() {
        SceneBuilder builder = new SceneBuilder();
        for (int level = 0; level < 2; level++) {
            builder.add(ObjectBuilder.sphere(1)
                    .material(new MaterialBuilder()
                            .hlsl(
                                    "void CalcPixelMaterialInputs(FMaterialPixelParameters P, inout FPixelMaterialInputs I) { I.ShadingModel = 13; }"
                                            + "FDirectLighting CustomBxDF(FGBufferData G, float3 V, FLightSample L) { return (FDirectLighting)"
                                            + level + "; }")
                            .build()));
        }
        assertThatThrownBy(() -> middleColor(builder.build())).hasMessageContaining("shading model 13");
    }

    @Test
    void settingsAreValues() {
        Supplier<List<Object>> make = () -> List.of(
                RenderSettings.of(4, 3).withRegion(1, 1, 2, 2),
                LoadOptions.DEFAULT.withScene("a"),
                Background.color(0x0a0b0c));
        assertThat(make.get())
                .isEqualTo(make.get())
                .hasSameHashCodeAs(make.get())
                .doesNotContain(RenderSettings.of(4, 3), LoadOptions.DEFAULT, Background.color(0));
        assertThat(make.get().toString()).contains("4x3", "x=1", "scene=a", "#0a0b0c");
    }
}
