package dev.lanelight.internal.pipeline.lighting;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.geometry.DrawList;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.CubeBorders;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Draws the scene from its lights, and returns each texel as a virtual light (Dachsbacher and Stamminger 2005, "Reflective Shadow Maps"). */
record ReflectiveShadowMaps(Lighting lighting, GeometryVolume volume, FrameResources resources) {

    private static final List<Target> TARGETS = Stream.of("FLUX0", "NORMAL0", "POSITION0")
            .map(name -> new Target("REFLECTED_" + name, Target.Format.RGBA32F))
            .toList();

    /** A map has this many texels across for each cell, so that the number which fall into a cell does not jump as a light moves. */
    private static final int TEXELS_PER_CELL = 4;

    private static final double COS_WIDEST_SPOT = 0.45;

    VirtualLights render() {
        VirtualLights found = resources.cache.get(VirtualLights.class, "of all lights", VirtualLights::new);
        found.clear();
        SceneData scene = lighting.request.scene();
        for (int i = 0; i < lighting.lights.volumes.sources.size(); i++) {
            LightData light = lighting.lights.volumes.sources.get(i);
            // A baked light is skipped, because the bake already holds its bounced light.
            if (light.options().indirectScale > 0
                    && (scene.staticElements().bake() == null || light.options().mobility == Mobility.MOVABLE)) {
                for (View view : viewsOf(light, scene.bounds())) {
                    resources
                            .binder
                            .bind("Lighting/ReflectedLight.hlsl", "ReflectedLight")
                            .setInt("ReflectedLightIndex", i)
                            .set("ReflectedLightScale", light.options().indirectScale)
                            .set(
                                    "MapOrigin",
                                    new Vector3d(view.camera().eye())
                                            .sub(lighting.request
                                                    .view()
                                                    .camera()
                                                    .eye()),
                                    View.CENTIMETRES);
                    collect(view, draw(view, light), found);
                }
            }
        }
        return found;
    }

    private List<View> viewsOf(LightData light, Bounds bounds) {
        int side =
                TEXELS_PER_CELL * Math.max(volume.counts().get(volume.counts().maxComponent()), 8);
        Vector3d half = new Vector3d(volume.counts()).mul(volume.cellSize() / 2);
        Vector3d centre = new Vector3d(volume.origin()).add(half).fma(-volume.cellSize() / 2, new Vector3d(1));
        if (!light.isLocal()) {
            double[] span = bounds.grown(0.01 * bounds.radius()).span(centre, light.direction());
            Viewpoint camera = Viewpoint.along(
                    centre.fma(span[0], light.direction()),
                    light.direction(),
                    light.tangent(),
                    new Lens(true, half.length(), 0));
            return List.of(View.between(camera, 0, span[1] - span[0], 3 * side));
        }
        double far = bounds.center().distance(light.position()) + 1.01 * bounds.radius();
        if (light.type() == LightData.Type.SPOT && light.cosOuter() > COS_WIDEST_SPOT) {
            Lens lens = new Lens(false, Math.sqrt(1 / (light.cosOuter() * light.cosOuter()) - 1), 0);
            return List.of(View.between(
                    Viewpoint.along(light.position(), light.direction(), light.tangent(), lens),
                    far * 1e-5,
                    far,
                    side));
        }
        return IntStream.range(0, 6)
                .mapToObj(face -> View.between(
                        Viewpoint.along(
                                light.position(),
                                CubeBorders.axis(face, 0),
                                CubeBorders.axis(face, 2),
                                new Lens(false, 1, 0)),
                        far * 1e-5,
                        far,
                        side))
                .toList();
    }

    private Readback draw(View view, LightData light) {
        SceneData scene = lighting.request.scene();
        Readback texels = resources.cache.get(Readback.class, List.of(TARGETS, view.width()), () -> {
            Readback made = new Readback();
            TARGETS.forEach(target -> made.floats().put(target, new float[4 * view.width() * view.height()]));
            return made;
        });
        texels.startFrame();
        resources.binder.bindView(view, scene);
        Permutation pass = Permutation.pass("ReflectiveShadowMap")
                .with(lighting.lights.switches)
                .when(view.isOrthographic(), "ORTHOGRAPHIC");
        List<Draw> draws = DrawList.of(scene, new Surfaces.Setup(pass, List.of(), Surfaces.Purpose.REFLECT), resources)
                .seenFrom(
                        view,
                        view.whole(),
                        object -> object.role().castsShadow()
                                && (object.role().channels() & light.options().channels) != 0
                                && (!light.isLocal() || object.bounds().distance(light.position()) < light.range()));
        resources.device.render(
                new FramePlan(
                        "bounce",
                        view,
                        view.whole(),
                        lighting.lit(draws),
                        TARGETS,
                        List.of(),
                        resources.bindings,
                        LightVolumes.none(view),
                        Transfers.NONE,
                        FramePlan.Drawing.WHOLE,
                        Blend.NONE),
                texels);
        resources.runner.times.addTimes(texels);
        return texels;
    }

    private void collect(View view, Readback texels, VirtualLights found) {
        float[] flux = requireNonNull(texels.floats().get(TARGETS.get(0)));
        float[] normals = requireNonNull(texels.floats().get(TARGETS.get(1)));
        float[] positions = requireNonNull(texels.floats().get(TARGETS.get(2)));
        Vector3d position = new Vector3d();
        Vector3d normal = new Vector3d();
        for (int at = 0; at < flux.length; at += 4) {
            if (flux[at] + flux[at + 1] + flux[at + 2] > 0) {
                position.set(positions[at], positions[at + 1], positions[at + 2])
                        .div(View.CENTIMETRES)
                        .add(view.camera().eye());
                int cell = volume.cellBefore(position, normal.set(normals[at], normals[at + 1], normals[at + 2]));
                if (cell >= 0) {
                    found.add(cell, flux, normals, at);
                }
            }
        }
    }
}
