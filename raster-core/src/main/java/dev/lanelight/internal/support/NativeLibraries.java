package dev.lanelight.internal.support;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Chooses the one folder into which native libraries are unpacked. Left to themselves, the libraries' loaders would try the working
 * folder when the temporary one is full, or give up where it forbids running programs.
 */
public final class NativeLibraries {
    /** The system property that names the folder. */
    public static final String FOLDER = "lanelight.natives";
    /** The system property that tells LWJGL where to unpack. */
    public static final String LWJGL_FOLDER = "org.lwjgl.system.SharedLibraryExtractPath";
    /** This is room for all the libraries together. */
    private static final long NEEDED_BYTES = 48L << 20;

    private NativeLibraries() {}

    /** Returns the folder that the user named, or else the first usable one of the cache and a private one in the temporary folder. */
    public static Path folder() {
        String named = System.getProperty(FOLDER, "");
        String cache = System.getProperty("lanelight.cache", "");
        List<Path> candidates = new ArrayList<>();
        if (!named.isEmpty() || !cache.isEmpty()) {
            candidates.add(named.isEmpty() ? Path.of(cache, "natives") : Path.of(named));
        }
        if (named.isEmpty()) {
            candidates.add(Path.of(
                    System.getProperty("java.io.tmpdir"),
                    "lanelight-natives-" + System.getProperty("user.name").replaceAll("\\W", "_")));
        }
        List<String> faults = new ArrayList<>();
        for (Path candidate : candidates) {
            try {
                return usable(candidate.toAbsolutePath());
            } catch (IOException e) {
                faults.add(candidate + " ("
                        + (e instanceof FileSystemException fault
                                ? Objects.requireNonNullElse(fault.getReason(), "it cannot be written")
                                : e.getMessage())
                        + ")");
            }
        }
        throw new SystemFault("native libraries cannot be unpacked into " + String.join(" or ", faults)
                + "; name another folder with -D" + FOLDER);
    }

    private static Path usable(Path folder) throws IOException {
        boolean isPosix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
        FileAttribute<?>[] ownerOnly = isPosix
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
                }
                : new FileAttribute<?>[0];
        Files.createDirectories(folder, ownerOnly);
        Path probe = Files.createTempFile(folder, "probe", "", ownerOnly);
        try {
            // Whoever owns the folder could replace a library with code of their own.
            if (isPosix && !Files.getOwner(probe).equals(Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS))) {
                throw new IOException("it belongs to another user");
            }
            if (!Files.isExecutable(probe)) {
                throw new IOException("programs may not run from it");
            }
            if (folder.toFile().getUsableSpace() < NEEDED_BYTES) {
                throw new IOException("it is nearly full");
            }
            return folder;
        } finally {
            Files.delete(probe);
        }
    }

    /** Tells a version of LWJGL where to unpack, unless the application has, and returns that folder. Call it before LWJGL is first used. */
    public static synchronized String prepareLwjgl(String version) {
        if (System.getProperty(LWJGL_FOLDER) == null) {
            System.setProperty(
                    LWJGL_FOLDER,
                    folder().resolve("lwjgl-" + version + "-" + System.getProperty("os.arch"))
                            .toString());
        }
        return System.getProperty(LWJGL_FOLDER);
    }
}
