package dev.lanelight.internal.load;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * A table of floats that grows a row at a time. It is stored as one array for each column, which is how meshes hold
 * attributes.
 */
public final class FloatTable {
    private final float[][] columns;
    private int rows;

    public FloatTable(int width) {
        columns = new float[width][16];
    }

    public int rows() {
        return rows;
    }

    public int capacity() {
        return columns[0].length;
    }

    /** Makes room for this many rows in all. */
    public void reserve(int count) {
        if (count > capacity()) {
            Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], count));
        }
    }

    public float get(int row, int column) {
        return columns[column][row];
    }

    public Vector3d vector(int row) {
        return new Vector3d(get(row, 0), get(row, 1), get(row, 2));
    }

    public void setVector(int row, int firstColumn, Vector3d vector) {
        columns[firstColumn][row] = (float) vector.x;
        columns[firstColumn + 1][row] = (float) vector.y;
        columns[firstColumn + 2][row] = (float) vector.z;
    }

    public void add(float... row) {
        for (int i = 0; i < columns.length; i++) {
            columns[i] = rows < columns[i].length ? columns[i] : Arrays.copyOf(columns[i], 2 * rows);
            columns[i][rows] = row[i];
        }
        rows++;
    }

    /** Copies the selected rows: {@code result[c][i] = columns[c][rows[i]]}. */
    public static float[][] gather(float[][] columns, int[] rows) {
        float[][] gathered = new float[columns.length][rows.length];
        for (int column = 0; column < columns.length; column++) {
            for (int i = 0; i < rows.length; i++) {
                gathered[column][i] = columns[column][rows[i]];
            }
        }
        return gathered;
    }

    /** Returns some columns, which may be the table's own arrays, so no row may change afterwards. */
    public float[][] slice(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(i -> rows == capacity() ? columns[i] : Arrays.copyOf(columns[i], rows))
                .toArray(float[][]::new);
    }
}
