package dev.lanelight.internal.usershader;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.shading.ShaderLibrary;
import dev.lanelight.internal.syntax.Includes;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads users' HLSL files. An include is looked for beside the file that names it, then in the folders of its options, and then in the built-in library.
 */
public final class UserShaders {
    private record IncludeKey(String includingFile, String path) {}

    private UserShaders() {}

    public static ShaderFile parse(Path file) {
        return parse(read(file), file.getFileSystem(), ShaderOptions.NONE, Set.of());
    }

    /** Parses a file by itself. The host will bind the globals in {@code uniforms}, even if they have initialisers. */
    public static ShaderFile parse(Source main, FileSystem system, ShaderOptions options, Set<String> uniforms) {
        Includes includes = (path, from) -> include(path, from, system, options);
        return ShaderFile.parse(main, includes.withDefines(options.defines()), uniforms);
    }

    /**
     * Returns a resolver for the includes of a user's file, which keeps them under the root. Each file is read once, so
     * later edits do not change a loaded scene.
     */
    public static Includes beside(Source main, InputFiles files, ShaderOptions options) {
        files.checkCodeIsAllowed(main.name());
        Map<String, Source> known = new ConcurrentHashMap<>(Map.of(main.name(), main));
        Map<IncludeKey, Optional<Source>> found = new ConcurrentHashMap<>();
        FileSystem system = files.fileSystem();
        Includes includes = (path, from) -> !from.equals(known.get(from.name()))
                ? null
                : found.computeIfAbsent(new IncludeKey(from.name(), path), _ -> {
                            Path including = system.getPath(from.name());
                            files.fetch(including, path);
                            return isFileBeside(including, path)
                                    ? Optional.of(known.computeIfAbsent(
                                            files.resolve(including, path)
                                                    .normalize()
                                                    .toString(),
                                            name -> read(system.getPath(name))))
                                    : options.find(path)
                                            .map(file -> known.computeIfAbsent(
                                                    files.orBeside(file)
                                                            .resolve(file, String.valueOf(file.getFileName()))
                                                            .toString(),
                                                    _ -> read(file)));
                        })
                        .orElse(null);
        return includes.withDefines(options.defines());
    }

    static boolean isFileBeside(Path file, String path) {
        try {
            return Files.isRegularFile(file.resolveSibling(path));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    public static Source read(Path file) {
        return new Source(file.normalize().toString(), InputFiles.readWesternText(file));
    }

    private static @Nullable Source include(String path, Source from, FileSystem system, ShaderOptions options) {
        if (ShaderLibrary.contains(from)) {
            return ShaderLibrary.include(path, from);
        }
        Path including = system.getPath(from.name());
        Optional<Path> own =
                isFileBeside(including, path) ? Optional.of(including.resolveSibling(path)) : options.find(path);
        return own.isPresent() ? read(own.get()) : ShaderLibrary.include(path, from);
    }
}
