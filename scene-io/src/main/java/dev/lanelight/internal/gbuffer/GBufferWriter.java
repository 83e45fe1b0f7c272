package dev.lanelight.internal.gbuffer;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.ExrWriter;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.relight.FrameExport;
import dev.lanelight.internal.relight.StoredFrame;
import dev.lanelight.internal.relight.StoredLight;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Writes a frame's G-buffer to a folder. The description comes last, so a folder that has one is whole. */
public final class GBufferWriter {
    public static final String DESCRIPTION = "gbuffer.json";
    private final Path folder;

    private GBufferWriter(Path folder) {
        this.folder = folder;
    }

    /** Renders the centres of a whole picture's pixels on the deferred path, and writes what its light loop reads. */
    public static void write(Scene scene, Camera camera, RenderSettings settings, Device device, Path folder) {
        Request request = Request.of(
                scene.withSamples(1),
                camera,
                settings.width(),
                settings.height(),
                new Region(0, 0, settings.width(), settings.height()),
                Set.of(Aov.COLOR),
                true,
                new Technique(settings.quality(), ShadingPath.DEFERRED, Antialiasing.NONE));
        OutputFiles.checkWritable(folder.resolve(DESCRIPTION));
        new GBufferWriter(folder).write(new FrameExport(request, device));
    }

    private void write(FrameExport export) {
        StoredFrame frame = export.frame;
        // An earlier description must not be left to describe a mixture of old and new images.
        try {
            Files.deleteIfExists(folder.resolve(DESCRIPTION));
        } catch (IOException e) {
            throw new LanelightException(
                    "cannot write " + folder.resolve(DESCRIPTION) + ": " + InputFiles.reason(e), e);
        }
        OutputFiles.write(
                folder.resolve("lit.exr"),
                out -> ExrWriter.write(
                        export.lit, frame.view().width(), frame.view().height(), out));
        Map<String, Object> images = new LinkedHashMap<>();
        frame.images().forEach((image, texture) -> images.put(image.key, image(image.key, texture)));
        Map<String, Object> models = new LinkedHashMap<>();
        frame.customModels().forEach((id, code) -> models.put(id.toString(), model("model" + id, code)));
        JsonWriter.write(
                folder.resolve(DESCRIPTION),
                JsonWriter.object(
                        "version",
                        1,
                        "conventions",
                        "lanelight",
                        "features",
                        frame.features().stream().map(Names::of).toList(),
                        "view",
                        view(frame),
                        "images",
                        images,
                        "lights",
                        IntStream.range(0, frame.lights().size())
                                .mapToObj(i ->
                                        light("light" + (i + 1), frame.lights().get(i)))
                                .toList(),
                        "subsurfaceProfiles",
                        frame.profiles().stream()
                                .map(profile -> JsonWriter.object(
                                        "albedo",
                                        list(profile.albedo()),
                                        "meanFreePath",
                                        list(profile.meanFreePath().mul(View.CENTIMETRES, new Vector3d()))))
                                .toList(),
                        "shadingModels",
                        models));
    }

    /** Writes a texture as a PNG if it has 8 bits, and otherwise as an EXR, and returns the file's name. */
    private String image(String stem, TextureData texture) {
        boolean isBytes = texture.format == TexelFormat.UNORM8 || texture.format == TexelFormat.SRGB8;
        String name = stem + (isBytes ? ".png" : ".exr");
        int width = texture.width(0);
        OutputFiles.write(folder.resolve(name), out -> {
            if (isBytes) {
                PngWriter.write(
                        IntStream.range(0, width * texture.height(0))
                                .map(i -> texture.words[texture.index(0, i % width, i / width, 0)])
                                .toArray(),
                        width,
                        texture.height(0),
                        out);
            } else {
                ExrWriter.write(texture.floats(0), width, texture.height(0), out);
            }
        });
        return name;
    }

    private static List<Double> list(Vector3dc vector) {
        return List.of(vector.x(), vector.y(), vector.z());
    }

    private static Map<String, Object> view(StoredFrame frame) {
        View view = frame.view();
        View.Projection projection = view.projection();
        Map<String, Object> keys = JsonWriter.object(
                "forward",
                list(view.camera().forward()),
                "right",
                list(view.camera().right()),
                "up",
                list(view.camera().up()),
                view.isOrthographic() ? "halfExtent" : "tanHalfFov",
                List.of(projection.halfWidth(), projection.halfHeight()),
                "near",
                projection.near(),
                "jitter",
                List.of(projection.shiftX(), projection.shiftY()),
                "preExposure",
                frame.preExposure(),
                "time",
                frame.time(),
                "contactShadowReach",
                frame.contactReach());
        if (view.isOrthographic()) {
            keys.put("far", projection.far());
        }
        return keys;
    }

    private Map<String, Object> light(String stem, StoredLight light) {
        Map<String, Object> keys = JsonWriter.object("name", light.name(), "type", Names.of(light.type()));
        light.fields().forEach((field, values) -> {
            double divisor = field.equals("Color") ? GBufferReader.emittingArea(light) : 1;
            List<Object> numbers = DoubleStream.of(values)
                    .<Object>mapToObj(value -> divisor != 1
                            ? (Object) (value / divisor)
                            : value == (int) value && 1 / value != Double.NEGATIVE_INFINITY
                                    ? (Object) (int) value
                                    : (Object) value)
                    .toList();
            if (field.matches("Position|Color|Direction")
                    || !DoubleStream.of(values).boxed().toList().equals(StoredLight.DEFAULTS.get(field))) {
                keys.put(GBufferReader.keyOf(field), numbers.size() == 1 ? numbers.getFirst() : numbers);
            }
        });
        light.images().forEach((image, texture) -> keys.put(image.key, image(stem + "." + image.key, texture)));
        return keys;
    }

    /** Describes a user's shading model as a material, with copies of its code and its textures. */
    private Map<String, Object> model(String stem, UserCode code) {
        StringBuilder text = new StringBuilder();
        new TreeMap<>(code.includes().defines())
                .forEach((name, value) -> text.append("#define " + name + " " + value + "\n"));
        OutputFiles.writeText(folder.resolve(stem + ".hlsl"), text + WholeSource.of(code.source(), code.includes()));
        Map<String, Object> parameters = new TreeMap<>();
        code.parameters()
                .forEach((name, values) ->
                        parameters.put(name, DoubleStream.of(values).boxed().toList()));
        Map<String, Object> textures = new TreeMap<>();
        code.textures()
                .forEach((name, use) -> textures.put(
                        name,
                        JsonWriter.object(
                                "file",
                                image(stem + "." + name, use.texture().get()),
                                "colorSpace",
                                use.texture().get().format == TexelFormat.SRGB8 ? "srgb" : "linear",
                                "wrap",
                                Names.of(use.sampler().wrapU()),
                                "filter",
                                Names.of(use.sampler().magnify()))));
        return JsonWriter.object("hlsl", stem + ".hlsl", "parameters", parameters, "textures", textures);
    }
}
