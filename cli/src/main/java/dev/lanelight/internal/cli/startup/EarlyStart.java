package dev.lanelight.internal.cli.startup;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import java.util.NoSuchElementException;
import java.util.StringTokenizer;

/** Starts the slow parts of a first frame on another core, while the command line is parsed and the scene is read. */
public final class EarlyStart {
    /**
     * A picture with fewer pixels than this is drawn in the span interpreter before the kernels could be ready, so it
     * needs no warm-up.
     */
    private static final int TINY_PIXELS = 100 * 100;

    private EarlyStart() {}

    /**
     * Starts the warm-up if the arguments look like a command that renders on the SIMD backend. A wrong guess costs
     * only time.
     */
    public static void beginFor(String[] arguments) {
        if (arguments.length < 2
                || arguments[1].equals("--help")
                || !(arguments[0].equals("render") || arguments[0].equals("batch"))) {
            return;
        }
        String backend = valueOf("--backend", arguments);
        if (!(backend.isEmpty() || backend.equals("simd"))
                || (arguments[0].equals("render") && isTiny(valueOf("--size", arguments)))) {
            return;
        }
        Thread.ofPlatform().daemon().name("lanelight-early-start").start(EarlyStart::run);
    }

    /** Returns the last value that an option is given, or an empty string. */
    private static String valueOf(String option, String[] arguments) {
        String value = "";
        for (int i = 1; i < arguments.length; i++) {
            if (arguments[i - 1].equals(option)) {
                value = arguments[i];
            } else if (arguments[i].startsWith(option + "=")) {
                value = arguments[i].substring(option.length() + 1);
            }
        }
        return value;
    }

    /** Returns whether a picture of this size is usually finished before the warm-up would be, which only slows it. */
    private static boolean isTiny(String size) {
        StringTokenizer sides = new StringTokenizer(size, "xX× ");
        try {
            return (long) Integer.parseInt(sides.nextToken()) * Integer.parseInt(sides.nextToken()) < TINY_PIXELS;
        } catch (NumberFormatException | NoSuchElementException defaultOrInvalidSize) {
            return false;
        }
    }

    public static void run() {
        try {
            Devices.warmUp(Backend.SIMD);
        } catch (LanelightException | OutOfMemoryError _) {
            // A fault in the warm-up is ignored, because the first real frame will meet it again and report it.
        }
    }
}
