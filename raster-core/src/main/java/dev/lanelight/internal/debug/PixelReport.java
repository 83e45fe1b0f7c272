package dev.lanelight.internal.debug;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.lighting.MobileLights;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.reference.Invocation;
import dev.lanelight.internal.reference.ReferenceDevice;
import dev.lanelight.internal.reference.Trace;
import dev.lanelight.internal.relight.Relighting;
import dev.lanelight.internal.relight.StoredFrame;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Explains how one pixel was shaded, as nested maps and lists. It finds the values to report by the names of variables
 * in the built-in shaders, so renaming those needs a change here.
 */
public final class PixelReport {
    private final Request request;
    private final List<Invocation> invocations = new ArrayList<>();
    private final Readback picture;

    /** Renders and traces the request, whose region must be the one pixel to explain. */
    public static PixelReport of(Request request) {
        try (Device fast =
                Devices.open(Devices.fastestCpu(), Runtime.getRuntime().availableProcessors())) {
            return new PixelReport(request, fast);
        }
    }

    private PixelReport(Request request, Device fast) {
        this.request = request;
        try (TracingDevice device = new TracingDevice(
                fast, request.region(), (reference, plan) -> reference.trace(plan, true, this::add))) {
            picture = device.run(request);
        }
    }

    /**
     * Records a shader invocation. A later base-pass invocation replaces an earlier one, because its surface won the
     * depth test.
     */
    private synchronized void add(Invocation invocation) {
        String stage = invocation.site().stage();
        invocations.removeIf(earlier ->
                stage.equals(Invocation.BASE_PASS) && earlier.site().stage().equals(stage));
        if (!stage.equals(Invocation.VERTEX)) {
            invocations.add(invocation);
        }
    }

    public Map<String, Object> describe() {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("pixel", List.of(request.region().x(), request.region().y()));
        report.put("shows", stage(Invocation.BASE_PASS).findAny().isPresent() ? "a surface" : "the background");
        stage(Invocation.BASE_PASS).forEach(surface -> report.putAll(surface(surface)));
        stage("lighting").forEach(lighting -> {
            report.put("decodedGBuffer", last(lighting, "Light", "GBuffer"));
            report.put("lights", lights(lighting));
        });
        List<Map<String, Object>> layers = stage(Invocation.TRANSLUCENCY)
                .sorted(Comparator.comparingDouble(layer -> layer.site().depth()))
                .map(this::layer)
                .toList();
        if (!layers.isEmpty()) {
            report.put("translucentLayers", layers);
        }
        report.put("color", color(picture));
        return report;
    }

    /** Renders the plan of one pixel of a lone pixel shader, and describes its colour. */
    public static Map<String, Object> describe(FramePlan plan) {
        Readback picture = new Readback();
        picture.packed().put(Target.display(Aov.COLOR), new int[1]);
        picture.floats().put(Target.linear(Aov.COLOR), new float[4]);
        try (ReferenceDevice reference = new ReferenceDevice(1)) {
            reference.render(plan, picture);
        }
        return ordered("pixel", List.of(plan.region().x(), plan.region().y()), "color", color(picture));
    }

    private static Map<String, Object> color(Readback picture) {
        float[] linear = requireNonNull(picture.floats().get(Target.linear(Aov.COLOR)));
        int argb = requireNonNull(picture.packed().get(Target.display(Aov.COLOR)))[0];
        return ordered(
                "linear",
                IntStream.range(0, 4).mapToObj(i -> TraceLines.real(linear[i])).toList(),
                "bytes",
                List.of(argb >> 16 & 255, argb >> 8 & 255, argb & 255, argb >>> 24));
    }

    /** Returns every assignment, argument, result and branch, in order, in the shader files whose names contain {@code fileFilter}. */
    public List<Map<String, Object>> trace(String fileFilter) {
        return trace(invocations, fileFilter);
    }

    /** Returns the same for a lone pixel shader, in a plan of one pixel. */
    public static List<Map<String, Object>> trace(FramePlan plan, String fileFilter) {
        List<Invocation> invocations = new ArrayList<>();
        try (ReferenceDevice reference = new ReferenceDevice(1)) {
            reference.trace(plan, true, invocations::add);
        }
        return trace(invocations, fileFilter);
    }

    private static List<Map<String, Object>> trace(List<Invocation> invocations, String fileFilter) {
        return invocations.stream()
                .flatMap(invocation ->
                        TraceLines.of(
                                invocation.site().stage(), invocation.run().readings(), fileFilter)
                                .stream())
                .toList();
    }

    private Stream<Invocation> stage(String name) {
        return invocations.stream()
                .filter(invocation -> invocation.site().stage().equals(name));
    }

    private Map<String, Object> surface(Invocation invocation) {
        Draw draw = requireNonNull(invocation.site().draw());
        Map<String, Object> surface = ordered(
                "object",
                ordered("id", draw.number(), "name", draw.object().role().name()),
                "triangle",
                invocation.site().element(),
                "material",
                draw.object().material().name,
                "worldPosition",
                last(invocation, "GetSurface", "Surface.Parameters").getOrDefault("WorldPosition", List.of()),
                "materialOutputs",
                last(invocation, "GetSurface", "Surface.Inputs"));
        Map<String, Object> bytes = new LinkedHashMap<>();
        invocation
                .gBuffer()
                .forEach((target, values) ->
                        bytes.put(target.semantic().replaceAll("GBUFFER_|0$", ""), codes(target.format(), values)));
        if (!bytes.isEmpty()) {
            surface.put("gBuffer", bytes);
        } else {
            surface.put("lights", lights(invocation));
        }
        return surface;
    }

