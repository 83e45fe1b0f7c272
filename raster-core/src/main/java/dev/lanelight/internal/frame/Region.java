package dev.lanelight.internal.frame;

/** A rectangle of pixels. */
public record Region(int x, int y, int width, int height) {
    /** The column after the last. */
    public int right() {
        return x + width;
    }

    /** The row after the last. */
    public int bottom() {
        return y + height;
    }
}
