package dev.lanelight.io;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.ExrWriter;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.PictureWriter;
import dev.lanelight.internal.support.Heap;
import dev.lanelight.internal.support.Names;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes frames as {@code .png}, {@code .jpg}, {@code .webp} or {@code .exr} files, or to streams. Writing a file is atomic, so a failure leaves any earlier
 * file as it was. Missing folders are created.
 */
public final class Images {
    private Images() {}

    /**
     * Copies a frame's 8-bit colour into an image.
     *
     * @param frame the frame
     * @return a new image of {@link BufferedImage#TYPE_INT_ARGB}
     * @throws LanelightException if the frame has no colour, or the copy does not fit in the heap
     */
    public static BufferedImage toBufferedImage(Frame frame) {
        return toBufferedImage(frame, Aov.COLOR);
    }

    /**
     * Copies the 8-bit form of any buffer into an image.
     *
     * @param frame the frame
     * @param aov the buffer
     * @return a new image of {@link BufferedImage#TYPE_INT_ARGB}
     * @throws LanelightException if the frame lacks the buffer, or the copy does not fit in the heap
     */
    public static BufferedImage toBufferedImage(Frame frame, Aov aov) {
        BufferedImage image = Heap.orExplain(
                "the image",
                "render a smaller region",
                () -> new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_ARGB));
        image.getRaster().setDataElements(0, 0, frame.width(), frame.height(), frame.argb(aov));
        return image;
    }

    /**
     * Writes a frame's colour.
     *
     * @param frame the frame, which needs linear values for an EXR file
     * @param file the file to write, whose extension chooses the format
     * @throws LanelightException if the extension is unknown, the frame lacks the values, or the file cannot be written
     */
    public static void write(Frame frame, Path file) {
        write(frame, Aov.COLOR, file);
    }

    /**
     * Writes any buffer of a frame.
     *
     * @param frame the frame, which needs linear values for an EXR file
     * @param aov the buffer
     * @param file the file to write, whose extension chooses the format
     * @throws LanelightException if the extension is unknown, the frame lacks the values, or the file cannot be written
     */
    public static void write(Frame frame, Aov aov, Path file) {
        ImageFormat format = ImageFormat.of(file);
        OutputFiles.write(file, out -> write(frame, aov, format, out));
    }

    /**
     * Writes any buffer of a frame to a stream, which is left open.
     *
     * @param frame the frame, which needs linear values for EXR
     * @param aov the buffer
     * @param format the format
     * @param out the stream
     * @throws LanelightException if the frame lacks the values, or the format cannot hold them
     * @throws IOException if the stream fails
     */
    public static void write(Frame frame, Aov aov, ImageFormat format, OutputStream out) throws IOException {
        requireNonNull(out, "out");
        Picture picture = new Picture(
                frame.width(), frame.height(), frame.argb(aov), format == ImageFormat.EXR ? frame.linear(aov) : null);
        PictureWriter.write(picture, aov, Names.of(format), out);
    }

    /**
     * Writes several buffers as the layers of one EXR file. The colour has the channels R, G, B and A, and each other
     * buffer has them after its name, as in {@code base-color.R}.
     *
     * @param frame the frame, which needs linear values
     * @param aovs the buffers
     * @param file the {@code .exr} file to write
     * @throws LanelightException if the extension is another, the frame lacks the values, or the file cannot be
     *     written
     */
    public static void writeLayers(Frame frame, Collection<Aov> aovs, Path file) {
        requireNonNull(frame, "frame");
        requireNonNull(aovs, "aovs");
        if (ImageFormat.of(file) != ImageFormat.EXR) {
            throw new LanelightException(file + ": only an .exr file can hold several buffers");
        }
        OutputFiles.write(file, out -> writeLayers(frame, aovs, out));
    }

    /**
     * Writes several buffers to a stream as the layers of one EXR image. The stream is left open.
     *
     * @param frame the frame, which needs linear values
     * @param aovs the buffers
     * @param out the stream
     * @throws LanelightException if there is no buffer, or the frame lacks the values
     * @throws IOException if the stream fails
     */
    public static void writeLayers(Frame frame, Collection<Aov> aovs, OutputStream out) throws IOException {
        requireNonNull(out, "out");
        Map<String, float[]> layers = new HashMap<>();
        aovs.forEach(aov -> layers.put(aov == Aov.COLOR ? "" : Names.of(aov) + ".", frame.linear(aov)));
        if (layers.isEmpty()) {
            throw new LanelightException("no buffer to write");
        }
        ExrWriter.write(layers, frame.width(), frame.height(), out);
    }
}
