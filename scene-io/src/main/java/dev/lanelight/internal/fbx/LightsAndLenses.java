package dev.lanelight.internal.fbx;

import dev.lanelight.internal.load.LegacyLights;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.light.LightData;
import java.util.function.Consumer;
import org.joml.Vector3d;

/** Reads the attributes of lights and cameras. A light shines along its node's -Y, and a camera looks along +X. */
final class LightsAndLenses {
    private static final int DIRECTIONAL = 1;
    private static final int SPOT = 2;
    private static final int AREA = 3;
    private static final int QUADRATIC = 2;
    private static final double MILLIMETRES_PER_INCH = 25.4;

    /** An orthographic camera with a zoom of 1 sees this many of the file's units across. */
    private static final double UNITS_PER_ZOOM = 30;

    private LightsAndLenses() {}

    /** Returns a light at the origin. {@code distance} is from it to the middle of the scene, and {@code unit} is the one in which it was lit, both in metres. */
    static LightData light(
            FbxObject attribute,
            String name,
            boolean isFromBlender,
            double distance,
            double unit,
            Consumer<String> warn) {
        int kind = (int) attribute.number("LightType", 0);
        LightData.Type type = kind == DIRECTIONAL
                ? LightData.Type.DIRECTIONAL
                : kind == SPOT || kind == AREA ? LightData.Type.SPOT : LightData.Type.POINT;
        double brightness = attribute.number("CastLightOnObject", attribute.number("CastLight", 1)) == 0
                ? 0
                : Math.max(attribute.number("Intensity", 100), 0) / 100;
        double decay = attribute.number("DecayType", 0);
        if (kind >= AREA || (type != LightData.Type.DIRECTIONAL && decay != QUADRATIC)) {
            warn.accept(LegacyLights.approximated(name));
        }
        // Blender writes its lamps' watts, of which a sun's are per square metre.
        double intensity = isFromBlender
                ? LegacyLights.perWatt(type) * (type == LightData.Type.DIRECTIONAL ? 1 : unit * unit)
                : LegacyLights.intensity(
                        type,
                        distance,
                        StrictMath.pow(distance / (unit * Math.max(attribute.number("DecayStart", 1), 1)), decay));
        double outer = kind == AREA ? 180 : attribute.number("OuterAngle", 45);
        return LegacyLights.light(
                name,
                type,
                new Vector3d(0, -1, 0),
                attribute.vector("Color", 1).absolute().mul(brightness * intensity),
                attribute.number("InnerAngle", 0),
                outer);
    }

    /** Returns a lens that keeps the whole of the camera's film in the picture. */
    static Lens lens(FbxObject attribute, double unit) {
        double filmWidth = attribute.number("FilmWidth", 0.816);
        double aspect = filmWidth / attribute.number("FilmHeight", 0.612);
        if (attribute.number("CameraProjectionType", 0) == 1) {
            return Lens.orthographic(UNITS_PER_ZOOM * attribute.number("OrthoZoom", 1) * unit / aspect)
                    .withAspect(aspect);
        }
        // The aperture mode says which property holds: both angles, the horizontal one, the vertical one, or the focal
        // length.
        double halfHeight =
                switch ((int) attribute.number("ApertureMode", 2)) {
                    case 0 -> tangentOfHalf(attribute.number("FieldOfViewY", 40));
                    case 1 -> tangentOfHalf(attribute.number("FieldOfView", 40)) / aspect;
                    case 2 -> tangentOfHalf(attribute.number("FieldOfView", 40));
                    default -> filmWidth * MILLIMETRES_PER_INCH / (2 * attribute.number("FocalLength", 35)) / aspect;
                };
        return Lens.perspective(2 * Math.toDegrees(StrictMath.atan(halfHeight))).withAspect(aspect);
    }

    private static double tangentOfHalf(double degrees) {
        return StrictMath.tan(Math.toRadians(degrees) / 2);
    }
}
