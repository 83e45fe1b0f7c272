package dev.lanelight.internal.texture;

import org.joml.Vector3d;

/**
 * Fills the border of each cube face with texels from the adjacent faces, so that filtering is seamless. A corner texel
 * takes one of its two neighbours.
 */
public final class CubeBorders {
    /** For each face: its outward axis, and the axes along which its x and y grow. */
    private static final int[][][] AXES = {
        {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}}, {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
        {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}}, {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}
    };

    private CubeBorders() {}

    /**
     * Returns an axis of a face: its outward direction if {@code which} is 0, and the direction in which x or y grows
     * if it is 1 or 2.
     */
    public static Vector3d axis(int face, int which) {
        return new Vector3d(AXES[face][which][0], AXES[face][which][1], AXES[face][which][2]);
    }

    public static void fill(TextureData cube) {
        for (int level = 0; level < cube.levels; level++) {
            int side = cube.width(level);
            for (int face = 0; face < 6; face++) {
                for (int i = -1; i <= side; i++) {
                    copy(cube, level, face, i, -1);
                    copy(cube, level, face, i, side);
                    copy(cube, level, face, -1, i);
                    copy(cube, level, face, side, i);
                }
            }
        }
    }

    /**
     * Fills one border texel. Positions are in half texels from the centre of the cube, which puts each face at a
     * distance of {@code side}.
     */
    private static void copy(TextureData cube, int level, int face, int x, int y) {
        int side = cube.width(level);
        int[] point = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = AXES[face][0][axis] * side
                    + AXES[face][1][axis] * (2 * x + 1 - side)
                    + AXES[face][2][axis] * (2 * y + 1 - side);
        }
        int neighbour = 0;
        while (dot(point, AXES[neighbour][0]) <= side) {
            neighbour++;
        }
        int nx = Math.clamp((dot(point, AXES[neighbour][1]) + side) / 2, 0, side - 1);
        int ny = Math.clamp((dot(point, AXES[neighbour][2]) + side) / 2, 0, side - 1);
        for (int plane = 0; plane < cube.format.planes() * cube.planeSize(); plane += cube.planeSize()) {
            cube.words[plane + cube.index(level, x, y, face)] =
                    cube.words[plane + cube.index(level, nx, ny, neighbour)];
        }
    }

    private static int dot(int[] a, int[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
