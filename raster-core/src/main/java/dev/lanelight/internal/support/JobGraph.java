package dev.lanelight.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Jobs for a pool of {@link Workers}, with the order in which they must run. The jobs come in stages, each of which is a parallel
 * loop. A stage starts as soon as the stages that it names have finished, so unrelated stages overlap and no thread waits at the end of
 * one while another has work. Of the stages that can run, the one that was added first goes first. A graph runs only once.
 */
public final class JobGraph {
    /** A parallel loop within a graph. */
    public static final class Stage {
        private final int number;
        private final IntSupplier counter;
        private final Workers.Job job;
        private final List<Stage> prerequisites;
        private final List<Stage> dependents = new ArrayList<>();
        private final AtomicInteger awaited;
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();

        /** The number of items, which is -1 until the stage starts. */
        private volatile int count = -1;

        private Stage(int number, IntSupplier counter, Workers.Job job, List<Stage> prerequisites) {
            this.number = number;
            this.counter = counter;
            this.job = job;
            this.prerequisites = prerequisites;
            awaited = new AtomicInteger(prerequisites.size());
        }

        /** Takes the next item, and returns its number, or -1 if all are taken. */
        int claim() {
            int item = claimed.getAndIncrement();
            return item < count ? item : -1;
        }

        void run(int worker, int item) {
            job.run(worker, item);
        }

        int number() {
            return number;
        }
    }

    private final List<Stage> stages = new ArrayList<>();
    private final AtomicInteger unfinished = new AtomicInteger();

    /** No stage before this one has items left, which spares the search for work from visiting them. */
    private volatile int firstOpen;

    public Stage add(int count, Workers.Job job, Stage... after) {
        return add(() -> count, job, after);
    }

    /** Adds a stage whose number of items is known only once the stages before it have finished. */
    public Stage add(IntSupplier count, Workers.Job job, Stage... after) {
        Stage stage = new Stage(stages.size(), count, job, List.of(after));
        for (Stage prerequisite : after) {
            prerequisite.dependents.add(stage);
        }
        stages.add(stage);
        unfinished.incrementAndGet();
        return stage;
    }

    void start() {
        for (Stage stage : stages) {
            if (stage.prerequisites.isEmpty()) {
                start(stage);
            }
        }
    }

    private void start(Stage stage) {
        int count = stage.counter.getAsInt();
        stage.count = count;
        if (count == 0) {
            finish(stage);
        }
    }

    /** Records that one of a stage's items has run. */
    void finishItem(Stage stage) {
        if (stage.finished.incrementAndGet() == stage.count) {
            finish(stage);
        }
    }

    private void finish(Stage stage) {
        for (Stage dependent : stage.dependents) {
            if (dependent.awaited.decrementAndGet() == 0) {
                start(dependent);
            }
        }
        unfinished.decrementAndGet();
    }

    boolean isFinished() {
        return unfinished.get() == 0;
    }

    /** Returns the first stage that has started and has items that no worker has taken, or null if there is none. */
    @Nullable
    Stage firstWithWork() {
        for (int i = firstOpen; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            int count = stage.count;
            if (stage.claimed.get() < count) {
                return stage;
            }
            if (count >= 0 && i == firstOpen) {
                firstOpen = i + 1;
            }
        }
        return null;
    }

    /** Returns, for each stage, the numbers of the stages that it waits for. */
    List<List<Integer>> prerequisites() {
        return stages.stream()
                .map(stage -> stage.prerequisites.stream().map(Stage::number).toList())
                .toList();
    }
}
