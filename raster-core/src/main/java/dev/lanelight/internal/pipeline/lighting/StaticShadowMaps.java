package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.geometry.DepthRenderer;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.support.ShelfPacking;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import java.util.Map;
import org.joml.Vector4d;

/** The depth of the static objects from each stationary light, which shadows whatever has no lightmap. The maps are drawn once and kept with the bake, so a bake's file need not hold them. */
final class StaticShadowMaps {
    private static final String FILE = "StaticLighting/StaticShadowMaps.hlsl";
    private static final int SIDE = 1024;
    private static final int ATLAS_SIDE = 8192;

    private record Key(IdentityKey bake, List<LightData> lights) {}

    private final List<ShadowMap> maps;
    private final ShelfPacking packing;
    private final TextureData atlas;

    /** Binds the maps, and draws them if they are new. It then leaves another view bound. */
    static void bind(Bake bake, SceneData scene, View view, FrameResources resources) {
        List<LightData> lights = scene.lights().stream()
                .filter(light -> scene.staticChannel(light) >= 0)
                .toList();
        StaticShadowMaps drawn = resources.cache.get(
                StaticShadowMaps.class,
                new Key(new IdentityKey(bake), lights),
                () -> new StaticShadowMaps(scene, lights, view, resources));
        Constants maps = resources.binder.bind(FILE, "StaticShadowMaps", lights.size());
        Constants described = resources.binder.bind(FILE, "StaticShadowLights", lights.size());
        for (int i = 0; i < lights.size(); i++) {
            LightData light = lights.get(i);
            int[] corner = drawn.packing.corners().get(i);
            drawn.maps.get(i).describe(maps.element(i), view.camera().eye(), corner[0], corner[1]);
            Vector4d sphere =
                    light.sphere().sub(new Vector4d(view.camera().eye(), 0)).mul(View.CENTIMETRES);
            described
                    .element(i)
                    .set("Bounds", sphere.x, sphere.y, sphere.z, sphere.w)
                    .set("Channel", scene.staticChannel(light))
                    .set("Bias", light.options().shadowBias)
                    .set("SourceRadius", sourceRadius(light));
        }
        resources
                .binder
                .bind(FILE, "StaticShadowSettings")
                .set("StaticShadowTexelSize", 1.0 / drawn.packing.width(), 1.0 / drawn.packing.height())
                .set("NumStaticShadowMaps", lights.size());
        resources.bindings.bind("StaticShadowAtlas", drawn.atlas).bind("ShadowAtlasSampler", Sampler.CLAMP);
    }

    /** A tube or a rect counts as a disc of about its own extent. */
    private static double sourceRadius(LightData light) {
        LightOptions options = light.options();
        return !light.isLocal()
                ? StrictMath.tan(Math.min(options.sourceAngle / 2, 1))
                : View.CENTIMETRES
                        * (light.type() == LightData.Type.RECT
                                ? Math.sqrt(options.width * options.height / Math.PI)
                                : options.sourceRadius + options.sourceLength / 4);
    }

    private StaticShadowMaps(SceneData scene, List<LightData> lights, View view, FrameResources resources) {
        Bounds bounds = scene.objects().stream()
                .filter(SceneObject::isStatic)
                .map(SceneObject::bounds)
                .reduce(Bounds::union)
                .orElse(Bounds.UNIT_CUBE);
        List<ShadowMap> fitted = fit(lights, view, bounds, 0);
        for (int halvings = 1;
                pack(fitted).height() > ATLAS_SIDE && ATLAS_SIDE >> halvings >= Shadows.SMALLEST_SIDE;
                halvings++) {
            fitted = fit(lights, view, bounds, halvings);
        }
        maps = fitted;
        packing = pack(maps);
        atlas = TextureData.plain(TexelFormat.DEPTH32F, packing.width(), packing.height());
        DepthRenderer renderer = new DepthRenderer("shadows", scene, resources);
        for (int i = 0; i < maps.size(); i++) {
            ShadowMap map = maps.get(i);
            int[] corner = packing.corners().get(i);
            for (int face = 0; face < map.columns() * map.rows(); face++) {
                renderer.add(
                        map.view(face % 3, face / 3),
                        map.used(),
                        map.casters(),
                        atlas,
                        corner[0] + face % 3 * map.side(),
                        corner[1] + face / 3 * map.side());
            }
        }
        renderer.draw();
    }

    private static List<ShadowMap> fit(List<LightData> lights, View view, Bounds bounds, int halvings) {
        return lights.stream()
                .map(light -> {
                    int wanted = light.options().shadowResolution > 0
                            ? Math.min(light.options().shadowResolution, light.isLocal() ? 2 * SIDE : 4 * SIDE)
                            : SIDE;
                    return new ShadowFitter(
                                    light,
                                    view,
                                    bounds,
                                    Map.of(),
                                    Math.max(wanted >> halvings, Shadows.SMALLEST_SIDE),
                                    false)
                            .ofStaticObjects();
                })
                .toList();
    }

    private static ShelfPacking pack(List<ShadowMap> maps) {
        return ShelfPacking.ofWidth(
                ATLAS_SIDE / 2.0,
                maps.stream()
                        .map(map -> new int[] {map.columns() * map.side(), map.rows() * map.side()})
                        .toList());
    }
}
