package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Target;
import java.util.List;

/**
 * Numbers the planes in which a tile stores its pixels. The first two hold the position. Then each target has one
 * plane if it is packed, or one for each channel if it holds floats.
 */
record Planes(List<Target> targets) {
    static final int PIXEL = 0;

    /** The plane of each sample's {@linkplain SampleCoverage#OFFSETS offset}, which only a resampled picture reads. */
    static final int OFFSET = 1;

    static final int DEPTH = 2;

    static int words(Target target) {
        return target.format().isFloat() ? target.format().channels : 1;
    }

    int first(Target wanted) {
        int plane = DEPTH;
        for (int i = 0; !targets.get(i).semantic().equals(wanted.semantic()); i++) {
            plane += words(targets.get(i));
        }
        return plane;
    }

    int count() {
        return first(targets.getLast()) + words(targets.getLast());
    }

    Target find(String semantic) {
        return targets.stream()
                .filter(target -> target.semantic().equals(semantic))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the planes of some targets, in order. */
    int[] of(List<Target> some) {
        int count = 0;
        for (int i = 0; i < some.size(); i++) {
            count += words(some.get(i));
        }
        int[] planes = new int[count];
        for (int i = 0, next = 0; i < some.size(); i++) {
            for (int word = 0; word < words(some.get(i)); word++) {
                planes[next++] = first(some.get(i)) + word;
            }
        }
        return planes;
    }
}
