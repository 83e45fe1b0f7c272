package dev.lanelight.io;

import dev.lanelight.Aov;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import java.nio.file.Path;

/** The image formats that can be written. */
public enum ImageFormat {
    /** Lossless 8-bit colour with alpha, or 16-bit grey for {@link Aov#DEPTH_MM}. */
    PNG,
    /** Lossy 8-bit colour without alpha. */
    JPEG,
    /** OpenEXR, which holds a buffer's linear values as 32-bit floats. */
    EXR,
    /** 8-bit colour with alpha. The colour buffer is lossy, and every other buffer is lossless. */
    WEBP;

    /**
     * Returns the format that a file's extension stands for.
     *
     * @param file a name that ends in {@code .png}, {@code .jpg}, {@code .jpeg}, {@code .webp} or {@code .exr}
     * @return the format
     * @throws LanelightException if the extension is another
     */
    public static ImageFormat of(Path file) {
        return switch (InputFiles.extension(file)) {
            case "png" -> PNG;
            case "jpg", "jpeg" -> JPEG;
            case "exr" -> EXR;
            case "webp" -> WEBP;
            default -> throw new LanelightException(file + ": a picture's name must end in .png, .jpg, .webp or .exr");
        };
    }
}
