package dev.lanelight.internal.serve;

import static dev.lanelight.internal.json.JsonWriter.object;

import dev.lanelight.UpAxis;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.worker.PictureQuery;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes the OpenAPI document. The query's parameters come from the command's own options, so the two cannot drift apart. */
final class OpenApi {
    private static final Map<String, Object> TEXT = object("type", "string");
    private static final Map<String, Object> BYTES = object("type", "string", "format", "binary");
    private static final Map<String, String> ERRORS = Map.of(
            "400", "An option or the form is wrong.",
            "401", "The token is missing or wrong.",
            "403", "The upload has HLSL, which is not enabled.",
            "408", "The upload was too slow.",
            "413", "The upload, the pixels, the samples or the memory are over their limit.",
            "422", "The model cannot be rendered.",
            "429", "The queue is full.",
            "503",
                    "The time limit has passed. With Retry-After, the server is full, is stopping, or had a fault of its own.");

    private OpenApi() {}

    static Map<String, Object> document(String version, boolean needsToken) {
        List<Object> security = needsToken ? List.of(object("token", List.of())) : List.of();
        Map<String, Object> health = object(
                "type",
                "object",
                "properties",
                object("status", TEXT, "version", TEXT, "warm", object("type", "boolean")));
        Map<String, Object> picture = content(
                "The picture or the animation.",
                BYTES,
                "image/png",
                "image/jpeg",
                "image/webp",
                "image/x-exr",
                "image/gif",
                "video/mp4");
        picture.put(
                "headers",
                object("Lanelight-Warnings", object("description", "Any warnings, as a JSON array.", "schema", TEXT)));
        Map<String, Object> paths = new LinkedHashMap<>();
        paths.put("/render", post("render", "Renders a model.", security, parameters(), picture));
        paths.put(
                "/info",
                post(
                        "info",
                        "Measures a model and lists what it holds.",
                        security,
                        parameters().stream()
                                .filter(parameter -> "name".equals(parameter.get("name"))
                                        || PictureQuery.FILE_OPTIONS.contains(String.valueOf(parameter.get("name"))))
                                .toList(),
                        content("What 'lanelight info --json' prints.", object("type", "object"), "application/json")));
        paths.put(
                "/health",
                object(
                        "get",
                        object(
                                "operationId",
                                "health",
                                "responses",
                                object("200", content("The server is running.", health, "application/json")))));
        paths.put(
                "/metrics",
                object(
                        "get",
                        object(
                                "operationId",
                                "metrics",
                                "security",
                                security,
                                "responses",
                                object("200", content("Figures for Prometheus.", TEXT, "text/plain")))));
        return object(
                "openapi",
                "3.0.3",
                "info",
                object("title", "Lanelight", "version", version),
                "paths",
                paths,
                "components",
                object("securitySchemes", object("token", object("type", "http", "scheme", "bearer"))));
    }

    private static Map<String, Object> post(
            String name,
            String summary,
            List<Object> security,
            List<Map<String, Object>> parameters,
            Map<String, Object> success) {
        Map<String, Object> operation = object("operationId", name, "summary", summary, "security", security);
        operation.putAll(object("parameters", parameters, "requestBody", body(), "responses", responses(success)));
        return object("post", operation);
    }

    private static List<Map<String, Object>> parameters() {
        List<Map<String, Object>> parameters = new ArrayList<>(List.of(
                parameter(
                        "format",
                        "The picture's format. Default: png.",
                        object("type", "string", "enum", List.of("png", "jpg", "webp", "exr", "gif", "mp4"))),
                parameter("name", "The model's file name, for messages or to choose among a form's files.", TEXT)));
        PictureQuery.OPTIONS.forEach((name, option) -> {
            Class<?> type = option.auxiliaryTypes()[0];
            parameters.add(parameter(
                    name,
                    String.join(" ", option.description()),
                    type.isEnum() && type != UpAxis.class
                            ? object(
                                    "type",
                                    "string",
                                    "enum",
                                    Stream.of(type.getEnumConstants())
                                            .map(constant -> Names.of((Enum<?>) constant))
                                            .toList())
                            : object(
                                    "type",
                                    option.typeInfo().isBoolean()
                                            ? "boolean"
                                            : type == Integer.class
                                                    ? "integer"
                                                    : type == Double.class ? "number" : "string")));
        });
        return parameters;
    }

    private static Map<String, Object> parameter(String name, String description, Map<String, Object> schema) {
        return object("name", name, "in", "query", "description", description, "schema", schema);
    }

    private static Map<String, Object> body() {
        Map<String, Object> form = object(
                "type",
                "object",
                "properties",
                object(
                        "model",
                        BYTES,
                        "env",
                        BYTES,
                        "material",
                        BYTES,
                        "bake",
                        BYTES,
                        "files",
                        object("type", "array", "items", BYTES)));
        return object(
                "required",
                true,
                "content",
                object(
                        "application/octet-stream",
                        object("schema", BYTES),
                        "multipart/form-data",
                        object("schema", form)));
    }

    private static Map<String, Object> responses(Map<String, Object> success) {
        Map<String, Object> responses = new TreeMap<>(Map.of("200", success));
        Map<String, Object> error =
                object("type", "object", "properties", object("error", TEXT, "status", object("type", "integer")));
        ERRORS.forEach((status, meaning) -> responses.put(status, content(meaning, error, "application/json")));
        return responses;
    }

    private static Map<String, Object> content(String description, Map<String, Object> schema, String... types) {
        Map<String, Object> content = new LinkedHashMap<>();
        Stream.of(types).forEach(type -> content.put(type, object("schema", schema)));
        return object("description", description, "content", content);
    }
}
