package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Solids;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares what {@code info} measures with closed forms. */
class InfoCommandTest {
    @TempDir
    Path folder;

    private static Json info(Path file, Object... options) {
        return JsonReader.readLine(
                file,
                Run.of(Stream.concat(Stream.of("info", file, "--json"), Stream.of(options))
                                .toArray())
                        .succeeded()
                        .out(),
                1);
    }

    private Json info(List<double[]> triangles) {
        return info(Samples.write(folder.resolve("a.stl"), Solids.stl(triangles)));
    }

    @Test
    void aBoxFarFromTheOriginHasItsVolumeAndArea() {
        Path file = Samples.write(folder.resolve("a.stl"), Solids.stl(Solids.box(1e6, 0, 0, 1e6 + 40, 30, 20)));
        Json box = info(file, "--units", "mm");
        assertThat(box.get("size").allNumbers()).containsExactly(40, 30, 20);
        assertThat(box.get("units").string()).isEqualTo("mm");
        assertThat(box.get("triangles").number()).isEqualTo(12);
        assertThat(box.get("volume").number()).isEqualTo(24_000);
        assertThat(box.get("area").number()).isEqualTo(5200);
        assertThat(box.get("watertight").flag()).isTrue();
        assertThat(Run.of("info", file).succeeded().out()).contains("40 x 30 x 20 units", "--units", "24000 cubic");
    }

    @Test
    void mirroredAndScaledCopiesOfATorusFollowPappus() {
        Json tori = info(Samples.write(folder.resolve("a.json"), """
{"version": 1, "objects": [{"shape": "torus", "radius": 2, "tubeRadius": 0.5, "segments": 256, "repeat": {"count": 2, "scale": [-2, 2, 2]}}]}"""));
        assertThat(tori.get("volume").number()).isCloseTo(9 * 2 * Math.PI * Math.PI * 2 * 0.25, withinPercentage(0.2));
        assertThat(tori.get("area").number()).isCloseTo(5 * 4 * Math.PI * Math.PI * 2 * 0.5, withinPercentage(0.2));
        assertThat(tori.get("flippedFaces").number()).isZero();
    }

    @Test
    void aCavityIsSubtractedAndIsNotFlipped() {
        Json hollow = info(Stream.concat(
                        Solids.box(0, 0, 0, 3, 3, 3).stream(),
                        Solids.box(1, 1, 1, 2, 2, 2).stream().map(Solids::flipped))
                .toList());
        assertThat(hollow.get("volume").number()).isEqualTo(26);
        assertThat(hollow.get("flippedFaces").number()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 11, 12})
    void flippedFacesAreCountedAndDoNotSpoilTheVolume(int count) {
        List<double[]> box = Solids.box(0, 0, 0, 2, 2, 2);
        box.subList(0, count).replaceAll(Solids::flipped);
        Json info = info(box);
        assertThat(info.get("flippedFaces").number()).isEqualTo(count);
        assertThat(info.get("volume").number()).isEqualTo(8);
    }

    @Test
    void aHoleHasOpenEdgesAndNoVolume() {
        List<double[]> box = Solids.box(0, 0, 0, 1, 1, 1);
        box.subList(0, 2).clear();
        box.add(new double[] {0, 0, 0, 0, 0, 0, 1, 1, 1});
        Json info = info(box);
        assertThat(info.get("openEdges").number()).isEqualTo(4);
        assertThat(info.get("degenerateFaces").number()).isEqualTo(1);
        assertThat(info.get("watertight").flag()).isFalse();
        assertThat(info.has("volume")).isFalse();
    }

    @Test
    void boxesThatShareAnEdgeAreWatertightButNotManifold() {
        Json info = info(Stream.concat(Solids.box(0, 0, 0, 1, 1, 1).stream(), Solids.box(1, 1, 0, 2, 2, 1).stream())
                .toList());
        assertThat(info.get("nonManifoldEdges").number()).isEqualTo(1);
        assertThat(info.get("volume").number()).isEqualTo(2);
    }
}
