package dev.lanelight.internal.pipeline.lighting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Divides an environment's patches into groups, each of which is small where the light is strong. It is a k-d tree in
 * the manner of median cut (Debevec 2005), but it always cuts the group that a single light would approximate worst. A
 * small, bright sun thus takes one group, where median cut would spend half of them on it.
 */
final class SkyPartition {
    /** The weight of a patch is its power, plus this share of all power spread evenly, so that dim parts are divided too. */
    private static final double EVEN_SHARE = 0.5;

    private record Group(List<SkyPatch> patches, double weight, Vector3d mean, Vector3d variance) {
        double error() {
            return patches.size() < 2 ? 0 : weight * Math.sqrt(variance.x + variance.y + variance.z);
        }
    }

    private final double evenWeight;

    private SkyPartition(List<SkyPatch> all, double evenShare) {
        SkyPatch whole = SkyPatch.union(all);
        evenWeight = (evenShare * whole.strength() + 1e-30) / whole.solidAngle();
    }

    /** Splits the sky's patches into at most {@code count} groups. */
    static List<List<SkyPatch>> split(List<SkyPatch> patches, int count) {
        if (patches.isEmpty()) {
            return List.of();
        }
        SkyPartition partition = new SkyPartition(patches, EVEN_SHARE);
        PriorityQueue<Group> groups = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.error()));
        groups.add(partition.group(patches));
        while (groups.size() < count && groups.element().error() > 0) {
            List<Group> halves = partition.halve(groups.remove());
            groups.addAll(halves);
        }
        return groups.stream().map(Group::patches).toList();
    }

    /**
     * Returns one of {@code count} parts of a group, which each hold about the same power. So the parts
     * together are a stratified sample of the group's light.
     */
    static SkyPatch sample(List<SkyPatch> patches, int index, int count) {
        SkyPartition partition = new SkyPartition(patches, 0);
        Group group = partition.group(patches);
        double smallest = 1.5 * group.weight() / count;
        double position = group.weight() * (index + 0.5) / count;
        while (group.weight() > smallest && group.error() > 0) {
            List<Group> halves = partition.halve(group);
            boolean inFirst = position < halves.getFirst().weight();
            position -= inFirst ? 0 : halves.getFirst().weight();
            group = inFirst ? halves.getFirst() : halves.getLast();
        }
        return SkyPatch.union(group.patches());
    }

    private Group group(List<SkyPatch> patches) {
        Vector3d sum = new Vector3d();
        Vector3d squares = new Vector3d();
        double total = 0;
        for (SkyPatch patch : patches) {
            double weight = patch.strength() + evenWeight * patch.solidAngle();
            Vector3dc d = patch.direction();
            sum.add(weight * d.x(), weight * d.y(), weight * d.z());
            squares.add(weight * d.x() * d.x(), weight * d.y() * d.y(), weight * d.z() * d.z());
            total += weight;
        }
        Vector3d mean = sum.div(total);
        return new Group(
                patches,
                total,
                mean,
                squares.div(total).sub(new Vector3d(mean).mul(mean)).absolute());
    }

    /** Cuts a group at its mean, across the axis along which it varies most. */
    private List<Group> halve(Group group) {
        int axis = group.variance().maxComponent();
        List<SkyPatch> low = new ArrayList<>();
        List<SkyPatch> high = new ArrayList<>();
        for (SkyPatch patch : group.patches()) {
            (patch.direction().get(axis) < group.mean().get(axis) ? low : high).add(patch);
        }
        // If one patch has all the weight, rounding can put the mean beyond every patch.
        if (low.isEmpty() || high.isEmpty()) {
            List<SkyPatch> all = group.patches();
            return List.of(group(all.subList(0, all.size() / 2)), group(all.subList(all.size() / 2, all.size())));
        }
        return List.of(group(low), group(high));
    }
}
