package dev.lanelight.internal.fbx;

import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.joml.Vector3dc;

/**
 * Computes a still node's matrices in floats, by way of a quaternion. Doubles would do as well, but pictures that people have stored
 * were made with these roundings, and must keep their bits.
 */
final class SinglePrecision {
    /** The file's lengths are multiplied by this, and its unit, which is in centimetres, then makes them metres. */
    static final float SCALE = 0.01f;

    private SinglePrecision() {}

    /** Returns the rotation about each axis in turn, from the first of {@code order}. */
    static Matrix4f rotation(Vector3dc degrees, String order) {
        Matrix4f rotation = new Matrix4f();
        for (int i = 2; i >= 0; i--) {
            int axis = order.charAt(i) - 'X';
            float angle = (float) degrees.get(axis) * 0.0174532925f;
            float cos = (float) StrictMath.cos(angle);
            float sin = (float) StrictMath.sin(angle);
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            rotation = times(
                    rotation,
                    new Matrix4f()
                            .set(next, next, cos)
                            .set(next, last, sin)
                            .set(last, next, -sin)
                            .set(last, last, cos));
        }
        return rotation;
    }

    /** JOML sums a product's terms in another order, and may fuse them. */
    static Matrix4f times(Matrix4f a, Matrix4f b) {
        Matrix4f product = new Matrix4f();
        for (int column = 0; column < 4; column++) {
            for (int row = 0; row < 4; row++) {
                float sum = 0;
                for (int i = 0; i < 4; i++) {
                    sum += a.get(i, row) * b.get(column, i);
                }
                product.set(column, row, sum);
            }
        }
        return product.determineProperties();
    }

    /** Splits a matrix that has no shear into its scale, its rotation and its translation, and joins them again with the translation scaled. */
    static Matrix4d rejoined(Matrix4f matrix) {
        float[] scales = new float[3];
        float[][] columns = new float[3][3];
        for (int c = 0; c < 3; c++) {
            float x = matrix.get(c, 0);
            float y = matrix.get(c, 1);
            float z = matrix.get(c, 2);
            scales[c] = (float) Math.sqrt(x * x + y * y + z * z) * (matrix.determinant3x3() < 0 ? -1 : 1);
            for (int row = 0; row < 3; row++) {
                columns[c][row] = matrix.get(c, row) * (1 / scales[c]);
            }
        }
        float[] q = quaternionOf(columns);
        Matrix4d joined = new Matrix4d();
        for (int c = 0; c < 3; c++) {
            int next = (c + 1) % 3;
            int last = (c + 2) % 3;
            joined.set(c, c, (1 - 2 * (q[next] * q[next] + q[last] * q[last])) * scales[c])
                    .set(c, next, 2 * (q[c] * q[next] + q[last] * q[3]) * scales[c])
                    .set(c, last, 2 * (q[c] * q[last] - q[next] * q[3]) * scales[c])
                    .set(3, c, matrix.get(3, c) * SCALE);
        }
        return joined.determineProperties();
    }

    /** This is Shepperd's method, which divides by the largest component. */
    private static float[] quaternionOf(float[][] m) {
        float trace = m[0][0] + m[1][1] + m[2][2];
        if (trace > 0) {
            float s = (float) Math.sqrt(1 + trace) * 2;
            return new float[] {(m[1][2] - m[2][1]) / s, (m[2][0] - m[0][2]) / s, (m[0][1] - m[1][0]) / s, 0.25f * s};
        }
        int largest = m[0][0] > m[1][1] && m[0][0] > m[2][2] ? 0 : m[1][1] > m[2][2] ? 1 : 2;
        int next = (largest + 1) % 3;
        int last = (largest + 2) % 3;
        float s = (float) Math.sqrt(1
                        + m[largest][largest]
                        - m[Math.min(next, last)][Math.min(next, last)]
                        - m[Math.max(next, last)][Math.max(next, last)])
                * 2;
        float[] q = new float[4];
        q[largest] = 0.25f * s;
        q[next] = (m[largest][next] + m[next][largest]) / s;
        q[last] = (m[largest][last] + m[last][largest]) / s;
        q[3] = (m[next][last] - m[last][next]) / s;
        return q;
    }
}
