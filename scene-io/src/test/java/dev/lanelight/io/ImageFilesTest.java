package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.ExrReader;
import dev.lanelight.internal.image.ExrWriter;
import dev.lanelight.internal.image.JpegWriter;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.scene.Sky;
import dev.lanelight.internal.texture.TexelFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 0xff000000})
    void aPngOfSeveralStripsReadsBackInImageIo(int alpha) throws IOException, DataFormatException {
        int[] argb = new Random(1)
                .ints(700 * 900)
                .map(pixel -> (pixel & 0xf0f30f3f) | alpha)
                .toArray();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PngWriter.write(argb, 700, 900, out);
        assertThat(ImageIO.read(new ByteArrayInputStream(out.toByteArray())).getRGB(0, 0, 700, 900, null, 0, 700))
                .isEqualTo(argb);
        // ImageIO stops before the stream's checksum, which zlib verifies.
        try (Inflater inflater = new Inflater()) {
            ByteBuffer png = ByteBuffer.wrap(out.toByteArray());
            for (int at = 33; !inflater.finished(); at += 12 + png.getInt(at)) {
                inflater.setInput(png.slice(at + 8, png.getInt(at)));
                inflater.inflate(new byte[1 << 22]);
            }
            assertThat(inflater.getBytesWritten()).isEqualTo(900L * (1 + 700 * (alpha == 0 ? 4 : 3)));
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 64", "11, 16448"})
    void greyTexturesKeepTheirStoredValue(int type, int sample) throws IOException {
        BufferedImage image = new BufferedImage(1, 1, type);
        image.getRaster().setSample(0, 0, 0, sample);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "png", out);
        assertThat(TextureReader.read(out.toByteArray(), TexelFormat.UNORM8).words)
                .startsWith(0xff404040);
    }

    @Test
    void truncatedTexturesAreRefused() throws IOException {
        int[] noise = new Random(1).ints(64 * 64).toArray();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        PngWriter.write(noise, 64, 64, png);
        JpegWriter.write(noise, 64, 64, jpeg);
        for (ByteArrayOutputStream file : List.of(png, jpeg)) {
            assertThatThrownBy(() ->
                            TextureReader.read(Arrays.copyOf(file.toByteArray(), file.size() / 2), TexelFormat.SRGB8))
                    .isInstanceOf(LanelightException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 51, 255})
    void aJpegShowsThePictureOverBlack(int alpha) throws IOException {
        int[] argb = new int[16 * 16];
        Arrays.fill(argb, alpha << 24 | 0xc8c8c8);
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        JpegWriter.write(argb, 16, 16, jpeg);
        assertThat(ImageIO.read(new ByteArrayInputStream(jpeg.toByteArray())).getRGB(8, 8) & 255)
                .isEqualTo(200 * alpha / 255);
    }

    @Test
    void aRunLengthPanoramaKeepsValuesBeyondHalfFloat() throws IOException {
        String row = "\2\2\0\10" + "\210\200" + "\210\100" + "\10\0\1\2\3\4\5\6\7" + "\207\201\1\225";
        Path file = Files.writeString(
                folder.resolve("sun.hdr"), "#?RADIANCE\n\n-Y 1 +X 8\n" + row, StandardCharsets.ISO_8859_1);
        Sky.Panorama picture = ((Sky) Scenes.loadEnvironment(file)).source().get();
        float[] texel = new float[4];
        picture.latLong().format.decode(picture.latLong().words[4], texel);
        assertThat(IntStream.range(0, 3).mapToObj(i -> texel[i] * picture.scale()))
                .containsExactly(1.0, 0.5, 4 / 128.0);
        picture.latLong().format.decode(picture.latLong().words[7], texel);
        assertThat(texel[0] * picture.scale()).isEqualTo(1 << 20);
        Files.writeString(file, "#?RADIANCE\n\n-Y 9000 +X 9000\n" + row, StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Scenes.loadEnvironment(file)).hasMessageContainingAll("sun.hdr", "too short");
    }

    @Test
    void anExrFileReadsBackInTinyexr() throws IOException {
        float[] rgba = {1, 2, 3, 0.5f, -1e30f, 1e-40f, Float.NaN, 1, 7, 8, 9, 0, 0, 0, 0, 1};
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ExrWriter.write(rgba, 2, 2, out);
        assertThat(ExrReader.read(out.toByteArray()).rgba()).containsExactly(rgba);
        assertThatThrownBy(() -> ExrReader.read(Arrays.copyOf(out.toByteArray(), out.size() - 9)))
                .isInstanceOf(LanelightException.class);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("out.png"), "old");
        assertThatThrownBy(() -> OutputFiles.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("out.png", "No space left");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.png");
    }
}
