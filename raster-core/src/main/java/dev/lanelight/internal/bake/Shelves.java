package dev.lanelight.internal.bake;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Packs rectangles into rows, the tallest first, in a shape that is nearly square. */
final class Shelves {
    /** The x and y of each. */
    final int[][] corners;

    int width;
    int height;

    /** Each is its width and height. */
    Shelves(List<int[]> sizes) {
        corners = new int[sizes.size()][];
        double limit = Math.sqrt(1.1
                * sizes.stream().mapToDouble(size -> (double) size[0] * size[1]).sum());
        int x = 0;
        int y = 0;
        for (int i : IntStream.range(0, sizes.size())
                .boxed()
                .sorted(Comparator.comparingInt(index -> -sizes.get(index)[1]))
                .toList()) {
            if (x > 0 && x + sizes.get(i)[0] > Math.max(limit, width)) {
                x = 0;
                y = height;
            }
            corners[i] = new int[] {x, y};
            x += sizes.get(i)[0];
            width = Math.max(width, x);
            height = Math.max(height, y + sizes.get(i)[1]);
        }
    }
}
