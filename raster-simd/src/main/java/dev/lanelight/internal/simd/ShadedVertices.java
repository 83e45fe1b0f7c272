package dev.lanelight.internal.simd;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Draw;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The shaded vertices of a plan's binned draws, which all threads share. Those that clipping makes come after all draws. */
final class ShadedVertices implements VertexStore {
    private static final long MAX_WORDS = Integer.MAX_VALUE - 16;

    private int[] vertices = new int[0];
    private int[] starts = new int[0];
    private final AtomicLong nextClipped = new AtomicLong();
    private int firstClipped;
    private long roomForClipping = 1 << 14;

    void prepare(LinkedFrame frame, StreamedDraws streamed) {
        List<Draw> draws = frame.plan().draws();
        if (starts.length < draws.size()) {
            starts = new int[draws.size()];
        }
        long words = 0;
        for (int draw = 0; draw < draws.size(); draw++) {
            starts[draw] = (int) words;
            words += streamed.includes(draw) ? 0 : draws.get(draw).vertexCount() * frame.surfaces()[draw].planes();
        }
        checkSize(words + roomForClipping);
        firstClipped = (int) words;
        nextClipped.set(words);
        if (vertices.length < words + roomForClipping) {
            vertices = new int[(int) Math.min(words + words / 8 + roomForClipping, MAX_WORDS)];
        }
    }

    private static void checkSize(long words) {
        if (words > MAX_WORDS) {
            throw new LanelightException(
                    "too much deforming geometry is in view: its shaded vertices would take more than 8 GB");
        }
    }

    int start(int draw) {
        return starts[draw];
    }

    @Override
    public int[] words() {
        return vertices;
    }

    @Override
    public int allocate(int count) {
        long address = nextClipped.getAndAdd(count);
        return address + count <= vertices.length ? (int) address : -1;
    }

    /**
     * Grows the array so that everything that clipping has asked for would fit again. The jobs that found no room can then be repeated,
     * and later frames start with enough.
     */
    void makeRoomForClipping() {
        roomForClipping = nextClipped.get() - firstClipped;
        checkSize(vertices.length + roomForClipping);
        nextClipped.set(vertices.length);
        vertices = Arrays.copyOf(vertices, (int) (vertices.length + roomForClipping));
    }
}
