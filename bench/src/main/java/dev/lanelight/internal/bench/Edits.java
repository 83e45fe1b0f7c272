package dev.lanelight.internal.bench;

import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.Light;
import dev.lanelight.Material;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.io.LightBuilder;
import dev.lanelight.io.MaterialBuilder;
import dev.lanelight.io.ObjectBuilder;
import dev.lanelight.io.SceneBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Times the edits of a scene of 1,000 objects, and the frames that follow them. Each figure is a median, which needs no JMH. */
final class Edits {
    private static final int OBJECTS = 1000;
    private static final int RUNS = 201;

    private Edits() {}

    static Report.Table measure(int threads) {
        Material paint = new MaterialBuilder().baseColor(0xc03020).build();
        Light sun = LightBuilder.directional(new Vector3d(-1, -2, -1)).build();
        Scene scene = new SceneBuilder()
                .add(ObjectBuilder.box(1, 1, 1)
                        .position(20, 0, 0)
                        .set(
                                "repeat",
                                Map.of(
                                        "count",
                                        OBJECTS,
                                        "rotation",
                                        List.of(0, 7, 0),
                                        "position",
                                        List.of(0, 0.03, 0))))
                .add(sun)
                .build();
        IntFunction<Scene> moved = i -> scene.withTransform(1 + i, new Matrix4d().translation(0, i, 0));
        List<Report.Line> lines = new ArrayList<>(List.of(
                edit("Changing a transform", moved),
                edit("Changing a material", i -> scene.withMaterial(1 + i, paint)),
                edit("Changing a light", i -> scene.withLight(0, sun.times(new Vector3d(i))))));
        Camera camera = Camera.framing(scene);
        try (Renderer renderer = Renderer.create(Backend.SIMD, threads)) {
            Frame frame = renderer.render(scene, camera, 256, 256);
            IntConsumer edited = i -> renderer.renderInto(frame, moved.apply(i), camera);
            // The first round of frames only warms the renderer up, so its time is not reported.
            line("", edited);
            lines.add(line("A 256x256 frame after moving an object", edited));
            lines.add(line("The same frame with no edit", _ -> renderer.renderInto(frame, scene, camera)));
        }
        return new Report.Table("Edits among 1,000 objects", "µs", List.of("simd"), lines);
    }

    private static Report.Line edit(String label, IntFunction<Scene> change) {
        // The result is kept, so that the JIT cannot leave the work out.
        AtomicReference<Scene> last = new AtomicReference<>();
        return line(label, i -> last.set(change.apply(i)));
    }

    private static Report.Line line(String label, IntConsumer work) {
        long[] nanos = new long[RUNS];
        for (int i = 0; i < RUNS; i++) {
            long start = System.nanoTime();
            work.accept(i);
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return new Report.Line(label, List.of(new Report.Figure(nanos[RUNS / 2] / 1e3, 0)));
    }
}
