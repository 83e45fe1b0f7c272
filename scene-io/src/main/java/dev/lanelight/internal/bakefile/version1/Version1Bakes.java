package dev.lanelight.internal.bakefile.version1;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.bakefile.Fingerprint;
import dev.lanelight.internal.load.FileReaders;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.support.SystemFault;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Loads a scene as earlier releases read it, to find the reading that a bake of version 1 was made from. */
public final class Version1Bakes {
    /** The readers of each release that wrote version 1, as far as they differ from today's. */
    private static final List<FileReaders> EARLIER_READERS =
            List.of(new SecondReleaseReaders(), new FirstReleaseReaders());

    private Version1Bakes() {}

    /** Returns the earlier reading of a scene that has a bake's digests, or nothing if the scene's files have changed. */
    public static Optional<SceneData> findBakedScene(long[] fingerprint, Function<FileReaders, SceneData> load) {
        for (FileReaders readers : EARLIER_READERS) {
            try {
                SceneData earlier = load.apply(readers);
                if (Arrays.equals(Fingerprint.of(earlier), fingerprint)) {
                    return Optional.of(earlier);
                }
            } catch (LanelightException e) {
                SystemFault.rethrowIfCause(e);
                // A release that could not read the scene cannot have baked it.
            }
        }
        return Optional.empty();
    }
}
