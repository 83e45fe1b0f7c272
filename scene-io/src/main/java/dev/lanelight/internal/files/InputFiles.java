package dev.lanelight.internal.files;

import dev.lanelight.LanelightException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads input files safely. It opens only regular files, and refuses a reference from one file to another that leads
 * outside a root folder.
 */
public final class InputFiles {
    private static final long MAX_BYTES = Integer.MAX_VALUE - 16;

    private final Path root;

    private final Consumer<Path> listener;

    private final @Nullable Upload upload;

    /** The files that have been referred to, which the readers made by {@link #orBeside} add to as well. */
    private final Set<Path> referred;

    /** Looks for a file that is nowhere under the root. */
    private Function<String, Path> lastResort = reference -> {
        throw new LanelightException("cannot find '" + reference + "'");
    };

    public InputFiles(Path root) {
        this(root, file -> {});
    }

    /** Makes a reader that tells {@code listener} of every file that is referred to. The listener may be called on any thread. */
    public InputFiles(Path root, Consumer<Path> listener) {
        this(root, listener, null);
    }

    InputFiles(Path root, Consumer<Path> listener, @Nullable Upload upload) {
        this(root, listener, upload, ConcurrentHashMap.newKeySet());
    }

    private InputFiles(Path root, Consumer<Path> listener, @Nullable Upload upload, Set<Path> referred) {
        this.upload = upload;
        this.referred = referred;
        this.root = root;
        this.listener = listener;
    }

    /** Returns a reader for the references in a file that the caller named. If that file is outside the root, its own folder becomes the root. */
    public InputFiles orBeside(Path file) {
        return isUnderRoot(file)
                ? this
                : new InputFiles(
                        folderOf(file),
                        listener,
                        upload != null && file.getFileSystem().equals(fileSystem()) ? upload : null,
                        referred);
    }

    /**
     * Returns a reader for an archive that lies inside the one that this reads. Sites often pack a model's own archive beside a folder of
     * textures, so what the inner one lacks is looked for around it.
     */
    public InputFiles forArchive(Path archive, Path itsRoot) {
        InputFiles inner = new InputFiles(itsRoot);
        inner.lastResort = reference -> resolveLoosely(archive, Upload.lastPart(reference));
        return inner;
    }

    /** Returns the files that references have led to so far. Some may not exist. */
    public Set<Path> referred() {
        return Set.copyOf(referred);
    }

    public FileSystem fileSystem() {
        return root.getFileSystem();
    }

    public static Path folderOf(Path file) {
        Path parent = file.toAbsolutePath().getParent();
        return parent == null ? file.toAbsolutePath() : parent;
    }

    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') < 0
                ? ""
                : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** Opens a file that is too large to hold in memory beside what is made of it. */
    public static InputStream open(Path file) throws IOException {
        checkReadable(file);
        return file.getFileSystem().equals(FileSystems.getDefault())
                ? Files.newInputStream(file)
                : new ByteArrayInputStream(read(file));
    }

