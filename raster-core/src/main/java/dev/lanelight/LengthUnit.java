package dev.lanelight;

/** A unit of length, for the files whose format has none, such as STL. */
public enum LengthUnit {
    /** Micrometres. */
    UM(1e-6),
    /** Millimetres. */
    MM(0.001),
    /** Centimetres. */
    CM(0.01),
    /** Metres. */
    M(1),
    /** Inches. */
    IN(0.0254),
    /** Feet. */
    FT(0.3048);

    private final double metres;

    LengthUnit(double metres) {
        this.metres = metres;
    }

    /**
     * Returns the unit's length.
     *
     * @return the length in metres
     */
    public double metres() {
        return metres;
    }
}
