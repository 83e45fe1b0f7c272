package dev.lanelight.internal.info;

import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.options.FileOptions;
import dev.lanelight.internal.scene.ObjectNumbers;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scenefile.SceneLoader;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.TextureData;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** What {@code lanelight info} says about a file. */
public final class ModelInfo {
    /** Positions are floats, so further digits would be noise. */
    private static final MathContext DIGITS = new MathContext(7);

    private ModelInfo() {}

    /**
     * Loads a file and returns the members of the JSON report. Lengths are along the file's own axes unless {@code --up} is given,
     * and in its own unit unless {@code --units} is.
     */
    public static Map<String, @Nullable Object> of(Path input, FileOptions options, @Nullable Upload upload) {
        Path file = upload == null ? input : upload.get(input.toString());
        String root = options.rootFor(input).toString();
        LoadContext loading = new LoadContext(
                upload == null ? new InputFiles(Path.of(root)) : upload.files(root, _ -> {}),
                options.scene,
                options.variant);
        loading.shaderOptions = options.hlsl.options();
        loading.up = Objects.requireNonNullElse(options.up, UpAxis.Y);
        loading.units = options.units;
        loading.keepsTrianglesWhole = true;
        loading.isRemote = upload != null && upload.isRemote;
        SceneData scene = SceneLoader.read(file, null, loading).scene();
        FileKind kind = FileKind.of(file);
        LengthUnit unit =
                options.units != null ? options.units : kind == FileKind.SCENE ? LengthUnit.M : loading.unitOfModel;
        Map<String, @Nullable Object> info = new LinkedHashMap<>();
        info.put("file", input.toString());
        info.put("format", kind.title);
        info.put("units", unit == null ? null : Names.of(unit));
        addGeometry(new Survey(scene), unit == null ? 1 : unit.metres(), info);
        addContents(scene, info);
        info.put("variants", loading.offered(LoadContext.Choice.VARIANT));
        info.put("warnings", scene.warnings());
        return info;
    }

    private static void addGeometry(Survey survey, double unit, Map<String, @Nullable Object> info) {
        Bounds box = survey.bounds.isEmpty() ? Bounds.around(new Vector3d(), 0) : survey.bounds;
        info.put("size", rounded(box.corner(7).sub(box.corner(0)).div(unit)));
        info.put("min", rounded(box.corner(0).div(unit)));
        info.put("max", rounded(box.corner(7).div(unit)));
        info.putAll(JsonWriter.object(
                "triangles",
                survey.triangles,
                "lines",
                survey.lines,
                "points",
                survey.points,
                "area",
                rounded(survey.area / (unit * unit))));
        info.put("volume", survey.isWatertight() ? rounded(survey.volume / (unit * unit * unit)) : null);
        info.putAll(JsonWriter.object(
                "watertight",
                survey.isWatertight(),
                "openEdges",
                survey.openEdges,
                "nonManifoldEdges",
                survey.nonManifoldEdges,
                "flippedFaces",
                survey.flippedFaces,
                "degenerateFaces",
                survey.degenerateFaces));
    }

    private static List<Double> rounded(Vector3dc vector) {
        return List.of(rounded(vector.x()), rounded(vector.y()), rounded(vector.z()));
    }

    private static double rounded(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value;
    }

    private static void addContents(SceneData scene, Map<String, @Nullable Object> info) {
        List<MaterialData> materials = scene.objects().stream()
                .flatMap(object -> object.material().layers().stream())
                .distinct()
                .toList();
        Map<TextureData, Set<String>> uses = new LinkedHashMap<>();
        for (MaterialData material : materials) {
            material.textures.forEach(
                    (slot, use) -> uses.computeIfAbsent(use.texture().get(), _ -> new LinkedHashSet<>())
                            .add(material.name + " " + Names.of(slot)));
        }
        List<Object> textures = new ArrayList<>();
        uses.forEach((texture, slots) -> textures.add(
                JsonWriter.object("width", texture.width(0), "height", texture.height(0), "uses", List.copyOf(slots))));
        info.put(
                "objects",
                IntStream.of(ObjectNumbers.of(scene.objects()).sources()).max().orElse(0));
        info.put(
                "materials",
                materials.stream().map(material -> material.name).distinct().toList());
        info.put("textures", textures);
        info.put(
                "animations",
                scene.animations().stream()
                        .map(name -> JsonWriter.object(
                                "name",
                                name,
                                "seconds",
                                rounded(scene.rigs().stream()
                                        .mapToDouble(instance -> instance.rig().seconds(name))
                                        .max()
                                        .orElse(0))))
                        .toList());
        info.put("cameras", List.copyOf(scene.cameras().keySet()));
        info.put("lights", scene.lights().size());
    }
}
