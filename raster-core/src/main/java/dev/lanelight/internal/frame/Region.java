package dev.lanelight.internal.frame;

/** A rectangle of pixels. */
public record Region(int x, int y, int width, int height) {
    /** With a margin all round, as far as the picture goes. */
    public Region grown(int margin, int pictureWidth, int pictureHeight) {
        int left = Math.max(x - margin, 0);
        int top = Math.max(y - margin, 0);
        return new Region(
                left,
                top,
                Math.min(right() + margin, pictureWidth) - left,
                Math.min(bottom() + margin, pictureHeight) - top);
    }

    /** The texels that it touches in a picture that was halved so many times. */
    public Region halved(int times) {
        return new Region(
                x >> times,
                y >> times,
                ((right() - 1) >> times) - (x >> times) + 1,
                ((bottom() - 1) >> times) - (y >> times) + 1);
    }

    /** The column after the last. */
    public int right() {
        return x + width;
    }

    /** The row after the last. */
    public int bottom() {
        return y + height;
    }
}
