package dev.lanelight.internal.ir;

import java.util.Arrays;

/** The ways in which the active lanes of a wave share values. Values are combined from the lowest lane to the highest. */
public enum WaveExchange {
    /** Each lane gets all the values combined. */
    REDUCE,
    /** Each lane gets the values of the lanes below it combined, or for the first lane 0 in a sum and 1 in a product. */
    PREFIX,
    /** Each lane gets the value of a lane that it names, or 0 if that lane is not active. */
    READ_AT,
    READ_FIRST;

    /** Runs the exchange on the wave whose lanes are {@code start} to {@code end} of some arrays. An active lane's mask is not 0. */
    public void apply(Op op, int[] values, int[] lanes, int[] mask, int start, int end, int[] results) {
        int combined = op == Op.MUL ? Float.floatToIntBits(1) : op == Op.IMUL ? 1 : 0;
        boolean isFirst = true;
        for (int i = start; i < end; i++) {
            if (mask[i] != 0) {
                boolean isNamed =
                        this == READ_AT && lanes[i] >= 0 && lanes[i] < end - start && mask[start + lanes[i]] != 0;
                results[i] = isNamed ? values[start + lanes[i]] : combined;
                combined = this == READ_AT
                        ? 0
                        : isFirst ? values[i] : this == READ_FIRST ? combined : op.apply(combined, values[i], 0);
                isFirst = false;
            }
        }
        if (this == REDUCE || this == READ_FIRST) {
            Arrays.fill(results, start, end, combined);
        }
    }
}
