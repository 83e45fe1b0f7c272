package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects a span of pixels for a pixel program, as runs of consecutive lanes that belong to the same triangle. */
final class PixelBatch {
    /**
     * The offset of a run's first lane in its record. The four words before it are the triangle's three vertices and
     * the stride between their values.
     */
    static final int START = 4;

    static final int RUN_WORDS = 5;
    private static final int[] CENTRES = new int[Span.LANES];

    private final Machine machine;
    private final DrawBindings drawBindings = new DrawBindings();
    private final int[] runs = new int[(Span.LANES + 1) * RUN_WORDS];
    private final int[] facings = new int[Span.LANES];
    private final int[] quadPixels = new int[Span.LANES];
    private int[] vertices = new int[0];
    private int runCount;
    private int size;
    private int lanesPerPixel = 1;
    private @Nullable PixelProgram program;

    PixelBatch(Machine machine) {
        this.machine = machine;
    }

    /**
     * Starts on the group of a tile that begins with this triangle. {@code lights} supplies the lights of each span, and is null for a
     * program that reads none.
     */
    void use(PixelProgram next, Tile tile, int triangle, @Nullable LightCuller lights) {
        FramePlan plan = tile.frame().plan();
        Bindings bindings = drawBindings.of(plan, plan.draws().get(tile.draw(triangle)));
        vertices = tile.vertices(triangle);
        program = next;
        lanesPerPixel = next.quads() ? 4 : 1;
        runCount = 0;
        size = 0;
        machine.load(next.lanes(), lights == null ? bindings : lights.over(bindings));
    }

    /** Returns the number of pixels in the batch, which is a quarter of the lanes if the program runs on quads. */
    int size() {
        return size;
    }

    int room() {
        return Span.LANES / lanesPerPixel - size;
    }

    void add(Tile tile, int triangle, int pixels) {
        int[] words = tile.triangles.values;
        int from = Tile.TRIANGLE_WORDS * triangle;
        int at = runCount * RUN_WORDS;
        runs[at] = words[from];
        runs[at + 1] = words[from + 1];
        runs[at + 2] = words[from + 2];
        runs[at + Tile.STRIDE] = words[from + Tile.STRIDE];
        runs[at + START] = size * lanesPerPixel;
        facings[runCount++] = -(words[from + Tile.DRAW] & 1);
        size += pixels;
    }

    /** Runs the program at the centres of some pixels. */
    void run(RasterLoops loops, int[] pixels) {
        run(loops, pixels, CENTRES, 0);
    }

    /**
     * Runs the program and empties the batch. The machine then holds one result for each pixel. Only the programs of a resampled
     * picture read {@code offsets}.
     */
    void run(RasterLoops loops, int[] pixels, int[] offsets, int first) {
        PixelProgram current = requireNonNull(program);
        int[] slab = machine.slab();
        int lanes = size * lanesPerPixel;
        runs[runCount * RUN_WORDS + START] = lanes;
        for (int corner = 0; corner < 3; corner++) {
            loops.spread(vertices, runs, runCount, corner, current.planes()[corner], current.offsets()[corner], slab);
        }
        int facing = current.lanes().input(PixelProgram.FRONT_FACE);
        for (int run = 0; facing >= 0 && run < runCount; run++) {
            Arrays.fill(
                    slab,
                    facing + runs[run * RUN_WORDS + START],
                    facing + runs[(run + 1) * RUN_WORDS + START],
                    facings[run]);
        }
        if (current.quads()) {
            runQuads(current.lanes(), pixels, offsets, first);
        } else {
            machine.setInput(PixelProgram.PIXEL, pixels, first, size);
            machine.setInput(PixelProgram.OFFSET, offsets, first, size);
            machine.run(size);
        }
        runCount = 0;
        size = 0;
    }

    private void runQuads(LaneProgram lanes, int[] pixels, int[] offsets, int first) {
        for (int lane = 0; lane < 4 * size; lane++) {
            quadPixels[lane] = (pixels[first + lane / 4] & ~0x10001) | (lane & 1) | (lane & 2) << 15;
        }
        machine.setInput(PixelProgram.PIXEL, quadPixels, 0, 4 * size);
        int[] slab = machine.slab();
        for (int lane = 0, offset = lanes.input(PixelProgram.OFFSET); offset >= 0 && lane < 4 * size; lane++) {
            slab[offset + lane] = offsets[first + lane / 4];
        }
        machine.run(4 * size);
        // Outputs with equal values share a register, which must be compacted from quads to pixels only once.
        for (int output : IntStream.range(0, lanes.outputCount())
                .map(lanes::output)
                .distinct()
                .toArray()) {
            for (int i = 0; i < size; i++) {
                slab[output + i] = slab[output + 4 * i + (pixels[first + i] & 1) + (pixels[first + i] >> 15 & 2)];
            }
        }
    }
}
