package dev.lanelight.internal.materials;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.settings.ValueType;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Reads colours from JSON. */
public final class Colors {
    private Colors() {}

    /** Reads a colour as linear RGB. It may be one linear number, three linear numbers, or sRGB as {@code #RRGGBB}. */
    public static double[] read(Json source, double fallback) {
        return read(source, ValueType.Triple.COLOR, fallback);
    }

    /** Reads a colour that is a fraction of the incoming light, and so may not exceed 1. */
    public static double[] reflectance(Json source, double fallback) {
        return read(source, ValueType.Triple.REFLECTANCE, fallback);
    }

    private static double[] read(Json source, ValueType.Triple type, double fallback) {
        Vector3dc color =
                source.isPresent() ? source.explain(() -> type.convert(source.plain())) : new Vector3d(fallback);
        return new double[] {color.x(), color.y(), color.z()};
    }
}
