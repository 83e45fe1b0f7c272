package dev.lanelight.internal.device;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.ComputeProgram;
import java.util.stream.IntStream;

/** One run of a compute shader over a grid of groups. It changes the arrays that are bound to its writable resources in place. */
public record Dispatch(ComputeProgram shader, Bindings bindings, int groupsAcross, int groupsDown, int groupsDeep) {
    /** Direct3D allows no more groups along an axis. */
    public static final int MAX_GROUPS = 65_535;

    /** Group memory has some words to spare, which no thread can reach, so that whole vectors can be read at its end. */
    private static final int SPARE_WORDS = 64;

    public Dispatch {
        checkGroups(groupsAcross, groupsDown, groupsDeep);
    }

    public static void checkGroups(int groupsAcross, int groupsDown, int groupsDeep) {
        if (IntStream.of(groupsAcross, groupsDown, groupsDeep).anyMatch(count -> count < 0 || count > MAX_GROUPS)) {
            throw new LanelightException("a dispatch has 0 to " + MAX_GROUPS + " groups along each axis, not "
                    + groupsAcross + "," + groupsDown + "," + groupsDeep);
        }
    }

    public long groups() {
        return (long) groupsAcross * groupsDown * groupsDeep;
    }

    /** Returns whether a thread has this {@code SV_DispatchThreadID}. */
    public boolean hasThread(int x, int y, int z) {
        return x / shader.width() < groupsAcross && y / shader.height() < groupsDown && z / shader.depth() < groupsDeep;
    }

    public long batches() {
        return Math.ceilDiv(groups(), shader.batchGroups());
    }

    /** Returns the number of threads in a batch, of which only the last may have fewer than the others. */
    public int threadsIn(long batch) {
        return (int) Math.min(shader.batchGroups(), groups() - batch * shader.batchGroups()) * shader.groupThreads();
    }

    /** Returns the number of the group that a thread of a batch belongs to. */
    public long groupOf(long batch, int thread) {
        return batch * shader.batchGroups() + thread / shader.groupThreads();
    }

    /** Returns these bindings with new memory for the {@code groupshared} variables of one batch. */
    public Bindings withGroupMemory() {
        Bindings own = new Bindings(bindings);
        shader.groupMemory()
                .forEach(variable -> own.bind(
                        variable.name(), new int[variable.layout().words() * shader.batchGroups() + SPARE_WORDS]));
        return own;
    }
}
