package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.shading.HostConstants;
import java.util.List;

/**
 * Renders the translucency lighting volume: the direct light on a 3D grid around the translucent objects that use it.
 */
final class LightingVolume {

    private LightingVolume() {}

    static void render(Lighting lighting, Effects effects, FrameResources resources) {
        Bounds box = lighting.request.scene().objects().stream()
                .filter(object -> object.material().isBlended()
                        && object.material().translucency.lighting() == Translucency.Lighting.VOLUME)
                .map(SceneObject::bounds)
                .reduce(Bounds.EMPTY, Bounds::union);
        box = box.grown(1e-3 * box.radius() + 1e-9);
        resources
                .binder
                .bind("Translucency/Volume.hlsl", "TranslucencyVolume")
                .set(
                        "VolumeOrigin",
                        box.corner(0).sub(lighting.request.view().camera().eye()),
                        View.CENTIMETRES)
                .set(
                        "VolumeCellSize",
                        box.corner(7).sub(box.corner(0)),
                        View.CENTIMETRES / (HostConstants.VOLUME_SIDE - 1));
        for (String part : List.of("Color", "Direction")) {
            resources.bindings.bind(
                    "Volume" + part + "s",
                    resources.runner.compute(
                            "volume " + part,
                            "translucency",
                            lighting.lit(effects.pass("TranslucencyVolume"), part + "PS"),
                            resources.bindings,
                            Target.Format.RGBA32F,
                            HostConstants.VOLUME_SIDE,
                            HostConstants.VOLUME_SIDE * HostConstants.VOLUME_SIDE));
        }
    }
}
