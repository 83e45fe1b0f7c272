package dev.lanelight.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Quality;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.spec.Overrides;
import dev.lanelight.internal.spec.RenderSpec;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ViewerTest implements Viewer.Display {
    private final BlockingQueue<BufferedImage> pictures = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> problems = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> reports = new LinkedBlockingQueue<>();

    @Override
    public void picture(BufferedImage image, Orbit camera, String timings) {
        pictures.add(image);
    }

    @Override
    public void problems(String text) {
        problems.add(text);
    }

    @Override
    public void report(String text) {
        reports.add(text);
    }

    private static void paint(Path folder, String statement) {
        OutputFiles.writeText(
                folder.resolve("paint.hlsl"),
                "\nvoid CalcPixelMaterialInputs(FMaterialPixelParameters P, inout FPixelMaterialInputs I)\n{\n"
                        + statement + "\n}\n");
    }

    @Test
    void aSavedShaderShowsAndABrokenOneOnlyComplains(@TempDir Path folder) throws InterruptedException {

        paint(folder, "I.BaseColor = float3(1, 0, 0);");
        Path scene = folder.resolve("scene.json");
        OutputFiles.writeText(
                scene,
                "{\"version\": 1, \"objects\": [{\"name\": \"ball\", \"shape\": \"sphere\", \"material\": {\"hlsl\": \"paint.hlsl\"}}]}");
        RenderSpec renderSpec = new RenderSpec(
                scene.toString(),
                folder.toString(),
                16,
                16,
                new CameraChoice(),
                new Overrides(),
                new Technique(Quality.STANDARD, ShadingPath.DEFERRED, Antialiasing.NONE),
                null,
                null);
        try (Viewer viewer = new Viewer(
                renderSpec, 1, new Viewer.ViewRequest(null, Aov.BASE_COLOR, Backend.SIMD, 16, 16, false), this)) {
            viewer.start();
            assertThat(pictures.take().getRGB(8, 8)).isEqualTo(0xffff0000);
            assertThat(problems.take()).isEmpty();

            paint(folder, "I.BaseColor = oops;");
            assertThat(problems.take()).contains("paint.hlsl:4:", "oops");
            assertThat(pictures.take().getRGB(8, 8)).isEqualTo(0xffff0000);

            paint(folder, "I.BaseColor = float3(0, 0, 1.0);");
            assertThat(pictures.take().getRGB(8, 8)).isEqualTo(0xff0000ff);
            assertThat(problems.take()).isEmpty();

            viewer.inspect(8, 8);
            assertThat(reports.take()).contains("ball", "0, 0, 255");
        }
    }

    @Test
    void theCameraCirclesPansAndZoomsAboutItsTarget() {
        Orbit orbit = Orbit.from(
                Viewpoint.lookingAt(new Vector3d(0, 0, 4), new Vector3d(), Lens.perspective(90)),
                new Bounds(-1, -1, -1, 1, 1, 1));
        assertThat(orbit.turned(0.5, 0).camera().eye().distance(-4, 0, 0)).isLessThan(1e-9);
        assertThat(orbit.turned(0, 9).camera().eye().y()).isCloseTo(4, within(1e-4));
        assertThat(orbit.panned(0.5, 0.25).camera().eye().distance(-4, 2, 4)).isLessThan(1e-9);
        assertThat(orbit.zoomed(1).camera().eye().z()).isCloseTo(4.6, within(1e-9));
    }
}
