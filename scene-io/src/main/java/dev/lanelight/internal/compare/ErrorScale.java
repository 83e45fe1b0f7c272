package dev.lanelight.internal.compare;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.internal.image.Picture;

/** The unit in which two pixels' difference is measured. */
public enum ErrorScale {
    /** The unit is one 8-bit code. */
    BYTES,
    /** The unit is a difference of 1 in the linear values. */
    LINEAR,
    /** The unit is one of the 10-bit codes in which the G-buffer stores a normal. */
    NORMAL,
    /**
     * The unit is 1/1024 of the depth. A float has no codes of its own, so this is as fine as the finest other channel.
     */
    DEPTH,
    /** The values are labels, so any difference counts as the largest possible error. */
    LABEL;

    public static ErrorScale of(Aov aov, boolean hasLinear) {
        return switch (aov) {
            case ID, OBJECT, INSTANCE, CUSTOM_STENCIL, SHADING_MODEL -> LABEL;
            case NORMAL -> hasLinear ? NORMAL : BYTES;
            case DEPTH, CUSTOM_DEPTH, INSTANCE_DEPTH -> hasLinear ? DEPTH : BYTES;
            default -> BYTES;
        };
    }

    /** Returns the largest error among a pixel's four channels. */
    double between(Picture a, Picture b, int pixel) {
        if (this == LABEL) {
            return a.argb()[pixel] == b.argb()[pixel] ? 0 : 255;
        }
        double largest = 0;
        for (int channel = 0; channel < 4; channel++) {
            largest = Math.max(largest, between(a, b, pixel, channel));
        }
        return largest;
    }

    /** Returns how many steps span the buffer's range, which is the peak that PSNR is measured against. */
    double stepsInRange() {
        return switch (this) {
            case BYTES, LABEL -> 255;
            case NORMAL -> 1023;
            case DEPTH -> 1024;
            case LINEAR -> 1;
        };
    }

    /**
     * Returns the error of two pixels that differ, but by less than one step. It is above 0 even for zeros of opposite
     * sign, and at most half a step even for colours far above white, which the tone curve maps to the same pixel.
     */
    double belowOneStep(Picture a, Picture b, int pixel) {
        double largest = Float.MIN_VALUE;
        for (int channel = 0; channel < 4 && a.linear() != null && b.linear() != null; channel++) {
            double gap = LINEAR.between(a, b, pixel, channel);
            double range = this == NORMAL ? 2 : this == DEPTH ? Math.abs(a.linear()[4 * pixel + channel]) : 1;
            double steps = gap / range * stepsInRange();
            largest = steps > largest ? steps : largest;
        }
        return Math.min(largest, 0.5);
    }

    double between(Picture a, Picture b, int pixel, int channel) {
        if (this == BYTES || this == LABEL) {
            return Math.abs((a.argb()[pixel] >> (8 * channel) & 255) - (b.argb()[pixel] >> (8 * channel) & 255));
        }
        float x = requireNonNull(a.linear())[4 * pixel + channel];
        float y = requireNonNull(b.linear())[4 * pixel + channel];
        if (Float.compare(x, y) == 0 || x == y) {
            return 0;
        }
        double gap = Math.abs((double) x - y);
        if (!Double.isFinite(gap)) {
            return Double.POSITIVE_INFINITY;
        }
        return this == LINEAR
                ? gap
                : Math.rint(this == NORMAL ? gap * 511.5 : gap * 1024 / Math.max(Math.abs(x), Math.abs(y)));
    }
}
