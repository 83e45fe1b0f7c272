package dev.lanelight.internal.options;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that give values to a lone shader's uniforms and resources. */
public final class BindingOptions {
    @Option(
            names = "--bind",
            paramLabel = "FILE.json",
            description = "A JSON object with the values of uniforms, buffers, textures and samplers, by their names.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "One such value: JSON, numbers with commas between them, or the name of a file.")
    List<String> settings = new ArrayList<>();

    public ShaderInputs inputs() {
        return inputs(Map.of());
    }

    /** Returns the options' values, and those of some defaults whose names they lack. */
    public ShaderInputs inputs(Map<String, Json> defaults) {
        Map<String, Json> values = new LinkedHashMap<>(defaults);
        files.forEach(file -> values.putAll(JsonReader.read(file).members()));
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new LanelightException("--set needs NAME=VALUE, not '" + setting + "'");
            }
            String text = parts[1].strip();
            String json = text.matches("(?s)[\\[{\"].*|true|false|[-+.\\deE]+")
                    ? text
                    : text.matches("[-+.\\deE, ]+") ? "[" + text + "]" : JsonWriter.toText(text, false);
            values.putAll(JsonReader.readLine(
                            Path.of("--set"), "{" + JsonWriter.toText(parts[0], false) + ": " + json + "}", 1)
                    .members());
        }
        return new ShaderInputs(values);
    }
}
