package dev.lanelight.internal.scenefile;

import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.assimp.AssimpReader;
import dev.lanelight.internal.bake.BakeSettings;
import dev.lanelight.internal.cad.CadReader;
import dev.lanelight.internal.fbx.FbxReader;
import dev.lanelight.internal.gltf.GltfReader;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.materials.MaterialReader;
import dev.lanelight.internal.meshfile.ObjReader;
import dev.lanelight.internal.meshfile.OffReader;
import dev.lanelight.internal.meshfile.PlyReader;
import dev.lanelight.internal.meshfile.StlReader;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.settings.GridUnit;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.support.Heap;
import dev.lanelight.internal.threemf.ThreeMfReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** Loads a scene or a model with the reader that its content calls for. */
public final class SceneLoader {
    private SceneLoader() {}

    /** A scene without its bake attached. {@code bake} is null unless the file asks to be baked. */
    public record Unbaked(SceneData scene, @Nullable BakeSettings bake) {}

    /**
     * Loads a scene, and attaches its bake.
     *
     * @param material a file whose material replaces all the scene's own, or null
     * @param bake the bake file, or null for the one beside the scene if that exists
     */
    public static SceneData load(Path file, @Nullable Path material, @Nullable Path bake, LoadContext loading) {
        loading.isBaked = bake != null || Files.exists(Bakes.beside(file));
        return new Bakes(file, material, bake, loading).attachTo(read(file, material, loading));
    }

    public static Unbaked read(Path file, @Nullable Path material, LoadContext loading) {
        MaterialData paint = material == null ? null : MaterialReader.readFile(material, loading);
        loading.keepsAllAttributes |= paint != null;
        try (loading) {
            FileKind kind = FileKind.of(file);
            SceneFile.Parsed parsed = kind == FileKind.SCENE
                    ? SceneFile.read(JsonReader.read(file), loading)
                    : new SceneFile.Parsed(
                            model(file, kind, loading.up != null, loading), settingsOfModel(loading.unitOfModel), null);
            if (paint != null) {
                parsed.content().repaint(paint, warning -> loading.warn(file + ": " + warning));
            }
            if (loading.isBaked) {
                parsed.content().storeFaceNormals();
            }
            return new Unbaked(
                    loading.finish(
                            parsed.content().upright(Objects.requireNonNullElse(loading.up, UpAxis.Y)),
                            parsed.settings()),
                    parsed.bake());
        } catch (OutOfMemoryError e) {
            throw new LanelightException(
                    file + ": it does not fit in " + Heap.describe() + "; raise that with -Xmx", e);
        } catch (LanelightException e) {
            throw String.valueOf(e.getMessage()).contains(file.toString())
                    ? e
                    : new LanelightException(file + ": " + e.getMessage(), e);
        }
    }

    /** Builds a scene from JSON that was put together in memory. It has no bake. */
    public static SceneData build(Json root, LoadContext loading) {
        try (loading) {
            SceneFile.Parsed parsed = SceneFile.read(root, loading);
            return loading.finish(parsed.content(), parsed.settings());
        }
    }

    static SceneContent model(Path file, LoadContext loading) {
        return model(file, FileKind.of(file), false, loading);
    }

    /** With {@code keepsAxes}, a model is not turned by the up axis that its format states, because the caller has named one. */
    private static SceneContent model(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        loading.unitOfModel = kind.lacksUnits() ? loading.units : LengthUnit.M;
        SceneContent content = inOwnUnits(file, kind, keepsAxes, loading);
        if (!kind.lacksUnits() || loading.units == null) {
            return content;
        }
        SceneContent scaled = new SceneContent();
        scaled.add(content, new Matrix4d().scaling(loading.units.metres()));
        return scaled;
    }

    /** Returns the settings of a bare model, which are the defaults but for the units of its grid. */
    private static SceneSettings settingsOfModel(@Nullable LengthUnit unit) {
        return SceneSettings.DEFAULT.with(
                Settings.GRID_UNIT,
                unit == null
                        ? GridUnit.NONE
                        : unit == LengthUnit.IN || unit == LengthUnit.FT ? GridUnit.INCHES : GridUnit.METRIC);
    }

    private static SceneContent inOwnUnits(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        return loading.readers.model(file, kind, keepsAxes, loading).orElseGet(() -> switch (kind) {
            case GLTF -> GltfReader.read(file, loading);
            case OBJ -> ObjReader.read(file, loading);
            case STL -> StlReader.read(file, loading);
            case PLY -> PlyReader.read(file, loading);
            case FBX -> FbxReader.read(file, keepsAxes, loading);
            case THREE_MF -> ThreeMfReader.read(file, keepsAxes, loading);
            case OFF -> OffReader.read(file, loading);
            case STEP, IGES -> CadReader.read(file, kind, keepsAxes, loading);
            case USD ->
                throw new LanelightException(file + ": USD and USDZ are not supported; convert the model to glTF");
            case COLLADA, THREE_DS -> AssimpReader.read(file, kind, keepsAxes, loading);
            case ZIP ->
                loading.inArchive(
                        file,
                        archive -> ArchivedModels.read(
                                archive, loading, entry -> model(entry, FileKind.of(entry), keepsAxes, loading)));
            case SCENE ->
                throw new LanelightException(file + ": this is JSON but not glTF, and a scene file cannot be a model");
        });
    }
}
