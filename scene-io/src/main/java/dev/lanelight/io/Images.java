package dev.lanelight.io;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.ExrWriter;
import dev.lanelight.internal.image.ImageFormat;
import dev.lanelight.internal.image.JpegWriter;
import dev.lanelight.internal.image.PngWriter;
import java.awt.image.BufferedImage;
import java.nio.file.Path;

/** Writes frames as {@code .png}, {@code .jpg} or {@code .exr}. A failure leaves any earlier file as it was. */
public final class Images {
    private Images() {}

    /** A copy of the colour's 8-bit pixels, of {@link BufferedImage#TYPE_INT_ARGB}. */
    public static BufferedImage toBufferedImage(Frame frame) {
        return toBufferedImage(frame, Aov.COLOR);
    }

    /** The same for any buffer that the frame holds. */
    public static BufferedImage toBufferedImage(Frame frame, Aov aov) {
        BufferedImage image = new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_ARGB);
        image.getRaster().setDataElements(0, 0, frame.width(), frame.height(), frame.argb(aov));
        return image;
    }

    /** Writes the colour, in the format that the name's ending says. */
    public static void write(Frame frame, Path file) {
        write(frame, Aov.COLOR, file);
    }

    /** Writes one buffer. An EXR file needs the frame's linear values. */
    public static void write(Frame frame, Aov aov, Path file) {
        ImageFormat format = ImageFormat.of(file);
        OutputFiles.write(file, out -> {
            switch (format) {
                case PNG -> PngWriter.write(frame.argb(aov), frame.width(), frame.height(), out);
                case JPEG -> JpegWriter.write(frame.argb(aov), frame.width(), frame.height(), out);
                case EXR -> ExrWriter.write(frame.linear(aov), frame.width(), frame.height(), out);
            }
        });
    }
}
