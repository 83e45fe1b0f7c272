package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs commands through the launcher's scripts and a real resident process, and compares them with the same commands run plainly. */
@Timeout(value = 2, unit = TimeUnit.MINUTES)
class ResidentTest {
    private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    private static final String SMALL = " --size 24x24 --aa none ";
    private static final String TWICE = "float Twice(float x) { return 2 * x; }";

    private static ResidentHome home;

    @TempDir
    Path folder;

    @BeforeAll
    static void install(@TempDir Path root) throws IOException {
        home = new ResidentHome(root);
    }

    @AfterAll
    static void uninstall() throws IOException {
        home.close();
    }

    @BeforeEach
    void writeInputs() {
        write("a.obj", TRIANGLE);
        write("f.hlsl", TWICE);
    }

    private Path write(String name, String text) {
        return Samples.write(folder.resolve(name), text);
    }

    private Run run(String line) throws Exception {
        return home.run(folder, line);
    }

    private byte[] plainPicture(String input) {
        Run.of((Object[]) ("render " + folder.resolve(input) + SMALL + "-o " + folder.resolve("plain.png"))
                        .split(" ", -1))
                .succeeded();
        return InputFiles.read(folder.resolve("plain.png"));
    }

    private List<String> written() {
        return Stream.of(Objects.requireNonNullElse(
                        folder.resolve("out").toFile().list(), new String[0]))
                .sorted()
                .toList();
    }

