package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that the schema and the reader know the same keys and the same ranges. The reader lists its keys in the error for one that
 * resembles none of them.
 */
class SchemaTest {
    private static final Json SCHEMA = JsonReader.read(Path.of("../docs/scene.schema.json"));

    private static final double FAR = 1e7;

    @TempDir
    Path folder;

    private Set<String> keysKnownAt(String body) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.json"),
                ("{'version': 1, " + body.replace("?", "'zzzzzzzzzzzz': 0") + "}").replace('\'', '"'));
        String message = catchThrowable(() -> Scenes.load(file)).getMessage();
        return Set.of(message.substring(message.lastIndexOf(" are ") + 5).split(", "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "| ?",
                "camera | 'cameras': [{?}]",
                "light | 'lights': [{?}]",
                "decal | 'decals': [{?}]",
                "capture | 'captures': [{?}]",
                "material | 'materials': {'a': {?}}"
            })
    void keysAgree(String definition, String body) throws IOException {
        Json schema = definition == null ? SCHEMA : SCHEMA.get("$defs").get(definition);
        assertThat(keysKnownAt(body))
                .isEqualTo(schema.get("properties").members().keySet());
    }

    /** The keys that must stand beside a key before the reader looks at its value. */
    private static String companionsOf(String path) {
        return switch (path) {
            case "light.innerAngle" -> "'outerAngle': 90, ";
            case "light.falloffExponent", "light.fadeRange" -> "'range': 1, ";
            case "light.barnDoorAngle", "light.barnDoorLength" -> "'type': 'rect', ";
            case "light.shadowDistanceScale",
                    "light.shadowFade",
                    "light.farShadowDistance",
                    "light.fieldShadowDistance" -> "'type': 'directional', 'shadowDistance': 1, ";
            case "light.sourceAngle",
                    "light.softAngle",
                    "light.functionScale",
                    "light.cascades",
                    "light.shadowDistance",
                    "light.cascadeGrowth",
                    "light.cascadeTransition" -> "'type': 'directional', ";
            case "camera.azimuth", "camera.elevation", "camera.margin", "capture.radius" -> "";
            case "object.bevel" -> "'shape': 'box', 'size': 1e30, ";
            case "object.segments" -> "'shape': 'plane', ";
            case "material.iridescenceThickness" -> "'iridescence': 1, ";
            case "object.topRadius", "object.height" -> "'shape': 'cylinder', ";
            case "object.tubeRadius" -> "'shape': 'torus', ";
            case "object.smoothing" -> "'shape': 'lathe', 'profile': [[1, 0], [1, 1]], ";
            case "object.lightmapIntensity" -> "'shape': 'plane', 'lightmap': 'white.hdr', ";
            default ->
                switch (path.substring(0, path.indexOf('.'))) {
                    case "object" -> "'shape': 'sphere', ";
                    case "camera" -> "'eye': [0, 0, 1], ";
                    case "capture" -> "'size': 1, ";
                    default -> "";
                };
        };
    }

    /** Lists each numeric key under an object's schema, with a scene in which a question mark stands for its value. */
    private static Stream<Arguments> numbersIn(String path, Json schema, String scene) {
        return Stream.concat(Stream.of(schema), schema.get("anyOf").elements().stream())
                .flatMap(form -> form.get("properties").members().entrySet().stream())
                .flatMap(property -> {
                    String name = path + "." + property.getKey();
                    Json type = property.getValue().get("type");
                    String member = (name.indexOf('.') == name.lastIndexOf('.') ? companionsOf(name) : "") + "'"
                            + property.getKey() + "': ";
                    return type.isString() && type.string().matches("number|integer")
                            ? Stream.of(Arguments.of(name, property.getValue(), scene.replace("?", member + "?")))
                            : numbersIn(name, property.getValue(), scene.replace("?", member + "{?}"));
                });
    }

    static Stream<Arguments> numbers() {
        Map<String, String> places = Map.of(
                "camera",
                "'cameras': [{?}]",
                "light",
                "'lights': [{?}]",
                "capture",
                "'captures': [{?}]",
                "material",
                "'materials': {'a': {?}}",
                "object",
                "'objects': [{?}]");
        return Stream.concat(
                numbersIn("scene", SCHEMA, "'lights': [{'type': 'directional'}], ?"),
                new TreeMap<>(places)
                        .entrySet().stream()
                                .flatMap(place -> numbersIn(
                                        place.getKey(), SCHEMA.get("$defs").get(place.getKey()), place.getValue())));
    }

    /** Each bound is tried from both sides. A side with no bound is tried far out, where the reader must have none either. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("numbers")
    void rangesAgree(String name, Json range, String scene) throws IOException {
        Files.write(
                folder.resolve("white.hdr"),
                "#?RADIANCE\n\n-Y 1 +X 1\n\u0080\u0080\u0080\u0081".getBytes(StandardCharsets.ISO_8859_1));
        double step = range.get("type").string().equals("integer") ? 1 : 1e-4;
        Map<Double, Boolean> allowed = new TreeMap<>();
        double lowest = range.has("exclusiveMinimum")
                ? range.get("exclusiveMinimum").number() + step
                : range.get("minimum").number(-FAR);
        double highest = range.has("exclusiveMaximum")
                ? range.get("exclusiveMaximum").number() - step
                : range.get("maximum").number(FAR);
        allowed.putAll(Map.of(lowest, true, highest, true));
        if (lowest > -FAR) {
            allowed.put(lowest - step, false);
        }
        if (highest < FAR) {
            allowed.put(highest + step, false);
        }
        for (Map.Entry<Double, Boolean> trial : allowed.entrySet()) {
            Path file = Files.writeString(
                    folder.resolve("a.json"),
                    ("{'version': 1, " + scene.replace("?", trial.getKey().toString()) + "}").replace('\'', '"'));
            Throwable refusal = catchThrowable(() -> Scenes.load(file));
            // A value in range may still make too large a scene, which is an error about the scene and not the key.
            boolean accepted = refusal == null || refusal.getMessage().contains("the scene has");
            assertThat(accepted)
                    .as("%s = %s: %s", name, trial.getKey(), refusal)
                    .isEqualTo(trial.getValue());
        }
    }

    @Test
    void objectsHaveTheKeysOfEveryShape() throws IOException {
        Json properties = SCHEMA.get("$defs").get("object").get("properties");
        Set<String> known = new HashSet<>();
        for (Json shape : properties.get("shape").get("enum").elements()) {
            known.addAll(keysKnownAt("'objects': [{'shape': '" + shape.string() + "', ?}]"));
        }
        assertThat(known).isEqualTo(properties.members().keySet());
    }
}
