package dev.lanelight.internal.build;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scene.settings.ValueType;
import dev.lanelight.internal.support.ColorNames;
import dev.lanelight.internal.support.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.joml.Vector3dc;

/**
 * Writes the table of {@link Settings} into the JSON schema and the manual. Its argument is the project's folder.
 * {@code scripts/update-settings} runs it, and a test fails if either file is out of date.
 */
public final class SettingsReference {
    static final String SCHEMA = "docs/scene.schema.json";
    static final String MANUAL = "docs/settings.md";

    private static final String COLOR = ColorNames.pattern();

    private SettingsReference() {}

    public static void main(String[] arguments) {
        Path schema = Path.of(arguments[0], SCHEMA);
        Path manual = Path.of(arguments[0], MANUAL);
        OutputFiles.writeText(schema, updatedSchema(InputFiles.readText(schema)));
        OutputFiles.writeText(manual, updatedManual(InputFiles.readText(manual)));
    }

    /** Replaces the schema's settings, which are the lines between the top-level keys "version" and "materials". */
    static String updatedSchema(String schema) {
        int start = schema.indexOf('\n', schema.indexOf("\n    \"version\":") + 1);
        return schema.substring(0, start)
                + Settings.membersOf(null).stream()
                        .map(setting ->
                                "\n    \"" + setting.key + "\": " + JsonWriter.toText(schemaOf(setting), false) + ",")
                        .collect(Collectors.joining())
                + schema.substring(schema.indexOf("\n    \"materials\":"));
    }

    /** Replaces the rows of the table with which the manual's page ends. */
    static String updatedManual(String page) {
        return page.substring(0, page.lastIndexOf("--- |\n") + "--- |\n".length())
                + Settings.all().stream().map(SettingsReference::rowOf).collect(Collectors.joining());
    }

    private static String rowOf(Setting<?> setting) {
        return "| "
                + String.join(
                        " | ",
                        "`" + setting.name + "`",
                        setting.type instanceof ValueType.Group ? "" : "`--" + setting.option + "`",
                        setting.type.expectation(),
                        setting.spelledDefault().orElse(""),
                        setting.help.replace("*", "\\*") + (setting.isRemote ? "" : " The service does not take it."))
                + " |\n";
    }

    private static Map<String, Object> schemaOf(Setting<?> setting) {
        Map<String, Object> schema = JsonWriter.object("description", setting.help);
        if (Settings.membersOf(setting).isEmpty()) {
            schema.putAll(schemaOf(setting.type));
        } else if (setting.type instanceof ValueType.Group) {
            schema.putAll(membersOf(setting));
        } else {
            schema.put("anyOf", List.of(schemaOf(setting.type), membersOf(setting)));
        }
        if (setting.defaultValue != null) {
            schema.put(
                    "default",
                    switch (setting.defaultValue) {
                        case Vector3dc vector -> List.of(vector.x(), vector.y(), vector.z());
                        case Enum<?> constant -> Names.of(constant);
                        default -> setting.defaultValue;
                    });
        }
        return schema;
    }

    private static Map<String, Object> membersOf(Setting<?> parent) {
        Map<String, Object> properties = new LinkedHashMap<>();
        Map<String, Object> prerequisites = new LinkedHashMap<>();
        for (Setting<?> member : Settings.membersOf(parent)) {
            properties.put(member.key, schemaOf(member));
            if (member.prerequisite != null) {
                prerequisites.put(member.key, List.of(member.prerequisite.key));
            }
        }
        Map<String, Object> schema =
                JsonWriter.object("type", "object", "additionalProperties", false, "properties", properties);
        if (!prerequisites.isEmpty()) {
            schema.put("dependentRequired", prerequisites);
        }
        return schema;
    }

    private static Map<String, Object> schemaOf(ValueType<?> type) {
        return switch (type) {
            case ValueType.Flag _ -> JsonWriter.object("type", "boolean");
            case ValueType.Group _ -> JsonWriter.object("type", "object");
            case ValueType.Real range -> schemaOfNumbers(range);
            case ValueType.Whole range ->
                JsonWriter.object("type", "integer", "minimum", range.lowest(), "maximum", range.highest());
            case ValueType.OneOf numbers -> JsonWriter.object("enum", numbers.allowed());
            case ValueType.Choice<?> choice -> JsonWriter.object("enum", choice.names());
            case ValueType.Triple triple -> schemaOfTriples(triple);
            case ValueType.Backdrop _ ->
                JsonWriter.object("type", "string", "pattern", "^(env|transparent|" + COLOR + ")$");
            case ValueType.Text text -> JsonWriter.object("type", "string", "maxLength", text.longest());
            case ValueType.Surroundings _, ValueType.Plane _ -> JsonWriter.object("type", "string");
        };
    }

    private static Map<String, Object> schemaOfNumbers(ValueType.Real range) {
        Map<String, Object> schema = JsonWriter.object("type", "number");
        if (Double.isFinite(range.lowest())) {
            schema.put(range.excludesLowest() ? "exclusiveMinimum" : "minimum", range.lowest());
        }
        if (Double.isFinite(range.highest())) {
            schema.put("maximum", range.highest());
        }
        return schema;
    }

    private static Map<String, Object> schemaOfTriples(ValueType.Triple triple) {
        Map<String, Object> one = schemaOfNumbers(triple.component);
        Map<String, Object> three = JsonWriter.object("type", "array", "items", one, "minItems", 3, "maxItems", 3);
        Map<String, Object> hex = JsonWriter.object("type", "string", "pattern", "^(" + COLOR + ")$");
        return triple == ValueType.Triple.VECTOR
                ? three
                : JsonWriter.object("anyOf", triple.isColor() ? List.of(one, three, hex) : List.of(one, three));
    }
}
