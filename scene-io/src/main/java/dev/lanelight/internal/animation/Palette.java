package dev.lanelight.internal.animation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Reduces a frame to 256 colours by median cut (Heckbert 1982). The JDK's own reduction has no dither, so it bands a soft shadow.
 * The dither here is a fixed pattern, which does not crawl between frames as error diffusion would.
 */
final class Palette {
    static final int SIZE = 256;
    static final int TRANSPARENT = 0;

    /** The corner's colour is taken for the background, and is kept exactly, so that a GIF has no visible border on its page. */
    private static final int BACKGROUND = 1;

    private static final int LEAST_OPAQUE_ALPHA = 128;

    /** Colours are counted in a grid with six bits for each channel. */
    private static final int CELLS = 1 << 18;

    private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

    /** Some cells, with their mean colour, and the channel in which and the amount by which they stray most from it. */
    private record Box(int[] cells, int color, int channel, double error) {}

    private final int[] counts = new int[CELLS];
    private final int[] colors = new int[SIZE];

    /** The index of the colour that is nearest to each cell, or 0 until that is needed. */
    private final byte[] nearest = new byte[CELLS];

    Palette(int[] argb) {
        Arrays.fill(colors, Encoder.overWhite(argb[0]));
        for (int pixel : argb) {
            int rgb = Encoder.overWhite(pixel);
            counts[cellOf(rgb, 0)] += pixel >>> 24 >= LEAST_OPAQUE_ALPHA && rgb != colors[BACKGROUND] ? 1 : 0;
        }
        int[] used = IntStream.range(0, CELLS).filter(cell -> counts[cell] > 0).toArray();
        if (used.length == 0) {
            return;
        }
        PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.error()));
        boxes.add(boxOf(used));
        while (boxes.size() < SIZE - 2 && boxes.element().error() > 0) {
            split(boxes.remove()).forEach(boxes::add);
        }
        for (int i = BACKGROUND + 1; !boxes.isEmpty(); i++) {
            colors[i] = boxes.remove().color();
        }
    }

    private static int cellOf(int rgb, int offset) {
        int cell = 0;
        for (int channel = 0; channel < 3; channel++) {
            cell |= Math.clamp((rgb >> (8 * channel) & 255) + offset, 0, 255) >> 2 << (6 * channel);
        }
        return cell;
    }

    private static double centreOf(int cell, int channel) {
        return 4 * (cell >> (6 * channel) & 63) + 1.5;
    }

    private Box boxOf(int[] cells) {
        int color = 0;
        int widest = 0;
        double[] errors = new double[3];
        for (int channel = 0; channel < 3; channel++) {
            double count = 0;
            double sum = 0;
            double squares = 0;
            for (int cell : cells) {
                count += counts[cell];
                sum += counts[cell] * centreOf(cell, channel);
                squares += counts[cell] * centreOf(cell, channel) * centreOf(cell, channel);
            }
            color |= (int) Math.round(sum / count) << (8 * channel);
            errors[channel] = cells.length == 1 ? 0 : squares - sum * sum / count;
            widest = errors[channel] > errors[widest] ? channel : widest;
        }
        return new Box(cells, color, widest, errors[widest]);
    }

    private List<Box> split(Box box) {
        int[] sorted = IntStream.of(box.cells())
                .map(cell -> (cell >> (6 * box.channel()) & 63) * CELLS + cell)
                .sorted()
                .map(key -> key % CELLS)
                .toArray();
        int cut = 1;
        while (cut < sorted.length - 1
                && centreOf(sorted[cut], box.channel()) < (box.color() >> (8 * box.channel()) & 255)) {
            cut++;
        }
        return List.of(boxOf(Arrays.copyOf(sorted, cut)), boxOf(Arrays.copyOfRange(sorted, cut, sorted.length)));
    }

    int[] colors() {
        return colors;
    }

    byte[] indicesOf(int[] argb, int width) {
        byte[] indices = new byte[argb.length];
        for (int i = 0; i < argb.length; i++) {
            int rgb = Encoder.overWhite(argb[i]);
            if (argb[i] >>> 24 >= LEAST_OPAQUE_ALPHA) {
                indices[i] = rgb == colors[BACKGROUND]
                        ? BACKGROUND
                        : nearestTo(cellOf(rgb, (BAYER[i / width % 4 * 4 + i % width % 4] * 6 + 3) / 16 - 3));
            }
        }
        return indices;
    }

    private byte nearestTo(int cell) {
        if (nearest[cell] == 0) {
            double least = Double.POSITIVE_INFINITY;
            for (int i = BACKGROUND; i < SIZE; i++) {
                double distance = 0;
                for (int channel = 0; channel < 3; channel++) {
                    double difference = centreOf(cell, channel) - (colors[i] >> (8 * channel) & 255);
                    distance += difference * difference;
                }
                if (distance < least) {
                    least = distance;
                    nearest[cell] = (byte) i;
                }
            }
        }
        return nearest[cell];
    }
}