    private Map<String, Object> layer(Invocation invocation) {
        Map<String, Object> layer = surface(invocation);
        layer.put("added", last(invocation, "MainPS", "Added").getOrDefault("", List.of()));
        layer.put("transmitted", last(invocation, "MainPS", "Transmitted").getOrDefault("", List.of()));
        return layer;
    }

    private static List<Integer> codes(Target.Format format, float[] values) {
        return IntStream.range(0, format.channels)
                .mapToObj(i -> format == Target.Format.SRGB8_A8 && i < 3
                        ? Srgb.encode(values[i])
                        : TexelFormat.unorm(values[i], format.largestCode(i)))
                .toList();
    }

    /** Returns what each light added to the pixel. The reference backend culls no light, so all of them are listed. */
    private List<Map<String, Object>> lights(Invocation invocation) {
        List<LightData> sources = request.technique().isMobile()
                ? MobileLights.of(request.scene())
                : request.scene().dynamicLights();
        return lights(invocation, index -> {
            LightData light = request.technique().path() == ShadingPath.SIMPLE_FORWARD
                    ? request.scene().sun().orElseThrow()
                    : sources.get(index);
            return identify(request.scene().lights().indexOf(light), light.options().name, light.type());
        });
    }

    private static Map<String, Object> identify(int index, String name, LightData.Type type) {
        return ordered("number", index + 1, "name", name, "type", Names.of(type));
    }

    /** Explains how one pixel of a stored frame is lit. With {@code traceFiles}, it also traces the files whose names contain that text. */
    public static Map<String, Object> describe(
            StoredFrame frame, int light, int x, int y, @Nullable String traceFiles) {
        List<Invocation> invocations = new ArrayList<>();
        try (ReferenceDevice reference = new ReferenceDevice(1)) {
            reference.trace(new Relighting(frame, light, reference).planOf(x, y), true, invocations::add);
        }
        Map<String, Object> report =
                ordered("pixel", List.of(x, y), "shows", invocations.isEmpty() ? "the background" : "a surface");
        for (Invocation lighting : invocations) {
            report.put("decodedGBuffer", last(lighting, "MainPS", "GBuffer"));
            report.put("position", last(lighting, "AtViewDepth", "return").getOrDefault("Position", List.of()));
            report.put(
                    "lights",
                    lights(
                            lighting,
                            index -> identify(
                                    index,
                                    frame.lights().get(index).name(),
                                    frame.lights().get(index).type())));
            report.put(
                    "color",
                    ordered("linear", last(lighting, "MainPS", "return").getOrDefault("", List.of())));
        }
        if (traceFiles != null) {
            report.put("trace", trace(invocations, traceFiles));
        }
        return report;
    }

    /** {@code identities} gives the first entries for a light, from its {@code Number} in the shader. */
    private static List<Map<String, Object>> lights(
            Invocation invocation, IntFunction<Map<String, Object>> identities) {
        List<Map<String, Object>> lights = new ArrayList<>();
        for (Trace.Reading reading : invocation.run().readings()) {
            switch (reading.note().function() + " " + reading.note().variable()) {
                case "GetDynamicLighting Light" -> {
                    lights.add(identities.apply(
                            (Integer) requireNonNull(fields(reading).get("Number"))));
                    List<Float> black = List.of(0f, 0f, 0f);
                    lights.getLast()
                            .putAll(ordered(
                                    "mask",
                                    0f,
                                    "shadow",
                                    1f,
                                    "diffuse",
                                    black,
                                    "specular",
                                    black,
                                    "transmission",
                                    black));
                }
                case "GetDynamicLighting Incidence" ->
                    lights.getLast().put("mask", fields(reading).getOrDefault("Mask", 0f));
                case "GetDynamicLighting Incidence.Mask" ->
                    lights.getLast().put("mask", fields(reading).getOrDefault("", 0f));
                case "GetDynamicLighting Sample.Shadow.SurfaceShadow" ->
                    lights.getLast().put("shadow", fields(reading).getOrDefault("", 1f));
                case "GetDynamicLighting Sample.Shadow" ->
                    lights.getLast().put("shadow", fields(reading).getOrDefault("SurfaceShadow", 1f));
                case "Accumulate Shaded" ->
                    fields(reading)
                            .forEach((term, value) -> lights.getLast().put(term.toLowerCase(Locale.ROOT), value));
                default -> {}
            }
        }
        lights.sort(Comparator.comparing(light -> (Integer) requireNonNull(light.get("number"))));
        return lights;
    }

    /** Returns the fields of the last value that was assigned to a whole variable in a function. */
    private static Map<String, Object> last(Invocation invocation, String function, String variable) {
        return invocation.run().readings().reversed().stream()
                .filter(reading -> reading.note().function().equals(function)
                        && reading.note().variable().equals(variable))
                .findFirst()
                .map(PixelReport::fields)
                .orElse(Map.of());
    }

    private static Map<String, Object> fields(Trace.Reading reading) {
        Map<String, Object> fields = new LinkedHashMap<>();
        TraceLines.parts(reading).forEach((path, value) -> fields.put(path.replaceFirst("^\\.", ""), value));
        return fields;
    }

    static Map<String, Object> ordered(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }
}
