package dev.lanelight.internal.spark;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.OutputFiles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes files through Hadoop. The renderer knows only plain paths, so all file systems are named as one tree:
 * a local file by its own path, and {@code hdfs://host/a} by {@code /hdfs:/host/a}. The methods take such tree paths.
 */
final class HadoopFiles implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Pattern MOUNTED = Pattern.compile("(?s)/([a-z][a-z0-9+.-]*):/([^/]+)(/.*)?");
    private static final String NO_HOST = "-";
    private static final int ATTEMPTS = 5;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(200);
    /** These store an object whole when its stream is closed, and would copy it to rename it. */
    private static final Set<String> OBJECT_STORES = Set.of("s3", "s3a", "s3n", "gs", "oss", "cosn", "obs");

    private final SerializableConfiguration configuration;

    HadoopFiles(Configuration configuration) {
        this.configuration = new SerializableConfiguration(configuration);
    }

    Configuration configuration() {
        return configuration.value();
    }

    /** Returns the tree path of a URI, or of a path on the default file system. */
    String locate(String name) {
        return locateIn(null, name);
    }

    /** Returns the tree path of a name in a file, from whose folder and file system it starts. */
    String locateBeside(String file, String name) {
        return locateIn(hadoopPath(file).getParent(), name);
    }

    private String locateIn(@Nullable Path folder, String name) {
        try {
            Path given = name.matches("(?s)[a-z][a-z0-9+.-]*:/.*") ? new Path(name) : new Path(null, null, name);
            Path path = folder == null ? given : new Path(folder, given);
            URI uri = path.getFileSystem(configuration()).makeQualified(path).toUri();
            return uri.getScheme().equals("file")
                    ? uri.getPath()
                    : "/" + uri.getScheme() + ":/" + (uri.getAuthority() == null ? NO_HOST : uri.getAuthority())
                            + uri.getPath();
        } catch (IOException | IllegalArgumentException e) {
            throw new LanelightException(name + ": " + e.getMessage(), e);
        }
    }

    static boolean isLocal(String path) {
        return !MOUNTED.matcher(path).matches();
    }

    static Path hadoopPath(String path) {
        Matcher mounted = MOUNTED.matcher(path);
        return mounted.matches()
                ? new Path(
                        mounted.group(1),
                        mounted.group(2).equals(NO_HOST) ? null : mounted.group(2),
                        mounted.group(3) == null ? "/" : mounted.group(3))
                : new Path("file", null, path);
    }

    /** Returns the URI of a tree path, or the path itself if it is local. */
    static String uri(String path) {
        return path.replaceFirst("^/([a-z][a-z0-9+.-]*):/(-(?=/))?", "$1://");
    }

    /** Returns the path that {@link #uri} turned into this URI. */
    static String ofUri(String uri) {
        return uri.replaceFirst("^([a-z][a-z0-9+.-]*):///", "/$1:/-/").replaceFirst("^([a-z][a-z0-9+.-]*)://", "/$1:/");
    }

    /** Turns the tree paths in a text back into URIs. */
    static String readable(String text) {
        return text.replaceAll("(?<![^\\s'\"])/([a-z][a-z0-9+.-]*):/(-(?=/))?", "$1://");
    }

    /** The local file system is used without its checksums, which would put a hidden file beside every picture. */
    private FileSystem systemOf(String path) throws IOException {
        FileSystem system = hadoopPath(path).getFileSystem(configuration());
        return system instanceof LocalFileSystem local ? local.getRaw() : system;
    }

    private interface Access<T> {
        T run() throws IOException;
    }

    /** Returns whether a failure is about the file or its name, so that trying again would not help. */
    static boolean isLasting(Exception failure) {
        return failure instanceof FileNotFoundException
                || failure instanceof java.nio.file.FileSystemException
                || failure instanceof AccessControlException
                || failure instanceof FileAlreadyExistsException
                || failure instanceof ParentNotDirectoryException
                || failure instanceof IllegalArgumentException;
    }

    /** Storage across a network fails now and then, so each access is tried several times, with pauses that double. */
    private static <T> T retrying(Access<T> access) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return access.run();
            } catch (IOException e) {
                if (attempt == ATTEMPTS
                        || isLasting(e)
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LockSupport.parkNanos(FIRST_PAUSE.toNanos() << (attempt - 1));
            }
        }
    }

    @Nullable
    FileStatus status(String path) throws IOException {
        try {
            return retrying(() -> systemOf(path).getFileStatus(hadoopPath(path)));
        } catch (FileNotFoundException e) {
            return null;
        }
    }

    InputStream open(String path) throws IOException {
        return retrying(() -> systemOf(path).open(hadoopPath(path)));
    }

    /** Returns a file's bytes, or null if there is no such file. */
    byte @Nullable [] read(String path) throws IOException {
        FileStatus status = status(path);
        if (status == null || !status.isFile()) {
            return null;
        }
        if (status.getLen() > Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE - 16)) {
            throw new java.nio.file.FileSystemException(path + " is too large for the heap of this Spark process");
        }
        return retrying(() -> {
            try (InputStream in = systemOf(path).open(hadoopPath(path))) {
                return in.readNBytes((int) status.getLen());
            }
        });
    }

    /** Returns up to {@code limit} of the files under a folder, by their sorted paths within it. Hidden ones are left out. */
    List<String> list(String folder, int limit) throws IOException {
        FileStatus status = status(folder);
        return retrying(() -> listOnce(folder, status, limit));
    }

    private List<String> listOnce(String folder, @Nullable FileStatus status, int limit) throws IOException {
        List<String> names = new ArrayList<>();
        if (status != null && status.isDirectory()) {
            int prefix =
                    status.getPath().toUri().getPath().replaceFirst("/$", "").length() + 1;
            RemoteIterator<LocatedFileStatus> files = systemOf(folder).listFiles(hadoopPath(folder), true);
            while (names.size() < limit && files.hasNext()) {
                names.add(files.next().getPath().toUri().getPath().substring(prefix));
            }
        }
        return names.stream()
                .filter(name -> !name.startsWith(".") && !name.contains("/."))
                .sorted()
                .toList();
    }

    /** Writes a file so that it is never seen half written. {@code content} may be asked for its bytes several times. */
    void write(String path, OutputFiles.Content content) throws IOException {
        FileSystem system = systemOf(path);
        Path target = hadoopPath(path);
        retrying(() -> {
            if (OBJECT_STORES.contains(target.toUri().getScheme())) {
                upload(system, target, content);
            } else {
                writeAndRename(system, target, content);
            }
            return target;
        });
    }

    /** A stream that has failed is not closed, because that would store the part of it that was written. */
    private static void upload(FileSystem system, Path target, OutputFiles.Content content) throws IOException {
        FSDataOutputStream out = system.create(target);
        try {
            content.writeTo(out);
        } catch (IOException | RuntimeException e) {
            if (out.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
                out.abort();
            }
            throw e;
        }
        out.close();
    }

    private static void writeAndRename(FileSystem system, Path target, OutputFiles.Content content) throws IOException {
        Path temporary = hiddenBeside(target);
        try {
            try (OutputStream out = system.create(temporary)) {
                content.writeTo(out);
            }
            if (system.exists(target) && system.getFileStatus(target).isDirectory()) {
                throw new FileAlreadyExistsException(target + " is a folder");
            }
            if (!system.rename(temporary, target)) {
                replace(system, temporary, target);
            }
        } catch (IOException | RuntimeException e) {
            system.delete(temporary, false);
            throw e;
        }
    }

    /**
     * Some file systems cannot rename over a file. That file may be from another attempt at the same task, which Spark has already
     * accepted, so it is left alone if its bytes are the same, and is otherwise kept until the new one is in its place.
     */
    private static void replace(FileSystem system, Path temporary, Path target) throws IOException {
        if (!system.exists(target) || !system.exists(temporary)) {
            throw new IOException("cannot write " + target);
        }
        if (haveSameBytes(system, temporary, target)) {
            system.delete(temporary, false);
            return;
        }
        Path aside = hiddenBeside(target);
        boolean isReplaced = false;
        try {
            isReplaced = system.rename(target, aside) && system.rename(temporary, target);
        } finally {
            if (isReplaced || system.exists(target)) {
                system.delete(aside, false);
            } else {
                system.rename(aside, target);
            }
        }
        if (!isReplaced) {
            throw new IOException("cannot replace " + target);
        }
    }

    private static boolean haveSameBytes(FileSystem system, Path first, Path second) throws IOException {
        try (InputStream one = system.open(first);
                InputStream other = system.open(second)) {
            for (byte[] block = one.readNBytes(1 << 16);
                    Arrays.equals(block, other.readNBytes(1 << 16));
                    block = one.readNBytes(1 << 16)) {
                if (block.length == 0) {
                    return true;
                }
            }
            return false;
        }
    }

    private static Path hiddenBeside(Path target) {
        return new Path(target.getParent(), ".lanelight-" + UUID.randomUUID() + ".tmp");
    }

    void deleteFolder(String path) throws IOException {
        systemOf(path).delete(hadoopPath(path), true);
    }

    void delete(String path) throws IOException {
        systemOf(path).delete(hadoopPath(path), false);
    }
}
