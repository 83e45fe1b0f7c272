package dev.lanelight.internal.engine;

import dev.lanelight.PixelBox;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Finds the box around each number in the 8-bit form of a buffer that numbers objects. */
public final class PixelBoxes {
    /** {@code ShowNumber} in {@code Display.hlsl} multiplies a number by 0x9e3779 to colour it. This factor undoes that. */
    private static final int COLOR_TO_NUMBER =
            BigInteger.valueOf(0x9e3779).modInverse(BigInteger.valueOf(1 << 24)).intValue();

    private PixelBoxes() {}

    public static Map<Integer, PixelBox> find(int[] argb, int width) {
        Map<Integer, PixelBox> boxes = new TreeMap<>();
        for (int row = 0; row < argb.length; row += width) {
            int start = 0;
            while (start < width) {
                int color = argb[row + start];
                int end = start + 1;
                while (end < width && argb[row + end] == color) {
                    end++;
                }
                if (color >>> 24 != 0) {
                    PixelBox run = new PixelBox(start, row / width, end - start, 1, end - start);
                    boxes.merge((color * COLOR_TO_NUMBER) & 0xffffff, run, PixelBoxes::extend);
                }
                start = end;
            }
        }
        return Collections.unmodifiableMap(boxes);
    }

    /** Extends a box by a horizontal run of pixels. Rows arrive from the top, so the run is never above the box. */
    private static PixelBox extend(PixelBox box, PixelBox run) {
        int left = Math.min(box.x(), run.x());
        int right = Math.max(box.x() + box.width(), run.x() + run.width());
        return new PixelBox(left, box.y(), right - left, run.y() + 1 - box.y(), box.pixels() + run.pixels());
    }
}
