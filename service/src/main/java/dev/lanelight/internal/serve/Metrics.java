package dev.lanelight.internal.serve;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts the requests to render, and writes the figures in Prometheus's text format. */
final class Metrics {
    private static final double[] BUCKET_SECONDS = {0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60};

    private final Map<Integer, Long> byStatus = new TreeMap<>(Map.of(200, 0L));
    private final long[] buckets = new long[BUCKET_SECONDS.length];
    private double totalSeconds;

    synchronized void record(int status, long nanos) {
        byStatus.merge(status, 1L, Long::sum);
        if (status == 200) {
            totalSeconds += nanos / 1e9;
            for (int i = 0; i < buckets.length; i++) {
                buckets[i] += nanos / 1e9 <= BUCKET_SECONDS[i] ? 1 : 0;
            }
        }
    }

    synchronized String text(WorkerPool pool) {
        Map<String, Object> requests = new LinkedHashMap<>();
        byStatus.forEach((status, count) -> requests.put("{status=\"" + status + "\"}", count));
        Map<String, Object> durations = new LinkedHashMap<>();
        for (int i = 0; i < buckets.length; i++) {
            durations.put("_bucket{le=\"" + BUCKET_SECONDS[i] + "\"}", buckets[i]);
        }
        durations.put("_bucket{le=\"+Inf\"}", byStatus.getOrDefault(200, 0L));
        durations.put("_sum", totalSeconds);
        durations.put("_count", byStatus.getOrDefault(200, 0L));
        return family(
                        "requests_total",
                        "counter",
                        "Requests to render, by status. 499 means that the client hung up.",
                        requests)
                + family(
                        "request_duration_seconds",
                        "histogram",
                        "The time from the start of an upload to its picture.",
                        durations)
                + family("queued_requests", "gauge", "Requests that wait for a worker.", Map.of("", pool.queued()))
                + family("busy_workers", "gauge", "Workers that are rendering.", Map.of("", pool.busy()))
                + family("warm_workers", "gauge", "Workers that have warmed up.", Map.of("", pool.warm()))
                + family(
                        "worker_restarts_total",
                        "counter",
                        "Workers that crashed or had to be killed.",
                        Map.of("", pool.restarts()));
    }

    private static String family(String name, String type, String help, Map<String, ?> samples) {
        StringBuilder text = new StringBuilder(
                "# HELP lanelight_" + name + " " + help + "\n# TYPE lanelight_" + name + " " + type + "\n");
        samples.forEach((suffix, value) -> text.append("lanelight_" + name + suffix + " " + value + "\n"));
        return text.toString();
    }
}
