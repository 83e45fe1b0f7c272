package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.geometry.DepthRenderer;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.SceneSettings;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;

/**
 * Renders the shadow maps with which the environment shadows the scene. The environment is divided into the same groups for every
 * subframe, and each subframe takes another direction within each group.
 */
final class SkyShadows {
    /** A picture uses at least this many directions in all. */
    private static final int FEWEST_IN_ALL = 60;

    /**
     * A picture with more samples than this is meant to be accurate and not quick, so each of its subframes uses {@link
     * #AT_ONCE} directions.
     */
    private static final int FEW_SAMPLES = 8;

    private static final int AT_ONCE = 12;

    /** A wider penumbra than this many radians would show the grain of its few taps. */
    private static final double WIDEST_SPREAD = 0.3;

    private SkyShadows() {}

    static void render(SkyLight sky, Request request, int subframe, boolean tinted, FrameResources resources) {
        int samples = request.technique().samples();
        List<List<SkyPatch>> groups =
                sky.groups(samples > FEW_SAMPLES ? AT_ONCE : Math.ceilDiv(FEWEST_IN_ALL, samples));
        SceneSettings settings = request.scene().settings();
        int side = Math.clamp(Math.ceilDiv(request.view().height(), 180) * 64L, 256, 768);
        SkyBeams maps = resources.cache.get(
                SkyBeams.class,
                List.of(new IdentityKey(groups), settings, subframe, samples, side),
                () -> new SkyBeams(beams(groups, settings, subframe, samples), side));
        ShadowAtlas atlas = ShadowAtlas.of(
                tinted,
                (name, format) ->
                        resources.cache.texture("sky " + name, format, maps.atlasWidth(), maps.atlasHeight()));
        int[] words = maps.render(
                new DepthRenderer("shadows", request.scene(), resources),
                atlas,
                seen(request),
                request.view().camera().eye());
        atlas.bind(
                "SkyShadow", resources.bindings.bind("SkyBeams", words).bind("NumSkyBeams", new int[] {maps.count()}));
    }

    private static List<SkyBeams.Beam> beams(
            List<List<SkyPatch>> groups, SceneSettings settings, int subframe, int samples) {
        double total =
                SkyPatch.union(groups.stream().map(SkyPatch::union).toList()).strength() + 1e-30;
        List<SkyBeams.Beam> beams = new ArrayList<>();
        for (List<SkyPatch> group : groups) {
            SkyPatch whole = SkyPatch.union(group);
            // Each group visits its parts in a different order. Otherwise all the beams of a subframe would be offset
            // in the same direction.
            SkyPatch part = SkyPartition.sample(group, (subframe + 5 * beams.size()) % samples, samples);
            // A disc has a variance of half its squared radius.
            double spread = Math.min(Math.sqrt(2 * part.variance()), WIDEST_SPREAD);
            beams.add(new SkyBeams.Beam(
                    SkyBeams.toWorld(part.direction(), settings),
                    new Vector3d(whole.power()).div(total),
                    whole.variance(),
                    spread));
        }
        return beams;
    }

    /** Returns a box around the part of the scene that is in view, so that a large floor does not take all the texels. */
    private static Bounds seen(Request request) {
        View view = request.view();
        Bounds frustum = Bounds.EMPTY;
        for (int corner = 0; corner < 8; corner++) {
            Vector3d p = view.corner(corner, view.sceneDepths()[corner / 4] / View.CENTIMETRES);
            frustum = frustum.with(p.x, p.y, p.z);
        }
        Bounds seen = request.scene().bounds().intersection(frustum);
        return seen.isEmpty() ? request.scene().bounds() : seen;
    }
}
