package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.pipeline.cache.FrameCache;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.Restyling;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Bearing;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.PlaceableCamera;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.section.Section;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/**
 * Carries out the settings that change a scene's objects or lights, and then clears them. So the rest of the pipeline sees an ordinary
 * scene, and a picture that serves this one, such as a reflection capture, does not carry them out again.
 */
final class Staging {
    private record Key(IdentityKey objects, List<Optional<?>> settings) {}

    private record Staged(List<SceneObject> objects) {}

    private static final List<Setting<?>> OF_OBJECTS =
            List.of(Settings.CLAY_COLOR, Settings.NEUTRAL_MATERIAL, Settings.SECTION, Settings.SECTION_COLOR);

    private Staging() {}

    static Request apply(Request request, FrameCache cache) {
        SceneData scene = request.scene();
        SceneSettings settings = scene.settings();
        if (scene.bounds().isEmpty()) {
            return request;
        }
        if (settings.find(Settings.CLAY_COLOR).isPresent()
                || settings.get(Settings.NEUTRAL_MATERIAL)
                || settings.find(Settings.SECTION).isPresent()) {
            Key key = new Key(
                    new IdentityKey(scene.objects()),
                    OF_OBJECTS.stream().<Optional<?>>map(settings::find).toList());
            // The bounds stay, so that the floor and the camera's depth range are those of the whole scene.
            scene = new SceneData(
                    cache.get(Staged.class, key, () -> new Staged(objectsOf(request.scene())))
                            .objects(),
                    scene.bounds(),
                    scene.lights(),
                    scene.cameras(),
                    settings.without(OF_OBJECTS.toArray(Setting<?>[]::new)),
                    scene.warnings(),
                    scene.rigs(),
                    scene.staticElements(),
                    scene.clock());
        }
        if (settings.get(Settings.LIGHTS_FOLLOW_CAMERA)
                && scene.staticElements().bake() == null) {
            scene = turnedWith(request.view().camera(), scene);
        }
        if (settings.get(Settings.HEADLIGHTS)) {
            scene = withHeadlights(request.view().camera(), scene);
        }
        return request.with(scene);
    }

    private static List<SceneObject> objectsOf(SceneData scene) {
        SceneSettings settings = scene.settings();
        List<SceneObject> own =
                settings.get(Settings.NEUTRAL_MATERIAL) ? Restyling.neutral(scene.objects()) : scene.objects();
        List<SceneObject> styled = settings.find(Settings.CLAY_COLOR)
                .map(color -> Restyling.clay(own, color))
                .orElse(own);
        return settings.find(Settings.SECTION)
                .map(plane -> Section.of(
                        scene.withObjects(styled),
                        plane,
                        Restyling.matte("section", settings.get(Settings.SECTION_COLOR))
                                .build()))
                .orElse(styled);
    }

    /** The lights are taken to have been set up for the scene's first camera, or for the default view if it has none. */
    private static SceneData turnedWith(Viewpoint camera, SceneData scene) {
        Viewpoint first = scene.cameras().values().stream()
                .findFirst()
                .map(own -> ((PlaceableCamera) own).place(1, 1))
                .orElse(Bearing.USUAL.viewpoint(Lens.DEFAULT));
        double angle = azimuthOf(camera) - azimuthOf(first);
        Vector3d centre = scene.bounds().center();
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        Matrix4d turn = new Matrix4d()
                .translation(centre)
                .mul(new Matrix4d(new Matrix3d(cos, 0, -sin, 0, 1, 0, sin, 0, cos)))
                .translate(centre.negate());
        SceneSettings settings = scene.settings();
        return scene.withLights(
                        scene.lights().stream().map(light -> light.under(turn)).toList())
                .with(settings.without(Settings.LIGHTS_FOLLOW_CAMERA)
                        .with(
                                Settings.ENVIRONMENT_ROTATION,
                                settings.get(Settings.ENVIRONMENT_ROTATION) + Math.toDegrees(angle)));
    }

    /** The right axis gives the angle even for a camera that looks straight down. */
    private static double azimuthOf(Viewpoint camera) {
        return StrictMath.atan2(-camera.right().z(), camera.right().x());
    }

    /** The key light is above and left of the camera, so that the three visible faces of a box all differ. */
    private static SceneData withHeadlights(Viewpoint camera, SceneData scene) {
        List<LightData> lights = new ArrayList<>(scene.lights());
        lights.add(headlight(camera, -0.45, 0.75, 2.1));
        lights.add(headlight(camera, 1.1, -0.3, 0.45));
        return scene.withLights(List.copyOf(lights)).with(scene.settings().without(Settings.HEADLIGHTS));
    }

    private static LightData headlight(Viewpoint camera, double right, double up, double lux) {
        Vector3d direction = new Vector3d(camera.right())
                .mul(-right)
                .add(new Vector3d(camera.up()).mul(-up))
                .add(camera.forward())
                .normalize();
        return new LightData(
                LightData.Type.DIRECTIONAL,
                new Vector3d(),
                direction,
                new Vector3d(lux),
                Double.POSITIVE_INFINITY,
                0,
                0);
    }
}
