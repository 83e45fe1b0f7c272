package dev.lanelight.internal.options;

import dev.lanelight.LanelightException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of several processes that divide a list of work between them. Shards may be numbered from 0 or from 1, because
 * shard N of N is the same as shard 0.
 */
public record Shard(int index, int count) {
    public static final Shard ALL = new Shard(0, 1);

    public Shard {
        if (count < 1 || index > count) {
            throw new LanelightException("there is no shard " + index + " of " + count);
        }
    }

    /**
     * Returns the frames of a range that this shard renders. {@code position} is the place of the range's first frame
     * in the whole list of work.
     */
    public List<Integer> of(Converters.Range range, long position) {
        return IntStream.rangeClosed(range.first(), range.last())
                .filter(frame -> takes(position + frame - range.first()))
                .boxed()
                .toList();
    }

    /** Picocli asks every command for this text, and the method that Java would generate for it is slow to start. */
    @Override
    public String toString() {
        return index + "/" + count;
    }

    boolean takes(long position) {
        return position % count == index % count;
    }
}
