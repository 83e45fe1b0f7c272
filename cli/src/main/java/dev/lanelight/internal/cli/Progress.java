package dev.lanelight.internal.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** A bar on standard error. A log, which cannot be redrawn, gets a line at each tenth. */
final class Progress {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final int total;
    private final boolean terminal = Boolean.getBoolean("lanelight.terminal");
    private final long start = System.nanoTime();
    private int done;

    Progress(PrintWriter err, int total) {
        this.err = err;
        this.total = total;
    }

    void advance() {
        done++;
        if (total > 1 && (terminal || 10L * done / total > 10L * (done - 1) / total)) {
            int filled = (int) ((long) WIDTH * done / total);
            double left = (System.nanoTime() - start) / 1e9 / done * (total - done);
            err.printf(
                            Locale.ROOT,
                            "%s[%s%s] %d/%d frames, %.0f s left %s",
                            terminal ? "\r" : "",
                            "#".repeat(filled),
                            "-".repeat(WIDTH - filled),
                            done,
                            total,
                            left,
                            terminal && done < total ? "  " : "\n")
                    .flush();
        }
    }
}
