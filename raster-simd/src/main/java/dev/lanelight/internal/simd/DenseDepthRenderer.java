package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;

/**
 * Draws a whole depth map on one thread, straight into its texture. It is for small maps with about as many triangles as texels, such as the
 * dozens that shadow a model from its environment. Most of those triangles cover no texel and the rest very few, so binning them and
 * setting them up for tiles would cost far more than drawing them. The arithmetic is that of {@code Triangles.hlsl}.
 */
final class DenseDepthRenderer {
    /** A map of up to this many texels stays in a core's own cache. */
    private static final int MOST_TEXELS = 1 << 18;

    /** With more texels than this for each triangle, the tiles' vector loops are faster. */
    private static final int MOST_TEXELS_PER_TRIANGLE = 32;

    /** The x of a vertex that needs clipping. */
    private static final int OUTSIDE = Integer.MIN_VALUE;

    private static final int HALF = Clipper.SUBPIXELS / 2;

    private final VertexStage vertexStage;
    private final IntList vertices = new IntList();
    private final int[] survivors = new int[Span.LANES + 1];
    private int[] depths = new int[0];
    private int pitch;

    /** The index in {@link #depths} of the view's pixel (0, 0), which may lie outside the region. */
    private int origin;

    private Region region = new Region(0, 0, 1, 1);

    DenseDepthRenderer(Machine machine) {
        vertexStage = new VertexStage(machine);
    }

    static boolean suits(LinkedFrame frame) {
        long triangles = 0;
        for (int i = 0; i < frame.surfaces().length; i++) {
            if (frame.surfaces()[i].opacity() != null) {
                return false;
            }
            triangles += frame.plan().draws().get(i).triangleCount();
        }
        long texels =
                (long) frame.plan().region().width() * frame.plan().region().height();
        return frame.keepsOnlyDepth() && texels <= Math.min(MOST_TEXELS, triangles * MOST_TEXELS_PER_TRIANGLE);
    }

