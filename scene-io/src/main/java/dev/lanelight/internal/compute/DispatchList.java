package dev.lanelight.internal.compute;

import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.usershader.ShaderOptions;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A file that lists dispatches, with the values that they share and the resources to write afterwards. Its paths start from its own folder. */
public record DispatchList(Json json) {
    public static DispatchList read(Path file) {
        Json json = JsonReader.read(file);
        json.allowOnly(List.of("version", "file", "bind", "dispatches", "out"));
        json.get("version").integer(1, 1, 1);
        if (json.get("dispatches").elements().isEmpty()) {
            throw json.get("dispatches").expected("a list of dispatches");
        }
        return new DispatchList(json);
    }

    public Map<String, Json> values() {
        return json.get("bind").members();
    }

    public Map<String, Path> outputs() {
        Map<String, Path> outputs = new LinkedHashMap<>();
        json.get("out").members().forEach((name, file) -> outputs.put(name, beside(file)));
        return outputs;
    }

    private static Path beside(Json name) {
        try {
            return name.file().resolveSibling(name.string());
        } catch (InvalidPathException e) {
            throw name.expected("the name of a file");
        }
    }

    public List<ComputeSession.Step> prepare(ComputeSession session, ShaderOptions options) {
        return json.get("dispatches").elements().stream()
                .map(dispatch -> dispatch.explain(() -> session.prepare(request(dispatch, options))))
                .toList();
    }

    private DispatchRequest request(Json dispatch, ShaderOptions options) {
        dispatch.allowOnly(List.of("file", "entry", "groups", "bind", "define"));
        Path file = beside((dispatch.has("file") || !json.has("file") ? dispatch : json).get("file"));
        Map<String, String> defines = new TreeMap<>(options.defines());
        dispatch.get("define").members().forEach((name, value) -> defines.put(name, value.spelling()));
        return new DispatchRequest(
                UserShaders.read(file),
                file.getFileSystem(),
                new ShaderOptions(defines, options.includeFolders()),
                dispatch.has("entry") ? dispatch.get("entry").string() : null,
                dispatch.get("groups")
                        .leaves()
                        .map(count -> count.integer(0, Dispatch.MAX_GROUPS))
                        .toList(),
                dispatch.get("bind").members());
    }
}
