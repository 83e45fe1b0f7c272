package dev.lanelight.internal.device;

/**
 * How finely a pixel is shaded in a {@linkplain Resampling resampled} picture. A rate divides the pixel's {@linkplain
 * Sample#SIXTEEN sixteen samples} into cells, and a surface is shaded once in each cell where it is visible.
 */
public enum ShadingRate {
    /** The whole pixel is the centre's cell. */
    ONE("CCCC CCCC CCCC CCCC"),
    /** The centre's cell has the eight inner samples. Two opposite corners are shaded too, which spreads the points as widely as the pixel's area. */
    THREE("CCCC CCCC 0011 0110"),
    /** The centre's cell has the four inner samples, and each quadrant is a cell of three. */
    FIVE("CCCC 0123 0123 0123"),
    /** Each quadrant has two cells. */
    NINE("CCCC 0123 0123 4567");

    /** The cell that holds the pixel's centre. */
    public static final int CENTRE_CELL = 'C';

    /** One character for each sample, which names its cell. */
    private final String cells;

    ShadingRate(String cells) {
        this.cells = cells.replace(" ", "");
    }

    public int cell(int sample) {
        return cells.charAt(sample);
    }

    /**
     * Returns the number of samples that this one stands for in a pixel that shows a single surface. It is 0 unless the sample is
     * the first of its cell, and it is 0 in the centre's cell, which is already shaded.
     */
    public int weight(int sample) {
        int cell = cell(sample);
        return cell == CENTRE_CELL || cells.indexOf(cell) != sample
                ? 0
                : (int) cells.chars().filter(other -> other == cell).count();
    }
}
