package dev.lanelight;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.joml.Vector3dc;

/**
 * The boundary between this package and Lanelight's internals, which implement it. It exists so that the API depends on
 * no internal class. It is not for applications, and may change in any release.
 *
 * @hidden
 */
// Javadoc accepts @hidden on a type, though Error Prone does not, and a hidden type needs no full documentation.
@SuppressWarnings({"InvalidBlockTag", "doclint:missing"})
public interface Engine {
    /** A rectangle of pixels, measured from the image's top left corner. */
    record Area(int x, int y, int width, int height) {}

    /** The values of a {@link RenderSettings}. */
    record FrameFormat(
            int width,
            int height,
            Area area,
            Set<Aov> aovs,
            boolean linear,
            Quality quality,
            ShadingPath path,
            Antialiasing antialiasing,
            double eyeSeparation) {
        /** Returns the width of the frame, which holds the area once for each eye. */
        public int frameWidth() {
            return area.width() * (eyeSeparation > 0 ? 2 : 1);
        }
    }

    /** The storage behind a {@link Frame}. */
    interface Buffers {
        int[] argb(Aov aov);

        float[] linear(Aov aov);

        boolean hasSurfaces();

        Map<Integer, PixelBox> pixelBoxes(Aov aov);

        Map<String, Double> passMillis();
    }

    /** The facts about an open backend that a {@link Renderer} reports. */
    record Description(Backend backend, String device, int vectorBits, int threads) {}

    /** An open backend with its caches. Only one thread at a time may use it. */
    interface Session {
        Description description();

        /** Says why rendering is slower than it could be. Unlike the other methods, any thread may call it at any time. */
        Optional<String> advice();

        void expectFrames(long count);

        void render(Scene scene, Camera camera, Buffers buffers, DoubleConsumer progress);

        void close();
    }

    Session open(Backend backend, int threads);

    Session openFastest(int threads);

    Buffers allocate(FrameFormat format);

    Camera perspective(Vector3dc eye, Vector3dc target, double fieldOfView);

    Camera orthographic(Vector3dc eye, Vector3dc target, double height);

    Camera framing(Scene scene);

    Camera framing(Scene scene, double azimuth, double elevation);

    Camera moved(Camera now, Camera previous);

    Environment darkness();

    Environment studio();
}
