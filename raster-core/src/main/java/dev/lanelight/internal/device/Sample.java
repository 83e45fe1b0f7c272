package dev.lanelight.internal.device;

import java.util.ArrayList;
import java.util.List;

/** A position within a pixel at which coverage and depth are tested, in 256ths of a pixel from its centre. */
public record Sample(int index, int x, int y) {
    public static final Sample CENTRE = new Sample(0, 0, 0);

    /** Direct3D's standard pattern for four samples. */
    public static final List<Sample> FOUR =
            List.of(new Sample(0, -32, -96), new Sample(1, 96, -32), new Sample(2, -96, 32), new Sample(3, 32, 96));

    public static final int REACH = 96;

    /**
     * The samples of adaptive antialiasing, one in each sixteenth of the pixel's width and of its height. They are four points,
     * each followed by its three quarter turns about the centre. Their order decides which one a {@link ShadingRate} shades in a cell.
     */
    public static final List<Sample> SIXTEEN = quarterTurnsOf(56, 8, 72, 40, 104, 88, 24, 120);

    /** The largest offset along either axis in {@link #SIXTEEN}. */
    public static final int REACH_OF_SIXTEEN = 120;

    private static List<Sample> quarterTurnsOf(int... coordinates) {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < coordinates.length; i += 2) {
            samples.add(new Sample(samples.size(), coordinates[i], coordinates[i + 1]));
            for (int turn = 1; turn < 4; turn++) {
                samples.add(new Sample(
                        samples.size(),
                        -samples.getLast().y(),
                        samples.getLast().x()));
            }
        }
        return List.copyOf(samples);
    }

    /** Returns whether this sample's bit is set in a pixel shader's {@code SV_Coverage} mask. */
    public boolean isIn(int coverage) {
        return (coverage >> index & 1) != 0;
    }
}
