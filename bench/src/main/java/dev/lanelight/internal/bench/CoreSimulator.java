package dev.lanelight.internal.bench;

import dev.lanelight.internal.support.JobLog;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Replays a frame's {@link JobLog} on any number of ideal cores. Each job takes the CPU time that it took alone, starts when its stage's
 * prerequisites have finished, and goes to the first free core, in the order in which {@link JobGraph} hands jobs out. A shared piece of work,
 * such as a page of a shadow map, is done by the first job to need it, and the others wait for it.
 *
 * <p>The cores are ideal because they do not compete for caches, memory bandwidth or power, and wake at once.
 */
final class CoreSimulator {
    /** A job that is running, and that reaches its demand of this number, or else its end, at some time. */
    private record Progress(long time, int stage, JobLog.Job job, int demand) {}

    private final List<JobLog.Stage> stages;
    private final Map<Object, Long> workDoneAt = new HashMap<>();
    private final Set<Object> doneEarlier;
    private final PriorityQueue<Progress> running = new PriorityQueue<>(Comparator.comparingLong(Progress::time));
    private final int[] started;
    private final int[] finished;

    private CoreSimulator(List<JobLog.Stage> stages, Set<Object> doneEarlier) {
        this.stages = stages;
        this.doneEarlier = doneEarlier;
        started = new int[stages.size()];
        finished = new int[stages.size()];
    }

    /** Returns the nanoseconds that some graphs, one after another, would take on this many cores. */
    static long nanos(List<JobLog.Graph> graphs, int cores) {
        Set<Object> done = new HashSet<>();
        long total = 0;
        for (JobLog.Graph graph : graphs) {
            CoreSimulator simulator = new CoreSimulator(graph.stages(), done);
            total += graph.serialNanos() + simulator.run(cores);
            done.addAll(simulator.workDoneAt.keySet());
        }
        return total;
    }

    private long run(int cores) {
        long now = 0;
        for (startJobs(now, cores); !running.isEmpty(); startJobs(now, cores)) {
            Progress next = running.remove();
            now = next.time();
            if (next.demand() == next.job().demands().size()) {
                finished[next.stage()]++;
            } else {
                JobLog.Demand demand = next.job().demands().get(next.demand());
                long start = now;
                long ready = doneEarlier.contains(demand.work())
                        ? now
                        : Math.max(now, workDoneAt.computeIfAbsent(demand.work(), _ -> start + demand.nanos()));
                resume(ready - demand.afterNanos(), next.stage(), next.job(), next.demand() + 1);
            }
        }
        return now;
    }

    private void startJobs(long now, int cores) {
        boolean[] ended = new boolean[stages.size()];
        for (int i = 0; i < stages.size() && running.size() < cores; i++) {
            JobLog.Stage stage = stages.get(i);
            if (stage.prerequisites().stream().allMatch(earlier -> ended[earlier])) {
                ended[i] = finished[i] == stage.jobs().size();
                while (started[i] < stage.jobs().size() && running.size() < cores) {
                    resume(now, i, stage.jobs().get(started[i]++), 0);
                }
            }
        }
    }

    /** Lets a job run to its next demand or its end. {@code origin} is its start, plus all the time that its demands have taken. */
    private void resume(long origin, int stage, JobLog.Job job, int demand) {
        long offset = demand < job.demands().size() ? job.demands().get(demand).afterNanos() : job.nanos();
        running.add(new Progress(origin + offset, stage, job, demand));
    }
}
