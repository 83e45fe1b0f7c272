package dev.lanelight.internal.gltf;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import org.joml.Vector3d;

/** Reads glTF's punctual lights and cameras. Each is at the origin and points along -Z, until its node places it. */
final class LightsAndCameras {
    private LightsAndCameras() {}

    /** Returns a light. A hidden one keeps its place in the scene's list, but is black. */
    static LightData light(Json source, boolean visible) {
        LightOptions.Builder options = new LightOptions.Builder();
        options.name = source.get("name").string("");
        Vector3d color =
                source.get("color").vector(1, 1, 1).mul(source.get("intensity").number(1, 0, Double.POSITIVE_INFINITY));
        double range = source.get("range").number(0);
        return new LightData(
                        source.get("type").choice(LightData.Type.POINT),
                        new Vector3d(),
                        new Vector3d(0, 0, -1),
                        visible ? color : color.zero(),
                        range > 0 ? range : Double.POSITIVE_INFINITY,
                        source.get("spot").get("innerConeAngle").number(0),
                        source.get("spot").get("outerConeAngle").number(Math.PI / 4))
                .with(options.build());
    }

    static Lens lens(Json camera) {
        boolean orthographic = camera.get("type").string().equals("orthographic");
        Json values = camera.get(orthographic ? "orthographic" : "perspective");
        Lens lens = orthographic
                ? Lens.orthographic(2 * Math.abs(values.get("ymag").number()))
                : Lens.perspective(Math.toDegrees(values.get("yfov").number()));
        double aspect = orthographic
                ? Math.abs(values.get("xmag").number(0) / values.get("ymag").number())
                : values.get("aspectRatio").number(0);
        return lens.withNear(values.get("znear").number(0)).withAspect(aspect);
    }
}
