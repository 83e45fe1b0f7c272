package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.geometry.DrawList;
import dev.lanelight.internal.pipeline.lighting.ShadowMap.Projection;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.support.Logarithms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;

/**
 * Fits one light's shadow maps to the scene and the camera.
 *
 * <p>A directional light gets cascades, a spot light with a narrow cone gets one perspective map, and any other local
 * light gets a cube. A shadow group gets a further map that is fitted tightly around it.
 *
 * @param bounds the box around everything that casts or receives shadows
 * @param groups the box of each group of objects that has its own map
 * @param moversOnly whether a baked shadow already covers the static objects
 */
record ShadowFitter(
        LightData light, View view, Bounds bounds, Map<Object, Bounds> groups, int side, boolean moversOnly) {
    /**
     * The shadow group of all movable objects that have no group of their own, when a baked shadow covers the static
     * ones.
     */
    private static final Object MOVERS = new Object();

    private static final double[] NO_TRANSITION = {0, 0};

    /**
     * The cosine of the widest cone that gets a single map. A wider cone would waste more texels in one map than in a
     * cube.
     */
    private static final double COS_WIDEST_SPOT = 0.45;

    static Map<Object, Bounds> groups(List<SceneObject> objects, boolean moversOnly) {
        Map<Object, Bounds> groups = new LinkedHashMap<>();
        for (SceneObject object : objects) {
            Object group = groupOf(object, moversOnly);
            if (group != null && !object.bounds().isEmpty()) {
                groups.merge(group, object.bounds(), Bounds::union);
            }
        }
        return groups;
    }

    private static @Nullable Object groupOf(SceneObject object, boolean moversOnly) {
        if (!moversOnly) {
            return object.role().shadowGroup();
        }
        return object.isStatic() || object.material().isBlended()
                ? null
                : Objects.requireNonNullElse(object.role().shadowGroup(), MOVERS);
    }

    /**
     * Returns the maps of all casters that have no map of their own: the cascades of a directional light, or the one
     * map of a local light.
     */
    List<ShadowMap> wholeScene() {
        Predicate<SceneObject> casters = object -> casts(object) && !hasOwnMap(groupOf(object, moversOnly));
        if (moversOnly
                && groups.entrySet().stream()
                        .allMatch(group ->
                                hasOwnMap(group.getKey()) || !group.getValue().touches(reach()))) {
            return List.of();
        }
        return light.isLocal() ? List.of(local(casters)) : cascades(casters);
    }

    /** Returns the one map of the static objects, which does not depend on the view. */
    ShadowMap ofStaticObjects() {
        Predicate<SceneObject> casters = object -> casts(object) && object.isStatic();
        return light.isLocal() ? local(casters) : parallel(bounds.center(), bounds.radius(), casters, NO_TRANSITION);
    }

    List<ShadowMap> perObject() {
        List<ShadowMap> maps = new ArrayList<>();
        groups.forEach((group, box) -> {
            Predicate<SceneObject> casters = object -> casts(object) && group.equals(groupOf(object, moversOnly));
            if (hasOwnMap(group) && box.touches(reach())) {
                maps.add(
                        light.isLocal()
                                ? towards(box, casters)
                                : parallel(box.center(), box.radius(), casters, NO_TRANSITION));
            }
        });
        return maps;
    }

    /** Returns a box around the part of the scene that the light can reach. */
    Bounds reach() {
        Vector4d sphere = light.sphere();
        return Double.isFinite(sphere.w)
                ? bounds.intersection(Bounds.around(new Vector3d(sphere.x, sphere.y, sphere.z), sphere.w))
                : bounds;
    }

    private boolean casts(SceneObject object) {
        return object.role().castsShadow()
                && !object.role().outputs().capsuleShadows()
                && !(moversOnly && object.isStatic())
                && (object.role().channels() & light.options().channels) != 0;
    }

    /**
     * Returns whether a group gets its own map. It does not if the light is among its objects, because no single view
     * could see them all.
     */
    private boolean hasOwnMap(@Nullable Object group) {
        Bounds box = group == null ? null : groups.get(group);
        return box != null && (!light.isLocal() || box.center().distance(light.position()) > 1.2 * box.radius());
    }

    private ShadowMap local(Predicate<SceneObject> casters) {
        boolean narrow = light.type() == LightData.Type.SPOT && light.cosOuter() > COS_WIDEST_SPOT;
        double slope = narrow ? Math.sqrt(1 / (light.cosOuter() * light.cosOuter()) - 1) : 1;
        int faceSide =
                narrow || light.options().shadowResolution > 0 ? side : Math.max(side / 2, Shadows.SMALLEST_SIDE);
        return perspective(
                narrow ? Projection.PERSPECTIVE : Projection.CUBE, light.direction(), slope, faceSide, casters);
    }

    private ShadowMap towards(Bounds box, Predicate<SceneObject> casters) {
        Vector3d offset = box.center().sub(light.position());
        return perspective(
                Projection.PERSPECTIVE,
                offset,
                Math.max(box.radius() / Math.sqrt(offset.lengthSquared() - box.radius() * box.radius()), 1e-6),
                side,
                casters);
    }

    private ShadowMap perspective(
            Projection projection, Vector3dc direction, double slope, int texels, Predicate<SceneObject> casters) {
        double far = Math.min(light.range(), bounds.center().distance(light.position()) + bounds.radius());
        Viewpoint camera =
                Viewpoint.lookingAt(new Vector3d(), direction, new Lens(false, ShadowMap.widened(slope, texels), 0));
        return new ShadowMap(
                projection,
                Viewpoint.along(light.position(), camera.forward(), camera.up(), camera.lens()),
                Math.max(far * 1e-5, 1e-9),
                far,
                texels,
                new DrawList.Confined(light.position(), light.range(), casters),
                NO_TRANSITION,
                new Region(0, 0, texels, texels));
    }

    /**
     * Returns the cascades of a directional light. Their split distances change only in discrete jumps, and their
     * bounding spheres do not depend on the camera's direction, so shadow edges do not shimmer as the camera moves.
     */
    private List<ShadowMap> cascades(Predicate<SceneObject> casters) {
        double[] span = bounds.span(view.camera().eye(), view.camera().forward());
        double limit = light.options().shadowReach();
        double distance = bounds.center().distance(view.camera().eye());
        double far = limit > 0 ? limit : stepped(distance + bounds.radius());
        double near = distance - bounds.radius() > far / 16
                ? Math.min(stepped(distance - bounds.radius()) / Math.sqrt(2), far / 2)
                : 0;
        int count = light.options().cascades;
        double growth = light.options().cascadeGrowth;
        List<ShadowMap> maps = new ArrayList<>();
        double start = near;
        for (int i = 1; i <= count; i++) {
            double end = growth == 1
                    ? near + (far - near) * i / count
                    : near + (far - near) * (StrictMath.pow(growth, i) - 1) / (StrictMath.pow(growth, count) - 1);
            double[] transition = {end, end + (i < count ? light.options().cascadeTransition * (end - start) : 0)};
            Vector4d sphere = sliceSphere(start, transition[1]);
            if (sphere.w > 0.7 * bounds.radius()) {
                maps.add(parallel(bounds.center(), bounds.radius(), casters, NO_TRANSITION));
                break;
            }
            ShadowMap map = parallel(new Vector3d(sphere.x, sphere.y, sphere.z), sphere.w, casters, transition);
            // The first cascade also serves everything nearer than its slice, and the last everything farther.
            if (i == count) {
                maps.add(map);
            } else if (transition[1] > span[0]) {
                maps.add(map.readAbout(
                        sliceCorners(maps.isEmpty() ? 0 : start, transition[1]),
                        ShadowMap.BORDER + (int) (4 * light.options().shadowBias)));
            }
            start = end;
        }
        return maps;
    }

    /** Rounds a length up to a power of the square root of 2. */
    private static double stepped(double length) {
        return StrictMath.pow(2, Math.ceil(2 * Logarithms.log2(length)) / 2);
    }

    private List<Vector3d> sliceCorners(double start, double end) {
        return IntStream.range(0, 8)
                .mapToObj(i -> view.corner(i, i < 4 ? start : end))
                .toList();
    }

    private Vector4d sliceSphere(double start, double end) {
        double corner = view.cornerReach();
        double middle =
                view.isOrthographic() ? (start + end) / 2 : Math.min((start + end) * (1 + corner * corner) / 2, end);
        return new Vector4d(
                new Vector3d(view.camera().eye()).fma(middle, view.camera().forward()),
                StrictMath.hypot(end - middle, corner * (view.isOrthographic() ? 1 : end)));
    }

    /**
     * Returns an orthographic map around a sphere. Its near plane lies before the whole scene, and its centre is
     * snapped to its own texel grid so that edges do not shimmer.
     */
    private ShadowMap parallel(Vector3dc centre, double radius, Predicate<SceneObject> casters, double[] transition) {
        Viewpoint axes = Viewpoint.lookingAt(
                new Vector3d(), light.direction(), new Lens(true, ShadowMap.widened(Math.max(radius, 1e-9), side), 0));
        double texel = 2 * axes.lens().halfHeight() / side;
        double[] span = bounds.span(new Vector3d(), light.direction());
        double slack = 0.02 * bounds.radius() + 1e-9;
        Vector3d eye = new Vector3d()
                .fma(Math.rint(centre.dot(axes.right()) / texel) * texel, axes.right())
                .fma(Math.rint(centre.dot(axes.up()) / texel) * texel, axes.up())
                .fma(span[0] - slack, axes.forward());
        return new ShadowMap(
                Projection.ORTHOGRAPHIC,
                Viewpoint.along(eye, axes.forward(), axes.up(), axes.lens()),
                0,
                span[1] - span[0] + 2 * slack,
                side,
                casters,
                transition,
                new Region(0, 0, side, side));
    }
}
