package dev.lanelight.internal.python;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.BackendUnavailableException;
import dev.lanelight.Camera;
import dev.lanelight.Intrinsics;
import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.Quality;
import dev.lanelight.RenderSettings;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.animation.AnimationFile;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.engine.PixelBoxes;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.info.ModelInfo;
import dev.lanelight.internal.job.Failures;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonValues;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.FileOptions;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.ScenePlacement;
import dev.lanelight.internal.scenefile.SceneCameras;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.GBuffer;
import dev.lanelight.io.HlslFunction;
import dev.lanelight.io.Tolerance;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** Answers the Python package's requests, one at a time, until Python closes the connection or ends. */
public final class PythonWorker {
    /** The package refuses a worker with another number, so raise it with any change that an older package would misread. */
    private static final int PROTOCOL = 1;

    private final Wire wire;
    private final Assets assets = new Assets();
    private final SceneComposer composer = new SceneComposer(assets);
    private @Nullable ArrayRenderer renderer;

    private PythonWorker(Wire wire) {
        this.wire = wire;
    }

    public static void serve(Path sharedFile) {
        ProcessHandle.current().parent().ifPresent(python -> {
            var _ = python.onExit().thenRun(() -> Runtime.getRuntime().halt(0));
        });
        Thread.ofPlatform().daemon().start(() -> Devices.warmUp(Backend.SIMD));
        try {
            PythonWorker worker = new PythonWorker(new Wire(sharedFile));
            worker.wire.write(Map.of("protocol", PROTOCOL));
            while (true) {
                worker.answer(worker.wire.read());
            }
        } catch (IOException pythonHasGone) {
            OutputFiles.abandonWrites();
            Runtime.getRuntime().halt(0);
        } catch (OutOfMemoryError e) {
            System.err.println("lanelight: " + Failures.describe(e).orElseThrow());
            Runtime.getRuntime().halt(2);
        }
    }

    private void answer(Wire.Request request) throws IOException {
        Map<String, Object> answer;
        try {
            answer = switch (request.json().get("do").string()) {
                case "define" -> assets.define(request);
                case "release" -> {
                    request.json().get("numbers").elements().forEach(assets::release);
                    yield Map.of();
                }
                case "bounds" -> bounds(request.json());
                case "render" -> render(request);
                case "call" -> call(request);
                case "compute" -> new ComputeRequests(assets, wire).answer(request);
                case "relight" -> relight(request.json());
                case "animate" -> animate(request);
                case "info" -> info(request.json());
                default -> throw request.json().get("do").error("this version of Lanelight cannot do that");
            };
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            Optional<String> message = Failures.describe(e);
            if (message.isEmpty()) {
                e.printStackTrace(System.err);
            }
            answer = Map.of(
                    "error",
                    message.orElse("this is a bug in Lanelight, not in your input: " + e),
                    "kind",
                    message.isEmpty() ? "bug" : e instanceof BackendUnavailableException ? "backend" : "input");
        }
        wire.write(answer);
    }

    private Map<String, Object> bounds(Json json) {
        Matrix4d transform = SceneComposer.matrix(json.get("transform"));
        List<SceneObject> placed = assets.get(json.get("model"), SceneData.class).objects().stream()
                .map(object -> object.under(transform))
                .toList();
        return Map.of("bounds", Assets.corners(ScenePlacement.tightBounds(placed)));
    }

    /** Adds a frame to an animation, or without one finishes it. */
    private Map<String, Object> animate(Wire.Request request) {
        AnimationFile animation = assets.get(request.json().get("animation"), AnimationFile.class);
        if (request.json().get("frames").number() != animation.frames()) {
            throw new LanelightException("the process that held the animation's earlier frames has ended");
        }
        if (request.blocks().isEmpty()) {
            animation.finish();
        } else {
            int[] argb = new int[request.blocks().getFirst().remaining() / Integer.BYTES];
            request.blocks().getFirst().asIntBuffer().get(argb);
            animation.add(argb);
        }
        return Map.of();
    }

    private Map<String, Object> relight(Json json) {
        GBuffer frame = assets.get(json.get("gbuffer"), GBuffer.class);
        if (json.has("x")) {
            return Map.of(
                    "report",
                    frame.inspect(
                            json.get("x").integer(0, Integer.MAX_VALUE),
                            json.get("y").integer(0, Integer.MAX_VALUE)));
        }
        float[] rgba = frame.relight(
                json.get("backend").choice(Backend.SIMD), json.get("light").integer(0, 1, Integer.MAX_VALUE));
        if (json.has("against")) {
            return Map.of(
                    "violations",
                    Comparison.of(Path.of(json.get("against").string()), frame.width(), frame.height(), rgba)
                            .violations(Tolerance.parse(json.get("threshold").string())));
        }
        wire.addBlock((long) Float.BYTES * rgba.length).asFloatBuffer().put(rgba);
        return Map.of("width", frame.width(), "height", frame.height());
    }

    private static Map<String, Object> info(Json json) {
        FileOptions options = new FileOptions();
        options.units = json.has("units")
                ? Names.parse(LengthUnit.class, json.get("units").string())
                : null;
        return Map.of("info", ModelInfo.of(Path.of(json.get("path").string()), options, null));
    }

