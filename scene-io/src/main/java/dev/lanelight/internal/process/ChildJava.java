package dev.lanelight.internal.process;

import java.io.File;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts one of Lanelight's own classes in another Java process, so that a crash there costs this process nothing. */
public final class ChildJava {
    private ChildJava() {}

    public static ProcessBuilder command(
            List<String> javaOptions, String classPath, Class<?> main, List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.of(
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),

                                // A later Java may lack an option that a child is given, which must not keep the child
                                // from starting.
                                "-XX:+IgnoreUnrecognizedVMOptions",
                                "-XX:-CreateCoredumpOnCrash"),
                        javaOptions,
                        // A child answers on its standard output, where Java would also write its logs.
                        List.of("-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr"),
                        List.of("-cp", classPath, main.getName()),
                        arguments)
                .flatMap(List::stream)
                .toList());
        // Options that are meant for the application, such as an agent or a debugger's port, would break the child.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder;
    }

    /**
     * Returns the jars of this process's class path and modules, and those of any class loader that a framework has put
     * Lanelight in.
     */
    public static String classPath() {
        Stream<String> declared =
                Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1));
        Stream<String> modules = ModuleLayer.boot().configuration().modules().stream()
                .flatMap(module -> module.reference().location().stream())
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(uri -> Path.of(uri).toString());
        Stream<String> loaded = ChildJava.class.getClassLoader() instanceof URLClassLoader loader
                ? Stream.of(loader.getURLs())
                        .filter(url -> url.getProtocol().equals("file"))
                        .map(url -> URLDecoder.decode(url.getPath().replace("+", "%2B"), StandardCharsets.UTF_8))
                : Stream.empty();
        return Stream.of(declared, modules, loaded)
                .flatMap(entries -> entries)
                .filter(entry -> !entry.isEmpty())
                .map(entry -> new File(entry).getAbsolutePath())
                .distinct()
                .collect(Collectors.joining(File.pathSeparator));
    }
}
