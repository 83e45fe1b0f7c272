package dev.lanelight.internal.job;

import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.support.Names;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Renders a frame once and then repeatedly, and collects the timings that {@code --stats} and {@code --measure} report.
 */
public final class Measurement {
    private static final boolean COUNTS_ALLOCATIONS =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    private record Sample(double startSeconds, double millis, long allocatedBytes, Map<String, Double> passes) {}

    private final Renderer renderer;
    private final Scene scene;
    private final Camera camera;
    private final Frame frame;
    private final double firstFrameMillis;

    private final List<Sample> samples = new ArrayList<>();

    Measurement(Renderer renderer, Scene scene, Camera camera, RenderSettings settings) {
        this.renderer = renderer;
        this.scene = scene;
        this.camera = camera;
        long start = System.nanoTime();
        frame = renderer.render(scene, camera, settings);
        firstFrameMillis = (System.nanoTime() - start) / 1e6;
    }

    Frame frame() {
        return frame;
    }

    void repeatFor(double seconds) {
        long begin = System.nanoTime();
        while ((System.nanoTime() - begin) / 1e9 < seconds) {
            long allocated = allocatedBytes();
            long start = System.nanoTime();
            renderer.renderInto(frame, scene, camera);
            long end = System.nanoTime();
            samples.add(new Sample(
                    (start - begin) / 1e9,
                    (end - start) / 1e6,
                    allocatedBytes() - allocated,
                    Map.copyOf(frame.passMillis())));
        }
    }

    private static long allocatedBytes() {
        return COUNTS_ALLOCATIONS
                ? ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean()).getTotalThreadAllocatedBytes()
                : 0;
    }

    public Map<String, Object> statistics() {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("backend", Names.of(renderer.backend()));
        figures.put("device", renderer.device());
        figures.put("vectorBits", renderer.vectorBits());
        figures.put("threads", renderer.threads());
        figures.put("firstFrameMs", firstFrameMillis);
        Map<String, Double> passes = new LinkedHashMap<>(frame.passMillis());
        figures.put("passes", passes);
        if (!samples.isEmpty()) {
            passes.replaceAll((pass, last) -> median(sample -> sample.passes().getOrDefault(pass, 0.0)));
            figures.put("frames", samples.size());
            figures.put("frameMs", median(Sample::millis));
            if (COUNTS_ALLOCATIONS) {
                figures.put("allocatedBytesPerFrame", (long) median(Sample::allocatedBytes));
            }
            figures.put(
                    "slowestLaterFrameMs",
                    samples.stream().mapToDouble(Sample::millis).max().orElseThrow());
            figures.put("secondsToFullSpeed", secondsToFullSpeed());
        }
        return figures;
    }

    public String summary() {
        return String.format(
                Locale.ROOT,
                "%.1f ms a frame on %s (%d frames; the first took %.0f ms)",
                median(Sample::millis),
                renderer.device(),
                samples.size(),
                firstFrameMillis);
    }

    /**
     * Returns the time from the start of the first frame until five frames in a row average within a tenth of the final
     * median.
     */
    private double secondsToFullSpeed() {
        double goal = 1.1 * median(Sample::millis);
        int first = 0;
        while (first + 5 < samples.size()
                && samples.subList(first, first + 5).stream()
                                .mapToDouble(Sample::millis)
                                .sum()
                        > 5 * goal) {
            first++;
        }
        return firstFrameMillis / 1000 + samples.get(first).startSeconds();
    }

    /**
     * Returns the median of a figure over the last quarter of the measurement, when the JIT is most likely to have
     * finished.
     */
    private double median(ToDoubleFunction<Sample> figure) {
        double from = samples.getLast().startSeconds() * 0.75;
        double[] sorted = samples.stream()
                .filter(sample -> sample.startSeconds() >= from)
                .mapToDouble(figure)
                .sorted()
                .toArray();
        return sorted[sorted.length / 2];
    }
}
