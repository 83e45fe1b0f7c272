package dev.lanelight.internal.bake;

import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;

/**
 * Stitches the seams of a lightmap, where a smooth surface is cut between two charts. It samples each seam on both
 * sides, and repeatedly nudges the texels under each sample until both sides filter to the same value.
 */
final class Seams {
    private static final int ROUNDS = 24;
    private static final double COS_SMOOTH = 0.99;

    /**
     * One point on a seam: the four texels that are filtered on each side, with their bilinear weights. The weights of
     * the second side are negated, so the weighted sum is the mismatch.
     */
    private record Sample(int[] rows, float[] weights) {}

    private Seams() {}

    static void stitch(List<SceneObject> objects, Atlas atlas, LightmapTexels texels, BitSet open, float[][] lightmap) {
        List<Sample> samples = new ArrayList<>();
        for (int object = 0; object < objects.size(); object++) {
            WorldMesh shape = new WorldMesh(objects.get(object));
            int[] twins = shape.twins();
            for (int corner = 0; corner < twins.length; corner++) {
                int twin = twins[corner];
                if (twin > corner
                        && isSmooth(shape, corner, WorldMesh.next(twin))
                        && isSmooth(shape, WorldMesh.next(corner), twin)) {
                    addSamples(
                            new Vector2d[] {
                                at(atlas, object, corner),
                                at(atlas, object, WorldMesh.next(corner)),
                                at(atlas, object, WorldMesh.next(twin)),
                                at(atlas, object, twin)
                            },
                            texels,
                            samples);
                }
            }
        }
        // Samples that touch buried texels are dropped: where a seam passes through a wall, one side's light would
        // stain the other.
        samples.removeIf(sample -> !IntStream.of(sample.rows()).allMatch(open::get));
        for (float[] column : lightmap) {
            for (int round = 0; round < ROUNDS; round++) {
                samples.forEach(sample -> relax(sample, column));
            }
        }
    }

    private static boolean isSmooth(WorldMesh shape, int a, int b) {
        return shape.attribute(MeshData.NORMAL, a)
                        .normalize()
                        .dot(shape.attribute(MeshData.NORMAL, b).normalize())
                > COS_SMOOTH;
    }

    private static Vector2d at(Atlas atlas, int object, int corner) {
        double[] corners = atlas.corners(object, corner / 3);
        return new Vector2d(corners[2 * (corner % 3)], corners[2 * (corner % 3) + 1]);
    }

    /**
     * Adds samples along one seam. {@code ends} holds the edge's two ends in one chart, and then its two ends in the
     * other.
     */
    private static void addSamples(Vector2d[] ends, LightmapTexels texels, List<Sample> samples) {
        int count = ends[0].distance(ends[2]) + ends[1].distance(ends[3]) < 1e-3
                ? 0
                : (int) Math.ceil(3 * ends[0].distance(ends[1]));
        for (int step = 0; step < count; step++) {
            Sample sample = new Sample(new int[8], new float[8]);
            for (int i = 0; i < 8; i++) {
                Vector2d point = new Vector2d(ends[i / 4 * 2])
                        .lerp(ends[i / 4 * 2 + 1], (step + 0.5) / count)
                        .sub(0.5, 0.5);
                int x = (int) Math.floor(point.x) + i % 2;
                int y = (int) Math.floor(point.y) + i / 2 % 2;
                int place = y * texels.width + x;
                sample.rows()[i] = place >= 0 && place < texels.rows.length ? texels.rows[place] : -1;
                sample.weights()[i] =
                        (float) ((i < 4 ? 1 : -1) * (1 - Math.abs(point.x - x)) * (1 - Math.abs(point.y - y)));
            }
            if (IntStream.of(sample.rows()).allMatch(row -> row >= 0)) {
                samples.add(sample);
            }
        }
    }

    private static void relax(Sample sample, float[] values) {
        float difference = 0;
        float norm = 0;
        for (int i = 0; i < 8; i++) {
            difference += sample.weights()[i] * values[sample.rows()[i]];
            norm += sample.weights()[i] * sample.weights()[i];
        }
        for (int i = 0; i < 8; i++) {
            values[sample.rows()[i]] -= 0.25f * sample.weights()[i] * difference / norm;
        }
    }
}
