package dev.lanelight.internal.image.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference is the JDK's own decoding of each progressive file. */
class ProgressiveJpegTest {
    private static final String METADATA_FORMAT = "javax_imageio_jpeg_image_1.0";

    /** Returns an image that is flat at the top, which gives long runs of empty blocks, and noisy below. */
    private static BufferedImage image(int width, int height, boolean grey) {
        BufferedImage image =
                new BufferedImage(width, height, grey ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_INT_RGB);
        SplittableRandom random = new SplittableRandom(width);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int noise = random.nextInt() & (x < width / 2 ? 0x070707 : 0xffffff);
                image.setRGB(x, y, y < height / 3 ? 0x3080c0 : x * 0x010203 ^ noise);
            }
        }
        return image;
    }

    private static byte[] progressive(BufferedImage image, int across, int down, int restartInterval, float quality)
            throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam options = writer.getDefaultWriteParam();
        options.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionQuality(quality);
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), options);
        IIOMetadataNode tree = (IIOMetadataNode) metadata.getAsTree(METADATA_FORMAT);
        IIOMetadataNode luma =
                (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
        luma.setAttribute("HsamplingFactor", Integer.toString(across));
        luma.setAttribute("VsamplingFactor", Integer.toString(down));
        IIOMetadataNode restarts = new IIOMetadataNode("dri");
        restarts.setAttribute("interval", Integer.toString(restartInterval));
        tree.getLastChild().insertBefore(restarts, tree.getLastChild().getFirstChild());
        metadata.setFromTree(METADATA_FORMAT, tree);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, metadata), options);
        } finally {
            writer.dispose();
        }
        return file.toByteArray();
    }

    private static byte[] pixels(byte[] file) throws IOException {
        return ((DataBufferByte)
                        ImageIO.read(new ByteArrayInputStream(file)).getRaster().getDataBuffer())
                .getData();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, false, 2, 2, 0, 0.9",
        "200, 150, false, 2, 2, 0, 0.75",
        "67, 41, false, 1, 1, 0, 1",
        "73, 90, false, 2, 1, 3, 0.9",
        "50, 23, false, 1, 2, 1, 0.1",
        "99, 33, false, 4, 1, 0, 0.9",
        "45, 77, true, 1, 1, 0, 1",
        "41, 55, true, 2, 2, 5, 0.6"
    })
    void theSequentialFileHasTheSamePixels(
            int width, int height, boolean grey, int across, int down, int restartInterval, float quality)
            throws IOException {
        byte[] file = progressive(image(width, height, grey), across, down, restartInterval, quality);
        byte[] sequential = ProgressiveJpeg.toSequential(file);
        assertThat(JpegSegments.headerOffsets(sequential).map(at -> sequential[at + 1] & 255))
                .contains(Markers.SEQUENTIAL_FRAME)
                .doesNotContain(Markers.PROGRESSIVE_FRAME);
        assertThat(pixels(sequential)).isEqualTo(pixels(file));
        assertThat(ProgressiveJpeg.toSequential(sequential)).isSameAs(sequential);
    }

    @Test
    void aFileThatEndsEarlyIsLeftAlone() throws IOException {
        byte[] whole = progressive(image(24, 24, false), 2, 2, 2, 0.5f);
        for (int length = 0; length < whole.length - 2; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThat(ProgressiveJpeg.toSequential(cut)).isSameAs(cut);
            byte[] ended = Arrays.copyOf(whole, length + 2);
            ended[length] = -1;
            ended[length + 1] = (byte) Markers.END_OF_IMAGE;
            assertThat(ProgressiveJpeg.toSequential(ended)).isSameAs(ended);
        }
    }

    @Test
    void aDamagedFileIsLeftAloneOrKeepsItsPixels() throws IOException {
        byte[] whole = progressive(image(40, 40, false), 2, 2, 4, 0.9f);
        int firstTable = JpegSegments.headerOffsets(whole)
                .filter(at -> (whole[at + 1] & 255) == Markers.HUFFMAN_TABLES)
                .findFirst()
                .orElseThrow();
        SplittableRandom random = new SplittableRandom(1);
        int rewritten = 0;
        for (int trial = 0; trial < 1000; trial++) {
            byte[] file = whole.clone();
            int at = random.nextInt(2, file.length);
            file[at] ^= (byte) (1 << random.nextInt(8));
            byte[] result = ProgressiveJpeg.toSequential(file);
            if (at > firstTable && !Arrays.equals(result, file)) {
                assertThat(pixels(result)).as("byte %d", at).isEqualTo(pixels(file));
                rewritten++;
            }
        }
        assertThat(rewritten).isBetween(1, 999);
    }
}
