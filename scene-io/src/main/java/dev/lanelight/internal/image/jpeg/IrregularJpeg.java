package dev.lanelight.internal.image.jpeg;

/** Signals a file that is damaged or unusual. Such a file goes to the JDK's decoder as it is, which reads it or says why not. */
final class IrregularJpeg extends RuntimeException {
    private static final long serialVersionUID = 1;

    static void unless(boolean isRegular) {
        if (!isRegular) {
            throw new IrregularJpeg();
        }
    }
}
