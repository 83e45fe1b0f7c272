package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Draws the pages of a {@link PagedAtlas} on one thread. */
final class PageRenderer {
    final Machine machine;

    private final IntFunction<RasterLoops> loopsFor;
    private final Tile tile = new Tile();
    private final TileCollector collector;
    private final Visibility visibility;
    private final int[] page = new int[Tile.PIXELS];

    PageRenderer(Machine machine, IntFunction<RasterLoops> loopsFor, IntFunction<SampleRasterizer> rasterizerFor) {
        this.machine = machine;
        this.loopsFor = loopsFor;
        collector = new TileCollector(machine, rasterizerFor);
        visibility = new Visibility(tile, machine);
    }

    /** Draws the part of each map that lies in a page, and stores the whole page as {@link TextureData.Pager} describes. */
    void draw(List<PagedAtlas.DepthMap> maps, TextureData atlas, Region texels) {
        Arrays.fill(page, 0);
        for (PagedAtlas.DepthMap map : maps) {
            if (map.texels().overlaps(texels)) {
                drawPart(map, texels);
            }
        }
        for (int i = 0; i < page.length; i++) {
            page[i] |= Integer.MIN_VALUE;
        }
        for (int y = 0; y < texels.height(); y++) {
            System.arraycopy(
                    page, y * Tile.SIDE, atlas.words, atlas.index(0, texels.x(), texels.y() + y, 0), texels.width());
        }
    }

    private void drawPart(PagedAtlas.DepthMap map, Region texels) {
        LinkedFrame frame = map.frame();
        int column = texels.x() / Tile.SIDE - map.texels().x() / Tile.SIDE;
        int row = texels.y() / Tile.SIDE - map.texels().y() / Tile.SIDE;
        int index = row * frame.grid().across() + column;
        if (map.bins().isEmpty(index)) {
            return;
        }
        RasterLoops loops = loopsFor.apply(Tile.PIXELS);
        collector.collectOpaque(frame, map.bins(), index, tile, loops);
        visibility.reset();
        visibility.resolve(frame, loops);
        int corner = Math.max(map.texels().y() - texels.y(), 0) * Tile.SIDE
                + Math.max(map.texels().x() - texels.x(), 0);
        for (int y = 0; y < tile.height; y++) {
            System.arraycopy(tile.depth, y * Tile.SIDE, page, corner + y * Tile.SIDE, tile.width);
        }
    }
}
