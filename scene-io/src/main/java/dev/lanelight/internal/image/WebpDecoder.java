package dev.lanelight.internal.image;

import com.luciad.imageio.webp.WebPImageReaderSpi;
import com.luciad.imageio.webp.internal.NativeLoader;
import dev.lanelight.internal.files.ScratchFolder;
import dev.lanelight.internal.support.NativeLibraries;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/**
 * Decodes WebP images with libwebp, a native library. Where that does not load, a decoder in plain Java takes over, which is
 * many times slower and gets the colours of lossy images visibly wrong.
 */
public final class WebpDecoder {
    private WebpDecoder() {}

    private static final String UNPACKING_FOLDER = "com.luciad.imageio.webp.tmpdir";

    private static boolean isTried;
    private static @Nullable String fault;

    /**
     * Loads libwebp if that has not been tried, and returns why it does not load on this kind of machine, if it does not. A folder that is
     * full is a {@link SystemFault}, since it must not change a picture.
     */
    public static synchronized Optional<String> nativeFault() {
        if (!isTried) {
            // The loader gives its copy a new name in every process, and removes it only on a normal exit.
            try (ScratchFolder folder = new ScratchFolder(NativeLibraries.folder())) {
                System.setProperty(UNPACKING_FOLDER, folder.path.toString());
                fault = load();
                isTried = true;
            }
        }
        return Optional.ofNullable(fault);
    }

    /** The library's own reader would load libwebp too, but would print a stack trace on failure. */
    private static @Nullable String load() {
        try {
            return NativeLoader.initialize() ? null : "it could not be unpacked";
        } catch (Exception | LinkageError e) {
            return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        }
    }

    /** Returns whether a file starts as a WebP image does. */
    public static boolean recognises(byte[] bytes) {
        return bytes.length >= 4 && new String(bytes, 0, 4, StandardCharsets.ISO_8859_1).equals("RIFF");
    }

    static ImageReader createReader() {
        return nativeFault().isEmpty()
                ? new WebPImageReaderSpi().createReaderInstance(null)
                : new com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi().createReaderInstance(null);
    }
}
