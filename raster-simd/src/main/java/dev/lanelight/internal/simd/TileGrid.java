package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Region;

/**
 * How a region is cut into tiles, which are numbered row by row. The grid starts {@code shiftX} pixels left of the region and {@code shiftY}
 * above it, which lets the tiles of a shadow map coincide with the pages of its atlas.
 */
record TileGrid(Region region, int shiftX, int shiftY) {
    /** Returns the region extended to the start of the grid. */
    Region window() {
        return new Region(region.x() - shiftX, region.y() - shiftY, region.width() + shiftX, region.height() + shiftY);
    }

    int across() {
        return Math.ceilDiv(region.width() + shiftX, Tile.SIDE);
    }

    int down() {
        return Math.ceilDiv(region.height() + shiftY, Tile.SIDE);
    }

    int count() {
        return across() * down();
    }
}
