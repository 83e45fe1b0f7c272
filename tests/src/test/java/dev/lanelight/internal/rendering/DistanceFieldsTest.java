package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.internal.testing.Stage;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Intersectiond;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the shadows and the occlusion of distance fields and capsules against rays that are cast at the exact shapes. The bounds are regression pins. */
class DistanceFieldsTest extends OnEveryBackend {
    private static final int SIDE = 96;

    /** Rays are cast from every fourth pixel of every fourth row. */
    private static final int STRIDE = 4;

    private static final int RAYS = 400;
    private static final Vector3dc TO_SUN = new Vector3d(1, 1, 0.2).normalize();

    /** The camera lies under the objects and looks down, so that it sees only the floor. */
    private static final String CAMERA = "'cameras': [{'eye': [0, 0.1, 0], 'target': [0, 0, 0], 'height': 2}], ";

    private static final String SUN =
            "'lights': [{'type': 'directional', 'direction': [-1, -1, -0.2], 'sourceAngle': 6, 'shadows': true, 'shadowDistance': 0.001}], ";

    private enum Occluder {
        BALL(
                "'shape': 'sphere', 'radius': 0.3, 'position': [0.4, 0.6, 0]",
                (from, towards) -> Intersectiond.testRaySphere(from, towards, new Vector3d(0.4, 0.6, 0), 0.09)),
        STRETCHED_BOX(
                "'shape': 'box', 'scale': [0.8, 0.3, 0.5], 'rotation': [0, 90, 0], 'position': [0.4, 0.55, 0]",
                (from, towards) -> Intersectiond.testRayAab(
                        from, towards, new Vector3d(0.15, 0.4, -0.4), new Vector3d(0.65, 0.7, 0.4))),
        SHEET(
                "'shape': 'plane', 'size': 0.8, 'position': [0.4, 0.5, 0]",
                (from, towards) -> Intersectiond.testRayAab(
                        from, towards, new Vector3d(0, 0.499, -0.4), new Vector3d(0.8, 0.501, 0.4))),
        CAPSULE(
                "'shape': 'cylinder', 'radius': 0.12, 'height': 1, 'rotation': [90, 0, 0], 'position': [0.4, 0.6, 0], 'capsuleShadows': true",
                (from, towards) -> IntStream.rangeClosed(-19, 19)
                        .anyMatch(i ->
                                Intersectiond.testRaySphere(from, towards, new Vector3d(0.4, 0.6, 0.02 * i), 0.0144)));

        final String keys;

        @SuppressWarnings("ImmutableEnumChecker") // The function has no state.
        final BiPredicate<Vector3dc, Vector3dc> isHit;

        Occluder(String keys, BiPredicate<Vector3dc, Vector3dc> isHit) {
            this.keys = keys;
            this.isHit = isHit;
        }
    }

    /** Returns the error of a buffer as a share of all the light that the rays find blocked. {@code rayThrough} maps a point of the unit disc to a ray. */
    private double error(Occluder occluder, Aov aov, Function<Vector2d, Vector3dc> rayThrough) {
        Frame frame = stage.render(
                "'distanceFields': {'occlusionDistance': 20}, " + CAMERA + SUN
                        + "'objects': [{'shape': 'plane', 'size': 3, 'material': {'specular': 0}}, {" + occluder.keys
                        + "}]",
                SIDE,
                aov);
        double error = 0;
        double blocked = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            if (i % STRIDE != 1 || i / SIDE % STRIDE != 1) {
                continue;
            }
            Vector3d point = new Vector3d(Stage.across(i % SIDE, SIDE), 0, Stage.across(i / SIDE, SIDE));
            double hidden = IntStream.range(0, RAYS)
                            .filter(ray -> occluder.isHit.test(
                                    point,
                                    rayThrough.apply(new Vector2d(Math.cos(2.39996 * ray), Math.sin(2.39996 * ray))
                                            .mul(Math.sqrt((ray + 0.5) / RAYS)))))
                            .count()
                    / (double) RAYS;
            blocked += hidden;
            error += Math.abs(1 - Stage.red(frame, aov, i % SIDE, i / SIDE) - hidden);
        }

        return error / blocked;
    }

    @ParameterizedTest
    @EnumSource
    void aSoftShadowMatchesRaysToTheSunsDisc(Occluder occluder) {
        Vector3d across = TO_SUN.cross(0, 1, 0, new Vector3d()).normalize(Math.tan(Math.toRadians(3)));
        Vector3d above = across.cross(TO_SUN, new Vector3d());
        assertThat(error(
                        occluder,
                        Aov.SHADOW,
                        disc -> new Vector3d(TO_SUN)
                                .fma(disc.x, across)
                                .fma(disc.y, above)
                                .normalize()))
                .isLessThan(0.1);
    }

    @ParameterizedTest
    @EnumSource
    void theSkysOcclusionMatchesCosineWeightedRays(Occluder occluder) {
        assertThat(error(
                        occluder,
                        Aov.OCCLUSION,
                        disc -> new Vector3d(disc.x, Math.sqrt(1 - disc.lengthSquared()), disc.y)))
                .isLessThan(0.18);
    }

    /** A ball hides the same share of the sky from all points of a circle around its foot, so any variation along the circle is a streak. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.4, 0.6, 0.8})
    void theSkysOcclusionHasNoStreaks(double radius) {
        int side = 192;
        Frame frame = stage.render(
                "'distanceFields': {'occlusionDistance': 20}, " + CAMERA
                        + "'objects': [{'shape': 'plane', 'size': 3}, {'shape': 'sphere', 'radius': 0.3, 'position': [0, 0.5, 0]}]",
                side,
                Aov.OCCLUSION);
        DoubleSummaryStatistics open = IntStream.range(0, 360)
                .mapToDouble(degrees -> Stage.red(
                        frame,
                        Aov.OCCLUSION,
                        (int) (side / 2.0 * (1 + radius * Math.cos(Math.toRadians(degrees)))),
                        (int) (side / 2.0 * (1 + radius * Math.sin(Math.toRadians(degrees))))))
                .summaryStatistics();
        double hidden = 0.09 * 0.5 / Math.pow(radius * radius + 0.25, 1.5);
        assertThat(open.getAverage()).isCloseTo(1 - hidden, within(0.03));
        assertThat(open.getMax() - open.getMin()).isLessThan(0.025);
    }
}
