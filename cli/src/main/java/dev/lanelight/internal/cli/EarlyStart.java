package dev.lanelight.internal.cli;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.pipeline.Devices;
import dev.lanelight.Backend;

/** Starts the slow parts of a first frame on another core, while the command line is parsed and the scene is read. */
final class EarlyStart {
    private EarlyStart() {}

    /** Does so if the arguments look like a command that renders on the SIMD backend. A wrong guess costs only time. */
    static void beginFor(String[] arguments) {
        if (arguments.length < 2 || !(arguments[0].equals("render") || arguments[0].equals("batch"))) {
            return;
        }
        for (String argument : arguments) {
            String value = argument.startsWith("--backend=") ? argument.substring("--backend=".length()) : argument;
            if (value.equals("gl") || value.equals("reference") || value.equals("--help") || value.equals("-h")) {
                return;
            }
        }
        Thread.ofPlatform().daemon().name("lanelight-early-start").start(EarlyStart::run);
    }

    static void run() {
        try {
            Devices.warmUp(Backend.SIMD);
        } catch (LanelightException | OutOfMemoryError _) {
            // The real frame meets the same fault, and reports it.
        }
    }
}
