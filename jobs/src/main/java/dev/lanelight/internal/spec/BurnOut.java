package dev.lanelight.internal.spec;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.PlaceableCamera;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.support.Logarithms;
import java.util.stream.IntStream;

/** Finds out whether a model's own lights would turn its picture white, as they do at the strengths that Blender exports. */
final class BurnOut {
    private static final double SIDE = 64;

    /** Above this luminance, every tone curve is close to white. */
    private static final double BURNT = 4;

    /** A picture is burnt out if this fraction of its surfaces is, which is more than highlights alone can cover. */
    private static final double BURNT_SHARE = 0.1;

    /**
     * The metered picture is so small that compiling its shaders takes most of the time, and only a few threads can
     * share that work.
     */
    private static final int THREADS = Math.min(Runtime.getRuntime().availableProcessors(), 4);

    private BurnOut() {}

    /**
     * Returns 0, or the exposure that brings the brightest tenth of the surfaces down to about 1, in half stops. It meters a
     * small picture on the CPU, so that every backend and every region gets the same exposure.
     */
    static double stopsToAvoid(Scene scene, Camera camera, int width, int height) {
        double scale = SIDE / Math.max(width, height);
        Scene litByItself = ((SceneData) scene)
                .with(settings -> settings.withoutScreenEffects()
                        .withSky(Sky.NONE)
                        .with(Settings.GROUND, false)
                        .with(Settings.BACKGROUND, Background.TRANSPARENT));
        Viewpoint placed = ((PlaceableCamera) camera).place(width, height);
        float[] pixels;
        try (Renderer renderer = Renderer.create(Devices.fastestCpu(), THREADS)) {
            pixels = renderer.render(
                            litByItself, placed, (int) Math.ceil(width * scale), (int) Math.ceil(height * scale))
                    .linear(Aov.COLOR);
        }
        double[] levels = IntStream.range(0, pixels.length / 4)
                .filter(i -> pixels[4 * i + 3] >= 0.5)
                .mapToDouble(i -> Math.max(pixels[4 * i], Math.max(pixels[4 * i + 1], pixels[4 * i + 2])))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double bright = levels.length == 0 ? 0 : levels[(int) (levels.length * (1 - BURNT_SHARE))];
        return bright <= BURNT ? 0 : Math.max(-Math.rint(2 * Logarithms.log2(bright)) / 2, -Settings.MAX_STOPS);
    }
}
