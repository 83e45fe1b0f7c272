package dev.lanelight.internal.bench;

import dev.lanelight.internal.bench.Synthetic.BasePass;
import dev.lanelight.internal.bench.Synthetic.Fill;
import dev.lanelight.internal.bench.Synthetic.Pass;
import dev.lanelight.internal.bench.Synthetic.Scaled;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.usershader.ShaderOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Defines the rows that each benchmark suite measures. */
public final class Sections {
    /**
     * One row of a table. Its figure is the time of the workload, minus that of its baseline if it has one, divided by
     * {@code units}.
     */
    record Row(String label, Workload workload, @Nullable Workload baseline, double units) {}

    enum Unit {
        MILLISECONDS,
        CORE_NANOSECONDS,
        MEGABYTES,
        MICROSECONDS,
        MILLISECONDS_BY_CORES
    }

    /** The rows of one table, with its title and unit. */
    public static final class Section {
        final String title;
        final Unit unit;
        final List<Row> rows;

        Section(String title, Unit unit, List<Row> rows) {
            this.title = title;
            this.unit = unit;
            this.rows = rows;
        }
    }

    private static final Workload FLAT = new Fill(1, "Nothing", 0);
    private static final Workload G_BUFFER = new Pass("lighting", 0, LightKind.POINT, 0, false);
    private static final double REPEATED = (double) FloorScenes.PIXELS * SceneOnDevice.REPEATS;

    private Sections() {}

    /**
     * Returns the table of a suite. The input files are loaded here, so that their errors are reported before anything
     * is timed.
     */
    public static Section of(Suite suite, List<RenderSpec> renderSpecs, boolean quick) {
        return switch (suite) {
            case FRAMES ->
                new Section(
                        "Whole frames, " + renderSpecs.getFirst().width() + "x"
                                + renderSpecs.getFirst().height(),
                        Unit.MILLISECONDS,
                        renderSpecs.stream().map(Sections::frame).toList());
            case STAGES -> new Section("Stages", Unit.CORE_NANOSECONDS, stages());
            case SHADING -> new Section("Shading", Unit.CORE_NANOSECONDS, shading(quick));
            case MODELS -> new Section("Shading models", Unit.CORE_NANOSECONDS, models());
            case MATERIALS ->
                new Section(
                        "Materials",
                        Unit.CORE_NANOSECONDS,
                        renderSpecs.stream().flatMap(Sections::materials).toList());
            case SYSTEMS ->
                new Section(
                        "Optional systems, 1280x720",
                        Unit.MILLISECONDS,
                        Stream.of(Systems.values())
                                .map(system -> new Row(system.label, system, null, 1))
                                .toList());
            case COMPUTE ->
                new Section(
                        "Compute shaders",
                        Unit.MILLISECONDS,
                        Stream.of(ComputePrograms.values())
                                .map(program -> new Row(
                                        program.label,
                                        new ComputePrograms.Timed(
                                                program,
                                                Path.of(System.getProperty("lanelight.home", "."), "scenes", "compute")
                                                        .toAbsolutePath()
                                                        .toString()),
                                        null,
                                        1))
                                .toList());
            case SCALING -> new Section("Scaling", Unit.MILLISECONDS, scaling());
            case CORES ->
                new Section(
                        "Cores",
                        Unit.MILLISECONDS_BY_CORES,
                        renderSpecs.stream().map(Sections::frame).toList());
            case MEMORY -> new Section("Live heap", Unit.MEGABYTES, scaling());
            case EDITS -> new Section("Edits", Unit.MICROSECONDS, List.of());
            case JOBS, SERVE -> throw new IllegalArgumentException("whole jobs are commands, which WholeJobs lists");
        };
    }

    public static Section function(Path file, String name, ShaderOptions options) {
        Workload.Call call = new Workload.Call(file.toString(), name, options);
        call.parse().check();
        call.parse().compile(name);
        return new Section(
                "Function, with moving its arguments and results",
                Unit.CORE_NANOSECONDS,
                List.of(new Row(name + ", a call", call, null, Workload.Call.ROWS)));
    }

    private static Row frame(RenderSpec renderSpec) {
        renderSpec.camera(renderSpec.load());
        return new Row(
                String.valueOf(Path.of(renderSpec.input()).getFileName()),
                new Workload.WholeFrame(renderSpec),
                null,
                1);
    }

    private static Stream<Row> materials(RenderSpec renderSpec) {
        List<MaterialData> materials = Synthetic.MaterialOf.materials(renderSpec);
        return IntStream.range(0, materials.size()).boxed().flatMap(i -> {
            MaterialData material = materials.get(i);
            if (material.isBlended()) {
                return Stream.of(new Row(
                        material.name + ", a whole frame's pixel",
                        new Synthetic.MaterialOf(renderSpec, i),
                        null,
                        FloorScenes.PIXELS));
            }
            Row basePass = new Row(
                    material.name + ", base pass, a pixel",
                    new Synthetic.MaterialOf(renderSpec, i),
                    FLAT,
                    FloorScenes.PIXELS);
            return (material.traits().models() & ShadingModel.CUSTOM_BITS) == 0
                    ? Stream.of(basePass)
                    : Stream.of(
                            basePass,
                            new Row(
                                    material.name + ", a pixel and point light",
                                    new Synthetic.MaterialLit(renderSpec, i, SceneOnDevice.REPEATS),
                                    new Synthetic.MaterialLit(renderSpec, i, 0),
                                    REPEATED * Synthetic.LIGHTS));
        });
    }

