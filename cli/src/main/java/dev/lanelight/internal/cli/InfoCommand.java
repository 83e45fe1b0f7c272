package dev.lanelight.internal.cli;

import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.info.ModelInfo;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.FileOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Measure a model and list what it holds, without rendering it.")
final class InfoCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "INPUT", description = "A model, a zip of one, or a scene file.")
    Path input = Path.of("");

    @Option(names = "--json", description = "Print the report as JSON.")
    boolean json;

    @Mixin
    FileOptions file = new FileOptions();

    InfoCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        String report = JsonWriter.toText(ModelInfo.of(input, file, null), json);
        if (json) {
            console.out().println(report);
            return;
        }
        Json info = JsonReader.readLine(input, report, 1);
        info.get("warnings").elements().forEach(warning -> console.warn(warning.string()));
        printGeometry(info);
        printList("Materials", info.get("materials"), Json::string);
        printList(
                "Textures",
                info.get("textures"),
                texture -> number(texture.get("width")) + "x" + number(texture.get("height")));
        printList("Variants", info.get("variants"), Json::string);
        printList(
                "Animations",
                info.get("animations"),
                clip -> clip.get("name").string() + " (" + number(clip.get("seconds")) + " s)");
        printList("Cameras", info.get("cameras"), Json::string);
        print("Lights", number(info.get("lights")));
    }

    private void printGeometry(Json info) {
        String unit = info.get("units").string("units");
        print("Format", info.get("format").string());
        print(
                "Size",
                info.get("size").elements().stream().map(InfoCommand::number).collect(Collectors.joining(" x ")) + " "
                        + unit + (info.has("units") ? "" : " (the file states no unit; give one with --units)"));
        print("Objects", number(info.get("objects")));
        print("Triangles", number(info.get("triangles")));
        if (info.get("lines").number() + info.get("points").number() > 0) {
            print("Lines", number(info.get("lines")));
            print("Points", number(info.get("points")));
        }
        print("Area", number(info.get("area")) + " square " + unit);
        print(
                "Volume",
                info.has("volume")
                        ? number(info.get("volume")) + " cubic " + unit
                        : "none, because the surface is not closed");
        print("Watertight", info.get("watertight").flag() ? "yes" : "no");
        print(
                "Edges",
                number(info.get("openEdges")) + " open, " + number(info.get("nonManifoldEdges"))
                        + " with more than two faces");
        print(
                "Faces",
                number(info.get("flippedFaces")) + " flipped, " + number(info.get("degenerateFaces")) + " degenerate");
    }

    private static String number(Json value) {
        return value.isPresent()
                ? BigDecimal.valueOf(value.number()).stripTrailingZeros().toPlainString()
                : "infinite";
    }

    private void printList(String label, Json list, Function<Json, String> spelling) {
        print(
                label,
                list.elements().isEmpty()
                        ? "none"
                        : list.elements().stream().map(spelling).collect(Collectors.joining(", ")));
    }

    private void print(String label, String value) {
        console.out().println(String.format(Locale.ROOT, "%-11s %s", label, Console.printable(value)));
    }
}
