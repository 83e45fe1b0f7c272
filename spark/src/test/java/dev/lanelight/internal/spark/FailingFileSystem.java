package dev.lanelight.internal.spark;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.jspecify.annotations.Nullable;

/** The local disk under the schemes {@code failing} and {@code gs}. It fails on demand and, like HDFS, renames over no file. */
public final class FailingFileSystem extends RawLocalFileSystem {
    /** How many of the next attempts to open or create a file fail. */
    static final AtomicInteger FAULTS = new AtomicInteger();
    /** Whether a hidden file vanishes just before it is renamed, as when its folder is being cleaned. */
    static final AtomicBoolean LOSES_TEMPORARY_FILES = new AtomicBoolean();

    static final AtomicInteger RENAMES = new AtomicInteger();

    private @Nullable URI uri;

    static HadoopFiles files() {
        FAULTS.set(0);
        LOSES_TEMPORARY_FILES.set(false);
        RENAMES.set(0);
        Configuration configuration = new Configuration();
        for (String scheme : List.of("failing", "gs")) {
            configuration.set("fs." + scheme + ".impl", FailingFileSystem.class.getName());
        }
        return new HadoopFiles(configuration);
    }

    @Override
    public void initialize(URI name, Configuration configuration) throws IOException {
        uri = name.resolve("/");
        super.initialize(name, configuration);
    }

    @Override
    public URI getUri() {
        return uri == null ? super.getUri() : uri;
    }

    private static void failIfAsked() throws IOException {
        if (FAULTS.getAndUpdate(left -> Math.max(left - 1, 0)) > 0) {
            throw new IOException("connection reset");
        }
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
        failIfAsked();
        return super.open(file, bufferSize);
    }

    @Override
    public FSDataOutputStream create(Path file, boolean overwrite) throws IOException {
        failIfAsked();
        return super.create(file, overwrite);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        RENAMES.incrementAndGet();
        if (LOSES_TEMPORARY_FILES.get() && from.getName().startsWith(".")) {
            delete(from, false);
        }
        return exists(from) && !exists(to) && super.rename(from, to);
    }
}
