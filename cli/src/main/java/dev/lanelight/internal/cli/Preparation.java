package dev.lanelight.internal.cli;

import dev.lanelight.internal.cli.startup.EarlyStart;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.prepared.UsualMaterials;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * The two runs with which the launchers make later commands start sooner. Its arguments are {@code fill} or {@code
 * train}, Lanelight's folder, and a scratch folder.
 */
public final class Preparation {
    private Preparation() {}

    public static void main(String[] arguments) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Path home = Path.of(arguments[1]);
        Path pictures = Path.of(arguments[2]);
        if (arguments[0].equals("fill")) {
            fillCache(home, pictures);
            copyVectorApi(pictures.resolve("vector-api.jar"));
        } else {
            train(home.resolve("scripts/training"), pictures);
        }
        System.exit(0);
    }

    /** Renders the usual materials and the README's scenes with the default options, which caches their shaders. */
    private static void fillCache(Path home, Path pictures) {
        UsualMaterials.main(new String[0]);
        Path picture = pictures.resolve("scene.png");
        run("render", home.resolve("scenes/showcase.json"), "--size", "64x36", "-o", picture);
        run("render", home.resolve("scenes/atrium.json"), "--size", "64x36", "--aa", "fxaa", "-o", picture);
    }

    /** Copies this Java's Vector API into a jar, since the ahead-of-time cache cannot hold an incubator module's classes. */
    private static void copyVectorApi(Path jar) throws IOException {
        Path module = Path.of(URI.create("jrt:/jdk.incubator.vector/jdk"));
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)));
                Stream<Path> files = Files.walk(module)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(new ZipEntry("jdk/" + module.relativize(file)));
                Files.copy(file, out);
            }
        }
    }

    /** Runs the commonest commands on the commonest kinds of input, while Java records which classes they load. */
    private static void train(Path inputs, Path pictures) {
        Path scene = inputs.resolve("scene.json");
        EarlyStart.run();
        run(
                "render",
                scene,
                "--env",
                inputs.resolve("sky.hdr"),
                "--stats",
                pictures.resolve("stats.json"),
                "-o",
                pictures.resolve("large.png"));
        run(
                "render",
                scene,
                "--size",
                "96x54",
                "--aa",
                "fxaa",
                "--shadows",
                "on",
                "--ssao",
                "on",
                "--turntable",
                "--frames",
                "0-2",
                "-o",
                pictures.resolve("{frame}.png"));
        run(
                "batch",
                inputs,
                "--size",
                "64x64",
                "--results",
                pictures.resolve("results.jsonl"),
                "-o",
                pictures.resolve("{name}.png"));
    }

    private static void run(Object... arguments) {
        int status = Main.run(
                new Console(
                        System.in,
                        new PrintWriter(System.out, true, System.out.charset()),
                        new PrintWriter(System.err, true, System.err.charset())),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        if (status != 0) {
            System.exit(status);
        }
    }
}
