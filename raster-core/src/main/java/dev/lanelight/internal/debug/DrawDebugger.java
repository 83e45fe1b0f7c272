package dev.lanelight.internal.debug;

import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.draw.DrawObserver;
import dev.lanelight.internal.draw.DrawTargets;
import dev.lanelight.internal.draw.UserDraw;
import dev.lanelight.internal.reference.RowTracer;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Explains one pixel of a user's draw, or finds its first NaN. */
public final class DrawDebugger {
    private final UserDraw draw;
    private final RowTracer vertices;
    private final RowTracer pixels;
    private @Nullable String firstNan;

    public DrawDebugger(UserDraw draw) {
        this.draw = draw;
        vertices = new RowTracer(draw.vertex().shader().traced(), draw.vertex().bindings(), false);
        pixels = new RowTracer(draw.pixel().shader().traced(), draw.pixel().bindings(), true);
    }

    /** Returns the pixel's targets, the triangles that were shaded there, and a trace of their vertices and of the pixel. */
    public Map<String, Object> describe(Device device, int x, int y, String fileFilter) {
        List<Map<String, Object>> fragments = new ArrayList<>();
        List<Map<String, Object>> trace = new ArrayList<>();
        DrawTargets targets = draw.run(device, new Region(x, y, 1, 1), new DrawObserver() {
            private int[][] vertexInputs = {};

            @Override
            public void shadedVertices(int[][] inputs, int rows, MeshData mesh, int firstInstance) {
                vertexInputs = inputs;
            }

            @Override
            public void shadedPixels(int[][] inputs, int rows, IntFunction<Optional<Fragment>> found) {
                IntStream.range(0, rows)
                        .forEach(row -> found.apply(row).ifPresent(fragment -> {
                            Face face = fragment.face();
                            List<Integer> corners = IntStream.range(0, 3)
                                    .mapToObj(corner -> face.mesh().index(3 * face.triangle() + corner))
                                    .toList();
                            fragments.add(PixelReport.ordered(
                                    "mesh",
                                    face.meshNumber(),
                                    "instance",
                                    face.instance(),
                                    "triangle",
                                    face.triangle(),
                                    "vertices",
                                    corners,
                                    "written",
                                    fragment.written()));
                            corners.forEach(corner -> trace.addAll(TraceLines.of(
                                    "vertex " + corner,
                                    vertices.trace(vertexInputs, face.firstRow() + corner)
                                            .readings(),
                                    fileFilter)));
                            trace.addAll(TraceLines.of(
                                    "pixel of triangle " + face.triangle(),
                                    pixels.trace(inputs, row).readings(),
                                    fileFilter));
                        }));
            }
        });
        Map<String, Object> values = new LinkedHashMap<>();
        for (String name : targets.names()) {
            float[] rgba = targets.rgba(name);
            int at = 4 * (y * targets.width + x);
            values.put(
                    name,
                    name.equals(DrawTargets.DEPTH)
                            ? (Object) rgba[at]
                            : IntStream.range(at, at + 4)
                                    .mapToObj(i -> TraceLines.real(rgba[i]))
                                    .toList());
        }
        return PixelReport.ordered("pixel", List.of(x, y), "targets", values, "fragments", fragments, "trace", trace);
    }

    /** Returns an observer that looks for a NaN or an infinity, for {@link #firstNan} to report. */
    public DrawObserver nanSearch() {
        return new DrawObserver() {
            @Override
            public void shadedVertices(int[][] inputs, int rows, MeshData mesh, int firstInstance) {
                search(
                        vertices,
                        inputs,
                        rows,
                        _ -> true,
                        row -> ", at vertex " + row % mesh.vertexCount() + " of instance "
                                + (firstInstance + row / mesh.vertexCount()));
            }

            @Override
            public void shadedPixels(int[][] inputs, int rows, IntFunction<Optional<Fragment>> found) {
                search(
                        pixels,
                        inputs,
                        rows,
                        row -> found.apply(row).isPresent(),
                        row -> found.apply(row)
                                .map(fragment -> ", at pixel " + fragment.x() + "," + fragment.y() + " of triangle "
                                        + fragment.face().triangle())
                                .orElseThrow());
            }
        };
    }

    private void search(RowTracer tracer, int[][] inputs, int rows, IntPredicate counts, IntFunction<String> site) {
        if (firstNan == null) {
            firstNan = tracer.findNan(inputs, rows, counts)
                    .map(finding -> NanSearch.describe(finding.fault(), site.apply(finding.row())))
                    .orElse(null);
        }
    }

    public Optional<String> firstNan() {
        return Optional.ofNullable(firstNan);
    }
}
