package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.geometry.DepthRenderer;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.shading.Layouts;
import dev.lanelight.internal.support.ShelfPacking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Distant lights that stand for parts of the environment, each with an orthographic shadow map. The sharp ones come first. */
final class SkyBeams {
    /**
     * One distant light.
     *
     * @param direction the unit vector towards the light, in world space
     * @param spread the radius in radians of the cone over which its shadow is softened
     */
    record Beam(Vector3dc direction, Vector3dc power, double variance, double spread) {
        /** Returns whether the beam is narrower than about 3 degrees, as a sun is. */
        boolean isSharp() {
            return variance < LEAST_SOFT_VARIANCE;
        }
    }

    /** The shadow map of a sharp beam is this many times as wide as the maps of other beams. */
    private static final int SHARPER = 4;

    private static final int BORDER = 2;

    static final double LEAST_SOFT_VARIANCE = 2.5e-3;

    private final List<Beam> beams;
    private final int side;
    private final ShelfPacking packing;

    SkyBeams(List<Beam> beams, int side) {
        this.beams = beams.stream()
                .sorted(Comparator.comparing(beam -> !beam.isSharp()))
                .toList();
        this.side = side;
        packing = ShelfPacking.nearlySquare(this.beams.stream()
                .map(beam -> new int[] {sideOf(beam), sideOf(beam)})
                .toList());
    }

    /** Returns a direction of the panorama in world space. */
    static Vector3d toWorld(Vector3dc direction, SceneSettings settings) {
        double angle = settings.sky().isAtmosphere() ? 0 : settings.skyRotation();
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        return new Vector3d(
                        cos * direction.x() + sin * direction.z(),
                        direction.y(),
                        cos * direction.z() - sin * direction.x())
                .normalize();
    }

    int count() {
        return beams.size();
    }

    int sharpCount() {
        return (int) beams.stream().filter(Beam::isSharp).count();
    }

    int atlasWidth() {
        return packing.width();
    }

    int atlasHeight() {
        return packing.height();
    }

    private int sideOf(Beam beam) {
        return beam.isSharp() ? Math.min(SHARPER * side, 2048) : side;
    }

    /**
     * Draws the maps, and returns the words of their {@code FSkyBeam} structures.
     *
     * @param covered the box that each map must cover as seen from its beam
     * @param origin the point that shaders measure positions from
     */
    int[] render(DepthRenderer renderer, ShadowAtlas atlas, Bounds covered, Vector3dc origin) {
        Constants buffer = new Constants(Layouts.of("Common/GroundPlane.hlsl", "GroundBeams"), beams.size());
        for (int i = 0; i < beams.size(); i++) {

            Beam beam = beams.get(i);
            View view = fit(beam, covered, renderer.scene().bounds());
            int[] corner = packing.corners().get(i);
            atlas.add(renderer, view, view.whole(), object -> object.role().castsShadow(), corner[0], corner[1]);
            describe(
                    beam,
                    view,
                    origin,
                    buffer.element(i).set("Centre", corner[0] + view.width() / 2.0, corner[1] + view.width() / 2.0));
        }
        renderer.draw();
        return buffer.words();
    }

    private View fit(Beam beam, Bounds covered, Bounds casters) {
        Viewpoint axes = Viewpoint.lookingAt(beam.direction(), new Vector3d(), Lens.DEFAULT);
        Vector3d centre = covered.center();
        double half =
                Math.max(Math.max(covered.span(centre, axes.right())[1], covered.span(centre, axes.up())[1]), 1e-9);
        double[] depths = casters.span(centre, axes.forward());
        double slack = 0.05 * casters.radius() + 1e-9;
        Lens lens = new Lens(true, half * sideOf(beam) / (sideOf(beam) - 2 * BORDER), 0);
        Vector3d eye = centre.add(new Vector3d(axes.forward()).mul(depths[0] - slack));
        return View.between(
                Viewpoint.along(eye, axes.forward(), axes.up(), lens),
                0,
                depths[1] - depths[0] + 2 * slack,
                sideOf(beam));
    }

    private static void describe(Beam beam, View view, Vector3dc origin, Constants buffer) {
        Viewpoint camera = view.camera();
        double texel = 2 * camera.lens().halfHeight() * View.CENTIMETRES / view.width();
        double range = view.depthPlanes()[1];
        Vector3d offset = new Vector3d(origin).sub(camera.eye()).mul(View.CENTIMETRES);
        List<Vector3d> columns = List.of(
                new Vector3d(camera.right()).div(texel),
                new Vector3d(camera.up()).div(-texel),
                new Vector3d(camera.forward()).div(-range));
        double[] toMap = new double[12];
        Arrays.setAll(
                toMap,
                i -> i < 9 ? columns.get(i % 3).get(i / 3) : columns.get(i % 3).dot(offset) + (i == 11 ? 1 : 0));
        double arbitraryAngle = 1000 * beam.direction().x();
        buffer.set("FirstTap", StrictMath.cos(arbitraryAngle), StrictMath.sin(arbitraryAngle))
                .set("Direction", beam.direction(), 1)
                .set("Power", beam.power(), 1)
                .set("Variance", beam.variance())
                .set("Spread", beam.spread())
                .set("ToMap", toMap)
                .set("HalfSide", view.width() / 2.0)
                .set("TexelSize", texel)
                .set("DepthInTexels", range / texel)
                .set("IsSharp", beam.isSharp() ? 1 : 0);
    }
}
