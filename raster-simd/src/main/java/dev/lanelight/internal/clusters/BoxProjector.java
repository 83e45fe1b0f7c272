package dev.lanelight.internal.clusters;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Region;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * Projects the boxes of a {@link ClusterTree} into a window of pixels. Every answer is certain, because it allows for all the rounding of the
 * shaders and the rasterizer: culling with it changes no bit of a picture.
 *
 * <p>It keeps a matrix from the mesh's space to (x, y, z, w), in which x / w and y / w are pixels from the window's centre, and z / w is the
 * device depth. Interval arithmetic bounds each of the four over a box. That is tight near the centre, so a tile is a good window.
 */
public final class BoxProjector {
    /** A shader transforms a position up to three times, with four roundings of 2^-24 each. The rest covers the rounding of instances' transforms. */
    private static final double TRANSFORM_ERROR = 0x1p-20;

    /** Snapping moves a vertex by 1/512 of a pixel, and the division by w and the offset of a point's corner by less than 1/200. */
    private static final double SNAPPING_ERROR = 1.0 / 128;

    /**
     * The rasterizer divides by a triangle's area to find its slopes of depth, so a sliver magnifies their rounding. With 15 roundings and the
     * least area that is drawn, the error is at most the triangle's range of depth, times the pixels in its bounding box, times this.
     */
    private static final double SLIVER_ERROR = 15 * 0x1p-24 * Clipper.SUBPIXELS * Clipper.SUBPIXELS;

    /** A box that reaches further than this many pixels from the window's centre may be clipped at the guard band. */
    private static final double UNCLIPPED = 4000;

    private static final int X = 0;
    private static final int Y = 1;
    private static final int Z = 2;
    private static final int W = 3;

    /** The columns and rows of the window in which the last box may cover a sample, from the first to the last. */
    public int left;

    public int top;
    public int right;
    public int bottom;

    /** The nearest depth that the rasterizer can give any part of the last box. */
    public float nearest;

    /** The view's matrix, and the sum of the magnitudes that went into each of its elements. Both have four numbers for each of x, y, z and w. */
    private final double[] view = new double[16];

    private final double[] viewMagnitudes = new double[16];

    /** The mesh's transform to translated world space, in the same layout for x, y and z. */
    private final double[] world = new double[12];

    private final double[] worldMagnitudes = new double[3];
    private final double[] matrix = new double[16];

    /** For each of x, y, z and w: its greatest error, its greatest change for each unit of length, and its range over the last box. */
    private final double[] errors = new double[4];

    private final double[] gradients = new double[4];
    private final double[] lows = new double[4];
    private final double[] highs = new double[4];

    private float[] boxes = new float[0];
    private int width;
    private int height;
    private double margin;

    /** The greatest |x / w| and |y / w| of the last box. They are infinite if it may be clipped. */
    private double furthestX;

    private double furthestY;

    /** Sets the view and the window. {@code toClip} holds, from {@code at}, the bits of the shaders' matrix from translated world space. */
    public void lookThrough(int[] toClip, int at, int pictureWidth, int pictureHeight, Region window) {
        width = window.width();
        height = window.height();
        double toCentreX = (pictureWidth - width) / 2.0 - window.x();
        double toCentreY = (pictureHeight - height) / 2.0 - window.y();
        for (int i = 0; i < 4; i++) {
            double x = Float.intBitsToFloat(toClip[at + 4 * i]) * (pictureWidth / 2.0);
            double y = Float.intBitsToFloat(toClip[at + 4 * i + 1]) * (pictureHeight / -2.0);
            double z = Float.intBitsToFloat(toClip[at + 4 * i + 2]);
            double w = Float.intBitsToFloat(toClip[at + 4 * i + 3]);
            setView(4 * X + i, x, toCentreX * w);
            setView(4 * Y + i, y, toCentreY * w);
            setView(4 * Z + i, z, 0);
            setView(4 * W + i, w, 0);
        }
    }

    private void setView(int index, double first, double second) {
        view[index] = first + second;
        viewMagnitudes[index] = Math.abs(first) + Math.abs(second);
    }

    /**
     * Places a mesh in the view.
     *
     * @param toWorld the bits of the object's {@code float4x3} to translated world space
     * @param reach how many pixels a sample can lie from its pixel's centre, plus how many a point reaches from its position
     */
    public void place(ClusterTree tree, int[] toWorld, @Nullable Matrix4dc instance, double reach) {
        boxes = tree.boxes;
        margin = reach + SNAPPING_ERROR;
        double x = Math.max(-boxes[0], boxes[ClusterTree.HIGH]);
        double y = Math.max(-boxes[1], boxes[ClusterTree.HIGH + 1]);
        double z = Math.max(-boxes[2], boxes[ClusterTree.HIGH + 2]);
        for (int i = 0; i < world.length; i++) {
            world[i] = Float.intBitsToFloat(toWorld[3 * (i & 3) + (i >> 2)]);
        }
        if (instance == null) {
            findWorldMagnitudes(x, y, z);
        } else {
            applyFirst(instance, x, y, z);
        }
        for (int row = 0; row < 16; row += 4) {
            for (int i = 0; i < 4; i++) {
                matrix[row + i] = view[row] * world[i] + view[row + 1] * world[4 + i] + view[row + 2] * world[8 + i];
            }
            matrix[row + 3] += view[row + 3];
            errors[row >> 2] = TRANSFORM_ERROR
                    * (viewMagnitudes[row] * worldMagnitudes[0]
                            + viewMagnitudes[row + 1] * worldMagnitudes[1]
                            + viewMagnitudes[row + 2] * worldMagnitudes[2]
                            + viewMagnitudes[row + 3]);
            gradients[row >> 2] = Math.sqrt(
                    matrix[row] * matrix[row] + matrix[row + 1] * matrix[row + 1] + matrix[row + 2] * matrix[row + 2]);
        }
    }

