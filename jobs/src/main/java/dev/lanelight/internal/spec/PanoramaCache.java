package dev.lanelight.internal.spec;

import com.google.common.hash.Hashing;
import dev.lanelight.internal.files.FileVersion;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.scene.environment.Sky;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** Keeps the panoramas that jobs name. The jobs of a batch or a worker thus share one object, which a renderer filters only once. */
public final class PanoramaCache {
    /** A file's version with the time of its last change of any kind, which unlike the time of modification no copying tool can set back. */
    private record Stamp(FileVersion version, Map<String, Object> identity) {
        static Stamp of(Path file) {
            try {
                return new Stamp(FileVersion.of(file), Files.readAttributes(file, "unix:ctime,ino"));
            } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnixOrMissing) {
                return new Stamp(FileVersion.of(file), Map.of());
            }
        }
    }

    private static final int UPLOADS_KEPT = 4;

    private static final Map<Stamp, SoftReference<Sky>> FILES = new HashMap<>();
    private static final SequencedMap<ByteBuffer, SoftReference<Sky>> UPLOADS = new LinkedHashMap<>();

    private PanoramaCache() {}

    /** Reads a panorama, or returns it from memory if the file has not changed. */
    public static synchronized Sky ofFile(Path file) {
        Stamp version = Stamp.of(file);
        FILES.entrySet()
                .removeIf(entry -> entry.getValue().refersTo(null)
                        || (entry.getKey()
                                        .version()
                                        .file()
                                        .equals(version.version().file())
                                && !entry.getKey().equals(version)));
        Sky panorama = keptOrRead(FILES.get(version), file);
        FILES.put(version, new SoftReference<>(panorama));
        return panorama;
    }

    /** Does the same for an uploaded panorama, which is known by a digest of its bytes because it has no lasting name. */
    static synchronized Sky ofUpload(Path file) {
        ByteBuffer digest = ByteBuffer.wrap(
                Hashing.sha256().hashBytes(InputFiles.read(file)).asBytes());
        Sky panorama = keptOrRead(UPLOADS.get(digest), file);
        UPLOADS.putLast(digest, new SoftReference<>(panorama));
        if (UPLOADS.size() > UPLOADS_KEPT) {
            UPLOADS.pollFirstEntry();
        }
        return panorama;
    }

    private static Sky keptOrRead(@Nullable SoftReference<Sky> reference, Path file) {
        Sky kept = reference == null ? null : reference.get();
        return kept != null ? kept : Panoramas.read(file);
    }
}
