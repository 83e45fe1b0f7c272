package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Sample;
import java.util.Arrays;

/** The depth planes of a tile's triangles, which give the depth at any sample after the triangle's other set-up has been replaced. */
final class DepthPlanes {
    /** The fields of {@link Edges} from {@code Z} to {@code FROM_Y}. */
    private static final int FIELDS = 5;

    private float[] planes = new float[0];

    void makeRoom(int triangles) {
        if (planes.length < FIELDS * triangles) {
            planes = Arrays.copyOf(planes, 2 * FIELDS * triangles);
        }
    }

    void keep(int triangle, int[] edges, int at) {
        for (int field = 0; field < FIELDS; field++) {
            planes[FIELDS * triangle + field] = Float.intBitsToFloat(edges[at + Edges.Z + field * Edges.PLANE]);
        }
    }

    float atSample(int triangle, int pixel, int sample) {
        return at(triangle, pixel, SampleCoverage.X[sample], SampleCoverage.Y[sample]);
    }

    /**
     * Returns a bound on the depths of a pixel's samples: the nearest if {@code side} is 1, and the farthest if it is -1. Rounding
     * preserves order, so the depth at a corner of the samples' square bounds their rounded depths too.
     */
    float bound(int triangle, int pixel, int side) {
        int reach = side * Sample.REACH_OF_SIXTEEN;
        return at(
                triangle,
                pixel,
                planes[FIELDS * triangle + 1] < 0 ? -reach : reach,
                planes[FIELDS * triangle + 2] < 0 ? -reach : reach);
    }

    /** The depth is that of {@link Edges#depth}, term by term. */
    private float at(int triangle, int pixel, int offsetX, int offsetY) {
        int plane = FIELDS * triangle;
        int x = (pixel & (Tile.SIDE - 1)) * Clipper.SUBPIXELS + offsetX;
        int y = (pixel >> Tile.SHIFT) * Clipper.SUBPIXELS + offsetY;
        return (planes[plane] + planes[plane + 1] * (x + planes[plane + 3]))
                + planes[plane + 2] * (y + planes[plane + 4]);
    }
}
