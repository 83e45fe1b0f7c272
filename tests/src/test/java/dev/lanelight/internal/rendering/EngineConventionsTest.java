package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.BakeBuilder;
import dev.lanelight.io.HlslCompiler;
import dev.lanelight.io.HlslFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the smaller ways in which the pipeline follows the engine, against closed forms. */
class EngineConventionsTest extends OnEveryBackend {
    private static final String WHITE = "'material': {'baseColor': 1, 'specular': 0}";
    private static final String FLOOR = "{'shape': 'plane', 'size': 4, " + WHITE + "}";
    /** A sun at 45 degrees throws the shadow of this roof on the floor from x = 0.5 to 1. */
    private static final String ROOF = "{'shape': 'box', 'size': [0.5, 0.2, 3], 'position': [-0.25, 1, 0]}";

    private static final String SUN = "'type': 'directional', 'direction': [1, -1, 0], 'shadows': true";
    private static final double SUNLIT = Math.sqrt(0.5) / Math.PI;

    @Test
    void screenOcclusionDimsALightThatHasOnlyAContactShadow() {
        Frame frame = stage.render(
                Stage.DARK
                        + "'ambientOcclusion': true, 'cameras': [{'eye': [0, 2, 2], 'target': [0, 0, 0]}], 'lights': [{'type': 'directional', 'direction': [0, -1, -1], 'contactShadow': 0.01}], 'objects': ["
                        + FLOOR + ", {'shape': 'box', 'size': [4, 2, 1], 'position': [0, 0, -0.5]}]",
                64,
                Aov.COLOR,
                Aov.AMBIENT_OCCLUSION);
        double occlusion = Stage.red(frame, Aov.AMBIENT_OCCLUSION, 32, 33);
        assertThat(occlusion).isLessThan(0.95);
        assertThat(Stage.red(frame, Aov.COLOR, 32, 33)).isCloseTo(SUNLIT * occlusion, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"FORWARD, 0", "SIMPLE_FORWARD, 1"})
    void theSimpleForwardSunHasNoDynamicShadow(ShadingPath path, double share) {
        Scene scene = stage.scene(Stage.DARK + Stage.FROM_ABOVE + "'lights': [{" + SUN
                + ", 'contactShadow': 0.1}], 'objects': [" + FLOOR + ", " + ROOF + "]");
        assertThat(Stage.red(stage.render(scene, Stage.settings(16).withPath(path)), Aov.COLOR, 14, 8))
                .isCloseTo(share * SUNLIT, within(1e-3));
    }

    /** The floor is 5 m from the camera. Half way through the fade, a quarter of the shadow has gone. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    false | 'shadowDistance': 1                                               | 1
    false | 'shadowDistance': 1, 'farShadowDistance': 10                      | 0
    false | 'shadowDistance': 10, 'farShadowDistance': 1                      | 0
    true  | 'shadowDistance': 4.2                                             | 0
    true  | 'shadowDistance': 4.2, 'fieldShadowDistance': 4.5                 | 1
    true  | 'shadowDistance': 4.2, 'fieldShadowDistance': 10, 'shadowFade': 1 | 0.25
    """)
    void aSunsShadowsEndWhereItsDistancesSay(boolean fields, String keys, double share) {
        Frame frame = stage.render(
                Stage.DARK + Stage.FROM_ABOVE + "'distanceFields': " + fields + ", 'lights': [{" + SUN + ", " + keys
                        + "}], 'objects': [" + FLOOR + ", " + ROOF + "]",
                16);
        assertThat(Stage.red(frame, Aov.COLOR, 14, 8)).isCloseTo(share * SUNLIT, within(0.01 * SUNLIT));
    }

    /** Each capture sees nothing but the glowing room that it is in, and the mirror stands in the red one. */
    @ParameterizedTest
    @CsvSource({"DEFERRED, '', 0", "DEFERRED, green, 1", "FORWARD, green, 1"})
    @Tag(Tier.FULL)
    void anObjectCanChooseItsCapture(ShadingPath path, String chosen, int channel) {
        String room =
                "{'shape': 'box', 'size': 12, 'material': {'shadingModel': 'unlit', 'twoSided': true, 'baseColor': ";
        Scene scene = stage.scene(Stage.DARK + Stage.FROM_ABOVE
                + "'captures': [{'name': 'red', 'position': [0, 1, 0], 'radius': 5}, {'name': 'green', 'position': [50, 0, 0], 'radius': 5}], 'objects': ["
                + room + "[1, 0, 0]}}, " + room + "[0, 1, 0]}, 'position': [50, 0, 0]},"
                + "{'shape': 'plane', 'size': 2, 'material': {'baseColor': 1, 'metallic': 1, 'roughness': 0}"
                + (chosen.isEmpty() ? "" : ", 'capture': '" + chosen + "'") + "}]");
        float[] pixel = Samples.pixel(stage.render(scene, Stage.settings(4).withPath(path)), Aov.COLOR, 2, 2);
        assertThat(pixel[channel]).isCloseTo(1, within(0.03f));
        assertThat(pixel[1 - channel]).isZero();
    }

    @Test
    void aCaptureThatIsChosenMustExist() {
        assertThatThrownBy(() -> stage.scene(
                        "'captures': [{'name': 'hall', 'radius': 1}], 'objects': [{'shape': 'box', 'capture': 'hal'}]"))
                .hasMessageContainingAll("objects[0].capture", "hall");
    }

