package dev.lanelight.internal.image;

import com.luciad.imageio.webp.WebPImageReaderSpi;
import com.luciad.imageio.webp.internal.NativeLoader;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import javax.imageio.ImageReader;

/**
 * Decodes WebP images with libwebp, a native library. Where that does not load, a decoder in plain Java takes over, which is
 * many times slower and gets the colours of lossy images visibly wrong.
 */
public final class WebpDecoder {
    private WebpDecoder() {}

    /**
     * Holds the result of loading libwebp, so that the native library is loaded only when the first WebP image is met.
     */
    private static final class Native {
        static final Optional<String> FAULT = load();

        /**
         * Loads libwebp, and returns why that failed, if it did. The library's own reader would load it too, but would
         * print a stack trace on failure.
         */
        private static Optional<String> load() {
            try {
                return NativeLoader.initialize() ? Optional.empty() : Optional.of("it could not be unpacked");
            } catch (Exception | LinkageError e) {
                return Optional.of(String.valueOf(e.getMessage()));
            }
        }
    }

    /** Returns why libwebp does not load on this machine, if it does not. */
    public static Optional<String> nativeFault() {
        return Native.FAULT;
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