    private static void awaitUntil(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(20);
        }
    }

    @Test
    void aCommandHasItsCallersFolderUmaskStreamsAndExitCode() throws Exception {
        run("umask 027; $L render a.obj" + SMALL + "-o 'new folder/é.png'").succeeded();
        assertThat(folder.resolve("new folder/é.png")).hasBinaryContent(plainPicture("a.obj"));
        assertThat(Files.getPosixFilePermissions(folder.resolve("new folder/é.png")))
                .isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
        long before = home.served();
        assertThat(run("echo kept | { $L render b.obj; echo $?; cat; }"))
                .isEqualTo(new Run(0, "2\nkept\n", "lanelight: b.obj: no such file or folder\n"));
        assertThat(run("seq 30000 | $L eval f.hlsl Twice").out().lines().toList())
                .hasSize(30000)
                .endsWith("60000.0");
        assertThat(run("yes 1 | $L eval f.hlsl Twice | head -n 1").out()).isEqualTo("2.0\n");
        assertThat(home.served()).isEqualTo(before + 3);
        assertThat(Files.getPosixFilePermissions(home.root.resolve("lanelight")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    @Tag(Tier.FULL)
    void twentyCommandsAtOnceEachWriteInTheirOwnFolder() throws Exception {
        run("$L resident stop").succeeded();
        List<ResidentHome.Started> all = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            Path model = write(i + "/a.obj", TRIANGLE.replace("v 0 1 0", "v " + i / 10.0 + " 1 0"));
            all.add(home.start(model.getParent(), "$L render a.obj" + SMALL));
        }
        for (int i = 0; i < 20; i++) {
            assertThat(all.get(i).await()).isEqualTo(new Run(0, "", ""));
            assertThat(folder.resolve(i + "/a.png")).hasBinaryContent(plainPicture(i + "/a.obj"));
        }
        assertThat(run("$L resident status").out().lines()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"KILL, 137", "TERM, 143"})
    @Tag(Tier.FULL)
    void aKilledClientsCommandStops(String signal, int exit) throws Exception {
        ProcessHandle resident = home.resident();
        ResidentHome.Started client =
                home.start(folder, "exec $L render a.obj" + SMALL + "--frames 0-999999 -o 'out/{frame}.png'");
        awaitUntil(() -> written().size() > 3);
        run("kill -" + signal + " " + client.process().pid()).succeeded();
        assertThat(client.await().exit()).isEqualTo(exit);
        run("$L render a.obj" + SMALL).succeeded();
        List<String> written = written();
        assertThat(home.resident()).isEqualTo(resident);
        assertThat(written()).isEqualTo(written).allMatch(name -> name.endsWith(".png"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "STOP"})
    @Tag(Tier.FULL)
    void aCommandOutlivesADeadOrStuckProcess(String signal) throws Exception {
        ProcessHandle resident = home.resident();
        ResidentHome.Started client = home.start(folder, "exec $L eval f.hlsl Twice");
        try (Writer in = client.process().outputWriter()) {
            in.append("1\n2\n").flush();
            awaitUntil(() -> Files.size(client.out()) == 8);
            run("kill -" + signal + " " + resident.pid()).succeeded();
            in.append("3\n");
        }
        assertThat(client.await()).isEqualTo(new Run(0, "2.0\n4.0\n6.0\n", ""));
        run("$L render a.obj" + SMALL).succeeded();
        assertThat(home.resident()).isNotEqualTo(resident);
    }

    @Test
    @Tag(Tier.FULL)
    void aCommandDoesNotWaitForALongOne() throws Exception {
        ResidentHome.Started blocker = home.start(folder, "exec $L eval f.hlsl Twice");
        try (Writer in = blocker.process().outputWriter()) {
            in.append("1\n").flush();
            awaitUntil(() -> Files.size(blocker.out()) > 0);
            assertThat(run("echo 4 | $L eval f.hlsl Twice")).isEqualTo(new Run(0, "8.0\n", ""));
        }
        blocker.await().succeeded();
    }

    @Test
    @Tag(Tier.FULL)
    void anotherBuildOrOtherOptionsGetAnotherProcess() throws Exception {
        ProcessHandle first = home.resident();
        assertThat(run("LANELIGHT_JAVA_OPTS=-Dlanelight.kernels=wrong $L render a.obj" + SMALL)
                        .err())
                .contains("lanelight.kernels must be");
        Samples.write(home.root.resolve("lib/build.jar"), "rebuilt");
        run("$L render a.obj" + SMALL).succeeded();
        assertThat(home.served()).isEqualTo(1);
        assertThat(home.resident()).isNotEqualTo(first);
        awaitUntil(() -> first.info().command().isEmpty());
    }

    @Test
    @Tag(Tier.FULL)
    void editedFilesAreReadAgainEvenWithTheirOldSizeAndTime() throws Exception {
        write(
                "m.hlsl",
                "#include \"tint.hlsl\"\nvoid CalcPixelMaterialInputs(FMaterialPixelParameters P, inout FPixelMaterialInputs I) { I.EmissiveColor = TINT; }");
        write(
                "s.json",
                "{'version': 1, 'objects': [{'model': 'a.obj', 'material': {'hlsl': 'm.hlsl'}}]}".replace('\'', '"'));
        write("tint.hlsl", "#define TINT 0.1");
        Samples.writeHdr(folder.resolve("sky.hdr"), 8, 4, (x, y) -> 0x80808080);
        Set<Integer> pictures = new HashSet<>();
        List<Runnable> edits = List.of(
                () -> {},
                () -> write("a.obj", TRIANGLE.replace("v 0 1 0", "v 1 1 0")),
                () -> write("tint.hlsl", "#define TINT 0.9"),
                () -> Samples.writeHdr(folder.resolve("sky.hdr"), 8, 4, (x, y) -> 0x80808020));
        for (Runnable edit : edits) {
            edit.run();
            run("touch -t 202001010000 a.obj tint.hlsl sky.hdr; $L render s.json --size 24x24 --aa none --env sky.hdr")
                    .succeeded();
            assertThat(pictures.add(Arrays.hashCode(InputFiles.read(folder.resolve("s.png")))))
                    .isTrue();
        }
    }

    @Test
    @Tag(Tier.FULL)
    void aPictureThatGoesToTheCallersStreamIsNotLost() throws Exception {
        run("ln -s /dev/stdout out.png; $L render a.obj" + SMALL + "-o out.png | cat >piped.png")
                .succeeded();
        assertThat(folder.resolve("piped.png")).hasBinaryContent(plainPicture("a.obj"));
    }

    @Test
    @Tag(Tier.FULL)
    void aFolderThatOthersCanEnterIsNotUsed() throws Exception {
        String open = "mkdir -p -m 755 lanelight; export XDG_RUNTIME_DIR=$PWD; ";
        run(open + "$L resident start").wasRefused("nobody else can enter");
        run(open + "$L render a.obj" + SMALL).succeeded();
        assertThat(folder.resolve("lanelight")).isEmptyDirectory();
    }

    @Test
    @Tag(Tier.FULL)
    void anIdleProcessEndsAndOffNeverStartsOne() throws Exception {
        String own =
                "export XDG_RUNTIME_DIR=$PWD LANELIGHT_JAVA_OPTS='-Dlanelight.resident.warmUpSeconds=0 -Dlanelight.resident.idleSeconds=2'; ";
        assertThat(run(own + "LANELIGHT_RESIDENT=off $L render a.obj" + SMALL + "; $L resident status"))
                .isEqualTo(new Run(1, "not running\n", ""));
        assertThat(run(own + "$L resident start").out()).startsWith("running");
        awaitUntil(() -> run(own + "$L resident status").exit() == 1);
    }
}
