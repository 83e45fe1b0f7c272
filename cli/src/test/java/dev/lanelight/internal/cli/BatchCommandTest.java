package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.internal.batch.Journal;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchCommandTest {
    private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) {
        return Samples.write(folder.resolve(name), text);
    }

    private Path jobs(String... lines) {
        write("a.obj", TRIANGLE);
        return write("jobs.jsonl", String.join("\r\n", lines).replace('\'', '"'));
    }

    private Run batch(Path source, Object... more) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "batch",
                                source,
                                "--size",
                                "16x16",
                                "--aa",
                                "none",
                                "--env",
                                "none",
                                "--results",
                                folder.resolve("results.jsonl")),
                        Stream.of(more))
                .toArray());
    }

    private Map<String, Json> results() {
        Map<String, Json> results = new LinkedHashMap<>();
        InputFiles.readText(folder.resolve("results.jsonl"))
                .lines()
                .map(line -> JsonReader.readLine(folder, line, 1))
                .forEach(result -> assertThat(results.put(result.get("id").string(), result))
                        .isNull());
        return results;
    }

    private String field(String id, String key) {
        return results().get(id).get(key).string();
    }

    /** Returns a copy of the temporary file that a write to this target uses, as if the writer had been killed. */
    private static Path leftoverOf(Path target) throws IOException {
        List<Path> seen = new ArrayList<>();
        assertThatThrownBy(() -> OutputFiles.write(target, _ -> {
                    try (Stream<Path> files = Files.list(target.getParent())) {
                        files.max(Comparator.comparing(file -> file.toFile().length() == 0))
                                .ifPresent(seen::add);
                    }
                    throw new IOException("killed");
                }))
                .hasMessageContaining("killed");
        return Files.writeString(seen.getFirst(), "half a picture");
    }

    @Test
    void picturesRenderedAtOnceHaveTheSameBytesAndComeInOrder() {
        Path jobs = jobs(IntStream.range(0, 9)
                .mapToObj(i -> "{'id': 'j%d', 'input': '%s.obj', 'output': 'out/%d.png', 'background': '#0000%d0'}"
                        .formatted(i, i == 4 ? "missing" : "a", i, i))
                .toArray(String[]::new));
        List<List<byte[]>> pictures = new ArrayList<>();
        for (int threads : new int[] {1, 13}) {
            assertThat(batch(jobs, "--threads", threads, "--force").err()).contains("8 rendered, 1 failed");
            assertThat(results().keySet()).containsExactly("j0", "j1", "j2", "j3", "j4", "j5", "j6", "j7", "j8");
            pictures.add(IntStream.of(0, 1, 2, 3, 5, 6, 7, 8)
                    .mapToObj(i -> InputFiles.read(folder.resolve("out/" + i + ".png")))
                    .toList());
        }
        assertThat(pictures.get(1)).containsExactlyElementsOf(pictures.get(0));
    }

    @Test
    void resumingRemovesItsOwnLeftoversAndNoOthers() throws IOException {
        Path jobs = jobs("{'input': 'a.obj', 'output': 'out/a.png'}");
        write("results.jsonl.unfinished", "{}");
        Path own = leftoverOf(folder.resolve("out/a.png"));
        Path anotherShards = leftoverOf(folder.resolve("out/b.png"));
        batch(jobs).succeeded();
        assertThat(own).doesNotExist();
        assertThat(anotherShards).exists();
    }

    @Test
    void aBadFileInAFolderStopsNoOther() {
        write("in/a.obj", TRIANGLE);
        write("in/b \"broken\".glb", "glTF");
        write("in/deep/c.obj", TRIANGLE);
        write("in/deep/c.json", "{\"version\": 1, \"objects\": [{\"shape\": \"box\"}]}");
        write("in/material.json", "{\"metallic\": 1}");
        batch(folder.resolve("in"), "-o", folder.resolve("out/{name}.png"))
                .wasRefused("b \"broken\".glb", "3 rendered, 1 failed");
        assertThat(results()).containsOnlyKeys("a.obj", "b \"broken\".glb", "deep/c.json", "deep/c.obj");
        assertThat(List.of("a.png", "deep/c.obj.png", "deep/c.json.png"))
                .allMatch(name -> Files.exists(folder.resolve("out/" + name)));
    }

    @Test
    void aJobGivesTheBytesThatRenderDoes() {
        batch(
                        jobs(
                                "{'input': 'a.obj', 'output': 'job.png', 'size': [24, 12], 'env': 'studio', 'eye': [0, 0.5, 3], 'ssao': true, 'ground': false}"),
                        "--ground")
                .succeeded();
        Run.of(
                        "render",
                        folder.resolve("a.obj"),
                        "--size",
                        "24x12",
                        "--aa",
                        "none",
                        "--eye",
                        "0,0.5,3",
                        "--ssao",
                        "on",
                        "-o",
                        folder.resolve("alone.png"))
                .succeeded();
        assertThat(folder.resolve("job.png")).hasSameBinaryContentAs(folder.resolve("alone.png"));
    }

    @Test
    void aBadLineIsNamedAndIsAResultOfItsOwn() {
        batch(jobs(
                        "{'input': 'a.obj', 'output': 'x.png'}",
                        "",
                        "{'input': ",
                        "{'input': 'a.obj', 'sise': 1}",
                        "{'input': 'a.obj', 'size': 'big'}",
                        "{'input': 'a.obj', 'output': 'x.png'}",
                        "[]",
                        "{'id': 'last', 'input': 'a.obj', 'output': 'y.png'}"))
                .wasRefused("2 rendered, 5 failed");
        assertThat(field("line 3", "error")).contains("jobs.jsonl:3:", "not valid JSON");
        assertThat(field("line 4", "error")).contains("jobs.jsonl:4:", "did you mean 'size'");
        assertThat(field("line 5", "error")).contains("jobs.jsonl:5:", "WxH");
        assertThat(field("line 6", "error")).contains("'line 1' writes");
        assertThat(field("last", "status")).isEqualTo("ok");
    }

    @Test
    void onlyWhatIsMissingOrChangedRunsAgain() throws IOException {
        write("b.obj", TRIANGLE);
        Path jobs = jobs(
                "{'input': 'a.obj', 'output': 'a.png'}",
                "{'input': 'b.obj', 'output': 'b.png'}",
                "{'input': 'a.obj', 'output': 'c.png'}");
        assertThat(batch(jobs).succeeded().err()).contains("3 rendered");
        assertThat(batch(jobs).succeeded().err()).contains("0 rendered");
        write("b.obj", TRIANGLE + "f 3 2 1\n");
        Files.delete(folder.resolve("c.png"));
        assertThat(batch(jobs).succeeded().err()).contains("2 rendered, 0 failed, 1 done before");
        assertThat(batch(jobs, "--exposure", 1).succeeded().err()).contains("3 rendered");
        assertThat(batch(jobs, "--exposure", 1, "--force").succeeded().err()).contains("3 rendered");
        assertThat(results()).hasSize(3);
    }

    @Test
    void aKilledRunGoesOnFromItsLastFrameAfterTheOtherJobs() throws IOException {
        Path jobs = jobs(
                "{'id': 'spin', 'input': 'a.obj', 'output': '{frame}.png', 'turntable': true, 'frames': '0-3'}",
                "{'input': 'a.obj', 'output': 'a.png'}");
        batch(jobs).succeeded();
        Journal.Mark whole = Journal.Mark.read(results().get("spin"));
        new Journal(folder.resolve("results.jsonl")).progress("spin", new Journal.Mark(whole.key(), whole.inputs(), 2));
        write("results.jsonl", "{\"id\":\"sp");
        write("0001.png", "kept, since it ends as a PNG does: IEND....");
        write("0002.png", "stale");
        batch(jobs).succeeded();
        assertThat(results().keySet()).containsExactly("line 2", "spin");
        assertThat(results().get("spin").get("outputs").elements()).hasSize(4);
        assertThat(folder.resolve("0001.png")).content().startsWith("kept");
        assertThat(Picture.read(folder.resolve("0002.png")).width()).isEqualTo(16);
        assertThat(folder.resolve("results.jsonl.unfinished")).doesNotExist();
    }

    @Test
    void resultsComeInOrderAndSayWhereTheTimeWent() {
        Path jobs = jobs(
                "{'input': 'a.obj', 'output': 'a.png', 'size': '300x300'}",
                "{'input': 'none.obj', 'output': 'b.png'}",
                "{'input': 'a.obj', 'output': 'c.png'}");
        batch(jobs).wasRefused("2 rendered, 1 failed");
        assertThat(results().keySet()).containsExactly("line 1", "line 2", "line 3");
        Json first = results().get("line 1");
        double stages = Stream.of("load", "compile", "render", "write")
                .mapToDouble(stage -> first.get(stage + "Seconds").number())
                .sum();
        assertThat(stages).isPositive().isLessThanOrEqualTo(first.get("seconds").number() + 0.003);
        assertThat(first.get("vectorKernelShare").number()).isBetween(0.0, 1.0);
        assertThat(results().get("line 2").get("renderSeconds").number()).isZero();
    }

    /** The second job could load long before the first has written its texture, over an older one. */
    @Test
    void aJobReadsThePictureThatAnEarlierJobWrites() {
        write(
                "screen.json",
                "{'version': 1, 'toneMap': 'none', 'cameras': [{'eye': [0, 5, 0], 'height': 0.1}], 'objects': [{'shape': 'plane', 'material': {'shadingModel': 'unlit', 'baseColorTexture': 'a.png'}}]}"
                        .replace('\'', '"'));
        Path jobs = jobs(
                "{'input': 'a.obj', 'output': 'a.png', 'size': '600x600', 'eye': [0, 0, 5], 'target': [0, 0, 9]}",
                "{'input': 'screen.json', 'output': 'b.png', 'background': '#000000'}");
        for (String color : List.of("ff0000", "0000ff")) {
            batch(jobs, "--force", "--background", "#" + color).succeeded();
            assertThat(Picture.read(folder.resolve("b.png")).argb())
                    .containsOnly(0xff000000 | Integer.parseInt(color, 16));
        }
    }

    @Test
    void aFrameThatCannotBeWrittenInTheBackgroundFailsItsJob() throws IOException {
        Files.createDirectories(folder.resolve("0001.png"));
        batch(jobs(
                        "{'input': 'a.obj', 'output': '{frame}.png', 'turntable': true, 'frames': '0-3'}",
                        "{'input': 'a.obj', 'output': 'a.png'}"))
                .wasRefused("0001.png: it is a folder", "1 rendered, 1 failed");
        assertThat(results().get("line 1").get("frames").number()).isEqualTo(1);
        assertThat(folder.resolve("0002.png")).doesNotExist();
    }

    @Test
    void anotherFileIsNeverTakenForResults() {
        Path jobs = jobs("{'input': 'a.obj', 'output': 'a.png'}");
        batch(jobs, "--results", jobs).wasRefused("--results");
        assertThat(jobs).content().contains("a.obj");
    }

    @Test
    void aJobThatTakesTooLongGivesWayToTheNext() {
        Path jobs = jobs(
                "{'id': 'slow', 'input': 'a.obj', 'output': 'slow.png', 'size': '4000x4000', 'aa': 'ssaa', 'env': 'studio'}",
                "{'id': 'quick', 'input': 'missing.obj', 'output': 'a.png'}");
        batch(jobs, "--timeout", 1, "--backend", "reference").wasRefused("more than 1.0 s");
        assertThat(field("slow", "status")).isEqualTo("timeout");
        assertThat(field("quick", "error")).contains("no such file");
        assertThat(folder.resolve("slow.png")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void shardsMakeEachPictureOnce(int first) {
        Path jobs = jobs(
                "{'input': 'a.obj', 'output': 'a.png'}",
                "{'input': 'a.obj', 'output': '{frame}.png', 'frames': [2, 6]}",
                "{'input': 'a.obj', 'output': 'b.png'}");
        List<String> made = new ArrayList<>();
        for (int shard = first; shard < first + 3; shard++) {
            batch(jobs, "--shard", shard + "/3")
                    .succeeded()
                    .out()
                    .lines()
                    .flatMap(line -> JsonReader.readLine(folder, line, 1).get("outputs").elements().stream())
                    .forEach(file ->
                            made.add(Path.of(file.string()).getFileName().toString()));
        }
        assertThat(made)
                .containsExactlyInAnyOrder(
                        "a.png", "b.png", "0002.png", "0003.png", "0004.png", "0005.png", "0006.png");
        batch(jobs, "--shard", "4/3").wasRefused("no shard 4 of 3");
    }

    @Test
    void aShardsFramesAreThoseOfTheWholeSequence() {
        for (String shard : List.of("0/1", "1/2")) {
            Run.of(
                            "render",
                            write("a.obj", TRIANGLE),
                            "--turntable",
                            "--frames",
                            "0-7",
                            "--size",
                            "16x16",
                            "--aa",
                            "none",
                            "--shard",
                            shard,
                            "-o",
                            folder.resolve(shard + "/{frame}.png"))
                    .succeeded();
        }
        assertThat(folder.resolve("1/2").toFile().list())
                .containsExactlyInAnyOrder("0001.png", "0003.png", "0005.png", "0007.png");
        assertThat(folder.resolve("1/2/0007.png")).hasSameBinaryContentAs(folder.resolve("0/1/0007.png"));
    }

    @Test
    void aJobListMayBeASpreadsheet() throws IOException {
        write("größe.obj", TRIANGLE);
        Path jobs = Files.write(
                folder.resolve("jobs.csv"),
                "sep=;\r\nInput;output;ground;fov;eye\r\ngröße.obj;\"a;b.png\";FALSE;30,5;0,0.5,3\r\n;;;;\r\ngröße.obj;c.png;maybe\r\n"
                        .getBytes(StandardCharsets.ISO_8859_1));
        batch(jobs).wasRefused("1 rendered, 1 failed", "jobs.csv:5");
        Run.of(
                        "render",
                        folder.resolve("größe.obj"),
                        "--size",
                        "16x16",
                        "--aa",
                        "none",
                        "--env",
                        "none",
                        "--fov",
                        "30.5",
                        "--eye",
                        "0,0.5,3",
                        "-o",
                        folder.resolve("alone.png"))
                .succeeded();
        assertThat(folder.resolve("a;b.png")).hasSameBinaryContentAs(folder.resolve("alone.png"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60})
    void resumingRendersAPictureThatWasCutShortAgain(int bytesLeft) throws IOException {
        Path jobs = jobs("{'input': 'a.obj', 'output': 'a.png'}");
        batch(jobs).succeeded();
        byte[] whole = Files.readAllBytes(folder.resolve("a.png"));
        Files.write(folder.resolve("a.png"), Arrays.copyOf(whole, bytesLeft));
        batch(jobs).succeeded();
        assertThat(folder.resolve("a.png")).hasBinaryContent(whole);
    }
}
