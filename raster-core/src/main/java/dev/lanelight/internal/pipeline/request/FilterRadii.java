package dev.lanelight.internal.pipeline.request;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.support.Logarithms;
import java.util.function.ToIntFunction;

/**
 * How far the screen-space effects read from a pixel, in pixels. The radii scale with the picture's height, so that
 * every size looks alike.
 *
 * @param neighbours the radius of ambient occlusion, contact shadows and the subsurface blur
 * @param reflections the length of a screen-space reflection ray
 * @param motion the longest reprojection in one subframe of temporal antialiasing, and half the longest streak of
 *     motion blur
 * @param lastLevel how many times the picture is halved for its widest blur
 */
public record FilterRadii(int neighbours, int reflections, int motion, int lastLevel) {
    /** A picture with more pixels than this is a poster, which is rendered in pieces. */
    public static final long LARGEST_WHOLE = 1 << 24;

    /** The radii of reflections and motion stop growing at this picture height. */
    private static final int TALLEST = 2160;

    private static final int POSTER_MARGIN = 832;

    /**
     * Returns the radii for a view. For a poster they shrink until {@code margin}, which adds up the radii in use, fits
     * the margin of a piece.
     */
    static FilterRadii of(View view, ToIntFunction<FilterRadii> margin) {
        boolean isPoster = (long) view.width() * view.height() > LARGEST_WHOLE;
        FilterRadii radii = scaled(view.height(), 1);
        for (double scale = 0.95; isPoster && margin.applyAsInt(radii) > POSTER_MARGIN; scale *= 0.95) {
            radii = scaled(view.height(), scale);
        }
        return radii;
    }

    private static FilterRadii scaled(int height, double scale) {
        double capped = scale * Math.min(height, TALLEST);
        return new FilterRadii(
                Math.max((int) (scale * height / 16), 4),
                Math.max((int) (capped / 2), 8),
                Math.max((int) (capped / 32), 4),
                Math.max(
                        (int) Math.round(Math.min(Logarithms.log2(height / 8.0), HostConstants.PYRAMID_MAX_LEVEL)
                                + Logarithms.log2(scale)),
                        2));
    }
}
