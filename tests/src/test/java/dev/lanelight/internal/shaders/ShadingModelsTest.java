package dev.lanelight.internal.shaders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.testing.Brdf;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Directions;
import dev.lanelight.internal.testing.Hlsl;
import dev.lanelight.internal.testing.Tier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks each shading model against physical laws. The normal is +Z, the base colour is white, and F0 is 4%. */
class ShadingModelsTest {
    private static final String LIBRARY = "#include \"Lanelight.hlsl\"\n";
    private static final List<Vector3d> SPHERE = Directions.onSphere(40_000);
    private static final Vector3dc UP = new Vector3d(0, 0, 1);

    /**
     * The models under test. In their code, {@code Amount} sets the strength of whatever distinguishes each from
     * DefaultLit.
     */
    private enum Model {
        ANISOTROPIC("G.Anisotropy = 0.8 * Amount + 1e-6; R = DefaultLitBxDF(G, V, Light);", 1),
        SUBSURFACE(
                "G.CustomData = float4(Amount.xxx, 0.5); R = WithTransmission(DefaultLitBxDF(G, V, Light), Light, SubsurfaceTransmission(G, V, L));",
                3.5),
        PREINTEGRATED_SKIN(
                "R = WithTransmission(DefaultLitBxDF(G, V, Light), Light, IntegrateSkinRing(L.z, Amount));", 1.45),
        CLEAR_COAT(
                "G.CustomData = float4(Amount, Roughness, 128.0 / 255, 128.0 / 255); R = ClearCoatBxDF(G, V, Light);",
                1),
        SUBSURFACE_PROFILE(
                "G.CustomData.a = Amount; FSubsurfaceProfile p = { 0.5.xxx, 1.0.xxx }; R = SubsurfaceProfileBxDF(G, V, Light, p);",
                1.3),
        FOLIAGE(
                "G.CustomData = Amount; R = WithTransmission(DefaultLitBxDF(G, V, Light), Light, FoliageTransmission(G, V, L));",
                2),
        CLOTH("G.CustomData = float4(0.2, 0.2, 0.2, Amount); R = ClothBxDF(G, V, Light);", 1),
        EYE("G.CustomData = float4(0, 0.5, 0.5, 1 - Amount); R = EyeBxDF(G, V, Light);", 1.55),
        HAIR("G.CustomData.b = 1; R = HairBxDF(G, V, Light);", 1);

        final String code;

        /**
         * The most that the model may add to a white surface's albedo. This is a regression pin; a value above 1 means
         * that the model emits more light than it receives.
         */
        final double bound;

        Model(String code, double bound) {
            this.code = code;
            this.bound = bound;
        }
    }

    /** Returns the radiance under an illuminance of 1, for pairs of view and light directions. */
    private static double[] shade(
            Model model, double roughness, double amount, List<Vector3d> eyes, List<Vector3d> lights) {
        float[][] rows = new float[lights.size()][];
        Arrays.setAll(rows, i -> {
            Vector3d v = eyes.get(i % eyes.size());
            Vector3d l = lights.get(i);
            return new float[] {
                (float) roughness,
                (float) amount,
                (float) v.x,
                (float) v.y,
                (float) v.z,
                (float) l.x,
                (float) l.y,
                (float) l.z
            };
        });
        float[][] results =
                Hlsl.run(CpuMode.INTERPRETER.device(), LIBRARY + """
                float F(float Roughness, float Amount, float3 V, float3 L)
                {
                    FGBufferData G = (FGBufferData)0;
                    G.WorldNormal = float3(0, 0, 1);
                    G.WorldTangent = float3(1, 0, 0);
                    G.BaseColor = 1;
                    G.Specular = 0.5;
                    G.Roughness = Roughness;
                    G.GBufferAO = 1;
                    DeriveGBufferColors(G);
                    FLightSample Light = MakePunctualSample(G.WorldNormal, L, 1);
                    FDirectLighting R;
                    %s
                    return (R.Diffuse + R.Specular + R.Transmission).r;
                }
                """.formatted(model.code), new Bindings(), rows);
        return Stream.of(results).mapToDouble(row -> row[0]).toArray();
    }

    private static double integrate(String expression) {
        float[][] rows = SPHERE.stream()
                .map(w -> new float[] {(float) w.x, (float) w.y, (float) w.z})
                .toArray(float[][]::new);
        return Stream.of(Hlsl.run(
                                CpuMode.INTERPRETER.device(),
                                LIBRARY + "float F(float3 w) { return " + expression + "; }",
                                new Bindings(),
                                rows))
                        .mapToDouble(row -> row[0])
                        .sum()
                * 4
                * Math.PI
                / rows.length;
    }

