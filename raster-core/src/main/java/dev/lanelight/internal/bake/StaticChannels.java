package dev.lanelight.internal.bake;

import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.Mobility;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector4d;

/**
 * Assigns each stationary light one of the four static shadow channels, so that lights whose ranges overlap get
 * different channels.
 */
public final class StaticChannels {
    public static final int COUNT = 4;

    private StaticChannels() {}

    /** Returns the channel of each light. It is -1 for a light that needs no channel, or for which none is free. */
    public static int[] assign(List<LightData> lights) {
        int[] channels = new int[lights.size()];
        Arrays.fill(channels, -1);
        List<Integer> placed = new ArrayList<>();
        // The lights with the longest range choose first, because they overlap the most others.
        for (int i : IntStream.range(0, lights.size())
                .filter(index -> needsOne(lights.get(index)))
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -lights.get(index).sphere().w))
                .toList()) {
            int taken = placed.stream()
                    .filter(other ->
                            overlap(lights.get(i).sphere(), lights.get(other).sphere()))
                    .mapToInt(other -> 1 << channels[other])
                    .reduce(0, (a, b) -> a | b);
            if (Integer.numberOfTrailingZeros(~taken) < COUNT) {
                channels[i] = Integer.numberOfTrailingZeros(~taken);
                placed.add(i);
            }
        }
        return channels;
    }

    public static boolean needsOne(LightData light) {
        return light.options().mobility == Mobility.STATIONARY && light.options().shadows;
    }

    private static boolean overlap(Vector4d a, Vector4d b) {
        return Vector3d.distance(a.x, a.y, a.z, b.x, b.y, b.z) < a.w + b.w;
    }
}
