package dev.lanelight.internal.view;

import dev.lanelight.Scene;
import dev.lanelight.internal.files.FileVersion;
import dev.lanelight.internal.spec.RenderSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A scene that is reloaded when its files change. While they fail to load, the last good version is kept. */
final class WatchedScene {
    private final RenderSpec renderSpec;
    private final Map<Path, FileVersion> versions = new ConcurrentHashMap<>();
    private @Nullable Scene scene;

    WatchedScene(RenderSpec renderSpec) {
        this.renderSpec = renderSpec;
    }

    /**
     * Returns whether any of the scene's files has changed. It polls them, because change notifications fail on network
     * drives and with editors that save by renaming.
     */
    boolean isStale() {
        return versions.isEmpty()
                || versions.entrySet().stream()
                        .anyMatch(file -> !FileVersion.of(file.getKey()).equals(file.getValue()));
    }

    /** Loads the scene again, and returns its warnings. */
    List<String> reload() {
        versions.clear();
        Scene loaded =
                renderSpec.exposed(renderSpec.load(file -> versions.putIfAbsent(file, FileVersion.of(file)), () -> {}));
        scene = loaded;
        return renderSpec.warnings(loaded);
    }

    Optional<Scene> scene() {
        return Optional.ofNullable(scene);
    }
}
