package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.Quality;
import dev.lanelight.internal.bench.LtcFitter;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.testing.Brdf;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Directions;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Checks area lights over a floor against numerical integration over the source. Errors are relative to the picture's
 * total light.
 */
class AreaLightsTest {
    private static final int SIDE = 15;
    private static final int GRID = 70;
    private static final Vector3dc UP = new Vector3d(0, 1, 0);
    private static final Vector3dc EYE = new Vector3d(0, 3, 0);
    private static final Vector3dc CENTRE = new Vector3d(0.5, 1.5, -0.4);
    private static final String FLOOR = Stage.DARK
            + "'cameras': [{'eye': [0, 3, 0], 'fov': 70}], 'objects': [{'shape': 'plane', 'size': 9, 'material': {%s}}], 'lights': [{%s}]";

    /**
     * The shapes of source. Each gives the direction and the illuminance that one cell of its grid sends to a point,
     * for 1 cd or 1 lux.
     */
    private enum Source {
        SPHERE("'sourceRadius': 0.4") {
            @Override
            Vector4d from(double u, double v, Vector3d point) {
                Vector3d normal = Directions.at(Math.acos(1 - 2 * u), 2 * Math.PI * v);
                return patch(new Vector3d(CENTRE).fma(0.4, normal), normal, 4, point);
            }
        },
        TUBE("'sourceLength': 2, 'up': [1, 0, 0]") {
            @Override
            Vector4d from(double u, double v, Vector3d point) {
                Vector3d offset = new Vector3d(CENTRE)
                        .add(2 * (u + (v - 0.5) / GRID) - 1, 0, 0)
                        .sub(point);
                return new Vector4d(new Vector3d(offset).normalize(), 1 / offset.lengthSquared());
            }
        },
        RECT("'type': 'rect', 'size': [2, 1]") {
            @Override
            Vector4d from(double u, double v, Vector3d point) {
                return patch(new Vector3d(CENTRE).add(2 * u - 1, 0, v - 0.5), new Vector3d(0, -1, 0), 1, point);
            }
        },
        UPRIGHT_RECT("'type': 'rect', 'size': [2, 2.8], 'direction': [0, 0, 1]") {
            @Override
            Vector4d from(double u, double v, Vector3d point) {
                return patch(new Vector3d(CENTRE).add(2 * u - 1, 2.8 * (v - 0.5), 0), new Vector3d(0, 0, 1), 1, point);
            }
        },
        BARN_DOORS("'type': 'rect', 'size': [2, 1], 'barnDoorAngle': 0, 'barnDoorLength': 0.75") {
            @Override
            Vector4d from(double u, double v, Vector3d point) {
                Vector3d mouth = new Vector3d(point)
                        .sub(CENTRE)
                        .add(2 * u - 1, 0, v - 0.5)
                        .mul(0.5);
                return RECT.from(u, v, point)
                        .mul(new Vector4d(1, 1, 1, Math.abs(mouth.x) < 1 && Math.abs(mouth.z) < 0.5 ? 1 : 0));
            }
        },
        SUN("'type': 'directional', 'sourceAngle': 20") {
            @Override
            Vector4d from(double u, double v, Vector3d point) {
                double cos = Math.cos(Math.toRadians(10));
                Vector3d w = Directions.at(Math.acos(1 - u * (1 - cos)), 2 * Math.PI * v);
                return new Vector4d(w.x, w.z, w.y, 2 / (1 + cos));
            }
        };

        final String keys;

        Source(String keys) {
            this.keys = "'position': [0.5, 1.5, -0.4], " + keys;
        }

        abstract Vector4d from(double u, double v, Vector3d point);

        /**
         * Returns the light from one patch of a source. {@code share} is the source's area divided by its projected
         * area from far away.
         */
        static Vector4d patch(Vector3d place, Vector3d normal, double share, Vector3d point) {
            Vector3d toLight = new Vector3d(place).sub(point).normalize();
            return new Vector4d(toLight, share * Math.max(-toLight.dot(normal), 0) / place.distanceSquared(point));
        }
    }

    @TempDir
    Path folder;

    private double[] render(Backend backend, Source source, String material, Quality quality) {
        Stage stage = new Stage(folder, backend);
        Frame frame = stage.render(
                stage.scene(FLOOR.formatted(material, source.keys)),
                Stage.settings(SIDE).withQuality(quality));
        return IntStream.range(0, SIDE * SIDE)
                .mapToDouble(i -> frame.linear(Aov.COLOR)[4 * i])
                .toArray();
    }