    private static void checkReadable(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new LanelightException(file + ": not a regular file");
        }
        if (Files.size(file) > MAX_BYTES) {
            throw new LanelightException(file + ": the file is larger than 2 GB");
        }
    }

    public static byte[] read(Path file) {
        try {
            checkReadable(file);
            if (file.getFileSystem().equals(FileSystems.getDefault())) {
                return Files.readAllBytes(file);
            }
            // An archive's entry can unpack to more than its stated size, which is all that has been checked.
            try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes((int) Files.size(file));
            }
        } catch (IOException e) {
            throw new LanelightException(file + ": " + reason(e), e);
        }
    }

    /** Reads a text file as UTF-8, or as UTF-16 if it starts with that byte-order mark. */
    public static String readText(Path file) {
        return decode(read(file));
    }

    /**
     * Reads text whose format names no encoding. If it is not Unicode, each byte becomes one character, so names in a legacy
     * code page stay distinct and {@link LooseNames} can try other code pages on them.
     */
    public static String readLegacyText(Path file) {
        return decodeLegacy(read(file));
    }

    /** Reads text that a person wrote. If it is not Unicode, it is taken to be Windows-1252, in which Notepad and Excel save it in the West. */
    public static String readWesternText(Path file) {
        return decodeWestern(read(file));
    }

    public static String decodeWestern(byte[] bytes) {
        String text = decode(bytes);
        return text.equals(decodeLegacy(bytes)) ? text : new String(bytes, Charset.forName("windows-1252"));
    }

    public static String decodeLegacy(byte[] bytes) {
        String text = decode(bytes);
        return isUtf16(bytes) || text.indexOf('\uFFFD') < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** Reads up to this many bytes from the start of a file. */
    public static byte[] readStart(Path file, int count) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new LanelightException(file + ": not a regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw new LanelightException(file + ": " + reason(e), e);
        }
    }

    /** Returns whether a file starts with the byte-order mark of UTF-16. */
    public static boolean isUtf16(byte[] bytes) {
        return bytes.length >= 2 && bytes[0] + bytes[1] == -3 && (bytes[0] == -1 || bytes[0] == -2);
    }

    public static String decode(byte[] bytes) {
        String text = new String(bytes, isUtf16(bytes) ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /**
     * Resolves a reference in the file {@code from}. Symbolic links are followed before the result is checked against
     * the root.
     */
    public Path resolve(Path from, String reference) {
        try {
            Path file = from.resolveSibling(reference.replace('\\', '/'));
            listener.accept(file);
            fetch(from, reference);
            Path real = Files.exists(file)
                    ? file.toRealPath()
                    : folderOf(from)
                            .toRealPath()
                            .resolve(reference.replace('\\', '/'))
                            .normalize();
            if (!real.startsWith(root.toRealPath())) {
                throw new LanelightException(
                        "'" + reference + "' leads outside " + (upload != null ? "the upload" : root));
            }
            referred.add(file);
            return file;
        } catch (InvalidPathException e) {
            throw new LanelightException("'" + reference + "' is not a valid file name", e);
        } catch (IOException e) {
            throw new LanelightException("cannot follow '" + reference + "' under " + root + ": " + reason(e), e);
        }
    }

    /** Finds a file whose name an exporter got wrong in one of the ways that {@link LooseNames} corrects. */
    public Path resolveLoosely(Path from, String reference) {
        return resolveNearby(from, reference)
                .or(() -> LooseNames.search(folderOf(from), reference, this::isUnderRoot)
                        .map(found -> resolve(from, found)))
                .orElseGet(() -> lastResort.apply(reference));
    }

    /** Does what {@link #resolveLoosely} does, but searches no other folder than the one named and that of {@code from}. */
    public Optional<Path> resolveNearby(Path from, String reference) {
        fetch(from, reference);
        if (upload != null && LooseNames.correct(folderOf(from), reference).isEmpty()) {
            fetch(from, Upload.lastPart(reference));
        }
        return LooseNames.correct(folderOf(from), reference).map(found -> resolve(from, found));
    }

    /** Throws if these files are an upload that may hold no code. */
    public void checkCodeIsAllowed(String name) {
        if (upload != null && !upload.allowsCode) {
            throw new Upload.CodeRefused(name);
        }
    }

    /** Gives an upload the chance to supply a file before it is looked for. */
    public void fetch(Path from, String reference) {
        if (upload != null) {
            upload.fetch(from, reference);
        }
    }

    private boolean isUnderRoot(Path folder) {
        return folder.getFileSystem().equals(fileSystem())
                && folder.toAbsolutePath()
                        .normalize()
                        .startsWith(root.toAbsolutePath().normalize());
    }

    /** Returns the names in a folder, or none if it cannot be listed. */
    static List<String> namesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        } catch (IOException | UncheckedIOException unreadableOrNotAFolder) {
            return List.of();
        }
    }

    public static String reason(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException fault when fault.getReason() != null -> fault.getReason();
            default -> String.valueOf(e.getMessage());
        };
    }
}
