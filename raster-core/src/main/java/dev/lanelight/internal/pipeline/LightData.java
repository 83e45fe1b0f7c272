package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Constants;
import dev.lanelight.internal.frame.LightVolumes;
import dev.lanelight.internal.frame.View;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.scene.Light;
import java.util.List;
import org.joml.Vector3d;

/** Converts lights to the shaders' units and layout. */
final class LightData {
    private static final double WIDEST_CONE = 89 * Math.PI / 180;
    private static final double THINNEST_EDGE = 0.001;

    private LightData() {}

    static int[] describe(List<Light> lights, Layout layout, View view, LightVolumes volumes) {
        Constants buffer = new Constants(layout, lights.size());
        for (int i = 0; i < lights.size(); i++) {
            Light light = lights.get(i);
            boolean local = light.type() != Light.Type.DIRECTIONAL;
            Vector3d position =
                    new Vector3d(light.position()).sub(view.camera().eye()).mul(View.CENTIMETRES);
            double radius = local ? light.range() * View.CENTIMETRES : Double.POSITIVE_INFINITY;
            buffer.element(i)
                    .setInt("Type", light.type().id)
                    .set("Position", position, 1)
                    .set("InvRadius", 1 / radius)
                    .set("Color", light.color(), local ? View.CENTIMETRES * View.CENTIMETRES : 1)
                    .set("Direction", light.direction(), -1);
            if (light.type() == Light.Type.SPOT) {
                double inner = Math.clamp(light.innerAngle(), 0, WIDEST_CONE);
                double cosOuter = StrictMath.cos(
                        Math.clamp(light.outerAngle(), inner + THINNEST_EDGE, WIDEST_CONE + THINNEST_EDGE));
                buffer.set("SpotAngles", cosOuter, 1 / (StrictMath.cos(inner) - cosOuter));
                if (Double.isFinite(radius) && cosOuter > 0.5) {
                    // The sphere through the cone's tip and rim.
                    radius /= 2 * cosOuter;
                    position.fma(radius, light.direction());
                }
            }
            volumes.set(i, position, radius);
        }
        return buffer.words();
    }
}