    /**
     * Each distribution must integrate to 1 over the sphere. One-dimensional ones vary along z, where the sphere has an
     * area of 2π per unit.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "D_GGX(0.0625, w.z) * saturate(w.z)", "D_GGX(0.36, w.z) * saturate(w.z)",
                        "D_GGXaniso(GetAnisotropicRoughness(0.3, 0.7), w) * saturate(w.z)",
                "D_GGXaniso(GetAnisotropicRoughness(0.6, -0.9), w) * saturate(w.z)",
                        "D_InvGGX(0.04, w.z) * saturate(w.z)", "D_InvGGX(0.8, w.z) * saturate(w.z)",
                "SchlickPhase(0.93, w.z)", "HairGaussian(0.1, w.z - 0.14) / (2 * PI)",
                        "BurleyRadialDensity(w.z + 1, 0.05).r / (2 * PI)",
                "BurleyRadialDensity(w.z + 1.2, 0.05).r / BurleySlab(0.2, 0.05).r / (2 * PI)"
            })
    void distributionsAreNormalised(String density) {
        assertThat(integrate(density)).isCloseTo(1, within(0.004));
    }

    /**
     * DefaultLit adds its highlight to its Lambert term, so even it reflects up to 1.25 at these angles. That bound is
     * a regression pin.
     */
    @ParameterizedTest
    @EnumSource
    @Tag(Tier.FULL)
    void energyIsBounded(Model model) {
        for (double roughness : new double[] {0.35, 0.6, 1}) {
            for (double degrees : new double[] {0, 45, 75}) {
                double albedo = DoubleStream.of(shade(
                                        model,
                                        roughness,
                                        1,
                                        List.of(Directions.at(Math.toRadians(degrees), 0.4)),
                                        SPHERE))
                                .sum()
                        * 4
                        * Math.PI
                        / SPHERE.size();
                assertThat(albedo).as("roughness %s at %s", roughness, degrees).isBetween(0.05, model.bound + 0.25);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ANISOTROPIC", "CLOTH", "SUBSURFACE_PROFILE"})
    void swappingEyeAndLightChangesNothing(Model model) {
        List<Vector3d> eyes = Directions.onSphere(400).subList(0, 190);
        List<Vector3d> lights = new ArrayList<>(eyes);
        Collections.shuffle(lights, new Random(1));
        double[] forwards = shade(model, 0.5, 1, eyes, lights);
        double[] backwards = shade(model, 0.5, 1, lights, eyes);
        for (int i = 0; i < forwards.length; i++) {
            assertThat(forwards[i] / lights.get(i).z).isCloseTo(backwards[i] / eyes.get(i).z, withinPercentage(0.05));
        }
    }

    /**
     * The match is not exact: the eye's diffuse term loses what the cornea reflects, and the anisotropic lobe uses
     * exact Smith masking.
     */
    @ParameterizedTest
    @EnumSource(names = "HAIR", mode = EnumSource.Mode.EXCLUDE)
    void withNoAmountItIsDefaultLit(Model model) {
        Vector3d eye = Directions.at(0.6, 1);
        List<Vector3d> lights = Directions.onSphere(300);
        double[] actual = shade(model, 0.5, 0, List.of(eye), lights);
        for (int i = 0; i < actual.length; i++) {
            Vector3d light = lights.get(i);
            double entering = model == Model.EYE
                    ? 0.96
                            * (1
                                    - Math.pow(
                                            1
                                                    - new Vector3d(eye)
                                                            .add(light)
                                                            .normalize()
                                                            .dot(eye),
                                            5))
                    : 1;
            double specular = light.z > 0 ? light.z * Brdf.specular(UP, eye, light, 0.5, 0.04) : 0;
            assertThat(actual[i])
                    .isCloseTo(
                            Math.max(light.z, 0) * entering / Math.PI + specular,
                            within(1e-5 + specular * (model == Model.ANISOTROPIC ? 0.5 : 1e-3)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theEdgesOfItsDomainAreFiniteAndNotNegative(Model model) {
        List<Vector3d> edges = Stream.of(0, 1e-4, 1, Math.PI / 2 - 1e-6, Math.PI / 2, Math.PI / 2 + 1e-6, Math.PI)
                .flatMap(polar -> Stream.of(0, Math.PI / 2, Math.PI)
                        .map(azimuth -> Directions.at(polar.doubleValue(), azimuth.doubleValue())))
                .toList();
        List<Vector3d> lights = edges.stream()
                .flatMap(light -> Collections.nCopies(edges.size(), light).stream())
                .toList();
        for (int corner = 0; corner < 4; corner++) {
            assertThat(DoubleStream.of(shade(model, corner & 1, corner >> 1, edges, lights)))
                    .allMatch(value -> Double.isFinite(value) && value >= 0);
        }
    }

    /**
     * Integrates Airy's formula over the spectrum, against the CIE 1931 observer as fitted by Wyman, Sloan and Shirley 2013. The
     * shader stops after three bounces, and has another fit of the observer.
     */
    @ParameterizedTest
    @CsvSource({"1.3, 1.5, 100", "1.8, 1.5, 80", "1.8, 1.5, 150", "1.3, 2.4, 210", "1.8, 1.5, 300"})
    void aThinFilmFollowsAirysFormula(double film, double base, double nanometres) {
        double top = (1 - film) / (1 + film);
        double bottom = (film - base) / (film + base);
        Matrix3d toRgb = new Matrix3d(3.2406, -0.9689, 0.0557, -1.5372, 1.8758, -0.204, -0.4986, 0.0415, 1.057);
        Vector3d reflected = new Vector3d();
        Vector3d white = new Vector3d();
        for (int wavelength = 380; wavelength <= 780; wavelength++) {
            Vector3d rgb = toRgb.transform(new Vector3d(
                    1.056 * lobe(wavelength, 599.8, 37.9, 31)
                            + 0.362 * lobe(wavelength, 442, 16, 26.7)
                            - 0.065 * lobe(wavelength, 501.1, 20.4, 26.2),
                    0.821 * lobe(wavelength, 568.8, 46.9, 40.5) + 0.286 * lobe(wavelength, 530.9, 16.3, 31.1),
                    1.217 * lobe(wavelength, 437, 11.8, 36) + 0.681 * lobe(wavelength, 459, 26, 13.8)));
            double cross = 2 * top * bottom * Math.cos(4 * Math.PI * film * nanometres / wavelength);
            white.add(rgb);
            reflected.add(rgb.mul((top * top + bottom * bottom + cross) / (1 + top * top * bottom * bottom + cross)));
        }
        reflected.div(white);
        assertThat(Hlsl.run(
                        "float3 F(float f, float n, float d) { return ThinFilmReflectance(DielectricIorToF0(n), f, d, 1); }",
                        (float) film,
                        (float) base,
                        (float) nanometres))
                .containsExactly(
                        new float[] {(float) reflected.x, (float) reflected.y, (float) reflected.z}, within(0.004f));
    }

    private static double lobe(double x, double centre, double below, double above) {
        return Math.exp(-0.5 * Math.pow((x - centre) / (x < centre ? below : above), 2));
    }

    /**
     * A cone of half-angle a about the normal admits sin²a of the light. The Gaussian's soft edge errs by up to 0.08,
     * which is a regression pin.
     */
    @Test
    void aBentNormalOccludesLikeACone() {
        String function =
                "float2 F(float3 V, float3 Bent, float AO) { FOcclusion o = ApplyBentNormal(float3(0, 0, 1), V, Bent, 0.2, AO); return float2(o.Diffuse, o.Specular); }";
        for (float open : new float[] {0.1f, 0.4f, 0.7f, 1}) {
            assertThat(Hlsl.run(function, 0, 0, 1, 0, 0, 1, open)[0]).isCloseTo(open, within(0.08f));
        }
        assertThat(Hlsl.run(function, 0.8f, 0, 0.6f, -0.8f, 0, 0.6f, 0.3f)[1]).isEqualTo(1);
        assertThat(Hlsl.run(function, 0.8f, 0, 0.6f, 0.8f, 0, 0.6f, 0.3f)[1]).isLessThan(0.01f);
    }

    @Test
    void aSecondNormalSurvivesEightBitsInEveryDirection() {
        Random random = new Random(1);
        float[][] rows = Directions.onSphere(2000).stream()
                .map(n -> new float[] {
                    (float) n.x,
                    (float) n.y,
                    (float) n.z,
                    random.nextFloat(-0.4f, 0.4f),
                    random.nextFloat(-0.4f, 0.4f),
                    random.nextFloat(-0.4f, 0.4f)
                })
                .toArray(float[][]::new);
        float[][] errors = Hlsl.run(CpuMode.INTERPRETER.device(), LIBRARY + """
                float F(float3 N, float3 Tilt)
                {
                    float3 Second = normalize(N + Tilt);
                    return distance(Second, DecodeSecondNormal(round(saturate(EncodeSecondNormal(Second, N)) * 255) / 255, N));
                }
                """, new Bindings(), rows);
        assertThat(Stream.of(errors).map(row -> row[0])).allMatch(error -> error < 0.02);
    }
}
