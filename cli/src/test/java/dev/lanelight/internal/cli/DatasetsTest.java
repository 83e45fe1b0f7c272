package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Camera;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.job.CameraList;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the files of a dataset as a training program would read them. */
class DatasetsTest {
    @TempDir
    Path folder;

    private Path ball() {
        return Samples.write(
                folder.resolve("ball.json"),
                "{\"version\": 1, \"objects\": [{\"shape\": \"sphere\", \"segments\": 256, \"position\": [1, 2, 3]}]}");
    }

    private static double[] rows(Json frame) {
        return frame.get("transform_matrix").elements().stream()
                .flatMapToDouble(row -> DoubleStream.of(row.allNumbers()))
                .toArray();
    }

    @Test
    @Tag(Tier.FULL)
    void theDepthsOfAllViewsUnprojectOntoOneSurface() throws IOException {
        Run.of(
                        "render",
                        ball(),
                        "--views",
                        3,
                        "--size",
                        "64x48",
                        "--intrinsics",
                        "70,60,28,25",
                        "--aov",
                        "color,depth-mm",
                        "-o",
                        folder.resolve("set/{aov}/{frame}.png"))
                .succeeded();
        Json cameras = JsonReader.read(folder.resolve("set/transforms.json"));
        assertThat(cameras.get("frames").elements())
                .extracting(frame -> frame.get("file_path").string())
                .containsExactly("color/0000.png", "color/0001.png", "color/0002.png");
        for (Json frame : cameras.get("frames").elements()) {
            Matrix4d pose = new Matrix4d().set(rows(frame)).transpose();
            Raster depths = ImageIO.read(folder.resolve("set")
                            .resolve(frame.get("depth_file_path").string())
                            .toFile())
                    .getRaster();
            assertThat(IntStream.range(0, 64 * 48)
                            .filter(i -> depths.getSample(i % 64, i / 64, 0) > 0)
                            .mapToDouble(i -> {
                                int row = i / 64;
                                Vector3d ray = new Vector3d(
                                        (i % 64 + 0.5 - cameras.get("cx").number())
                                                / cameras.get("fl_x").number(),
                                        -(row + 0.5 - cameras.get("cy").number())
                                                / cameras.get("fl_y").number(),
                                        -1);
                                return pose.transformPosition(ray.mul(depths.getSample(i % 64, row, 0) / 1000.0))
                                        .distance(1, 2, 3);
                            }))
                    .hasSizeGreaterThan(1000)
                    .allMatch(radius -> Math.abs(radius - 0.5) < 0.0008);
        }
        String pose = Arrays.toString(rows(cameras.get("frames").elements().get(2)));
        Samples.write(
                folder.resolve("jobs.jsonl"),
                "{\"input\": \"ball.json\", \"pose\": " + pose
                        + ", \"intrinsics\": [70, 60, 28, 25], \"aov\": \"depth-mm\", \"output\": \"again.png\"}");
        Run.of("batch", folder.resolve("jobs.jsonl"), "--size", "64x48", "--results", folder.resolve("results.jsonl"))
                .succeeded();
        assertThat(folder.resolve("again.png")).hasSameBinaryContentAs(folder.resolve("set/depth-mm/0002.png"));
    }

    private List<String> poses(int views, int seed) {
        Run.of(
                        "render",
                        ball(),
                        "--views",
                        views,
                        "--seed",
                        seed,
                        "--size",
                        "4x4",
                        "--aov",
                        "depth",
                        "-o",
                        folder.resolve("{frame}.png"))
                .succeeded();
        return JsonReader.read(folder.resolve("transforms.json")).get("frames").elements().stream()
                .map(frame -> Arrays.toString(rows(frame)))
                .toList();
    }

    @Test
    void theSeedAloneChoosesTheViews() {
        assertThat(poses(4, 7))
                .doesNotHaveDuplicates()
                .containsSequence(poses(2, 7))
                .doesNotContainAnyElementsOf(poses(2, 8));
    }

