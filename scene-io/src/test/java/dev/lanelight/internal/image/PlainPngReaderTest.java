package dev.lanelight.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference is the JDK's own decoding of each file. */
class PlainPngReaderTest {
    private static final int SIGNATURE_BYTES = 8;

    /**
     * Returns a file whose rows hold random differences under random filters, in several chunks. The upper rows have only
     * small differences, which make the ties that the Paeth filter must break.
     */
    private static byte[] png(int width, int height, int colorType, int channels, byte... colorKey) throws IOException {
        SplittableRandom random = new SplittableRandom(width);
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream rows = new DeflaterOutputStream(compressed)) {
            for (int y = 0; y < height; y++) {
                rows.write(random.nextInt(5));
                for (int i = 0; i < width * channels; i++) {
                    rows.write(y < height / 2 ? random.nextInt(-2, 3) : random.nextInt(256));
                }
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write("\u0089PNG\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1));
        chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) 8)
                        .put((byte) colorType)
                        .array(),
                file);
        chunk("gAMA", ByteBuffer.allocate(4).putInt(45455).array(), file);
        if (colorKey.length > 0) {
            chunk("tRNS", colorKey, file);
        }
        byte[] data = compressed.toByteArray();
        for (int at = 0; at < data.length; at += 97) {
            chunk("IDAT", Arrays.copyOfRange(data, at, Math.min(at + 97, data.length)), file);
            chunk("IDAT", new byte[0], file);
        }
        chunk("IEND", new byte[0], file);
        return file.toByteArray();
    }

    private static void chunk(String type, byte[] data, OutputStream file) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, 4 + data.length);
        file.write(chunk.putInt((int) checksum.getValue()).array());
    }

    private static void assertSamePixels(TextureData texture, byte[] file) throws IOException {
        Raster reference = ImageIO.read(new ByteArrayInputStream(file)).getRaster();
        int bands = reference.getNumBands();
        int step = bands < 3 ? 0 : 1;
        int[] expected = new int[reference.getWidth() * reference.getHeight()];
        int[] actual = new int[texture.width(0) * texture.height(0)];
        Arrays.setAll(actual, i -> texture.words[texture.index(0, i % texture.width(0), i / texture.width(0), 0)]);
        Arrays.setAll(expected, i -> {
            int[] samples = reference.getPixel(i % reference.getWidth(), i / reference.getWidth(), new int[bands]);
            int alpha = bands % 2 == 0 ? samples[bands - 1] : 255;
            return alpha << 24 | samples[0] << 16 | samples[step] << 8 | samples[2 * step];
        });
        assertThat(actual).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 2, 3", "1, 40, 6, 4", "131, 200, 0, 1", "97, 200, 2, 3", "64, 200, 4, 2", "203, 200, 6, 4"})
    void everyFilterAndColorTypeGivesTheSamePixels(int width, int height, int colorType, int channels)
            throws IOException {
        byte[] file = png(width, height, colorType, channels);
        assertSamePixels(PlainPngReader.read(file, TexelFormat.UNORM8).orElseThrow(), file);
    }

    @Test
    void aColorKeyIsLeftToTheJdk() throws IOException {
        byte[] file = png(30, 30, 0, 1, (byte) 0, (byte) 0);
        assertThat(PlainPngReader.read(file, TexelFormat.UNORM8)).isEmpty();
        TextureData texture = TextureReader.read(file, TexelFormat.UNORM8);
        assertThat(Arrays.copyOf(texture.words, 30 * 30)).contains(0);
        assertSamePixels(texture, file);
    }

    @Test
    void aFileThatEndsBeforeItsPixelsIsAnError() throws IOException {
        byte[] whole = png(9, 9, 2, 3);
        // The last chunks hold only the checksum of the pixels and the mark of the end.
        for (int length = SIGNATURE_BYTES; length < whole.length - 50; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> TextureReader.read(cut, TexelFormat.UNORM8))
                    .isInstanceOf(LanelightException.class);
        }
    }

    @Test
    void aDamagedFileIsDeclinedOrKeepsItsPixels() throws IOException {
        byte[] whole = png(12, 12, 6, 4);
        int firstData = new String(whole, StandardCharsets.ISO_8859_1).indexOf("IDAT");
        int declined = 0;
        for (int at = firstData - 4; at < whole.length; at++) {
            byte[] file = whole.clone();
            file[at] ^= (byte) (1 << at % 8);
            Optional<TextureData> texture = PlainPngReader.read(file, TexelFormat.UNORM8);
            if (texture.isPresent()) {
                assertSamePixels(texture.get(), file);
            } else {
                declined++;
            }
        }
        assertThat(declined).isPositive();
    }
}
