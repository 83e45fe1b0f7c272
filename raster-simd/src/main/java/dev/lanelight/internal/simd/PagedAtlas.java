package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.support.JobGraph;
import dev.lanelight.internal.support.JobLog;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A texture of depth maps whose pages of 64×64 texels are drawn when a shader first reads them.
 *
 * <p>Most texels of a shadow map are never read, because they shadow nothing that is visible. Predicting which are would have to repeat the logic of
 * every shader that reads shadows. Drawing on demand needs no prediction, and cannot miss a texel. The thread that finds a page missing draws it, and
 * any other that needs it meanwhile waits.
 */
final class PagedAtlas implements TextureData.Pager {
    /** A depth-only plan whose geometry has been binned, and the texels of the atlas that it fills. */
    record DepthMap(LinkedFrame frame, Bins bins, Region texels) {}

    /** The state of one page, which is also its lock. */
    private static final class Page {
        boolean drawn;
    }

    private final TextureData atlas;
    private final IntFunction<SimdWorker> workers;
    private final int across;
    private final Page[] pages;
    private final List<DepthMap> maps = new ArrayList<>();

    private PagedAtlas(TextureData atlas, IntFunction<SimdWorker> workers) {
        this.atlas = atlas;
        this.workers = workers;
        across = Math.ceilDiv(atlas.width(0), Tile.SIDE);
        pages = new Page[across * Math.ceilDiv(atlas.height(0), Tile.SIDE)];
        Arrays.setAll(pages, _ -> new Page());
    }

    /** Returns the pager of a texture. One that has none must never have been written. */
    static PagedAtlas of(TextureData atlas, IntFunction<SimdWorker> workers) {
        if (atlas.pager == null) {
            atlas.pager = new PagedAtlas(atlas, workers);
        }
        return (PagedAtlas) atlas.pager;
    }

    /** Returns the texels of the atlas that a plan stores to. */
    static Region texelsOf(FramePlan plan) {
        return new Region(
                plan.transfers().x(),
                plan.transfers().y(),
                plan.region().width(),
                plan.region().height());
    }

    /** Removes the maps that overlap some areas, and returns their bins for reuse. It adds the jobs that empty the areas' pages to a graph. */
    List<Bins> vacate(List<Region> areas, JobGraph graph) {
        List<DepthMap> removed = maps.stream()
                .filter(map -> areas.stream().anyMatch(map.texels()::overlaps))
                .toList();
        maps.removeIf(map -> areas.stream().anyMatch(map.texels()::overlaps));
        graph.add(pages.length / across, (_, row) -> {
            for (Region area : areas) {
                emptyPagesOf(area, row);
            }
        });
        return removed.stream().map(DepthMap::bins).toList();
    }

    private void emptyPagesOf(Region area, int row) {
        if (row >= area.y() / Tile.SIDE && row * Tile.SIDE < area.bottom()) {
            for (int column = area.x() / Tile.SIDE; column * Tile.SIDE < area.right(); column++) {
                empty(row * across + column);
            }
        }
    }

    private void empty(int page) {
        if (pages[page].drawn) {
            Region texels = texelsOf(page);
            for (int y = texels.y(); y < texels.bottom(); y++) {
                int start = atlas.index(0, texels.x(), y, 0);
                Arrays.fill(atlas.words, start, start + texels.width(), 0);
            }
            pages[page].drawn = false;
        }
    }

    /** Adds maps whose areas have been vacated, and whose bins are filled. */
    void add(List<DepthMap> binned) {
        maps.addAll(binned);
    }

    private Region texelsOf(int page) {
        int x = page % across * Tile.SIDE;
        int y = page / across * Tile.SIDE;
        return new Region(x, y, Math.min(Tile.SIDE, atlas.width(0) - x), Math.min(Tile.SIDE, atlas.height(0) - y));
    }

    @Override
    public void draw(int worker, int index) {
        int x = index % atlas.pitch(0);
        int y = index / atlas.pitch(0);
        if (x >= atlas.width(0) || y >= atlas.height(0)) {
            return;
        }
        int page = y / Tile.SIDE * across + x / Tile.SIDE;
        SimdWorker thread = workers.apply(worker);
        long start = System.nanoTime();
        JobLog log = JobLog.current();
        if (log == null) {
            drawOnce(page, thread);
        } else {
            log.demand(pages[page], () -> drawOnce(page, thread), () -> empty(page));
        }
        thread.watch.countPaging(System.nanoTime() - start);
    }

    private void drawOnce(int page, SimdWorker thread) {
        synchronized (pages[page]) {
            if (!pages[page].drawn) {
                thread.pages().draw(maps, atlas, texelsOf(page));
                pages[page].drawn = true;
            }
        }
    }
}
