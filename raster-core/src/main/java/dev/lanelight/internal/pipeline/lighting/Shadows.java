package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.cache.DrawnShadows;
import dev.lanelight.internal.pipeline.geometry.DepthRenderer;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.support.ShelfPacking;
import dev.lanelight.internal.texture.Sampler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A frame's shadow maps, packed into one atlas. The maps are fitted to the whole picture and never to the region, so
 * that regions match the whole.
 */
final class Shadows {
    static final int SMALLEST_SIDE = 32;
    private static final int ATLAS_SIDE = 12_288;
    private static final long MAX_TEXELS = 1L << 26;

    /** The range of maps that belongs to one light: its cascades, followed by its other maps. */
    record OfLight(int first, int cascades, int others) {
        static final OfLight NONE = new OfLight(0, 0, 0);
    }

    private final Request request;
    private final Bounds bounds;
    private final int subframe;

    /**
     * Whether the maps are also read away from visible surfaces, as by volumetric fog. They cannot then be culled to
     * the view.
     */
    private final boolean readOffSurfaces;

    private final Map<Integer, OfLight> byLight = new HashMap<>();
    private final List<ShadowMap> maps = new ArrayList<>();
    private ShelfPacking packing = new ShelfPacking(List.of(), 0, 0);

    /**
     * Fits the maps of all lights, and halves their resolution until they fit the atlas. {@code bounds} holds
     * everything that casts or receives shadows.
     */
    Shadows(Request request, Bounds bounds, boolean readOffSurfaces, int subframe) {
        this.subframe = subframe;
        this.readOffSurfaces = readOffSurfaces;
        this.request = request;
        this.bounds = bounds;
        if (!request.isLit()
                || !request.technique().hasDynamicShadows()
                || bounds.isEmpty()
                || request.scene().dynamicLights().stream().noneMatch(request.scene()::castsShadows)) {
            return;
        }
        for (int halvings = 0; !fit(halvings); halvings++) {
            if (ATLAS_SIDE >> halvings < SMALLEST_SIDE) {
                throw new LanelightException(
                        "the " + maps.size()
                                + " shadow maps in view do not fit in memory even at their smallest; give fewer lights shadows");
            }
        }
    }

    OfLight of(int light) {
        return byLight.getOrDefault(light, OfLight.NONE);
    }

    private boolean fit(int halvings) {
        SceneData scene = request.scene();
        View view = request.view();
        Map<Boolean, Map<Object, Bounds>> groups = new HashMap<>();
        List<LightData> lights = scene.dynamicLights();
        maps.clear();
        for (int i = 0; i < lights.size(); i++) {
            LightData light = lights.get(i);
            // A stationary sun with a shadow distance uses cascades for static objects too, and its baked shadow only
            // beyond that distance.
            boolean moversOnly = scene.staticChannel(light) >= 0 && light.options().shadowDistance == 0;
            int wanted = light.options().shadowResolution > 0
                    ? light.options().shadowResolution
                    : Math.clamp(Math.ceilDiv(view.height() * (light.isLocal() ? 2 : 3), 128) * 64L, 512, 4096);
            ShadowFitter fitter = new ShadowFitter(
                    SourcePoints.moved(
                            light,
                            bounds.center(),
                            subframe,
                            request.technique().samples()),
                    view,
                    bounds,
                    groups.computeIfAbsent(moversOnly, key -> ShadowFitter.groups(scene.objects(), key)),
                    Math.max(wanted >> halvings, SMALLEST_SIDE),
                    moversOnly);
            if (scene.castsShadows(light)
                    && !fitter.reach().isEmpty()
                    && (readOffSurfaces || view.sees(fitter.reach(), view.whole()))) {
                int first = maps.size();
                maps.addAll(fitter.wholeScene());
                int cascades = light.isLocal() ? 0 : maps.size() - first;
                maps.addAll(fitter.perObject());
                byLight.put(i, new OfLight(first, cascades, maps.size() - first - cascades));
            }
        }
        packing = ShelfPacking.ofWidth(
                ATLAS_SIDE / 2.0,
                maps.stream()
                        .map(map -> new int[] {map.columns() * map.side(), map.rows() * map.side()})
                        .toList());
        return Math.max(packing.width(), packing.height()) <= ATLAS_SIDE
                && (long) packing.width() * packing.height() <= MAX_TEXELS;
    }

    /**
     * Renders the maps into the atlas and binds them. A face that can shadow nothing in the area is cleared but not
     * drawn.
     */
    void render(FrameResources resources, Region area, boolean tinted) {
        if (maps.isEmpty()) {
            resources.drawnShadows.forget();
            return;
        }
        List<DrawnShadows.Face> faces = new ArrayList<>();
        ShadowAtlas atlas = ShadowAtlas.of(
                tinted,
                (name, format) -> resources.cache.texture("shadow " + name, format, packing.width(), packing.height()));
        Constants buffer = resources.binder.bind("Lighting/ShadowMaps.hlsl", "ShadowMaps", maps.size());
        for (int i = 0; i < maps.size(); i++) {
            ShadowMap map = maps.get(i);
            int[] corner = packing.corners().get(i);
            map.describe(buffer.element(i), request.view().camera().eye(), corner[0], corner[1]);
            for (int face = 0; face < map.columns() * map.rows(); face++) {
                View view = map.view(face % 3, face / 3);
                Bounds shadowed = map.reach(view).intersection(bounds);
                boolean needed = !shadowed.isEmpty()
                        && (readOffSurfaces || request.view().sees(shadowed, area));
                faces.add(new DrawnShadows.Face(
                        atlas,
                        corner[0] + face % 3 * map.side(),
                        corner[1] + face / 3 * map.side(),
                        view,
                        readOffSurfaces ? view.whole() : map.used(),
                        request.scene(),
                        needed ? map.casters() : object -> false));
            }
        }
        resources.drawnShadows.ensure(faces, missing -> {
            DepthRenderer depths = new DepthRenderer("shadows", request.scene(), resources);
            missing.forEach(face -> atlas.add(depths, face.view(), face.region(), face.casters(), face.x(), face.y()));
            depths.drawOnDemand();
        });
        atlas.bind("Shadow", resources.bindings);
        resources.bindings.bind("ShadowAtlasSampler", Sampler.CLAMP);
        resources
                .binder
                .bind("Lighting/ShadowMaps.hlsl", "ShadowAtlasTexelSize")
                .set("ShadowAtlasTexelSize", 1.0 / packing.width(), 1.0 / packing.height());
    }
}
