package dev.lanelight.internal.simd;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * A list of words for each tile of a plan, which many jobs fill at the same time without locks.
 *
 * <p>A job gathers its words in a {@link Scratch}, and then publishes them as one segment for each tile that it touched. A tile's segments
 * form a linked list, and {@link #collect} puts them back in the order of the jobs. Nothing here grows with the number of threads.
 */
final class TileLists {
    /** One thread's lists for the job that it is running. */
    static final class Scratch {
        private IntList[] lists = new IntList[0];
        private final IntList touched = new IntList();

        /** Empties the lists, and makes sure that there is one for each of this many tiles. */
        void begin(int tiles) {
            for (int i = 0; i < touched.size; i++) {
                lists[touched.values[i]].clear();
            }
            touched.clear();
            if (lists.length < tiles) {
                int known = lists.length;
                lists = Arrays.copyOf(lists, tiles);
                for (int i = known; i < tiles; i++) {
                    lists[i] = new IntList();
                }
            }
        }

        /** Returns a tile's list, to which the caller must add. */
        IntList of(int tile) {
            IntList list = lists[tile];
            if (list.size == 0) {
                touched.add(tile);
            }
            return list;
        }
    }

    /** A segment starts with its length and the two halves of the link to the next segment of its tile. */
    private static final int HEADER = 3;

    /** A link holds a job in its high half, and the position after a segment's header in its low half. So no link is 0. */
    private static final long END = 0;

    private AtomicLongArray heads = new AtomicLongArray(0);
    private int[][] segments = new int[0][];

    void clear(int tiles, int jobs) {
        if (heads.length() < tiles) {
            heads = new AtomicLongArray(tiles);
        }
        for (int i = 0; i < tiles; i++) {
            heads.setPlain(i, END);
        }
        if (segments.length < jobs) {
            segments = new int[jobs][0];
        }
    }

    void publish(int job, Scratch scratch) {
        int total = 0;
        for (int i = 0; i < scratch.touched.size; i++) {
            total += HEADER + scratch.lists[scratch.touched.values[i]].size;
        }
        if (segments[job].length < total) {
            segments[job] = new int[total + total / 4];
        }
        int[] words = segments[job];
        for (int i = 0, at = 0; i < scratch.touched.size; i++) {
            int tile = scratch.touched.values[i];
            IntList list = scratch.lists[tile];
            long next = heads.getAndSet(tile, (long) job << 32 | (at + HEADER));
            words[at] = list.size;
            words[at + 1] = (int) (next >> 32);
            words[at + 2] = (int) next;
            System.arraycopy(list.values, 0, words, at + HEADER, list.size);
            at += HEADER + list.size;
        }
    }

    boolean isEmpty(int tile) {
        return heads.getPlain(tile) == END;
    }

    /** Returns the number of words in a tile's list. */
    int size(int tile) {
        int size = 0;
        for (long link = heads.getPlain(tile); link != END; link = next(link)) {
            size += segments[(int) (link >> 32)][(int) link - HEADER];
        }
        return size;
    }

    private long next(long link) {
        int[] words = segments[(int) (link >> 32)];
        return (long) words[(int) link - 2] << 32 | words[(int) link - 1];
    }

    /** Replaces the contents of {@code into} with a tile's words. {@code links} is scratch space. */
    void collect(int tile, IntList into, LongList links) {
        links.clear();
        for (long link = heads.getPlain(tile); link != END; link = next(link)) {
            links.add(link);
        }
        links.sort(32);
        into.clear();
        for (int i = 0; i < links.size; i++) {
            int[] words = segments[(int) (links.values[i] >> 32)];
            int at = (int) links.values[i];
            into.addAll(words, at, words[at - HEADER]);
        }
    }
}
