package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Samples;
import java.util.Arrays;

/** Renders in a chosen mode of the CPU, and compares frames bit for bit. */
final class SameBits {
    static final RenderSettings COLOR = RenderSettings.of(150, 84);

    /** A region of {@link #COLOR} that starts and ends inside tiles and vectors. */
    static final RenderSettings REGION = COLOR.withRegion(37, 11, 71, 66);

    private SameBits() {}

    /** Renders a frame, after which {@link FrameCost#current} holds the costs of that frame alone. */
    static Frame render(CpuMode engine, int threads, Scene scene, RenderSettings settings) {
        FrameCost.begin();
        try (Renderer renderer = engine.renderer(threads)) {
            return renderer.render(scene, Samples.cameraOf(scene), settings);
        }
    }

    static void assertSameBits(Frame actual, Frame wanted) {
        for (Aov aov : wanted.aovs()) {
            assertThat(Arrays.mismatch(actual.linear(aov), wanted.linear(aov)))
                    .as("first difference in %s", aov)
                    .isEqualTo(-1);
            assertThat(Arrays.mismatch(actual.argb(aov), wanted.argb(aov)))
                    .as("first difference in 8-bit %s", aov)
                    .isEqualTo(-1);
        }
    }

    /** Checks that a frame of {@link #REGION} has the colours of the whole picture. */
    static void assertIsCutOf(Frame part, Frame whole) {
        for (int y = 0; y < part.height(); y++) {
            int row = 4 * part.width();
            int start = 4 * ((y + 11) * whole.width() + 37);
            assertThat(Arrays.copyOfRange(part.linear(Aov.COLOR), row * y, row * (y + 1)))
                    .isEqualTo(Arrays.copyOfRange(whole.linear(Aov.COLOR), start, start + row));
        }
    }
}
