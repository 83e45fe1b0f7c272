package dev.lanelight.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.materials.MaterialReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "graph", description = "Print the HLSL that a material graph is translated to.")
final class GraphCommand implements Runnable {
    private final Console console;

    @Parameters(
            index = "0",
            paramLabel = "FILE.json",
            description = "A file that holds a material graph, a material with a graph, or a scene.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "MATERIAL",
            description = "For a scene, the name of the material whose graph to translate.")
    @Nullable
    String material;

    GraphCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        LoadContext loading = new LoadContext(
                new InputFiles(requireNonNull(file.toAbsolutePath().getRoot())), null, null);
        console.out().print(MaterialReader.translate(file, material, loading));
    }
}
