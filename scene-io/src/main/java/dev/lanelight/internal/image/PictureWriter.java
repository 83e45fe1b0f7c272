package dev.lanelight.internal.image;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.LanelightException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/** Writes one buffer in any of the formats for still pictures. */
public final class PictureWriter {
    private PictureWriter() {}

    /** The format is png, jpeg, webp or exr. The last needs linear values. */
    public static void write(Picture picture, Aov aov, String format, OutputStream out) throws IOException {
        if (format.equals("exr")) {
            ExrWriter.write(requireNonNull(picture.linear()), picture.width(), picture.height(), out);
            return;
        }
        if (aov == Aov.DEPTH_MM && !format.equals("png")) {
            throw new LanelightException(
                    format.toUpperCase(Locale.ROOT) + " cannot hold depth in millimetres; use PNG or EXR");
        }
        if (aov == Aov.DEPTH_MM) {
            PngWriter.writeGrey16(picture.argb(), picture.width(), picture.height(), out);
            return;
        }
        switch (format) {
            case "png" -> PngWriter.write(picture.argb(), picture.width(), picture.height(), out);
            case "webp" -> WebpWriter.write(picture.argb(), picture.width(), picture.height(), aov != Aov.COLOR, out);
            default -> JpegWriter.write(picture.argb(), picture.width(), picture.height(), out);
        }
    }
}
