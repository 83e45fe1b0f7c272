package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;

/** Runs screen passes on a tile's list of pixels, a span at a time. */
final class ScreenPassRunner {
    private static final int[] NONE_DISCARDED = new int[Span.LANES];

    private final PixelList list;
    private final Machine machine;
    private final LightCuller lights;

    /** The positions in the list at which a shortcut has discarded, so that those pixels can fill whole spans. */
    private final int[] discarded = new int[Tile.PIXELS + 1];

    ScreenPassRunner(PixelList list, Machine machine, LightCuller lights) {
        this.list = list;
        this.machine = machine;
        this.lights = lights;
    }

    void run(TileJob job, int index, RasterLoops loops) {
        ScreenPass pass = job.frame.plan().passes().get(index);
        int first = pass.coverage() == ScreenPass.Coverage.BACKGROUND ? list.surfaces : 0;
        int end = pass.coverage() == ScreenPass.Coverage.SURFACES ? list.surfaces : list.size;
        if (first == end) {
            return;
        }
        LinkedPass linked = job.frame.passes().get(index);
        LaneProgram program = linked.shortcut() != null ? linked.shortcut() : linked.program();
        int[] outputs = job.outputs[index];
        Bindings bindings = lights.over(job.frame.plan().bindings());
        machine.load(program, bindings);
        if (pass.usesLights()) {
            lights.startTile(list, loops);
        }
        int left = 0;
        for (int start = first; start < end; start += Span.LANES) {
            int count = Math.min(Span.LANES, end - start);
            if (pass.usesLights()) {
                lights.startSpan(list.planes[Planes.PIXEL], list.planes[Planes.DEPTH], start, start + count, loops);
            }
            for (int plane = 0; plane < program.inputCount(); plane++) {
                machine.setInput(plane, list.planes[plane], start, count);
            }
            if (pass.usesLights()) {
                machine.run(count);
            } else {
                machine.runAgain(count);
            }
            list.keep(machine, outputs, start, count);
            if (linked.shortcut() != null) {
                int flags = machine.outputOffset(outputs.length);
                left = requireNonNull(pass.shortcut()).isEstimate()
                        ? listRareDiscards(machine.slab(), flags, start, count, left)
                        : listDiscarded(machine.slab(), flags, start, count, left);
            }
        }
        if (left > 0) {
            runOnDiscarded(linked.program(), bindings, left, outputs);
        }
    }

    /** Appends to the list without a branch, since a truth value is 0 or -1, and returns its new length. */
    private int listDiscarded(int[] slab, int flags, int start, int count, int known) {
        int size = known;
        for (int lane = 0; lane < count; lane++) {
            discarded[size] = start + lane;
            size -= slab[flags + lane];
        }
        return size;
    }

    /** Does the same as {@link #listDiscarded} for an estimate, which discards so rarely that a vectorized search is faster. */
    private int listRareDiscards(int[] slab, int flags, int start, int count, int known) {
        int size = known;
        for (int lane = 0; lane < count; lane++) {
            int kept = Arrays.mismatch(slab, flags + lane, flags + count, NONE_DISCARDED, 0, count - lane);
            if (kept < 0) {
                break;
            }
            lane += kept;
            discarded[size++] = start + lane;
        }
        return size;
    }

    private void runOnDiscarded(LaneProgram program, Bindings bindings, int total, int[] outputs) {
        machine.load(program, bindings);
        int[] slab = machine.slab();
        for (int start = 0; start < total; start += Span.LANES) {
            int count = Math.min(Span.LANES, total - start);
            for (int plane = 0; plane < program.inputCount(); plane++) {
                if (program.input(plane) >= 0) {
                    gather(list.planes[plane], start, count, slab, program.input(plane));
                }
            }
            machine.run(count);
            for (int i = 0; i < outputs.length; i++) {
                scatter(slab, program.output(i), start, count, list.planes[outputs[i]]);
            }
        }
    }

    private void gather(int[] plane, int start, int count, int[] slab, int offset) {
        for (int lane = 0; lane < count; lane++) {
            slab[offset + lane] = plane[discarded[start + lane]];
        }
    }

    private void scatter(int[] slab, int offset, int start, int count, int[] plane) {
        for (int lane = 0; lane < count; lane++) {
            plane[discarded[start + lane]] = slab[offset + lane];
        }
    }
}
