package dev.lanelight.internal.cli;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.pipeline.Devices;

/** Starts the slow parts of a first frame on another core, while the command line is parsed and the scene is read. */
final class EarlyStart {
    private EarlyStart() {}

    /** Does so if the arguments look like a command that renders on the SIMD backend. A wrong guess costs only time. */
    static void beginFor(String[] arguments) {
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

    /** A picture with two digits to each side is usually finished before the warm-up would be, which only slows it. */
    private static boolean isTiny(String size) {
        return !size.isEmpty() && size.length() <= "99x99".length();
    }

    static void run() {
        try {
            Devices.warmUp(Backend.SIMD);
        } catch (LanelightException | OutOfMemoryError _) {
            // The real frame meets the same fault, and reports it.
        }
    }
}
