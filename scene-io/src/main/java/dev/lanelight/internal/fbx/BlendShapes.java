package dev.lanelight.internal.fbx;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A mesh's morph targets. A channel has a weight in percent, and leads through one or more shapes, each of which is whole at some percentage. */
final class BlendShapes {
    record Channel(Object token, double percent, double[] wholeAt) {
        /** Adds the weight of each of the channel's shapes. Between two shapes they are blended, and beyond the last one it is extended. */
        void addWeights(Take take, double seconds, DoubleStream.Builder weights) {
            double now = take.number(token, PERCENT, 0, percent, seconds);
            double[] stops = DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(wholeAt))
                    .sorted()
                    .distinct()
                    .toArray();
            int upper = 1;
            while (upper < stops.length - 1 && stops[upper] < now) {
                upper++;
            }
            double part = stops.length < 2 ? 0 : (now - stops[upper - 1]) / (stops[upper] - stops[upper - 1]);
            for (double stop : wholeAt) {
                weights.add(stop == 0 ? 0 : stop == stops[upper] ? part : stop == stops[upper - 1] ? 1 - part : 0);
            }
        }
    }

    private static final String PERCENT = "DeformPercent";
    private static final long MAX_DELTAS = 100_000_000;

    final List<Channel> channels = new ArrayList<>();
    /** A shape, with the percentage of it that each of its first vertices takes. The others take all of it. */
    private record Shape(FbxRecord record, double[] percents) {}

    private final List<Shape> shapes = new ArrayList<>();

    /** Reads only the channels that have a weight or that some animation gives one, since a face may have hundreds. */
    BlendShapes(FbxObject geometry, Collection<Take> takes, boolean isFromBlender) {
        for (FbxObject deformer : geometry.inputs("Deformer", "BlendShape")) {
            for (FbxObject channel : deformer.inputs("Deformer", "BlendShapeChannel")) {
                double percent =
                        channel.number(PERCENT, channel.record.get(PERCENT).number(0, 0));
                if (percent != 0 || takes.stream().anyMatch(take -> take.changes(channel.token, PERCENT))) {
                    List<FbxObject> own = channel.inputs("Geometry", "Shape");
                    double[] stated = channel.record.get("FullWeights").doubles();

                    // Blender stores a weight for each vertex under the same name.
                    own.forEach(shape -> shapes.add(new Shape(shape.record, isFromBlender ? stated : new double[0])));
                    boolean areStops = !isFromBlender
                            && stated.length == own.size()
                            && DoubleStream.of(stated).allMatch(stop -> stop != 0 && Double.isFinite(stop));
                    channels.add(new Channel(
                            channel.token,
                            percent,
                            areStops
                                    ? stated
                                    : IntStream.rangeClosed(1, own.size())
                                            .mapToDouble(i -> 100.0 * i / own.size())
                                            .toArray()));
                }
            }
        }
    }

    MeshData addTo(MeshData mesh, int[] sources, int vertexCount) {
        if ((long) shapes.size() * sources.length > MAX_DELTAS) {
            throw new LanelightException("blend shapes times vertices is over the limit of " + MAX_DELTAS);
        }
        Map<String, float[][]> attributes = new HashMap<>(mesh.attributes());
        for (int target = 0; target < shapes.size(); target++) {
            Shape shape = shapes.get(target);
            attributes.put(
                    MeshData.morph(target, MeshData.POSITION),
                    FloatTable.gather(deltas(shape, "Vertices", SinglePrecision.SCALE, vertexCount), sources));
            if (shape.record.get("Normals").isPresent() && mesh.has(MeshData.NORMAL)) {
                attributes.put(
                        MeshData.morph(target, MeshData.NORMAL),
                        FloatTable.gather(deltas(shape, "Normals", 1, vertexCount), sources));
            }
        }
        return new MeshData(attributes, mesh.indices());
    }

    private static float[][] deltas(Shape shape, String name, float scale, int vertexCount) {
        int[] vertices = shape.record.get("Indexes").ints();
        double[] stored = shape.record.get(name).doubles();
        float[][] deltas = new float[3][vertexCount];
        for (int i = 0; i < Math.min(3 * vertices.length, stored.length); i++) {
            if (vertices[i / 3] >= 0 && vertices[i / 3] < vertexCount) {
                deltas[i % 3][vertices[i / 3]] = (float) stored[i]
                        * scale
                        * (i / 3 < shape.percents.length ? (float) (shape.percents[i / 3] / 100) : 1);
            }
        }
        return deltas;
    }
}
