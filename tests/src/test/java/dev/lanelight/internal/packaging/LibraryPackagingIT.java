package dev.lanelight.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Scene;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.ExrWriter;
import dev.lanelight.internal.testing.JavaProcess;
import dev.lanelight.internal.testing.OpenGl;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Images;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.Tolerance;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Builds a small application against the library's jars, and starts it in each of the ways in which people deploy one. */
class LibraryPackagingIT {
    private static final Path SOURCES = Path.of("src/test/resources/application");
    private static final String AT_FULL_SPEED = "backend SIMD, vectors true, advice false, warnings []";

    @TempDir
    static Path folder;

    private static List<String> jars;
    private static Path application;
    private static Path scene;

    private static String pathOf(Stream<String> entries) {
        return Stream.concat(Stream.of(application.toString()), entries)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** The scene needs both native codecs of pictures: libwebp for its texture and tinyexr for its environment. */
    @BeforeAll
    static void buildTheApplicationAndItsScene() throws IOException {
        jars = List.of(
                Files.readString(Path.of("target/library-path.txt")).strip().split(File.pathSeparator));
        application = folder.resolve("classes");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-p",
                                String.join(File.pathSeparator, jars),
                                "-d",
                                application.toString(),
                                SOURCES.resolve("module-info.java").toString(),
                                SOURCES.resolve("example/Thumbnail.java").toString()))
                .isZero();

        Files.copy(Path.of("../scene-io/src/test/resources/webp/lossy.webp"), folder.resolve("paint.webp"));
        float[] sky = new float[8 * 4 * 4];
        Arrays.fill(sky, 1);
        OutputFiles.write(folder.resolve("sky.exr"), out -> ExrWriter.write(sky, 8, 4, out));
        scene = Samples.write(folder.resolve("scene.json"), """
                {"version": 1, "environment": "sky.exr", "objects": [{"shape": "sphere", "material": {"baseColorTexture": "paint.webp"}}]}
                """);
        Scene loaded = Scenes.load(scene);
        Images.write(
                Renderers.shared(Backend.REFERENCE).render(loaded, Camera.framing(loaded), 24, 24),
                folder.resolve("expected.png"));
    }

    /** Runs the application with generated kernels, checks its picture, and returns what it printed. */
    private static String run(Backend backend, Object... javaArguments) throws IOException, InterruptedException {
        Path picture = folder.resolve("actual.png");
        Files.deleteIfExists(picture);
        List<Object> arguments = new ArrayList<>(List.of("-Dlanelight.kernels=on"));
        arguments.addAll(List.of(javaArguments));
        arguments.addAll(backend == Backend.GL ? List.of(scene, picture, backend) : List.of(scene, picture));
        String printed = JavaProcess.java(folder.resolve("log"), arguments.toArray());
        Comparison.of(folder.resolve("expected.png"), picture)
                .assertWithin(backend == Backend.GL ? Tolerance.DRIVER : Tolerance.EXACT);
        return printed;
    }

    private static void assumeADriverFor(Backend backend) {
        if (backend == Backend.GL) {
            OpenGl.device();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMD", "GL"})
    void theModulePathNeedsNoOption(Backend backend) throws IOException, InterruptedException {
        assumeADriverFor(backend);
        assertThat(run(backend, "-p", pathOf(jars.stream()), "-m", "example/example.Thumbnail"))
                .contains(backend == Backend.GL ? "backend GL" : AT_FULL_SPEED);
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMD", "GL"})
    void aShadedJarKeepsEveryBackend(Backend backend) throws IOException, InterruptedException {
        assumeADriverFor(backend);
        assertThat(run(
                        backend,
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        pathOf(Stream.of("target/library-shaded.jar")),
                        "example.Thumbnail"))
                .contains(backend == Backend.GL ? "backend GL" : AT_FULL_SPEED);
    }

    /** Whatever had to be compiled would be added to the cache's folder. */
    @Test
    void theJarHoldsTheShadersAndTablesOfAUsualModel() throws IOException, InterruptedException {
        Path model = Samples.write(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Path cache = folder.resolve("cache");
        for (List<String> packaging : List.of(
                List.of("-p", pathOf(jars.stream()), "-m", "example/example.Thumbnail"),
                List.of(
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        pathOf(Stream.of("target/library-shaded.jar")),
                        "example.Thumbnail"))) {
            JavaProcess.java(
                    folder.resolve("log"),
                    Stream.of(List.of("-Dlanelight.cache=" + cache), packaging, List.of(model, folder.resolve("a.png")))
                            .flatMap(List::stream)
                            .toArray());
            assertThat(cache).doesNotExist();
        }
        JavaProcess.java(
                folder.resolve("log"),
                "-Dlanelight.cache=" + cache,
                "-cp",
                pathOf(jars.stream().filter(jar -> !jar.matches(".*lanelight-\\d[^/]*jar"))),
                "example.Thumbnail",
                model,
                folder.resolve("b.png"));
        assertThat(cache).as("without that jar").isNotEmptyDirectory();
        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
    }

    @Test
    void aJavaWithoutItsOptimisingCompilerGetsAdvice() throws IOException, InterruptedException {
        assertThat(run(
                        Backend.SIMD,
                        "-XX:TieredStopAtLevel=1",
                        "-p",
                        pathOf(jars.stream()),
                        "-m",
                        "example/example.Thumbnail"))
                .contains("advice true")
                .containsOnlyOnce("optimising compiler");
    }

    @Test
    void aMissingSimdBackendIsLoggedOnce() throws IOException, InterruptedException {
        assertThat(run(
                        Backend.REFERENCE,
                        "-cp",
                        pathOf(jars.stream().filter(jar -> !jar.contains("raster-simd"))),
                        "example.Thumbnail"))
                .contains("backend REFERENCE", "advice true")
                .containsOnlyOnce("depend on dev.lanelight:lanelight");
    }

    @Test
    void aRuntimeWithoutJdkManagementRendersAndSaysWhyItIsSlow() throws IOException, InterruptedException {
        assertThat(run(
                        Backend.SIMD,
                        "--limit-modules=java.desktop,java.logging,jdk.unsupported,jdk.incubator.vector",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        pathOf(jars.stream()),
                        "example.Thumbnail"))
                .containsOnlyOnce("lacks the module jdk.management")
                .doesNotContain("Exception", "NoClassDefFoundError");
    }

    @Test
    void theModulesExportOnlyTheApi() {
        assertThat(ModuleFinder.of(jars.stream().map(Path::of).toArray(Path[]::new)).findAll().stream()
                        .map(ModuleReference::descriptor)
                        .filter(module -> module.name().contains("lanelight"))
                        .flatMap(module -> module.isAutomatic()
                                ? module.packages().stream()
                                : module.exports().stream()
                                        .filter(export -> !export.isQualified())
                                        .map(ModuleDescriptor.Exports::source)))
                .containsExactlyInAnyOrder("dev.lanelight", "dev.lanelight.io");
    }

    @Test
    void theListOfLicencesNamesEveryLibraryThatTheCommandShips() throws IOException {
        String list = Files.readString(Path.of("../THIRD-PARTY.md"));
        try (Stream<Path> shipped = Files.list(Path.of("../cli/target/lib"))) {
            assertThat(shipped.map(jar -> String.valueOf(jar.getFileName()).replaceFirst("-\\d.*", ""))
                            .filter(name -> !name.startsWith("lanelight")))
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(list).contains("`" + name + "`"));
        }
    }
}
