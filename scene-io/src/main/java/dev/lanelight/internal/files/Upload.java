package dev.lanelight.internal.files;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.lanelight.LanelightException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A model that arrived as bytes, in a file system of its own in memory. The readers treat it as any other folder, but can
 * reach no real file through it, and their messages hold no real path. Other files are fetched when they are referred to.
 */
public final class Upload {
    /** Opens a file by its relative path, or returns null if there is none. */
    @FunctionalInterface
    public interface Supplier {
        @Nullable
        InputStream open(String path) throws IOException;
    }

    private static final int BLOCK_BYTES = 1 << 16;

    private final Path root;
    private final Supplier supplier;
    private final Set<Path> asked = new HashSet<>();

    /** Whether HLSL and material graphs may be compiled. */
    public boolean allowsCode = true;

    /** Whether a client of the service sent the files, and not the program or the user that runs Lanelight. */
    public boolean isRemote;

    /** Thrown when an upload that may hold no code has some. */
    public static final class CodeRefused extends LanelightException {
        private static final long serialVersionUID = 1;

        CodeRefused(String file) {
            super(file + ": uploaded HLSL and material graphs are not enabled here");
        }
    }

    /** Makes an empty upload whose names are all relative. */
    public Upload(Supplier supplier) {
        this("/upload", supplier);
    }

    /** Makes an empty upload in a folder. The supplier gets paths that are relative to that folder. */
    public Upload(String folder, Supplier supplier) {
        this.supplier = supplier;
        // This file system is never closed, because a material may read an include later. The garbage collector frees
        // it.
        FileSystem memory = Jimfs.newFileSystem(Configuration.unix().toBuilder()
                .setWorkingDirectory(folder)
                .setBlockSize(BLOCK_BYTES)
                .build());
        root = memory.getPath(folder);
    }

    public FileSystem fileSystem() {
        return root.getFileSystem();
    }

    /** Stores a file from a stream, which is left open. The name may have folders, from which the file's references start. */
    public synchronized Path add(String name, InputStream content) {
        Path file = checked(name);
        asked.add(file);
        store(file, () -> Files.copy(content, file));
        return file;
    }

    /** Returns the path of a file that the caller names, after asking the supplier for it. */
    public Path get(String name) {
        fetch(checked(name));
        return name.startsWith("/") ? root.resolve(checked(name)) : checked(name);
    }

    private Path checked(String name) {
        return relative(name).orElseThrow(() -> new LanelightException("'" + name + "' is not a relative file name"));
    }

    /** Returns a reader of references that stay under a folder of the upload, where "/" means all of it. */
    public InputFiles files(String folder, Consumer<Path> listener) {
        return new InputFiles(folder.equals("/") ? root : root.resolve(folder), listener, this);
    }

    private Optional<Path> relative(String name) {
        try {
            Path path = root.resolve(name.replace('\\', '/')).normalize();
            return path.startsWith(root) && !path.equals(root) ? Optional.of(root.relativize(path)) : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Asks for the file that {@code from} refers to, unless that has been done or the reference leads out of the upload. */
    public void fetch(Path from, String reference) {
        relative(reference.startsWith("/") ? reference : InputFiles.folderOf(from) + "/" + reference)
                .ifPresent(this::fetch);
    }

    private synchronized void fetch(Path path) {
        if (asked.add(path) && !Files.exists(path)) {
            store(path, () -> {
                try (InputStream in = supplier.open(path.toString())) {
                    return in == null ? 0 : Files.copy(in, path);
                } catch (NoSuchFileException | FileNotFoundException missing) {
                    return 0;
                }
            });
        }
    }

    private interface Copy {
        long run() throws IOException;
    }

    private static void store(Path path, Copy copy) {
        try {
            Files.createDirectories(InputFiles.folderOf(path));
            copy.run();
        } catch (IOException e) {
            throw new LanelightException(path + ": its bytes could not be read", e);
        }
    }

    /** Returns the name that equals a path, or else one that ends in its file name, in any letter case and with its accents composed or not. */
    public static Optional<String> closest(String path, Collection<String> names) {
        String wanted = Normalizer.normalize(lastPart(path), Normalizer.Form.NFC);
        return names.stream()
                .filter(name -> Normalizer.normalize(lastPart(name), Normalizer.Form.NFC)
                        .equalsIgnoreCase(wanted))
                .min(Comparator.comparing((String name) -> !name.equals(path))
                        .thenComparing(name -> !name.equalsIgnoreCase(path)));
    }

    public static String lastPart(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
