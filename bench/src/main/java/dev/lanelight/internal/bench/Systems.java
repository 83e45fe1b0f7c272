package dev.lanelight.internal.bench;

import dev.lanelight.Antialiasing;
import dev.lanelight.Camera;
import dev.lanelight.Quality;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.io.SceneBuilder;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;

/** Times a whole frame of one small scene, plain and with each optional system of the pipeline. */
enum Systems implements Workload {
    PLAIN("None of these"),
    BOUNCE("Light propagation volume"),
    FIELD_SHADOWS("Distance field shadows"),
    FIELD_OCCLUSION("Distance field shadows and sky occlusion"),
    CAPSULES("Capsule shadows"),
    LAYERS("A floor of two slabs"),
    MOBILE("Mobile path"),
    HALF("Mobile path in binary16"),
    STEREO("Stereo, both eyes"),
    DECALS("16 decals in the base pass"),
    DECAL_BUFFERS("16 decals in buffers"),
    FEW_ON_GRID("4 large lights, on gl by the grid"),
    FEW_BY_VOLUMES("4 large lights, on gl by volumes"),
    MANY_ON_GRID("1,000 small lights, on gl by the grid"),
    MANY_BY_VOLUMES("1,000 small lights, on gl by volumes");

    private static final Camera CAMERA = Camera.perspective(new Vector3d(0, 1.2, 1.2), new Vector3d(), 50);

    final String label;

    Systems(String label) {
        this.label = label;
    }

    @Override
    public Runnable prepare(Device device) {
        Technique technique = new Technique(
                Quality.STANDARD,
                this == MOBILE || this == HALF ? ShadingPath.MOBILE : ShadingPath.DEFERRED,
                Antialiasing.NONE);
        SceneOnDevice bench =
                new SceneOnDevice(device, scene(), CAMERA, FloorScenes.WIDTH, FloorScenes.HEIGHT, technique);
        Runnable frame = this == STEREO ? bench.stereoFrame() : bench.frame();
        return compareTo(FEW_ON_GRID) < 0
                ? frame
                : () -> {
                    System.setProperty(
                            "lanelight.gl.lights", this == FEW_ON_GRID || this == MANY_ON_GRID ? "grid" : "volumes");
                    frame.run();
                    System.clearProperty("lanelight.gl.lights");
                };
    }

    private SceneData scene() {
        Map<String, Object> ring = Map.of(
                "shape",
                "torus",
                "radius",
                0.1,
                "position",
                List.of(0.6, 0.15, 0),
                "rotation",
                List.of(60, 0, 0),
                "capsuleShadows",
                this == CAPSULES);
        boolean fields = this == FIELD_SHADOWS || this == FIELD_OCCLUSION;
        SceneBuilder builder = new SceneBuilder()
                .object(Map.of(
                        "shape",
                        "plane",
                        "size",
                        8,
                        "material",
                        this == LAYERS ? Map.of("shadingModel", "layered", "opacity", 0, "over", Map.of()) : Map.of()))
                .object(Map.of("objects", List.of(ring), "repeat", Map.of("count", 8, "rotation", List.of(0, 45, 0))))
                .light(Map.of(
                        "type",
                        "directional",
                        "direction",
                        List.of(1, -2, 1),
                        "shadows",
                        true,
                        "shadowDistance",
                        fields ? 0.01 : 8));
        if (this == DECALS || this == DECAL_BUFFERS) {
            builder.object(Map.of(
                    "repeat",
                    Map.of("count", 16, "rotation", List.of(0, 137, 0), "scale", 1.1),
                    "decals",
                    List.of(Map.of("size", 0.1, "position", List.of(0.2, 0, 0), "material", Map.of("metallic", 1)))));
        }
        SceneData scene = ((SceneData) builder.build())
                .with(Settings.BOUNCE, this == BOUNCE)
                .with(Settings.FIELD_SKY_OCCLUSION, this == FIELD_OCCLUSION)
                .with(Settings.FIELD_OCCLUSION_DISTANCE, 0.5)
                .with(Settings.DISTANCE_FIELDS, fields)
                .with(Settings.HALF_ROUNDING, this == HALF)
                .with(Settings.DECAL_BUFFERS, this == DECAL_BUFFERS);
        return switch (this) {
            case FEW_ON_GRID, FEW_BY_VOLUMES -> scene.withLights(FloorScenes.lights(LightKind.POINT, 4));
            case MANY_ON_GRID, MANY_BY_VOLUMES -> scene.withLights(FloorScenes.smallLights(1000, 16));
            default -> scene;
        };
    }
}
