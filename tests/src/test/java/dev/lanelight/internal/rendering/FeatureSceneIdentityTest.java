package dev.lanelight.internal.rendering;

import static dev.lanelight.internal.rendering.SameBits.assertIsCutOf;
import static dev.lanelight.internal.rendering.SameBits.assertSameBits;
import static dev.lanelight.internal.rendering.SameBits.render;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that each feature scene has the reference backend's bits in all three tiers of the SIMD backend, and in a region. */
@Tag(Tier.FULL)
class FeatureSceneIdentityTest {
    /** The other buffers each draw or light the scene again, so only the showcase renders them. */
    private static final RenderSettings ONE_G_BUFFER = SameBits.COLOR.withAovs(EnumSet.complementOf(EnumSet.of(
            Aov.PRECISE_NORMAL,
            Aov.FLOW,
            Aov.SHADING_COST,
            Aov.LIGHT_COMPLEXITY,
            Aov.CUSTOM_DEPTH,
            Aov.CUSTOM_STENCIL)));

    static List<Path> scenes() throws IOException {
        return Samples.featureScenes();
    }

    /** A region's margin must hold all that its screen-space effects read. */
    @ParameterizedTest
    @MethodSource("scenes")
    void wholeAndInPart(Path file) {
        Scene scene = Scenes.load(file);
        Frame wanted = render(CpuMode.REFERENCE, 2, scene, ONE_G_BUFFER);
        assertSameBits(render(CpuMode.INTERPRETER, 3, scene, ONE_G_BUFFER), wanted);
        assertThat(FrameCost.current().vectorShare()).isZero();
        assertIsCutOf(render(CpuMode.INTERPRETER, 1, scene, SameBits.REGION), wanted);

        assertSameBits(render(CpuMode.SHARED_KERNELS, 2, scene, ONE_G_BUFFER), wanted);
        assertThat(FrameCost.current().vectorShare()).isEqualTo(1);
        assertThat(FrameCost.current().fusedShare()).isZero();
        assertSameBits(render(CpuMode.KERNELS_512, 2, scene, ONE_G_BUFFER), wanted);
        assertThat(FrameCost.current().fusedShare()).isEqualTo(1);
    }
}
