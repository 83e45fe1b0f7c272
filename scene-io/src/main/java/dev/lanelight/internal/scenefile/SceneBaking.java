package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.bake.BakeSettings;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.ObjectBakeOptions;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a scene file that concern baked light. */
final class SceneBaking {
    private SceneBaking() {}

    static @Nullable BakeSettings settings(Json source) {
        if (!source.isObject()) {
            return source.flag() ? BakeSettings.DEFAULT : null;
        }
        source.allowOnly(List.of("texelSize", "probeSpacing", "occlusionDistance", "rays"));
        return new BakeSettings(
                source.get("texelSize").positive(0),
                source.get("probeSpacing").positive(0),
                source.get("occlusionDistance").positive(0),
                source.get("rays").integer(BakeSettings.DEFAULT.rays(), BakeSettings.MIN_RAYS, BakeSettings.MAX_RAYS));
    }

    /** Applies an object's baking keys to all the objects that it contains. */
    static void assign(Json source, List<SceneObject> objects, LoadContext loading) {
        if (Stream.of("movable", "lightmapDensity", "lightmap", "lightmapIntensity")
                .noneMatch(source::has)) {
            return;
        }
        Sky.Panorama image = image(source, loading);
        objects.replaceAll(object -> {
            ObjectBakeOptions own = object.role().bakeOptions();
            ObjectBakeOptions bakeOptions = new ObjectBakeOptions(
                    own.movable() || source.get("movable").flag(),
                    own.density() * source.get("lightmapDensity").number(1, 0.001, 1000),
                    image != null ? image : own.image(),
                    null);
            return (image == null ? object : object.with(withCoordinates(object, source.get("lightmap"))))
                    .with(object.role().with(bakeOptions));
        });
    }

    private static Sky.@Nullable Panorama image(Json source, LoadContext loading) {
        Json name = source.get("lightmap");
        if (!name.isPresent()) {
            if (source.has("lightmapIntensity")) {
                throw source.get("lightmapIntensity").error("it needs a lightmap");
            }
            return null;
        }
        Sky.Panorama read = name.explain(
                        () -> loading.readers.panorama(loading.files.resolve(name.file(), name.string())))
                .source()
                .get();
        return new Sky.Panorama(
                read.latLong(), read.scale() * source.get("lightmapIntensity").number(1, 0, Double.POSITIVE_INFINITY));
    }

    private static MeshData withCoordinates(SceneObject object, Json name) {
        MeshData mesh = object.mesh();
        String set = MeshData.texCoord(mesh.has(MeshData.texCoord(1)) ? 1 : 0);
        if (!mesh.has(set) || object.material().tessellation > 1) {
            throw name.error("a lightmap needs a mesh that has texture coordinates and is not tessellated");
        }
        return mesh.with(MeshData.LIGHTMAP_UV, mesh.attribute(set));
    }
}
