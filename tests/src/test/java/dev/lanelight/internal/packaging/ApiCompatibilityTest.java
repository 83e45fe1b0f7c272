package dev.lanelight.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Renderer;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the public API to that of each release, whose classes {@code scripts/record-api} has stored. */
class ApiCompatibilityTest {
    private static final Path RELEASES = Path.of("src/test/resources/released-api");

    @TempDir
    static Path folder;

    private static Path current;

    @BeforeAll
    static void packTheCurrentApi() throws IOException {
        current = folder.resolve("current.jar");
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(current))) {
            pack("raster-core", "dev/lanelight", jar);
            pack("scene-io", "dev/lanelight/io", jar);
        }
    }

    private static void pack(String module, String packagePath, ZipOutputStream jar) throws IOException {
        try (DirectoryStream<Path> classes =
                Files.newDirectoryStream(Path.of("..", module, "target/classes", packagePath), "*.class")) {
            for (Path file : classes) {
                jar.putNextEntry(new ZipEntry(packagePath + "/" + file.getFileName()));
                Files.copy(file, jar);
            }
        }
    }

    static List<Path> releases() throws IOException {
        try (Stream<Path> jars = Files.list(RELEASES)) {
            return jars.sorted().toList();
        }
    }

    /** Returns the classes whose changes would stop a program from compiling or linking. */
    private static List<String> brokenClasses(Path older, Path newer) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        List<JApiClass> classes = new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(older.toFile(), "older"), new JApiCmpArchive(newer.toFile(), "newer"));
        // The comparator reports a change in the generic parameters of a private constructor too, which no program can
        // see.
        classes.forEach(type -> type.getConstructors()
                .removeIf(constructor ->
                        constructor.getAccessModifier().getOldModifier().equals(Optional.of(AccessModifier.PRIVATE))));
        return classes.stream()
                .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                .map(JApiClass::getFullyQualifiedName)
                // The interface to the internals is hidden from the documentation, and is no part of the API.
                .filter(name -> !name.matches("dev\\.lanelight\\.Engine(\\$.*)?"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void programsWrittenForAReleaseStillCompileAndLink(Path release) {
        assertThat(brokenClasses(release, current)).isEmpty();
    }

    /** Going backwards removes the methods that were added since, which shows that the comparison can fail. */
    @Test
    void aRemovedMethodIsFound() {
        assertThat(brokenClasses(current, RELEASES.resolve("0.1.0.jar"))).contains(Renderer.class.getName());
    }
}