    /** Bounds the terms that are summed to each world coordinate, given the greatest magnitude of each coordinate that goes in. */
    private void findWorldMagnitudes(double x, double y, double z) {
        for (int row = 0; row < world.length; row += 4) {
            worldMagnitudes[row >> 2] = magnitude(world[row], world[row + 1], world[row + 2], world[row + 3], x, y, z);
        }
    }

    private static double magnitude(double a, double b, double c, double d, double x, double y, double z) {
        return Math.abs(a) * x + Math.abs(b) * y + Math.abs(c) * z + Math.abs(d);
    }

    private void applyFirst(Matrix4dc m, double x, double y, double z) {
        findWorldMagnitudes(
                magnitude(m.m00(), m.m10(), m.m20(), m.m30(), x, y, z),
                magnitude(m.m01(), m.m11(), m.m21(), m.m31(), x, y, z),
                magnitude(m.m02(), m.m12(), m.m22(), m.m32(), x, y, z));
        for (int row = 0; row < world.length; row += 4) {
            double a = world[row];
            double b = world[row + 1];
            double c = world[row + 2];
            world[row] = a * m.m00() + b * m.m01() + c * m.m02();
            world[row + 1] = a * m.m10() + b * m.m11() + c * m.m12();
            world[row + 2] = a * m.m20() + b * m.m21() + c * m.m22();
            world[row + 3] += a * m.m30() + b * m.m31() + c * m.m32();
        }
    }

    /**
     * Projects a node's box, and returns whether it may cover a sample of the window. It does not if it lies outside the window's frustum, or
     * falls between the samples. Any NaN gives true, with the whole window as the result.
     */
    public boolean project(int node) {
        int at = ClusterTree.NODE_FLOATS * node;
        findRanges(at);
        double outsideX = (width / 2.0 + margin) * highs[W];
        double outsideY = (height / 2.0 + margin) * highs[W];
        if (highs[W] < 0 || lows[X] > outsideX || highs[X] < -outsideX || lows[Y] > outsideY || highs[Y] < -outsideY) {
            return false;
        }
        if (!(lows[W] > 0
                && highs[X] - lows[X] + highs[Y] - lows[Y] + highs[Z] - lows[Z] + highs[W] < Float.MAX_VALUE)) {
            coverWindow();
            return true;
        }
        return divide(boxes[at + ClusterTree.LONGEST_EDGE]);
    }

    private void findRanges(int at) {
        double x = ((double) boxes[at + ClusterTree.HIGH] + boxes[at]) / 2;
        double y = ((double) boxes[at + ClusterTree.HIGH + 1] + boxes[at + 1]) / 2;
        double z = ((double) boxes[at + ClusterTree.HIGH + 2] + boxes[at + 2]) / 2;
        double halfX = x - boxes[at];
        double halfY = y - boxes[at + 1];
        double halfZ = z - boxes[at + 2];
        for (int i = 0; i < 4; i++) {
            double centre = matrix[4 * i] * x + matrix[4 * i + 1] * y + matrix[4 * i + 2] * z + matrix[4 * i + 3];
            double radius =
                    magnitude(matrix[4 * i], matrix[4 * i + 1], matrix[4 * i + 2], errors[i], halfX, halfY, halfZ);
            lows[i] = centre - radius;
            highs[i] = centre + radius;
        }
    }

    private void coverWindow() {
        left = 0;
        top = 0;
        right = width - 1;
        bottom = height - 1;
        nearest = Float.POSITIVE_INFINITY;
        furthestX = Double.POSITIVE_INFINITY;
        furthestY = Double.POSITIVE_INFINITY;
    }