    /**
     * Integrates the floor's radiance numerically. The floor is Lambertian if the roughness is 0, and otherwise a white
     * metal.
     */
    private static double[] integrate(Source source, double roughness) {
        double half = 3 * Math.tan(Math.toRadians(35));
        return IntStream.range(0, SIDE * SIDE)
                .mapToDouble(pixel -> {
                    Vector3d point = new Vector3d(
                                    Stage.across(pixel % SIDE, SIDE), 0, Stage.across(Math.floorDiv(pixel, SIDE), SIDE))
                            .mul(half);
                    Vector3d toEye = new Vector3d(EYE).sub(point).normalize();
                    return IntStream.range(0, GRID * GRID)
                            .mapToDouble(i -> {
                                Vector4d cell = source.from(
                                        (i % GRID + 0.5) / GRID, (Math.floorDiv(i, GRID) + 0.5) / GRID, point);
                                return cell.y <= 0
                                        ? 0
                                        : cell.w
                                                * cell.y
                                                * (roughness == 0
                                                        ? 1 / Math.PI
                                                        : Brdf.specular(
                                                                UP,
                                                                toEye,
                                                                new Vector3d(cell.x, cell.y, cell.z),
                                                                roughness,
                                                                1));
                            })
                            .average()
                            .orElseThrow();
                })
                .toArray();
    }

    private static double percent(double[] actual, double[] wanted) {
        return 100
                * IntStream.range(0, wanted.length)
                        .mapToDouble(i -> Math.abs(actual[i] - wanted[i]))
                        .sum()
                / DoubleStream.of(wanted).sum();
    }

    /** The bounds are regression pins: they were fitted to the present errors, which docs/lights.md states. */
    @ParameterizedTest
    @CsvSource({
        "SPHERE, 0.1, 17, 4",
        "TUBE, 0.1, 28, 11",
        "RECT, 0.1, 2.5, 3",
        "UPRIGHT_RECT, 0.2, 2.5, 8",
        "BARN_DOORS, 0.5, 1.5, 2",
        "SUN, 0.1, 12, 4"
    })
    @Tag(Tier.FULL)
    void closedFormsAndSamplingMatchQuadrature(Source source, double diffuse, double glossy, double rough) {
        Map.of(0.0, diffuse, 0.4, glossy, 0.8, rough).forEach((roughness, bound) -> {
            String material = roughness == 0
                    ? "'baseColor': 1, 'specular': 0"
                    : "'baseColor': 1, 'metallic': 1, 'roughness': " + roughness;
            double[] wanted = integrate(source, roughness);
            double[] sampled = render(Backend.SIMD, source, material, Quality.REFERENCE);
            double[] closed = render(Backend.SIMD, source, material, Quality.STANDARD);
            assertThat(percent(sampled, wanted))
                    .as("sampled, at a roughness of %s", roughness)
                    .isLessThan(1.5);
            assertThat(percent(closed, wanted))
                    .as("closed, at a roughness of %s", roughness)
                    .isLessThan(bound);
        });
    }

    /**
     * The bounds are regression pins. They are loose because the tube approximation suits anisotropic lobes, and models
     * without diffuse light, badly.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'anisotropy': 0.7, 'metallic': 1 | 16 | 60 | 41",
                "'shadingModel': 'subsurface' | 1 | 5.5 | 2",
                "'shadingModel': 'preintegrated-skin', 'opacity': 0.5 | 1 | 1 | 1",
                "'shadingModel': 'clear-coat', 'clearCoatRoughness': 0.3 | 1 | 2 | 1",
                "'shadingModel': 'subsurface-profile' | 1 | 1 | 1",
                "'shadingModel': 'two-sided-foliage' | 1 | 1 | 1",
                "'shadingModel': 'hair', 'metallic': 0.5 | 4 | 37 | 3",
                "'shadingModel': 'cloth' | 1 | 1 | 1",
                "'shadingModel': 'eye' | 2 | 27 | 4"
            })
    @Tag(Tier.FULL)
    void everyShadingModelTakesEverySource(String material, double sphere, double tube, double rect) {
        Map.of(Source.SPHERE, sphere, Source.TUBE, tube, Source.RECT, rect)
                .forEach((source, bound) -> assertThat(percent(
                                render(Backend.SIMD, source, material, Quality.STANDARD),
                                render(Backend.SIMD, source, material, Quality.REFERENCE)))
                        .as(source.name())
                        .isLessThan(bound));
    }

    @ParameterizedTest
    @EnumSource(names = {"TUBE", "BARN_DOORS"})
    @Tag(Tier.FULL)
    void samplingIsTheSameOnEveryBackend(Source source) {
        double[] wanted = render(Backend.REFERENCE, source, "", Quality.REFERENCE);
        assertThat(render(Backend.SIMD, source, "", Quality.REFERENCE)).isEqualTo(wanted);
        assertThat(percent(render(Backend.GL, source, "", Quality.REFERENCE), wanted))
                .isLessThan(0.5);
    }

    @Test
    @Tag(Tier.FULL)
    void theFitterStillGivesTheTableThatShips() {
        byte[] fitted = LtcFitter.fit(CpuMode.INTERPRETER.device(), 2);
        assertThat(InputFiles.read(Path.of("../raster-core/src/main/resources/dev/lanelight/internal/shading/ltc.bin")))
                .startsWith(fitted);
    }
}
