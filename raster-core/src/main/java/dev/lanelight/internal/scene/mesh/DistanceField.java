package dev.lanelight.internal.scene.mesh;

import java.util.Arrays;
import org.joml.Intersectiond;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3i;

/**
 * The signed distance to a mesh, sampled on a grid with the same number of points along each side.
 *
 * <p>The voxels have the proportions of the mesh's box, so a flat mesh is sampled finely across its thickness. Field space has its
 * origin at the first point, and the shortest side of a voxel as its unit. The points next to a triangle find their nearest point on
 * the mesh exactly, and two sweeps pass those on to the rest (Danielsson 1980, "Euclidean Distance Mapping"). The sign comes from
 * the winding number along X. A mesh with no inside is thickened, so that a ray cannot slip through it between two points.
 */
public final class DistanceField {
    /** The number of voxels around the mesh. */
    public static final int MARGIN = 2;

    private static final double FLATTEST = 1.0 / 256;

    /**
     * The thickness given to a surface that has no inside. Interpolation can misplace such a sheet by up to half a
     * voxel, so this thickness leaves it at least a quarter of a voxel deep.
     */
    private static final double SHEET_THICKNESS = 0.75;

    private static final double SHEET_DEPTH = 0.25;

    public final int side;
    public final Matrix4dc meshToField;
    public final Vector3dc voxel;

    /** The distances, with X varying fastest. */
    public final float[] distances;

    /** The depth inside the mesh at which a ray counts as wholly blocked. */
    public final double depth;

    /** Samples a mesh after stretching it along its own axes, because a distance survives only uniform scaling. */
    public DistanceField(MeshData mesh, Vector3dc stretch, int resolution) {
        side = resolution + 1 + 2 * MARGIN;
        Vector3d extent = mesh.bounds().corner(7).sub(mesh.bounds().corner(0)).mul(stretch);
        extent.max(new Vector3d(Math.max(extent.get(extent.maxComponent()) * FLATTEST, Float.MIN_NORMAL)));
        double unit = extent.get(extent.minComponent()) / resolution;
        voxel = extent.div(unit * resolution);
        meshToField = new Matrix4d()
                .translation(new Vector3d(voxel).mul((side - 1) / 2.0))
                .scale(1 / unit)
                .scale(stretch)
                .translate(mesh.bounds().center().negate());
        distances = new float[side * side * side];
        Arrays.fill(distances, Float.POSITIVE_INFINITY);
        float[] nearest = new float[3 * distances.length];
        GridLines.forEachTriangle(mesh, meshToField, corners -> seed(corners, nearest));
        sweep(nearest, 1);
        sweep(nearest, -1);
        for (int i = 0; i < distances.length; i++) {
            distances[i] = (float) Math.min(Math.sqrt(distances[i]), 1e9);
        }
        double deepest = mesh.isClosed() ? negateInside(mesh) : 0;
        boolean isSheet = deepest < 1;
        depth = isSheet ? SHEET_DEPTH : deepest / 2;
        for (int i = 0; isSheet && i < distances.length; i++) {
            distances[i] -= (float) SHEET_THICKNESS;
        }
    }

    private void seed(Vector3d[] corners, float[] nearest) {
        int[] from = new int[3];
        int[] to = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = Math.max((int) Math.floor(GridLines.lowest(corners, axis) / voxel.get(axis) - 0.01), 0);
            to[axis] = Math.min((int) Math.ceil(GridLines.highest(corners, axis) / voxel.get(axis) + 0.01), side - 1);
        }
        Vector3d point = new Vector3d();
        for (int z = from[2]; z <= to[2]; z++) {
            for (int y = from[1]; y <= to[1]; y++) {
                for (int x = from[0]; x <= to[0]; x++) {
                    Intersectiond.findClosestPointOnTriangle(
                            corners[0].x,
                            corners[0].y,
                            corners[0].z,
                            corners[1].x,
                            corners[1].y,
                            corners[1].z,
                            corners[2].x,
                            corners[2].y,
                            corners[2].z,
                            x * voxel.x(),
                            y * voxel.y(),
                            z * voxel.z(),
                            point);
                    offer(x, y, z, (float) point.x, (float) point.y, (float) point.z, nearest);
                }
            }
        }
    }

    /** Keeps a point of the mesh for a point of the grid if it is the nearest so far. Until the end, the distances are squared. */
    private void offer(int x, int y, int z, float pointX, float pointY, float pointZ, float[] nearest) {
        int at = (z * side + y) * side + x;
        float squared =
                (float) Vector3d.distanceSquared(x * voxel.x(), y * voxel.y(), z * voxel.z(), pointX, pointY, pointZ);
        if (squared < distances[at]) {
            distances[at] = squared;
            nearest[3 * at] = pointX;
            nearest[3 * at + 1] = pointY;
            nearest[3 * at + 2] = pointZ;
        }
    }

    /** Visits the points forwards or backwards, and offers each one's nearest point to the 13 neighbours that are still to come. */
    private void sweep(float[] nearest, int direction) {
        for (int i = 0; i < distances.length; i++) {
            int at = direction > 0 ? i : distances.length - 1 - i;
            for (int neighbour = 14; neighbour < 27 && Float.isFinite(distances[at]); neighbour++) {
                int x = at % side + direction * (neighbour % 3 - 1);
                int y = at / side % side + direction * (neighbour / 3 % 3 - 1);
                int z = at / (side * side) + direction * (neighbour / 9 - 1);
                if (Math.min(Math.min(x, y), z) >= 0 && Math.max(Math.max(x, y), z) < side) {
                    offer(x, y, z, nearest[3 * at], nearest[3 * at + 1], nearest[3 * at + 2], nearest);
                }
            }
        }
    }

    /**
     * Returns the greatest depth inside the mesh. A mesh that faces inwards, such as a room, has no inside and counts
     * as a sheet.
     */
    private double negateInside(MeshData mesh) {
        int[] changes = new int[distances.length];
        Matrix4d toGrid = new Matrix4d()
                .scaling(1 / voxel.x(), 1 / voxel.y(), 1 / voxel.z())
                .mul(meshToField);
        GridLines.cross(mesh, toGrid, new Vector3i(side), (axis, y, z, x, entering, _) -> {
            if (axis == 0) {
                changes[(z * side + y) * side + Math.clamp((long) Math.ceil(x), 0, side - 1)] += entering ? 1 : -1;
            }
        });
        double deepest = 0;
        int winding = 0;
        for (int i = 0; i < distances.length; i++) {
            winding = (i % side == 0 ? 0 : winding) + changes[i];
            if (winding > 0) {
                deepest = Math.max(deepest, distances[i]);
                distances[i] = -distances[i];
            }
        }
        return deepest;
    }
}
