package dev.lanelight.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.awt.image.BufferedImage;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the programs in {@code examples/}. */
class ExamplesTest {
    @TempDir
    Path folder;

    private void run(String name, Path... arguments) throws Exception {
        Path source = Path.of("../examples", name + ".java");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()))
                .isZero();
        assertThat(Files.readString(folder.resolve(name + ".class"), StandardCharsets.ISO_8859_1))
                .doesNotContain("lanelight/internal");
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object)
                    Stream.of(arguments).map(Path::toString).toArray(String[]::new));
        }
    }

    @Test
    @Tag(Tier.FULL)
    void aThumbnailGoesFromBytesToBytes() throws Exception {
        run(
                "Thumbnail",
                Samples.write(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"),
                folder.resolve("a.png"));
        BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(List.of(image.getRGB(90, 160) >>> 24, image.getRGB(250, 5) >>> 24))
                .containsExactly(255, 0);
    }

    @Test
    @Tag(Tier.FULL)
    void aDatasetLoopMovesObjects() throws Exception {
        run("MovingObjects", folder);
        assertThat(Files.readAllLines(folder.resolve("boxes.txt")).stream()
                        .filter(line -> line.contains("ball PixelBox"))
                        .map(line -> line.substring(2)))
                .hasSize(4)
                .doesNotHaveDuplicates();
        // The middle of the picture shows the origin, which is the square root of 1.5² + 3² metres away.
        assertThat(ImageIO.read(folder.resolve("0.depth.png").toFile())
                        .getRaster()
                        .getSample(160, 120, 0))
                .isCloseTo(3354, within(12));
    }

    @Test
    void aSceneIsBuiltInCode() throws Exception {
        run("SceneInCode", folder.resolve("a.png"));
        int[] pixels = ImageIO.read(folder.resolve("a.png").toFile()).getRGB(0, 0, 480, 270, null, 0, 480);
        assertThat(IntStream.of(pixels)
                        .filter(rgb -> (rgb >> 16 & 255) > 2 * (rgb >> 8 & 255))
                        .count())
                .as("red pixels")
                .isGreaterThan(300);
    }
}
