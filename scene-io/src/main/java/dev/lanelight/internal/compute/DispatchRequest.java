package dev.lanelight.internal.compute;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.usershader.ShaderOptions;
import java.nio.file.FileSystem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A dispatch as a user asks for it.
 *
 * @param entry the function, or null for the file's only one with {@code [numthreads]}
 * @param groups the number of groups along one to three axes
 * @param values the values that only this dispatch has
 */
public record DispatchRequest(
        Source source,
        FileSystem system,
        ShaderOptions options,
        @Nullable String entry,
        List<Integer> groups,
        Map<String, Json> values) {
    public DispatchRequest {
        if (groups.isEmpty() || groups.size() > 3) {
            throw new LanelightException("a dispatch has groups along one to three axes, not " + groups.size());
        }
    }

    int groupsAlong(int axis) {
        return axis < groups.size() ? groups.get(axis) : 1;
    }
}
