package dev.lanelight.io;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.ExrWriter;
import dev.lanelight.internal.image.ImageFormat;
import dev.lanelight.internal.image.JpegWriter;
import dev.lanelight.internal.image.PngWriter;
import java.nio.file.Path;

/** Writes frames as {@code .png}, {@code .jpg} or {@code .exr}. A failure leaves any earlier file as it was. */
public final class Images {
    private Images() {}

    public static void write(Frame frame, Path file) {
        write(frame, Aov.COLOR, file);
    }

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
