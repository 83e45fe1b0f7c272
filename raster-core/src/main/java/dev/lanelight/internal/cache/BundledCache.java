package dev.lanelight.internal.cache;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads the cache folder that ships inside the jar of {@code dev.lanelight:lanelight}. It lies under META-INF, which any module may read. */
final class BundledCache {
    private static final String FOLDER = "META-INF/lanelight/cache/";

    private BundledCache() {}

    /** Not every jar lists its folders, so this looks for a file that is always there. */
    static boolean isPresent() {
        return BundledCache.class.getClassLoader().getResource(FOLDER + "README.txt") != null;
    }

    /** Returns a reader of the key's contents, or null if they are missing or damaged. */
    static @Nullable EntryReader read(String key) {
        try (InputStream in =
                BundledCache.class.getClassLoader().getResourceAsStream(FOLDER + CacheFolder.fileNameOf(key))) {
            return in == null ? null : CacheFolder.open(in.readAllBytes(), key);
        } catch (IOException unreadable) {
            return null;
        }
    }
}
