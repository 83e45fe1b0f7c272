package dev.lanelight.internal.serve;

import dev.lanelight.internal.files.ScratchFolder;
import dev.lanelight.internal.support.NativeLibraries;
import dev.lanelight.internal.support.SystemFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What {@code /health} says. The service is failing if no worker can start, and degraded if it can render most models but not all.
 *
 * @param faults what is wrong, in words that name no path, because anyone may ask
 */
record Health(boolean isFailing, boolean isWarm, List<String> faults) {

    static Health check(WorkerPool pool, int workers) {
        boolean isWarm = pool.warm() == workers;
        boolean isFailing = pool.cannotStart();
        List<String> faults = new ArrayList<>(isFailing ? List.of("no worker can start") : List.of());
        try (ScratchFolder folder = new ScratchFolder()) {
            if (folder.isFull()) {
                faults.add("the temporary folder is full");
            }
        } catch (SystemFault e) {
            faults.add("the temporary folder cannot be written");
        }
        try {
            NativeLibraries.folder();
        } catch (SystemFault e) {
            faults.add("native libraries cannot be unpacked");
        }
        return new Health(isFailing, isWarm, faults);
    }

    Map<String, Object> members(String version) {
        return Map.of(
                "status",
                isFailing ? "failing" : faults.isEmpty() ? "ok" : "degraded",
                "version",
                version,
                "warm",
                isWarm,
                "faults",
                faults);
    }
}