    private double[] call(String code, double... arguments) {
        Renderers.shared(stage.backend());
        try (HlslFunction function =
                HlslCompiler.of(code).backend(stage.backend()).compile("F")) {
            return function.call(arguments);
        }
    }

    @Test
    void aFullyRoughSurfacesSpecularColourIsPlusZero() {
        assertThat(call(
                        "#include \"Lanelight.hlsl\"\nuint3 F(float3 S) { float3 D = 0; EnvBRDFApproxFullyRough(D, S); return asuint(S); }",
                        -1,
                        Double.POSITIVE_INFINITY,
                        Double.NaN))
                .containsOnly(0);
    }

    @Test
    void theEnginesSwitchesAndAttributesYieldToAUsersOwn() {
        String library = "#include \"Lanelight.hlsl\"\n";
        String switches =
                "int3 F() { return int3(SHADING_PATH_MOBILE, SHADING_PATH_DEFERRED, SHADINGMODEL_REQUIRES_BACKFACE_LIGHTING); }";
        assertThat(call(library + switches)).containsExactly(0, 0, 0);
        assertThat(call("#define SHADING_PATH_MOBILE 1\n#define MATERIAL_SHADINGMODEL_TWOSIDED_FOLIAGE 1\n" + library
                        + "#ifndef SHADING_PATH_DEFERRED\n#define SHADING_PATH_DEFERRED 2\n#endif\n" + switches))
                .containsExactly(1, 2, 1);
        assertThat(call(
                        library
                                + "#define FLATTEN [flatten]\nint F(int LOOP) { int n = 0; UNROLL for (int i = 0; i < 3; i++) LOOP while (n < LOOP * i) n++; BRANCH if (n > 0) FLATTEN if (n < 9) n *= 2; return n; }",
                        2))
                .containsExactly(8);
    }

    @Test
    void oneAnisotropicSlabIsAnAnisotropicSurface() {
        Function<String, float[]> render = keys -> stage.render(
                        Stage.FROM_ABOVE
                                + "'lights': [{'position': [0, 1, 0]}], 'objects': [{'shape': 'plane', 'size': 2, 'material': {'metallic': 1, 'roughness': 0.6"
                                + keys + "}}]",
                        8)
                .linear(Aov.COLOR);
        float[] slab = render.apply(", 'anisotropy': 0.8, 'shadingModel': 'layered'");
        float[] plain = render.apply(", 'anisotropy': 0.8");
        IntStream.range(0, slab.length).forEach(i -> assertThat(slab[i]).isCloseTo(plain[i], withinPercentage(4)));
        assertThat(slab[4 * 26] / slab[4 * 19]).isNotCloseTo(1, within(0.2f));
    }

    /** A white mirror under a clear slab that reflects nothing shows the glowing wall at its own radiance. */
    @Test
    void slabsReflectWhatIsOnTheScreen() {
        Frame frame = stage.render(
                Stage.DARK
                        + "'screenReflections': true, 'cameras': [{'eye': [0, 1, 4], 'target': [0, 0, 0]}], 'objects': [{'shape': 'box', 'size': [9, 9, 1], 'position': [0, 0, -0.5], 'material': {'shadingModel': 'unlit', 'baseColor': 0.5}},"
                        + "{'shape': 'plane', 'size': 9, 'material': {'shadingModel': 'layered', 'opacity': 0, 'f0': 0, 'f90': 0, 'roughness': 0, 'over': {'baseColor': 1, 'metallic': 1, 'roughness': 0}}}]",
                64);
        assertThat(Stage.red(frame, Aov.COLOR, 32, 37)).isCloseTo(0.5, within(0.03));
    }

    /** A straight edge hides a segment of the light's disc, which from 1 m below the edge has a radius of 0.25 m. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'type': 'directional', 'direction': [0, -1, 0], 'sourceAngle': 28.07",
                "'position': [0, 5, 0], 'sourceRadius': 1, 'range': 20"
            })
    @Tag(Tier.FULL)
    void aStaticDepthMapHasItsLightsPenumbra(String light) {
        Scene scene = new BakeBuilder()
                .texelSize(1)
                .rays(16)
                .bake(
                        stage.scene(
                                Stage.DARK
                                        + "'cameras': [{'eye': [0, 0.5, 0], 'target': [0, 0, 0], 'height': 1}], 'lights': [{"
                                        + light + ", 'mobility': 'stationary'}]," + "'objects': [" + FLOOR
                                        + ", {'shape': 'plane', 'size': 2, 'position': [0, 0.01, 0], 'movable': true}, {'shape': 'plane', 'size': 2, 'position': [-1, 1.01, 0]}]"));
        Frame frame = stage.render(scene, Stage.settings(16, Aov.STATIC_SHADOW));
        for (int x = 0; x < 16; x++) {
            double t = Math.clamp(Stage.across(x, 16) / 2 / 0.25, -1, 1);
            assertThat(Stage.red(frame, Aov.STATIC_SHADOW, x, 8))
                    .as("pixel %d", x)
                    .isCloseTo(0.5 + (t * Math.sqrt(1 - t * t) + Math.asin(t)) / Math.PI, within(0.08));
        }
    }
}
