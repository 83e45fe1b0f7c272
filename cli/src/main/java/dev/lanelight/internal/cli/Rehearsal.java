package dev.lanelight.internal.cli;

import dev.lanelight.Backend;
import dev.lanelight.internal.pipeline.Devices;

/** Renders a speck on another core while options are parsed and files read, so that the real frame finds Java warm. */
final class Rehearsal {
    private Rehearsal() {}

    static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread.ofPlatform().daemon().name("lanelight-rehearsal").start(Rehearsal::run);
        }
    }

    private static void run() {
        Devices.warmUp(Backend.SIMD);
    }
}
