package dev.lanelight.internal.rendering;

import static dev.lanelight.internal.rendering.SameBits.assertIsCutOf;
import static dev.lanelight.internal.rendering.SameBits.assertSameBits;
import static dev.lanelight.internal.rendering.SameBits.render;

import dev.lanelight.Antialiasing;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Scenes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These modes skip pixels or take a shortcut on the SIMD backend, and read the finished pixels around each pixel. */
@Tag(Tier.FULL)
class AntialiasingIdentityTest {
    @ParameterizedTest
    @CsvSource({
        "lights.json, ADAPTIVE",
        "translucency.json, ADAPTIVE",
        "shading-models.json, ADAPTIVE",
        "translucency.json, FXAA"
    })
    void wholeAndInPart(String name, Antialiasing mode) {
        Scene scene = Scenes.load(Samples.SCENES.resolve(name));
        RenderSettings settings = SameBits.COLOR.withAntialiasing(mode);
        Frame wanted = render(CpuMode.REFERENCE, 2, scene, settings);
        assertSameBits(render(CpuMode.INTERPRETER, 3, scene, settings), wanted);
        assertIsCutOf(render(CpuMode.INTERPRETER, 1, scene, SameBits.REGION.withAntialiasing(mode)), wanted);
    }
}