    @Test
    @Tag(Tier.FULL)
    void severalBuffersGoInOneExrFileAndObjectsGetBoxes() throws IOException {
        Path scene = Samples.write(
                folder.resolve("boxes.json"),
                "{\"version\": 1, \"objects\": [{\"shape\": \"box\", \"size\": 2}, {\"shape\": \"box\"}]}");
        for (String output : List.of("all.exr", "{aov}.exr")) {
            Run.of(
                            "render",
                            "--orthographic",
                            scene,
                            "--azimuth",
                            0,
                            "--elevation",
                            0,
                            "--size",
                            "50x25",
                            "--aov",
                            "color,position",
                            "--objects",
                            folder.resolve("objects.json"),
                            "-o",
                            folder.resolve(output))
                    .succeeded();
        }
        Run.of("compare", folder.resolve("all.exr"), folder.resolve("color.exr"))
                .succeeded();
        assertThat(Files.readString(folder.resolve("all.exr"), StandardCharsets.ISO_8859_1))
                .containsSubsequence("position.A", "position.B", "position.G", "position.R");
        List<Json> objects =
                JsonReader.read(folder.resolve("objects.json")).get("objects").elements();
        assertThat(objects.getFirst().get("box").allNumbers()).startsWith(14).contains(22);
        assertThat(objects.getFirst().get("pixels").number()).isBetween(22.0 * 21, 22.0 * 23);
        assertThat(objects.getLast().get("pixels").number()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--intrinsics 0,1,2,3 | focal lengths above 0",
                "--intrinsics 1,1,2 | expected FX,FY,CX,CY",
                "--pose 1,2,3 | 12 or 16 numbers",
                "--pose 1,0,0,0,0,1,0,0,0,0,1,0,4,5,6,1 | transposed",
                "--fov 30 --orthographic | only one of --fov",
                "--azimuth 3 --eye 1,2,3 | only one of --pose",
                "--elevation 91 | -90 to 90",
                "--near 2 --far 1 | near < far",
                "--orthographic 0 | height above 0",
                "--views 0 | from 1 to",
                "--views 2 --eye 1,1,1 | places the cameras itself"
            })
    void wrongCamerasAreRefused(String options, String cause) {
        Run.of(Stream.concat(
                                Stream.of("render", ball(), "-o", folder.resolve("{frame}.png")),
                                Stream.of(options.split(" ", -1)))
                        .toArray())
                .wasRefused(cause);
    }

    @Test
    void theCameraListNamesDepthAsEachReaderWantsIt() {
        Run.of(
                        "render",
                        ball(),
                        "--views",
                        1,
                        "--size",
                        "4x4",
                        "--orthographic",
                        "--aov",
                        "color,depth-mm",
                        "-o",
                        folder.resolve("{aov}{frame}.png"))
                .succeeded();
        Json list = JsonReader.read(folder.resolve("transforms.json"));
        assertThat(list.get("camera_model").string()).isEqualTo("ORTHOPHOTO");
        assertThat(list.get("integer_depth_scale").number()).isEqualTo(0.001);
        assertThat(list.get("frames").elements().getFirst().get("depth_path").string())
                .isEqualTo("depth-mm0000.png");
        assertThat(Run.of(
                                "render",
                                ball(),
                                "--views",
                                1,
                                "--size",
                                "4x4",
                                "--aov",
                                "color,depth",
                                "-o",
                                folder.resolve("{aov}{frame}.exr"))
                        .succeeded()
                        .err())
                .contains("--depth-unit-scale-factor 1");
        assertThat(JsonReader.read(folder.resolve("transforms.json"))
                        .get("depth_unit_scale_factor")
                        .number())
                .isEqualTo(1);
    }

    @Test
    void intrinsicsThatDifferBetweenFramesAreNotGlobal() {
        List<CameraList.Shot> shots = DoubleStream.of(90, 60)
                .mapToObj(degrees -> new CameraList.Shot(
                        Camera.perspective(new Vector3d(0, 0, 1), new Vector3d(), degrees), Map.of()))
                .toList();
        Json list = JsonReader.readLine(
                folder,
                JsonWriter.toText(
                        CameraList.describe(shots, folder.resolve("t.json"), 8, 8, new Region(0, 0, 8, 8)), false),
                1);
        assertThat(list.members()).containsKeys("w", "cx", "camera_angle_x").doesNotContainKey("fl_x");
        assertThat(list.get("frames").elements().stream()
                        .mapToDouble(frame -> frame.get("fl_y").number())
                        .toArray())
                .containsExactly(new double[] {4, 4 * Math.sqrt(3)}, within(1e-9));
    }
}
