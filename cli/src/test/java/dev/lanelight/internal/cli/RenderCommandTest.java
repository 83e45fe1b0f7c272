package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.Samples;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderCommandTest {
    @TempDir
    Path folder;

    private Path scene() {
        return Samples.write(folder.resolve("ball.json"), """
                {"version": 1, "environment": "none", "objects": [{"shape": "sphere"}], "lights": [{"type": "directional"}],
                 "cameras": [{"name": "near", "eye": [0, 0, 1]}, {"name": "far", "eye": [0, 0, 20]}]}
                """);
    }

    private Run render(String options) {
        List<Object> arguments =
                new ArrayList<>(List.of("render", scene(), "--size", "40x30", "-o", folder.resolve("out.png")));
        Stream.of(options.split(" "))
                .map(word -> word.replace("$", folder.toString()))
                .forEach(arguments::add);
        return Run.of(arguments.toArray());
    }

    private BufferedImage read(String name) throws IOException {
        return ImageIO.read(folder.resolve(name).toFile());
    }

    @Test
    void writesEachBufferUnderItsName() throws IOException {
        assertThat(render("--aov color,normal --region 10,5,20,10 -o $/new/{name}-{aov}-{frame}.png")
                        .succeeded()
                        .out())
                .isEmpty();
        assertThat(read("new/ball-color-0000.png").getWidth()).isEqualTo(20);
        assertThat(read("new/ball-normal-0000.png").getRGB(10, 9) & 255).isEqualTo(255);
    }

    @Test
    void picksCamerasAndBackgrounds() throws IOException {
        render("--camera far --background #ff8000").succeeded();
        assertThat(read("out.png").getRGB(10, 15)).isEqualTo(0xffff8000);
        render("--background transparent").succeeded();
        assertThat(read("out.png").getRGB(10, 15) >>> 24).isEqualTo(255);
        render("--eye=-9,0,0 --fov 20 --background transparent").succeeded();
        assertThat(read("out.png").getRGB(10, 15)).isZero();
    }

    @Test
    void statisticsHoldTheFixedKeys() {
        render("--stats $/stats.json --measure 0.2 --threads 1").succeeded();
        Json stats = JsonReader.read(folder.resolve("stats.json"));
        assertThat(stats.members())
                .containsKeys("backend", "device", "vectorBits", "firstFrameMs", "frameMs", "allocatedBytesPerFrame");
        assertThat(stats.get("threads").number()).isEqualTo(1);
        assertThat(stats.get("passes").members()).containsKeys("basePass", "lighting", "toneMap");
    }

    @Test
    void aTurntableComesRoundToTheOtherSide() throws IOException {
        render("--turntable --frames 0-3 --aov normal -o $/turn{frame}.png").succeeded();
        assertThat(read("turn0000.png").getRGB(20, 15) & 255).isEqualTo(255);
        assertThat(read("turn0002.png").getRGB(20, 15) & 255).isZero();
        assertThat(folder.resolve("turn0003.png")).exists();
        assertThat(folder.resolve("turn0004.png")).doesNotExist();
    }

    @Test
    void anEmptyPictureSaysWhy() {
        assertThat(render("--eye 0,0,5 --target 0,0,9").succeeded().err())
                .contains("warning", "no surface is in the picture");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--size 0x5 | outside 1x1",
                "--size big | expected WxH",
                "--region 30,0,20,5 | not inside",
                "--aov normals | did you mean 'normal'?",
                "--aov color,depth | {aov}",
                "--camera fat | did you mean 'far'?",
                "--fov 180 | field of view",
                "--eye 1,1,1 --target 1,1,1 | no direction",
                "--eye 1,2 | X,Y,Z",
                "--exposure NaN | exposure",
                "--threads 0 | threads",
                "--env $/none.hdr | none.hdr: no such file",
                "--background reed | #RRGGBB",
                "-o $/out.bmp | .png, .jpg, .webp or .exr",
                "-o $/ball.json/out.png | not a folder",
                "--measure -1 | --measure",
                "--frames 0-3 | {frame}",
                "--frames 3-1 | --frames",
                "--fps 0 | --fps",
                "--animation walk | no animation 'walk'",
                "--sise 5x5 | --size"
            })
    void badOptionsAreRefusedAndKeepTheOldFile(String options, String phrase) {
        Samples.write(folder.resolve("out.png"), "old");
        render(options).wasRefused(phrase);
        assertThat(folder.resolve("out.png")).hasContent("old");
    }
}
