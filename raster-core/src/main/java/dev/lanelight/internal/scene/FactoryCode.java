package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.material.UserCode;
import java.util.List;
import java.util.Map;

/**
 * A user's vertex factory, with the values of its parameters, textures and buffers. It is compared by identity.
 */
public final class FactoryCode {
    /** The types and functions that a vertex factory defines. {@code VertexFactories/MeshFunctions.hlsl} describes them. */
    public static final List<String> INTERFACE = List.of(
            "FVertexFactoryInput",
            "FVertexFactoryIntermediates",
            "FVertexFactoryInterpolants",
            "GetVertexFactoryIntermediates",
            "VertexFactoryGetWorldPosition",
            "VertexFactoryGetPreviousWorldPosition",
            "VertexFactoryGetTangentToLocal",
            "VertexFactoryGetInterpolants",
            "GetMaterialVertexParameters",
            "VertexFactoryGetRasterizedWorldPosition",
            "VertexFactoryGetPositionForVertexLighting",
            "VertexFactoryGetAttributes",
            "VertexFactoryInterpolate",
            "VertexFactoryGetInput");

    public final UserCode code;

    /** The words of each structured buffer, by its name. */
    public final Map<String, int[]> buffers;

    /** The names of the built-in factory's types and functions that this factory redefines. */
    public final List<String> replaced;

    public FactoryCode(UserCode code, Map<String, int[]> buffers, List<String> replaced) {
        this.code = code;
        this.buffers = Map.copyOf(buffers);
        this.replaced = List.copyOf(replaced);
    }
}
