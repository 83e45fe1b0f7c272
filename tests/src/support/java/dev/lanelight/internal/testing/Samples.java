package dev.lanelight.internal.testing;

import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.Scene;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Scenes and files for tests. */
public final class Samples {
    public static final Path SCENES = Path.of("../scenes");

    private Samples() {}

    public static List<Path> scenes() throws IOException {
        try (Stream<Path> files = Files.list(SCENES)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    /** Returns the sample scenes except for three, which only combine the features of the others. */
    public static List<Path> featureScenes() throws IOException {
        return scenes().stream()
                .filter(file -> !file.endsWith("atrium.json")
                        && !file.endsWith("showcase.json")
                        && !file.endsWith("photo.json"))
                .toList();
    }

    public static Path write(Path file, String text) {
        OutputFiles.writeText(file, text);
        return file;
    }

    /** Loads the body of a scene file, written with single quotes. */
    public static Scene scene(Path folder, String body) {
        return Scenes.load(write(folder.resolve("scene.json"), ("{'version': 1, " + body + "}").replace('\'', '"')));
    }

    public static Camera cameraOf(Scene scene) {
        return scene.cameras().values().iterator().next();
    }

    public static float[] pixel(Frame frame, Aov aov, int x, int y) {
        return Arrays.copyOfRange(frame.linear(aov), 4 * (y * frame.width() + x), 4 * (y * frame.width() + x + 1));
    }

    /**
     * Writes an uncompressed Radiance file. Each texel is given as its exponent, blue, green and red bytes, from the
     * top byte down.
     */
    public static Path writeHdr(Path file, int width, int height, IntBinaryOperator texel) {
        ByteBuffer texels = ByteBuffer.allocate(4 * width * height).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < width * height; i++) {
            texels.putInt(texel.applyAsInt(i % width, i / width));
        }
        OutputFiles.write(file, out -> {
            out.write(("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y " + height + " +X " + width + "\n")
                    .getBytes(StandardCharsets.US_ASCII));
            out.write(texels.array());
        });
        return file;
    }

    /** Writes a zip archive of text files, which are given by their paths. */
    public static Path writeZip(Path file, Map<String, String> entries) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    /** Returns the showcase with one sample and no shadows or bloom, which is quick and leaves antialiasing to the caller. */
    public static Scene plainShowcase() {
        return Scenes.load(SCENES.resolve("showcase.json"))
                .withBloom(0)
                .withSamples(1)
                .withEnvironmentShadows(false)
                .withShadows(false);
    }
}
