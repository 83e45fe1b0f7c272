package dev.lanelight.internal.load;

import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Gives physical strengths to the lights of formats that have only a brightness, where 1 makes a white surface that faces the light white.
 * Such lights often do not fade with distance, so each is given the intensity that has this effect at the middle of the scene.
 */
public final class LegacyLights {
    private LegacyLights() {}

    /** Returns a light at the origin. Its angles are those of a spot's whole cone, in degrees. */
    public static LightData light(
            String name,
            LightData.Type type,
            Vector3dc direction,
            Vector3dc color,
            double innerDegrees,
            double outerDegrees) {
        LightOptions.Builder options = new LightOptions.Builder();
        options.name = name;
        double outer = Math.clamp(outerDegrees, 0.1, 180);
        return new LightData(
                        type,
                        new Vector3d(),
                        direction,
                        color,
                        Double.POSITIVE_INFINITY,
                        Math.toRadians(Math.clamp(innerDegrees, 0, outer)) / 2,
                        Math.toRadians(outer) / 2)
                .with(options.build());
    }

    /** Returns the intensity of one of Blender's watts, which for a sun are per square metre. */
    public static double perWatt(LightData.Type type) {
        return type == LightData.Type.DIRECTIONAL ? 1 : 1 / (4 * Math.PI);
    }

    /** Returns the warning for a light that fades otherwise than a physical one. */
    public static String approximated(String name) {
        return "the light '" + name + "' is approximated by a point that fades with the square of the distance";
    }

    /**
     * Returns the intensity, in lux or candela, of a light of brightness 1.
     *
     * @param distance the metres from the light to the middle of the scene
     * @param attenuation the number by which the format divides the light at that distance
     */
    public static double intensity(LightData.Type type, double distance, double attenuation) {
        return type == LightData.Type.DIRECTIONAL
                ? Math.PI
                : Math.PI * distance * distance / Math.max(attenuation, 1e-12);
    }

    /** Returns the metres from a point to the middle of some objects, but at least half their radius, so that a light among them still reaches them. */
    public static double distanceTo(List<SceneObject> objects, Vector3dc point) {
        Bounds bounds = objects.stream().map(SceneObject::bounds).reduce(Bounds.EMPTY, Bounds::union);
        return bounds.isEmpty() ? 1 : Math.max(bounds.center().distance(point), Math.max(bounds.radius() / 2, 1e-9));
    }
}
