package dev.lanelight.internal.cache;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Identifies a build by the bytes of its code, so that no cache entry outlives a change to whatever made it. */
public final class BuildIdentity {
    private BuildIdentity() {}

    /**
     * Returns a checksum of one of Lanelight's Maven modules, given any top-level class in it, or nothing if there is none. A jar holds the
     * checksum that its build computed, which survives being shaded into another jar. A folder of classes is read whole, because an IDE
     * changes those without that build step.
     */
    public static Optional<String> of(String module, Class<?> type) {
        String resource = type.getName().replace('.', '/') + ".class";
        String address = String.valueOf(type.getResource("/" + resource));
        try {
            if (address.startsWith("file:")) {
                return Optional.of(
                        checksum(Path.of(URI.create(address.substring(0, address.length() - resource.length())))));
            }
            try (InputStream stamp =
                    type.getResourceAsStream("/META-INF/lanelight/lanelight-" + module + ".checksum")) {
                return stamp == null
                        ? Optional.empty()
                        : Optional.of(new String(stamp.readAllBytes(), StandardCharsets.US_ASCII));
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    private static String checksum(Path folder) throws IOException {
        // The two polynomials differ, so together they make a 64-bit checksum, and both run at memory speed.
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                byte[] bytes = Files.readAllBytes(file);
                first.update(bytes);
                second.update(bytes);
            }
        }
        return Long.toHexString(first.getValue() << 32 | second.getValue());
    }
}
