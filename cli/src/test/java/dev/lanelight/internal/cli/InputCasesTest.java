package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Backend;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.OpenGl;
import dev.lanelight.internal.testing.Tier;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Renders files of the kinds that people upload. The README beside {@code cases.json} says what each key of a case asks. */
class InputCasesTest {
    private static final Path CASES = Path.of("../cli/src/test/resources/inputs");
    private static final int SIDE = 128;

    /** These cases need something of a backend, so they run on all three. The others only read files, which backends do not. */
    private static final Set<String> DRAWN_SPECIALLY = Set.of(
            "blend-unsorted",
            "blend-buffers",
            "bright-sun",
            "two-sided-faces",
            "far-coordinates",
            "points",
            "mirrored-skin",
            "object-ids",
            "skinned-flat-normals");

    @TempDir
    Path folder;

    private record Result(int[] argb, String messages) {}

    static Stream<Arguments> cases() {
        List<Json> cases =
                Tier.sample(JsonReader.read(CASES.resolve("cases.json")).elements(), 3);
        return Tier.backends().stream()
                .flatMap(backend -> cases.stream()
                        .filter(each -> backend == Backend.SIMD
                                || DRAWN_SPECIALLY.contains(each.get("name").string()))
                        .map(each -> Arguments.of(Named.of(each.get("name").string(), each), backend)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theCaseHolds(Json expected, Backend backend) throws IOException {
        if (backend == Backend.GL) {
            OpenGl.device();
        }
        if (expected.get("name").string().equals("step")) {
            CadFilesTest.openCascade();
        }
        Result result = render(expected, "render", backend);
        assertThat(result.messages()).contains(expected.get("says").string(""));
        int[] covered = IntStream.of(result.argb())
                .filter(pixel -> pixel >>> 24 > 127)
                .map(pixel -> pixel & 0xffffff)
                .toArray();
        int within = expected.get("within").integer(2, 0, 255);
        for (Json pixel : expected.get("pixels").elements()) {
            int[] values = pixel.elements().stream()
                    .mapToInt(value -> value.integer(0, 255))
                    .toArray();
            int actual = result.argb()[values[1] * SIDE + values[0]] & 0xffffff;
            assertThat(difference(actual, values[2] << 16 | values[3] << 8 | values[4]))
                    .as("%06x", actual)
                    .isLessThanOrEqualTo(within);
        }
        if (expected.has("like")) {
            int[] twin = render(expected, "like", backend).argb();
            assertThat(covered).isNotEmpty();
            assertThat(IntStream.range(0, twin.length)
                            .filter(i -> difference(twin[i], result.argb()[i]) > within)
                            .count())
                    .isLessThanOrEqualTo(covered.length / 100);
        }
        assertThat((double) IntStream.of(covered)
                        .filter(pixel -> difference(pixel, 0xffffff) <= 5)
                        .count())
                .isLessThanOrEqualTo(expected.get("whiteAtMost").number(1) * covered.length);
        assertThat(IntStream.of(covered)
                        .filter(pixel -> difference(pixel, 0) >= 150)
                        .count())
                .isGreaterThanOrEqualTo((long) expected.get("brightAtLeast").number(0));
        assertThat(covered).hasSizeGreaterThanOrEqualTo((int)
                expected.get("coveredAtLeast").number(0));
        if (expected.has("colours")) {
            assertThat(IntStream.of(covered).distinct())
                    .hasSize((int) expected.get("colours").number());
        }
    }

    private Result render(Json expected, String key, Backend backend) throws IOException {
        Path files = CASES.resolve(expected.get("folder").string());
        Path picture = folder.resolve(key + ".png");
        String line = expected.get(key).string();
        List<Object> arguments =
                new ArrayList<>(List.of("render", "--backend", backend.name().toLowerCase(Locale.ROOT), "-o", picture));
        for (String word : (line.contains("--size") ? line : line + " --size " + SIDE + "x" + SIDE).split(" ", -1)) {
            arguments.add(Files.exists(files.resolve(word)) ? files.resolve(word) : word);
        }
        Run run = Run.of(arguments.toArray());
        assertThat(run.exit()).as(run.err()).isEqualTo((int)
                expected.get("exit").number(0));
        if (run.exit() != 0) {
            return new Result(new int[0], run.err());
        }
        BufferedImage image = ImageIO.read(picture.toFile());
        return new Result(
                image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()), run.err());
    }

    /** Returns the largest difference in any of the four channels. */
    private static int difference(int first, int second) {
        return IntStream.of(0, 8, 16, 24)
                .map(shift -> Math.abs((first >>> shift & 255) - (second >>> shift & 255)))
                .max()
                .orElseThrow();
    }
}
