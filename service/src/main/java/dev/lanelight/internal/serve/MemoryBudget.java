package dev.lanelight.internal.serve;

import java.lang.management.ManagementFactory;
import java.util.List;

/** Divides the memory of a machine or a container among the server, its workers and their importers. */
record MemoryBudget(long megabytes) {
    /** The rest of a machine is left for what Java needs outside its heaps. */
    private static final double SHARE_OF_MACHINE = 0.8;

    private static final double SERVERS_SHARE = 0.25;
    /** This much of each worker's share is its heap, and the rest is for its importer. */
    private static final double HEAPS_SHARE = 0.75;

    private static final int LEAST_IMPORTER_MEGABYTES = 192;

    /** Returns the budget of this process. A heap size that the user has given with {@code -Xmx} is the budget of the whole service. */
    static MemoryBudget ofThisProcess() {
        return of(
                Runtime.getRuntime().maxMemory() >> 20,
                ManagementFactory.getRuntimeMXBean().getInputArguments());
    }

    static MemoryBudget of(long heapMegabytes, List<String> javaOptions) {
        if (javaOptions.stream().anyMatch(option -> option.matches("-(Xmx|XX:MaxHeapSize=).*"))) {
            return new MemoryBudget(heapMegabytes);
        }
        double percent = javaOptions.reversed().stream()
                .filter(option -> option.startsWith("-XX:MaxRAMPercentage="))
                .mapToDouble(option -> Double.parseDouble(option.substring(option.indexOf('=') + 1)))
                .findFirst()
                .orElse(25);
        return new MemoryBudget((long) (SHARE_OF_MACHINE * heapMegabytes * 100 / percent));
    }

    /** Returns the bytes that all the uploads in memory may have together. Joining and splitting a body each copy it. */
    long uploadBytes() {
        return Math.min(
                        (long) (SERVERS_SHARE * (megabytes << 20)),
                        Runtime.getRuntime().maxMemory())
                / 3;
    }

    int heapOfWorker(int workers) {
        return Math.clamp((long) (HEAPS_SHARE * shareOfWorker(workers)), 64, 4096);
    }

    long megabytesOfImporter(int workers) {
        return Math.clamp((long) shareOfWorker(workers) - heapOfWorker(workers), LEAST_IMPORTER_MEGABYTES, 4096);
    }

    private double shareOfWorker(int workers) {
        return (1 - SERVERS_SHARE) * megabytes / workers;
    }
}