    private Map<String, Object> call(Wire.Request request) {
        double[][] rows = new double[request.json().get("rows").integer(1, Integer.MAX_VALUE)]
                [request.json().get("columns").integer(0, Integer.MAX_VALUE)];
        DoubleBuffer arguments = request.blocks().getFirst().asDoubleBuffer();
        Stream.of(rows).forEach(arguments::get);
        double[][] results =
                assets.get(request.json().get("function"), HlslFunction.class).callAll(rows);
        double[] discarded =
                new double[Stream.of(results).mapToInt(row -> row.length).max().orElse(0)];
        Arrays.fill(discarded, Double.NaN);
        DoubleBuffer values = wire.addBlock((long) Double.BYTES * discarded.length * rows.length)
                .asDoubleBuffer();
        Stream.of(results).forEach(row -> values.put(row.length == 0 ? discarded : row));
        return Map.of("columns", discarded.length);
    }

    private Map<String, Object> render(Wire.Request request) {
        Json options =
                JsonValues.of(Path.of("render"), assets.members(request.json().get("options"), request));
        List<FrameArrays.Wanted> wanted = request.json().get("buffers").elements().stream()
                .map(buffer -> new FrameArrays.Wanted(
                        JsonValues.of(
                                        Path.of("render"),
                                        Map.of("buffers", buffer.get("aov").string()))
                                .get("buffers")
                                .choice(Aov.COLOR),
                        buffer.get("linear").flag()))
                .toList();
        RenderSettings settings = settings(options, wanted);
        SceneData scene = composer.compose(request);
        Camera camera = camera(options.get("camera"), scene);
        if (renderer == null) {
            renderer = new ArrayRenderer(Devices.open(
                    options.get("backend").choice(Backend.SIMD),
                    options.get("threads").integer(Runtime.getRuntime().availableProcessors(), 1, Integer.MAX_VALUE)));
        }
        if (options.has("gbuffer")) {
            GBuffer.write(
                    scene,
                    camera,
                    settings,
                    options.get("backend").choice(Backend.SIMD),
                    Path.of(options.get("gbuffer").string()));
        }
        long start = System.nanoTime();
        Readback rendered = renderer.render(
                scene,
                options.has("cameraBefore") ? camera.movedFrom(camera(options.get("cameraBefore"), scene)) : camera,
                settings,
                wanted);
        Map<String, Object> answer = JsonWriter.object(
                "width",
                settings.region().width(),
                "height",
                settings.region().height(),
                "seconds",
                (System.nanoTime() - start) / 1e9,
                "warnings",
                scene.warnings(),
                "arrays",
                wanted.stream().map(FrameArrays.Wanted::describe).toList());
        answer.put(
                "pose",
                DoubleStream.of(camera.pose(settings.width(), settings.height())
                                .transpose()
                                .get(new double[16]))
                        .boxed()
                        .toList());
        if (!camera.isOrthographic()) {
            Intrinsics lens = camera.intrinsics(settings.width(), settings.height());
            answer.put("intrinsics", List.of(lens.fx(), lens.fy(), lens.cx(), lens.cy()));
        }
        int[] numbers = rendered.packed().get(Target.display(Aov.INSTANCE));
        if (numbers != null) {
            List<List<Integer>> boxes = new ArrayList<>();
            PixelBoxes.find(numbers, settings.region().width())
                    .forEach((id, box) -> boxes.add(List.of(id, box.x(), box.y(), box.width(), box.height())));
            answer.put("boxes", boxes);
        }
        wanted.forEach(array -> FrameArrays.write(
                rendered, settings.region().width() * settings.region().height(), array, wire));
        return answer;
    }

    private static RenderSettings settings(Json options, List<FrameArrays.Wanted> wanted) {
        Antialiasing antialiasing = options.get("aa").choice(Antialiasing.NONE);
        RenderSettings settings = RenderSettings.of(
                        options.get("width").integer(0, Integer.MAX_VALUE),
                        options.get("height").integer(0, Integer.MAX_VALUE))
                .withAovs(wanted.stream().map(FrameArrays.Wanted::aov).toList())
                .withLinear(wanted.stream().anyMatch(FrameArrays.Wanted::linear))
                .withQuality(options.get("quality").choice(Quality.STANDARD))
                .withPath(options.get("path")
                        .choice(antialiasing == Antialiasing.MSAA4 ? ShadingPath.FORWARD : ShadingPath.DEFERRED))
                .withAntialiasing(antialiasing);
        if (!options.has("region")) {
            return settings;
        }
        double[] region = options.get("region").numbers(0, 0, 0, 0);
        return settings.withRegion((int) region[0], (int) region[1], (int) region[2], (int) region[3]);
    }

    private static Camera camera(Json keys, SceneData scene) {
        if (keys.isString()) {
            Camera named = scene.cameras().get(keys.string());
            if (named == null) {
                throw new LanelightException("there is no camera '" + keys.string() + "'"
                        + Names.suggestion(keys.string(), scene.cameras().keySet()));
            }
            return named;
        }
        return keys.isPresent()
                ? SceneCameras.read(keys, scene.objects())
                : scene.cameras().values().stream().findFirst().orElseGet(() -> Camera.framing(scene));
    }
}
