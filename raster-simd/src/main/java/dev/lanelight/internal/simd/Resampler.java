package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Resampling;
import dev.lanelight.internal.texture.TextureData;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@linkplain Resampling resampled} plan on one tile. It rasterizes all sixteen samples of every pixel in one sweep over the
 * tile's triangles. The samples that need shading then take the place of the tile's pixels, so the base pass and the screen passes
 * run on full spans of them.
 */
final class Resampler {
    private final Tile tile;
    private final PixelList list;
    private final SampleVisibility visibility;
    private final BasePass basePass;
    private final SampleBlender blender;
    private final ScreenPassRunner screenPasses;
    private final ChosenSamples chosen;

    Resampler(
            Tile tile,
            PixelList list,
            SampleVisibility visibility,
            BasePass basePass,
            SampleBlender blender,
            ScreenPassRunner screenPasses) {
        this.tile = tile;
        this.list = list;
        this.visibility = visibility;
        this.basePass = basePass;
        this.blender = blender;
        this.screenPasses = screenPasses;
        chosen = new ChosenSamples(tile, visibility.buffer, blender.layers);
    }

    /** Renders the tile with this index, whose opaque triangles must have been collected. */
    void render(TileJob job, int index, RasterLoops loops, Stopwatch watch) {
        FramePlan plan = job.frame.plan();
        TextureData rates = requireNonNull(plan.resampling()).rates();
        visibility.resolve(job.frame, loops);
        LinkedFrame blended =
                blender.rasterize(job.blended, job.blendedBins, index, visibility.buffer, loops) ? job.blended : null;
        watch.lap(Stopwatch.RASTER);
        for (int y = 0; y < tile.height; ) {
            chosen.clear();
            for (; y < tile.height && chosen.hasRoomForRow(); y++) {
                chosen.addRow(y, rates, texel(rates, plan, y));
            }
            if (!chosen.isEmpty()) {
                shade(job, blended, loops, watch);
            }
        }
        watch.lap(Stopwatch.SORT);
    }

    private void shade(TileJob job, @Nullable LinkedFrame blended, RasterLoops loops, Stopwatch watch) {
        FramePlan plan = job.frame.plan();
        Planes planes = job.frame.planes();
        chosen.moveInto(list);
        job.load(list);
        watch.lap(Stopwatch.SORT);
        if (list.surfaces > 0) {
            job.markSurface();
            basePass.run(job, loops);
            watch.lap(Stopwatch.BASE_PASS);
        }
        // The tone map comes after the blending, so there is always a pass to follow it.
        for (int pass = 0; pass < plan.passes().size(); pass++) {
            if (blended != null && pass == plan.blend().beforePass()) {
                if (blender.blend(
                        blended, chosen, list.planes, planes.first(plan.blend().color()), loops)) {
                    job.markSurface();
                }
                watch.lap(Stopwatch.TRANSLUCENCY);
            }
            screenPasses.run(job, pass, loops);
            watch.lap(Stopwatch.FIRST_SCREEN_PASS + pass);
        }
        requireNonNull(plan.resampling())
                .means()
                .forEach((target, means) ->
                        chosen.average(list.planes, planes.first(target), means, texel(means, plan, 0)));
        watch.lap(Stopwatch.STORE);
    }

    /** Returns the index in a texture of the first pixel in one of the tile's rows. */
    private int texel(TextureData texture, FramePlan plan, int y) {
        return texture.index(
                0, tile.left - plan.region().x(), tile.top + y - plan.region().y(), 0);
    }
}
