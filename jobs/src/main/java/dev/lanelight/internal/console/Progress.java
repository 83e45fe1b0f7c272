package dev.lanelight.internal.console;

import java.io.PrintWriter;
import java.util.Locale;

/**
 * A progress bar on standard error. If that is not a terminal, it prints a new line at each tenth in place of
 * redrawing.
 */
public final class Progress {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final int total;
    private final boolean terminal = Boolean.getBoolean("lanelight.terminal");
    private final long start = System.nanoTime();
    private int done;

    private final String unit;

    public Progress(PrintWriter err, int total, String unit) {
        this.unit = unit;
        this.err = err;
        this.total = total;
    }

    public void advanceTo(int count) {
        while (done < count) {
            advance();
        }
    }

    public void advance() {
        done++;
        if (total > 1 && (terminal || 10L * done / total > 10L * (done - 1) / total)) {
            int filled = (int) ((long) WIDTH * done / total);
            double left = (System.nanoTime() - start) / 1e9 / done * (total - done);
            err.printf(
                            Locale.ROOT,
                            "%s[%s%s] %d/%d %s, %.0f s left %s",
                            terminal ? "\r" : "",
                            "#".repeat(filled),
                            "-".repeat(WIDTH - filled),
                            done,
                            total,
                            unit,
                            left,
                            terminal && done < total ? "  " : "\n")
                    .flush();
        }
    }
}