    private static List<Row> models() {
        List<Row> rows = new ArrayList<>();
        for (ShadingModel model : ShadingModel.values()) {
            if (!model.isIn(ShadingModel.TRANSLUCENT_BITS) && model != ShadingModel.LAYERED) {
                addModel(Names.of(model), model, rows);
            } else {
                rows.add(new Row(
                        Names.of(model) + ", a whole frame's pixel",
                        new Synthetic.FrameOf(model),
                        null,
                        FloorScenes.PIXELS));
            }
        }
        addModel("anisotropic", null, rows);
        rows.add(new Row(
                "subsurface blur, a pixel",
                new Synthetic.Blurred(true),
                new Synthetic.Blurred(false),
                FloorScenes.PIXELS));
        return rows;
    }

    private static void addModel(String name, @Nullable ShadingModel model, List<Row> rows) {
        rows.add(new Row(name + ", base pass, a pixel", new BasePass(false, model), FLAT, FloorScenes.PIXELS));
        if (model != ShadingModel.UNLIT) {
            rows.add(new Row(
                    name + ", a pixel and point light",
                    new Synthetic.ModelLit(model, 1),
                    new Synthetic.ModelLit(model, 0),
                    (double) FloorScenes.PIXELS * Synthetic.LIGHTS));
        }
    }

    private static List<Row> stages() {
        return List.of(
                new Row(
                        "Vertex factory, a vertex",
                        new Synthetic.Vertices(Synthetic.FINE),
                        null,
                        (Synthetic.FINE + 1.0) * (Synthetic.FINE + 1)),
                new Row("Raster, a pixel of large triangles", FLAT, null, FloorScenes.PIXELS),
                new Row(
                        "Raster, a triangle of 5 pixels",
                        new Fill(Synthetic.FINE, "Nothing", 0),
                        FLAT,
                        2.0 * Synthetic.FINE * Synthetic.FINE),
                new Row(
                        "Base pass with three textures, a pixel",
                        new BasePass(true, ShadingModel.DEFAULT_LIT),
                        FLAT,
                        FloorScenes.PIXELS),
                new Row("G-buffer packing, a pixel", new Fill(1, "PackGBuffer", 4), FLAT, FloorScenes.PIXELS),
                new Row(
                        "Light loop with 8 point lights, a pixel",
                        new Pass("lighting", SceneOnDevice.REPEATS, LightKind.POINT, 8, false),
                        G_BUFFER,
                        REPEATED),
                new Row(
                        "Sky reflection, a pixel",
                        new Pass("lighting", SceneOnDevice.REPEATS, LightKind.POINT, 0, true),
                        new BasePass(false, ShadingModel.DEFAULT_LIT),
                        REPEATED),
                new Row(
                        "Tone map, a pixel",
                        new Pass("toneMap", SceneOnDevice.REPEATS, LightKind.POINT, 1, false),
                        new Pass("toneMap", 0, LightKind.POINT, 1, false),
                        REPEATED));
    }

    private static List<Row> shading(boolean quick) {
        List<Row> rows = new ArrayList<>();
        rows.add(
                new Row("Unlit base pass, a pixel", new BasePass(false, ShadingModel.UNLIT), FLAT, FloorScenes.PIXELS));
        rows.add(new Row(
                "DefaultLit base pass, a pixel",
                new BasePass(false, ShadingModel.DEFAULT_LIT),
                FLAT,
                FloorScenes.PIXELS));
        for (LightKind type :
                quick ? List.of(LightKind.DIRECTIONAL, LightKind.POINT, LightKind.SPOT) : List.of(LightKind.values())) {
            for (int count : quick || type != LightKind.POINT ? List.of(8) : List.of(1, 8, 64)) {
                int repeats = count > 8 ? 1 : SceneOnDevice.REPEATS;
                rows.add(new Row(
                        "DefaultLit, " + count + " " + Names.of(type) + ", a pixel and light",
                        new Pass("lighting", repeats, type, count, false),
                        G_BUFFER,
                        (double) FloorScenes.PIXELS * repeats * count));
            }
        }
        for (int radius : quick ? List.<Integer>of() : List.of(16, 32, 64)) {
            rows.add(new Row(
                    "1,000 lights of radius " + radius + " pixels, a pixel touched",
                    new Synthetic.SmallLights(1000, radius),
                    new Synthetic.SmallLights(0, radius),
                    1000 * Math.PI * radius * radius));
        }
        return rows;
    }

    /** Returns pairs of rows, in which the second has ten times as many triangles, pixels or lights as the first. */
    private static List<Row> scaling() {
        return List.of(
                new Row("200,000 triangles", new Scaled(316, 1280, 720, 1), null, 1),
                        new Row("2,000,000 triangles", new Scaled(1000, 1280, 720, 1), null, 1),
                new Row("0.9 megapixels", new Scaled(Synthetic.COARSE, 1280, 720, 1), null, 1),
                        new Row("9.2 megapixels", new Scaled(Synthetic.COARSE, 4048, 2277, 1), null, 1),
                new Row("20 lights", new Scaled(1, 1280, 720, 20), null, 1),
                        new Row("200 lights", new Scaled(1, 1280, 720, 200), null, 1));
    }
}
