package dev.lanelight.internal.files;

import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.pipeline.ShaderLibrary;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads users' HLSL. An include is looked for beside the file that names it, then in the built-in library. */
public final class UserShaders {
    private UserShaders() {}

    public static ShaderFile parse(Path file) {
        return ShaderFile.parse(read(file), Map.of(), UserShaders::include);
    }

    private static Source read(Path file) {
        return new Source(file.normalize().toString(), InputFiles.readText(file));
    }

    private static @Nullable Source include(String path, Source from) {
        try {
            Path beside =
                    ShaderLibrary.contains(from) ? null : Path.of(from.name()).resolveSibling(path);
            return beside != null && Files.isRegularFile(beside) ? read(beside) : ShaderLibrary.include(path, from);
        } catch (InvalidPathException e) {
            return null;
        }
    }
}
