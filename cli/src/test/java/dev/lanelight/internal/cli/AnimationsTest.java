package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.process.Programs;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Solids;
import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the animations back with decoders that are not ours. {@link ServePageTest} also plays them in Chromium. */
class AnimationsTest {
    @TempDir
    Path folder;

    private Run render(String output, Object... options) {
        Path model = Samples.write(folder.resolve("a.stl"), Solids.stl(Solids.box(0, 0, 0, 4, 2, 1)));
        return Run.of(Stream.concat(
                        Stream.of(
                                "render",
                                model,
                                "--size",
                                "65x48",
                                "--color",
                                "#d06030",
                                "--background",
                                "#f1f2f3",
                                "-o",
                                folder.resolve(output)),
                        Stream.of(options))
                .toArray());
    }

    private static double meanError(int[] actual, int[] expected) {
        return IntStream.range(0, 3 * expected.length)
                .map(i -> Math.abs((actual[i / 3] >> (i % 3 * 8) & 255) - (expected[i / 3] >> (i % 3 * 8) & 255)))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gif", "webp"})
    void anAnimationHoldsTheFramesOfItsSequence(String format) throws IOException {
        render("spin." + format, "--turntable", "--frames", "0-4").succeeded();
        render("{frame}.png", "--turntable", "--frames", "0-4").succeeded();
        ImageReader reader = format.equals("gif")
                ? ImageIO.getImageReadersByFormatName("gif").next()
                : new WebPImageReaderSpi().createReaderInstance(null);
        try (ImageInputStream in =
                ImageIO.createImageInputStream(folder.resolve("spin." + format).toFile())) {
            reader.setInput(in);
            assertThat(reader.getNumImages(true)).isEqualTo(5);
            for (int frame = 0; frame < 5 && format.equals("gif"); frame++) {
                int[] pixels = reader.read(frame).getRGB(0, 0, 65, 48, null, 0, 65);
                assertThat(meanError(
                                pixels,
                                Picture.read(folder.resolve("000" + frame + ".png"))
                                        .argb()))
                        .isLessThan(1);
                assertThat(pixels[0]).isEqualTo(0xfff1f2f3);
            }
        }
    }

    @Test
    @Tag(Tier.FULL)
    void ffmpegDecodesEveryFrameOfAnMp4InItsColours() throws IOException {
        assumeTrue(Programs.find("ffmpeg").isPresent(), "FFmpeg is not installed");
        render("spin.mp4", "--turntable", "--frames", "0-6").succeeded();
        render("{frame}.png", "--turntable", "--frames", "0-6").succeeded();
        Process ffmpeg = new ProcessBuilder(
                        "ffmpeg",
                        "-v",
                        "error",
                        "-i",
                        folder.resolve("spin.mp4").toString(),
                        "-vf",
                        "scale=flags=accurate_rnd+full_chroma_int,format=argb,crop=65:48:0:0",
                        "-f",
                        "rawvideo",
                        "-")
                .start();
        IntBuffer decoded =
                ByteBuffer.wrap(ffmpeg.getInputStream().readAllBytes()).asIntBuffer();
        assertThat(decoded.remaining()).isEqualTo(7 * 65 * 48);
        int[] last = new int[65 * 48];
        decoded.get(6 * last.length, last);
        assertThat(meanError(last, Picture.read(folder.resolve("0006.png")).argb()))
                .isLessThan(3.5);
    }

    @Test
    void aStillWebpIsLosslessForDataAndKeepsItsAlpha() {
        for (String format : List.of("png", "webp")) {
            render("{aov}." + format, "--aov", "color,normal", "--background", "transparent")
                    .succeeded();
        }
        assertThat(Picture.read(folder.resolve("normal.webp")).argb())
                .isEqualTo(Picture.read(folder.resolve("normal.png")).argb());
        assertThat(IntStream.of(Picture.read(folder.resolve("color.webp")).argb())
                        .map(pixel -> pixel >>> 24)
                        .toArray())
                .isEqualTo(
                        IntStream.of(Picture.read(folder.resolve("color.png")).argb())
                                .map(pixel -> pixel >>> 24)
                                .toArray());
    }

    @Test
    void oneShardOfABatchRendersAWholeAnimation() {
        render("whole.gif", "--turntable", "--frames", "0-2").succeeded();
        Path jobs = Samples.write(folder.resolve("jobs.jsonl"), """
{"input": "a.stl", "output": "job.gif", "turntable": true, "frames": [0, 2], "size": [65, 48], "color": "#d06030", "background": "#f1f2f3"}""");
        Run.of("batch", jobs, "--shard", "0/2", "--results", folder.resolve("results.jsonl"))
                .succeeded();
        assertThat(folder.resolve("job.gif")).hasSameBinaryContentAs(folder.resolve("whole.gif"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
a.gif | --fps=24 | needs --turntable or --frames
{frame}.mp4 | --turntable | no {frame}
a.gif | --turntable --fps=60 | to 50 frames a second
a.gif | --turntable --shard=0/2 | all go into one file
a.webp | --turntable --aov=color,normal | put {aov}
a.png | --turntable | or write a .gif
""")
    void whatCannotBeAnimatedIsRefused(String output, String options, String phrase) {
        render(output, (Object[]) options.split(" ", -1)).wasRefused(phrase);
        assertThat(folder.resolve(output)).doesNotExist();
    }
}
