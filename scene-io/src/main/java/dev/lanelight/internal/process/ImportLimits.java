package dev.lanelight.internal.process;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.support.SystemFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the time and the memory of a process that imports a model within bounds, and says who is to blame when it ends too soon. */
public final class ImportLimits {
    public static final String SECONDS = "lanelight.importSeconds";
    public static final String MEGABYTES = "lanelight.importMegabytes";

    private static final long DEFAULT_SECONDS = 120;
    private static final long DEFAULT_MEGABYTES = 4096;
    private static final int WATCH_MILLIS = 10;
    private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");
    /** The exit codes of a process that was sent SIGHUP, SIGINT, SIGKILL or SIGTERM, none of which a file can cause. */
    private static final Set<Integer> STOPPED_FROM_OUTSIDE = Set.of(129, 130, 137, 143);

    private ImportLimits() {}

    public static long seconds() {
        return Long.getLong(SECONDS, DEFAULT_SECONDS);
    }

    public static long megabytes() {
        return Long.getLong(MEGABYTES, DEFAULT_MEGABYTES);
    }

    /** Waits for a process's work, and throws if it passes a limit first. The caller then ends the process. */
    public static <T> T await(Process process, Future<T> work) throws ExecutionException {
        long start = System.nanoTime();
        while (true) {
            if (residentMegabytes(process) > megabytes()) {
                throw new LanelightException(
                        "importing it took more than " + megabytes() + " MB; -D" + MEGABYTES + " sets that limit");
            }
            if (System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(seconds())) {
                throw new LanelightException(
                        "importing it took more than " + seconds() + " s; -D" + SECONDS + " sets that limit");
            }
            try {
                return work.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException _) {
                // The work goes on, so the limits are checked again.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the import was interrupted");
            }
        }
    }

    /** Returns the memory of a process, or 0 if it is not known. Only Linux reports it in a file. */
    public static long residentMegabytes(Process process) {
        try {
            Matcher size = RESIDENT.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return size.find() ? Long.parseLong(size.group(1)) / 1024 : 0;
        } catch (IOException notLinuxOrEnded) {
            return 0;
        }
    }

    public static boolean wasStoppedFromOutside(int exitCode) {
        return STOPPED_FROM_OUTSIDE.contains(exitCode);
    }

    /** Returns the error for a process that ended with this code while it was reading a file. */
    public static LanelightException failure(int exitCode) {
        return wasStoppedFromOutside(exitCode)
                ? new SystemFault("the importer was stopped from outside, by signal " + (exitCode - 128))
                : new LanelightException(
                        "the importer crashed with exit code " + exitCode + ", so the file is probably damaged");
    }
}
