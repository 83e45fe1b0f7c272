package dev.lanelight.internal.debug;

import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.reference.BatchInterpreter;
import dev.lanelight.internal.reference.ComputeObserver;
import dev.lanelight.internal.reference.ComputeObserver.Access;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the faults of a compute shader that a GPU hides: data races, reads of {@code groupshared} memory that nothing wrote, accesses out of
 * bounds, and barriers that not all threads reach. It keeps two accesses of each kind for each writable word.
 *
 * <p>Two accesses race if they come from different threads, one of them changes the word, they are not both atomic, and no barrier of
 * their group lies between them. Two writes of the same value do not race.
 */
public final class RaceChecker implements ComputeObserver {
    private static final int MAX_FAULTS = 20;

    /** One access. {@code barriers} counts those that its group had passed and that order its kind of memory. */
    private record Use(
            long group,
            int index,
            int barriers,
            Access access,
            @Nullable Location place) {}

    /** Two uses of one kind for each word of a buffer. They are from different threads, so that one of them is not a later thread's own. */
    private record Uses(@Nullable Use[] last, @Nullable Use[] other) {
        void add(int word, Use now) {
            Use before = last[word];
            Use kept = other[word];
            // A use by another group races with whatever comes later, so it is the more valuable one to keep.
            if (before != null
                    && (before.group != now.group
                            || (before.index != now.index && (kept == null || kept.group == now.group)))) {
                other[word] = before;
            }
            last[word] = now;
        }
    }

    private final Dispatch dispatch;
    private final int groupThreads;
    private final IdentityHashMap<int[], Map<Access, Uses>> buffers = new IdentityHashMap<>();
    private final IdentityHashMap<int[], Map<Access, Uses>> groupMemory = new IdentityHashMap<>();
    private final int[] bufferBarriers;
    private final int[] groupBarriers;
    /** The first fault of each kind at each place or pair of places. */
    private final Map<List<Object>, String> faults = new LinkedHashMap<>();

    private long batch;

    private RaceChecker(Dispatch dispatch) {
        this.dispatch = dispatch;
        groupThreads = dispatch.shader().groupThreads();
        bufferBarriers = new int[dispatch.shader().batchGroups()];
        groupBarriers = bufferBarriers.clone();
    }

    /** Runs a dispatch of a traced shader, and returns a message for each fault. */
    public static List<String> run(Dispatch dispatch) {
        RaceChecker checker = new RaceChecker(dispatch);
        BatchInterpreter.run(dispatch, checker);
        return List.copyOf(checker.faults.values());
    }

    @Override
    public void startBatch(long number) {
        batch = number;
        groupMemory.clear();
    }

    @Override
    public void runs(Statement statement, BitSet threads, int[][] registers) {
        if (!(statement instanceof Statement.Barrier barrier) || !barrier.waits()) {
            return;
        }
        for (int slot = 0; slot * groupThreads < threads.length(); slot++) {
            int reached =
                    threads.get(slot * groupThreads, (slot + 1) * groupThreads).cardinality();
            if (reached > 0 && reached < groupThreads) {
                int absent = threads.nextClearBit(slot * groupThreads);
                report(
                        List.of(barrier),
                        () -> at(
                                barrier.location(),
                                "only " + reached + " of " + groupThreads + " threads reach this barrier together; "
                                        + name(use(absent, 0, Access.READ, null)) + " does not"));
            }
            groupBarriers[slot] += reached > 0 && barrier.groupMemory() ? 1 : 0;
            bufferBarriers[slot] += reached > 0 && barrier.buffers() ? 1 : 0;
        }
    }

    private Use use(int thread, int barriers, Access access, @Nullable Location place) {
        return new Use(dispatch.groupOf(batch, thread), thread % groupThreads, barriers, access, place);
    }

    @Override
    public void accesses(
            int thread, Access access, Resource buffer, int[] words, int word, int stored, @Nullable Location place) {
        boolean isInside = word >= 0 && word < words.length;
        if ((isInside && !buffer.shape().isWritable()) || buffer.contents() != null) {
            return;
        }
        boolean isShared = buffer.shape() == Resource.Shape.GROUP_MEMORY;
        Use now = use(thread, (isShared ? groupBarriers : bufferBarriers)[thread / groupThreads], access, place);
        if (!isInside) {
            reportOutside(now, buffer);
            return;
        }
        Map<Access, Uses> history =
                (isShared ? groupMemory : buffers).computeIfAbsent(words, _ -> new EnumMap<>(Access.class));
        Supplier<String> what = () -> describe(buffer, word);
        Uses writes = history.get(Access.WRITE);
        if (isShared && access != Access.WRITE && (writes == null || writes.last[word] == null)) {
            report(
                    Arrays.asList("unwritten", place),
                    () -> at(place, name(now) + " " + verb(now) + " " + what.get() + ", which nothing has written"));
        }
        history.forEach((kind, uses) -> {
            if (kind != access || (access == Access.WRITE && words[word] != stored)) {
                checkOrder(uses.last[word], now, what);
                checkOrder(uses.other[word], now, what);
            }
        });
        history.computeIfAbsent(access, _ -> new Uses(new Use[words.length], new Use[words.length]))
                .add(word, now);
    }

    @Override
    public void loadsOutside(int thread, Resource texture, @Nullable Location place) {
        reportOutside(use(thread, 0, Access.READ, place), texture);
    }

    private void reportOutside(Use use, Resource resource) {
        report(
                Arrays.asList("bounds", use.place),
                () -> at(use.place, name(use) + " " + verb(use) + " outside '" + resource.declaredName() + "'"));
    }

    private void checkOrder(@Nullable Use earlier, Use now, Supplier<String> what) {
        if (earlier != null
                && (earlier.group != now.group || (earlier.index != now.index && earlier.barriers == now.barriers))) {
            report(
                    Arrays.asList(earlier.place, now.place),
                    () -> at(now.place, "data race: " + name(now) + " " + verb(now) + " " + what.get()) + "\n"
                            + at(
                                    earlier.place,
                                    name(earlier) + " " + verb(earlier) + " it here, "
                                            + (earlier.group == now.group
                                                    ? "with no barrier between the two"
                                                    : "and nothing orders two groups")));
        }
    }

    private void report(List<Object> key, Supplier<String> message) {
        if (faults.size() < MAX_FAULTS) {
            faults.computeIfAbsent(key, _ -> message.get());
        }
    }

    private static String describe(Resource buffer, int word) {
        return "element "
                + (buffer.shape() == Resource.Shape.GROUP_MEMORY
                        ? word % buffer.layout().field(Resource.ELEMENTS).words()
                        : word / buffer.layout().words())
                + " of '" + buffer.declaredName() + "'";
    }

    private static String verb(Use use) {
        return switch (use.access) {
            case READ -> "reads";
            case WRITE -> "writes";
            case ATOMIC -> "atomically changes";
        };
    }

    private String name(Use use) {
        return "thread "
                + cell(use.index, dispatch.shader().width(), dispatch.shader().height()) + " of group "
                + cell(use.group, dispatch.groupsAcross(), dispatch.groupsDown());
    }

    private static String cell(long number, int across, int down) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Integer.toString(ComputeProgram.coordinate(number, axis, across, down)))
                .collect(Collectors.joining(","));
    }

    private static String at(@Nullable Location place, String message) {
        return place == null ? message : place.describe(message);
    }
}
