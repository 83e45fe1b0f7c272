package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.ObjectOutputs;
import dev.lanelight.internal.scene.SceneObject;
import java.util.List;

/** Reads the keys that say how an object, and all that it contains, takes part in lighting and in the buffers. */
final class ObjectRoles {
    static final List<String> KEYS = List.of(
            "castShadows",
            "channels",
            "ownShadow",
            "castContactShadows",
            "capsuleShadows",
            "capture",
            "velocity",
            "customDepth",
            "customStencil");

    private ObjectRoles() {}

    /** Applies an object's keys to the objects that it contains. Each call makes a shadow group of its own. */
    static void assign(Json source, List<SceneObject> objects) {
        if (KEYS.stream().noneMatch(source::has)) {
            return;
        }
        Object group = source.get("ownShadow").flag() ? new Object() : null;
        objects.replaceAll(object -> {
            SceneObject.Role role = object.role();
            return object.with(role.withLighting(
                            source.get("castShadows").flag(role.castsShadow()),
                            SceneLights.channels(source.get("channels"), role.channels()),
                            group != null ? group : role.shadowGroup())
                    .with(outputs(source, role.outputs())));
        });
    }

    private static ObjectOutputs outputs(Json source, ObjectOutputs own) {
        boolean customDepth = source.get("customDepth").flag(own.writesCustomDepth() || source.has("customStencil"));
        int stencil = source.get("customStencil").integer(Math.max(own.customStencil(), 0), 0, 255);
        return new ObjectOutputs(
                source.get("castContactShadows").flag(own.contactShadows()),
                source.get("velocity").flag(own.velocity()),
                customDepth ? stencil : ObjectOutputs.NO_CUSTOM_DEPTH,
                source.get("capsuleShadows").flag(own.capsuleShadows()),
                source.get("capture").string(own.capture()));
    }
}
