package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @TempDir
    Path folder;

    private Run bench(Object... arguments) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "bench",
                                "--quick",
                                "--json",
                                folder.resolve("b.json"),
                                "--chart",
                                folder.resolve("b.svg")),
                        Stream.of(arguments))
                .toArray());
    }

    @Test
    @Tag(Tier.FULL)
    void saysWhichCoresAreMeasuredAndWhichSimulated() {
        Path model = Samples.write(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        assertThat(bench(
                                model,
                                "--suite",
                                "cores",
                                "--backends",
                                "simd",
                                "--threads",
                                "1",
                                "--size",
                                "128x128",
                                "--env",
                                "none")
                        .succeeded()
                        .out())
                .contains("1 core, measured: 1.0 times", "4 cores, simulated", "64 cores, simulated");
    }

    @Test
    void measuresAFunction() {
        Path file = Samples.write(folder.resolve("f.hlsl"), "float Wave(float x) { return sin(x); }");
        assertThat(bench(file, "--function", "Wave", "--backends", "simd,reference")
                        .succeeded()
                        .out())
                .contains("Wave, a call", "reference / simd", "±");
        assertThat(JsonReader.read(folder.resolve("b.json")).elements())
                .hasSize(2)
                .allMatch(result -> result.get("primaryMetric").get("score").number() > 0);
    }

    @Test
    @Tag(Tier.FULL)
    void aMaterialsNameStaysTextInTheChartAndTheJson() throws Exception {
        Path scene = Samples.write(
                folder.resolve("s.json"),
                "{\"version\": 1, \"materials\": {\"<a>&\\\"\": {}}, \"objects\": [{\"shape\": \"box\", \"material\": \"<a>&\\\"\"}]}");
        bench(scene, "--suite", "materials", "--backends", "simd").succeeded();
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("b.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("<a>&\"");
        assertThat(JsonReader.read(folder.resolve("b.json")).elements()).hasSize(2);
    }

    @Test
    @Tag(Tier.FULL)
    void timesWholeCommandsWithTheOptionsThatItIsGiven() {
        Samples.write(folder.resolve("models/a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Object[] jobs = {folder.resolve("models"), "--suite", "jobs", "--backends", "simd", "--size", "8x8", "--env"};
        assertThat(bench(Stream.concat(Stream.of(jobs), Stream.of("none")).toArray())
                        .succeeded()
                        .out())
                .contains("Whole jobs", "Batch of", "simd, first time");
        assertThat(JsonReader.read(folder.resolve("b.json")).elements())
                .hasSize(2)
                .allMatch(result -> result.get("primaryMetric").get("score").number() > 0.01);
        bench(Stream.concat(Stream.of(jobs), Stream.of("missing.hdr")).toArray())
                .wasRefused("missing.hdr: no such file");
    }

    @Test
    void faultsShowBeforeAnythingIsTimed() {
        bench(folder.resolve("none.glb"), "--backends", "simd").wasRefused("none.glb: no such file");
        bench(Samples.write(folder.resolve("f.hlsl"), ""), "--backends", "simd").wasRefused("--function");
        bench("--suite", "jobs", "--against", folder.resolve("f.hlsl")).wasRefused("a launcher");
        bench(folder.resolve("none"), "--suite", "jobs", "--backends", "simd").wasRefused("none: no such file");
        bench("--backends", "simd-51").wasRefused("did you mean 'simd-512'?");
    }
}