    /** Finishes {@link #project} for a box that lies wholly in front of the eye. */
    private boolean divide(double longestEdge) {
        double most = 1 / lows[W];
        double least = 1 / highs[W];
        double lowX = lows[X] * (lows[X] < 0 ? most : least);
        double highX = highs[X] * (highs[X] > 0 ? most : least);
        double lowY = lows[Y] * (lows[Y] < 0 ? most : least);
        double highY = highs[Y] * (highs[Y] > 0 ? most : least);
        left = Math.max((int) Math.ceil(lowX - margin + (width - 1) / 2.0), 0);
        top = Math.max((int) Math.ceil(lowY - margin + (height - 1) / 2.0), 0);
        right = Math.min((int) Math.floor(highX + margin + (width - 1) / 2.0), width - 1);
        bottom = Math.min((int) Math.floor(highY + margin + (height - 1) / 2.0), height - 1);
        if (left > right || top > bottom) {
            return false;
        }
        double lowZ = lows[Z] * (lows[Z] < 0 ? most : least);
        double highZ = highs[Z] * (highs[Z] > 0 ? most : least);
        furthestX = -lowX > highX ? -lowX : highX;
        furthestY = -lowY > highY ? -lowY : highY;
        if (highZ >= 1 || furthestX + furthestY + margin > UNCLIPPED) {
            nearest = Float.POSITIVE_INFINITY;
            furthestX = Double.POSITIVE_INFINITY;
            return true;
        }
        double furthestZ = -lowZ > highZ ? -lowZ : highZ;
        double across = change(X, furthestX, longestEdge, most, highX - lowX) + 2 * SNAPPING_ERROR;
        double down = change(Y, furthestY, longestEdge, most, highY - lowY) + 2 * SNAPPING_ERROR;
        // The corners of a point all have the same depth, so its slopes are exactly zero.
        double rise = longestEdge == 0
                ? 0
                : change(Z, furthestZ, longestEdge, most, highZ - lowZ) + furthestZ * TRANSFORM_ERROR;
        nearest = (float) (highZ + rise * across * down * SLIVER_ERROR + (furthestZ + rise) * TRANSFORM_ERROR);
        return nearest >= 0;
    }

    /** Bounds how much a coordinate over w can change along an edge, given its greatest magnitude and its range in the box. */
    private double change(int row, double furthest, double length, double inverseW, double range) {
        double change = (length * (gradients[row] + furthest * gradients[W]) + 2 * (errors[row] + furthest * errors[W]))
                * inverseW;
        return change < range ? change : range;
    }

    /** Returns a number that is lower for a node whose centre is nearer to the eye. */
    public double distance(int node) {
        int at = ClusterTree.NODE_FLOATS * node;
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += (matrix[4 * W + axis] - matrix[4 * Z + axis])
                    * ((double) boxes[at + axis] + boxes[at + ClusterTree.HIGH + axis]);
        }
        return sum;
    }

    /** Returns the depth of the last box's nearest corner, without any allowance for errors. It is infinite if the box reaches the eye. */
    public float front() {
        return lows[W] > 0 ? (float) (highs[Z] / lows[W]) : Float.POSITIVE_INFINITY;
    }

    /**
     * Returns whether all triangles of the node that was last projected wind clockwise on the screen, or all the other way.
     *
     * <p>With the rows x, y and w of the matrix as [M t], a triangle with the normal n at the point p has twice the signed area
     * n . (det(M) p + adj(M) t) / w^3, where n is as long as twice its own area. That must exceed what moving its corners can change.
     */
    public boolean allWind(int node, NormalCone cone, boolean clockwise) {
        if (furthestX == Double.POSITIVE_INFINITY) {
            return false;
        }
        int at = ClusterTree.NODE_FLOATS * node;
        double determinant = matrix[4 * X] * cofactor(Y, W, 0)
                + matrix[4 * X + 1] * cofactor(Y, W, 1)
                + matrix[4 * X + 2] * cofactor(Y, W, 2);
        double sign = clockwise ? 1 : -1;
        double diagonal = 0;
        for (int axis = 0; axis < 3; axis++) {
            double side = (double) boxes[at + ClusterTree.HIGH + axis] - boxes[at + axis];
            diagonal += side * side;
        }
        double least = cone.leastDot(
                        sign * ray(at, determinant, 0), sign * ray(at, determinant, 1), sign * ray(at, determinant, 2))
                - Math.abs(determinant) * Math.sqrt(diagonal) / 2;
        double furthest = furthestX + furthestY;
        double shift = SNAPPING_ERROR + (errors[X] + errors[Y] + furthest * errors[W]) / lows[W];
        double pixelsPerUnit = (gradients[X] + gradients[Y] + furthest * gradients[W]) / lows[W];
        return cone.leastAltitude() * least / (highs[W] * highs[W] * highs[W])
                > 2 * shift * (pixelsPerUnit + 4 * shift / cone.leastAltitude());
    }

    /** Returns one component of det(M) p + adj(M) t at the centre of a box. */
    private double ray(int at, double determinant, int axis) {
        return determinant * ((double) boxes[at + axis] + boxes[at + ClusterTree.HIGH + axis]) / 2
                + cofactor(Y, W, axis) * matrix[4 * X + 3]
                + cofactor(W, X, axis) * matrix[4 * Y + 3]
                + cofactor(X, Y, axis) * matrix[4 * W + 3];
    }

    /** Returns one component of the cross product of two rows. */
    private double cofactor(int first, int second, int axis) {
        int next = axis == 2 ? 0 : axis + 1;
        int last = axis == 0 ? 2 : axis - 1;
        return matrix[4 * first + next] * matrix[4 * second + last]
                - matrix[4 * first + last] * matrix[4 * second + next];
    }
}