    /** Draws a map, and returns true. If a triangle needs clipping, it gives up and returns false. */
    boolean draw(LinkedFrame frame) {
        clear(frame.plan());
        for (int index = 0; index < frame.surfaces().length; index++) {
            Draw draw = frame.plan().draws().get(index);
            int count = (int) draw.vertexCount();
            vertexStage.shadeRange(
                    frame, index, 0, count, vertices.reserve(count * frame.surfaces()[index].planes()), 0);
            int[] indices = draw.mesh().indices();
            int windings = CullWindow.windingsOf(draw);
            for (int base = 0; base < count; base += draw.mesh().vertexCount()) {
                for (int first = 0; first < indices.length; first += 3 * Span.LANES) {
                    if (!drawTriangles(
                            indices, first, Math.min(first + 3 * Span.LANES, indices.length), base, count, windings)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private void clear(FramePlan plan) {
        TextureData texture = requireNonNull(plan.transfers().texture(Target.DEPTH));
        region = plan.region();
        depths = texture.words;
        pitch = texture.pitch(0);
        int corner = texture.index(0, plan.transfers().x(), plan.transfers().y(), 0);
        origin = corner - region.y() * pitch - region.x();
        for (int y = 0; y < region.height(); y++) {
            Arrays.fill(depths, corner + y * pitch, corner + y * pitch + region.width(), 0);
        }
    }

    private boolean drawTriangles(int[] indices, int first, int end, int base, int stride, int windings) {
        int[] words = vertices.values;
        int leastX = 0;
        int count = 0;
        for (int i = first; i < end; i += 3) {
            int a = base + indices[i];
            int b = base + indices[i + 1];
            int c = base + indices[i + 2];
            int ax = words[a];
            int ay = words[a + stride];
            int bx = words[b];
            int by = words[b + stride];
            int cx = words[c];
            int cy = words[c + stride];
            int least = Math.min(ax, Math.min(bx, cx));
            leastX = Math.min(leastX, least);
            long area = (long) (bx - ax) * (cy - ay) - (long) (by - ay) * (cx - ax);
            int winding =
                    (int) (-area >>> 63) * CullWindow.CLOCKWISE | (int) (area >>> 63) * CullWindow.COUNTER_CLOCKWISE;
            int columns = lastPixel(Math.max(ax, Math.max(bx, cx))) - firstPixel(least);
            int rows = lastPixel(Math.max(ay, Math.max(by, cy))) - firstPixel(Math.min(ay, Math.min(by, cy)));
            // The survivors are listed without a branch, because the CPU cannot predict which they are.
            survivors[count] = i;
            count += ~(columns | rows | ((winding & windings) - 1)) >>> 31;
        }
        for (int i = 0; i < count && leastX != OUTSIDE; i++) {
            int at = survivors[i];
            fill(words, base + indices[at], base + indices[at + 1], base + indices[at + 2], stride);
        }
        return leastX != OUTSIDE;
    }

    /** Returns the first pixel whose centre is at or after a position in subpixels. */
    private static int firstPixel(int position) {
        return (position + HALF - 1) >> 8;
    }

    private static int lastPixel(int position) {
        return (position - HALF) >> 8;
    }

    private void fill(int[] words, int a, int b, int c, int stride) {
        int ax = words[a];
        int ay = words[a + stride];
        int toBx = words[b] - ax;
        int toBy = words[b + stride] - ay;
        int toCx = words[c] - ax;
        int toCy = words[c + stride] - ay;
        int left = Math.max(firstPixel(ax + Math.min(0, Math.min(toBx, toCx))), region.x());
        int top = Math.max(firstPixel(ay + Math.min(0, Math.min(toBy, toCy))), region.y());
        int right = Math.min(lastPixel(ax + Math.max(0, Math.max(toBx, toCx))), region.right() - 1);
        int bottom = Math.min(lastPixel(ay + Math.max(0, Math.max(toBy, toCy))), region.bottom() - 1);
        long area = (long) toBx * toCy - (long) toBy * toCx;
        float z = Float.intBitsToFloat(words[a + 2 * stride]);
        float riseB = Float.intBitsToFloat(words[b + 2 * stride]) - z;
        float riseC = Float.intBitsToFloat(words[c + 2 * stride]) - z;
        float slopeX = (riseB * toCy - riseC * toBy) * (1 / (float) area);
        float slopeY = (riseC * toBx - riseB * toCx) * (1 / (float) area);
        long sign = area >> 63 | 1;
        long firstX = sign * toBx;
        long firstY = sign * toBy;
        long thirdX = sign * -toCx;
        long thirdY = sign * -toCy;
        int firstBias = notTopOrLeft(firstX, firstY);
        int thirdBias = notTopOrLeft(thirdX, thirdY);
        // The three edge functions sum to twice the area, which gives the second from the others.
        long total = sign * area - notTopOrLeft(-firstX - thirdX, -firstY - thirdY) - firstBias - thirdBias;
        // One loop without branches visits the box, because a mispredicted branch costs more than a texel does.
        int width = right - left + 1;
        for (int x = left, y = top, texels = Math.max(width, 0) * (bottom - top + 1); texels > 0; texels--) {
            int fromX = x * Clipper.SUBPIXELS + HALF - ax;
            int fromY = y * Clipper.SUBPIXELS + HALF - ay;
            long first = firstX * fromY - firstY * fromX - firstBias;
            long third = thirdX * fromY - thirdY * fromX - thirdBias;
            int outside = (int) ((first | third | (total - first - third)) >> 63);
            int at = origin + y * pitch + x;
            // Depths that are not negative have the same order as their bits.
            depths[at] = Math.max(depths[at], Float.floatToRawIntBits((z + slopeX * fromX) + slopeY * fromY) | outside);
            int wraps = (right - x - 1) >> 31;
            x += 1 - (width & wraps);
            y -= wraps;
        }
    }

    /** Returns 1 for an edge that is neither a top nor a left edge, on which a pixel's centre counts as outside. */
    private static int notTopOrLeft(long alongX, long alongY) {
        return (int) ((alongX - 1 - (alongY << 32)) >>> 63);
    }
}
