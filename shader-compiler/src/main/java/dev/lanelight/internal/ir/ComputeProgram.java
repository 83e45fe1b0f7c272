package dev.lanelight.internal.ir;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A compute shader, with the number of threads of a group along each axis. Its program's inputs are system values.
 *
 * <p>Groups are numbered with x running fastest, and are taken in batches of consecutive ones. The threads of a batch go through the program in
 * lock step: each statement is run by all that reach it, in their order, before the next one is. That fixes the order of atomics.
 */
public record ComputeProgram(Program program, int width, int height, int depth, int waveSize) {
    public static final String GROUP_ID = "SV_GROUPID0";
    public static final String GROUP_THREAD_ID = "SV_GROUPTHREADID0";
    public static final String DISPATCH_THREAD_ID = "SV_DISPATCHTHREADID0";
    public static final String GROUP_INDEX = "SV_GROUPINDEX0";
    /** The position of a thread's group in its batch, which decides where its {@code groupshared} variables lie. */
    public static final String GROUP_SLOT = "GROUP_SLOT";

    public static final int MAX_GROUP_THREADS = 1024;
    /** A batch has as many groups as fit in this many threads, and at least one. */
    private static final int BATCH_THREADS = 512;

    public int groupThreads() {
        return width * height * depth;
    }

    public int batchGroups() {
        return Math.max(BATCH_THREADS / groupThreads(), 1);
    }

    /** Receives the threads from {@code start} up to {@code end}. */
    public interface Range {
        void accept(int start, int end);
    }

    /** Visits the waves of a batch. A wave is consecutive threads of one group, so a group's last wave may be short. */
    public void forEachWave(int threads, Range wave) {
        for (int group = 0; group < threads; group += groupThreads()) {
            for (int start = 0; start < groupThreads(); start += waveSize) {
                wave.accept(group + start, group + Math.min(start + waveSize, groupThreads()));
            }
        }
    }

    /** Returns the part of a system value that depends on a thread's position in its batch. */
    public int threadPart(Port port, int thread) {
        int index = thread % groupThreads();
        return switch (port.semantic()) {
            case GROUP_ID -> 0;
            case GROUP_SLOT -> thread / groupThreads();
            case GROUP_INDEX -> port.component() == 0 ? index : 0;
            default -> coordinate(index, port.component(), width, height);
        };
    }

    /** Returns the rest of a system value, for a group of a dispatch that has this many along x and y. */
    public int groupPart(Port port, long group, int groupsAcross, int groupsDown) {
        int id = coordinate(group, port.component(), groupsAcross, groupsDown);
        return switch (port.semantic()) {
            case GROUP_ID -> id;
            case DISPATCH_THREAD_ID -> id * (port.component() == 0 ? width : port.component() == 1 ? height : depth);
            default -> 0;
        };
    }

    /** Returns one coordinate of a cell of a grid, from its number. */
    public static int coordinate(long number, int axis, int across, int down) {
        return (int)
                (axis == 0
                        ? number % across
                        : axis == 1 ? number / across % down : axis == 2 ? number / across / down : 0);
    }

    /** Returns the buffers that some statement changes. */
    public Set<Resource> written() {
        return Statement.flatten(program.body())
                .<Resource>mapMulti((statement, found) -> {
                    if (statement instanceof Statement.Store store) {
                        found.accept(store.buffer());
                    } else if (statement instanceof Statement.Atomic atomic) {
                        found.accept(atomic.buffer());
                    }
                })
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns the {@code groupshared} variables that the program uses. */
    public List<Resource> groupMemory() {
        return program.resources().values().stream()
                .filter(resource -> resource.shape() == Resource.Shape.GROUP_MEMORY && program.reads(resource.name()))
                .toList();
    }
}
