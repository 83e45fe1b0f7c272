package dev.lanelight.internal.device;

import java.util.ArrayList;
import java.util.List;

/** A rectangle of pixels, measured from the top left corner of the image. */
public record Region(int x, int y, int width, int height) {
    /** Returns this region with a margin on every side, cropped to the picture. */
    public Region grown(int margin, int pictureWidth, int pictureHeight) {
        int left = Math.max(x - margin, 0);
        int top = Math.max(y - margin, 0);
        return new Region(
                left,
                top,
                Math.min(right() + margin, pictureWidth) - left,
                Math.min(bottom() + margin, pictureHeight) - top);
    }

    /** Returns the texels that this region touches in a picture that has been halved in size {@code times} times. */
    public Region halved(int times) {
        return new Region(
                x >> times,
                y >> times,
                ((right() - 1) >> times) - (x >> times) + 1,
                ((bottom() - 1) >> times) - (y >> times) + 1);
    }

    public boolean overlaps(Region other) {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }

    public List<Region> pieces(int side) {
        List<Region> pieces = new ArrayList<>();
        for (int top = y; top < bottom(); top += side) {
            for (int left = x; left < right(); left += side) {
                pieces.add(new Region(left, top, Math.min(side, right() - left), Math.min(side, bottom() - top)));
            }
        }
        return pieces;
    }

    /** Returns the first column to the right of the region. */
    public int right() {
        return x + width;
    }

    /** Returns the first row below the region. */
    public int bottom() {
        return y + height;
    }
}
