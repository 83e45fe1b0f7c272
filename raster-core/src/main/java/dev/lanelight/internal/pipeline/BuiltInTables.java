package dev.lanelight.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.Texture;
import java.util.List;
import java.util.Map;

/** Makes the textures of {@code Tables.hlsl}. */
final class BuiltInTables {
    private record Shape(TexelFormat format, int width, int height) {}

    private static final int SIDE = 64;
    private static final Map<String, Shape> SHAPES = Map.of(
            "PreIntegratedGF", new Shape(TexelFormat.RG16, 128, 32),
            "PreIntegratedCloth", new Shape(TexelFormat.RG16, SIDE, SIDE),
            "PreIntegratedSkin", new Shape(TexelFormat.RGB9E5, SIDE, SIDE));

    private BuiltInTables() {}

    static boolean contains(String name) {
        return SHAPES.containsKey(name);
    }

    static Texture make(String name, Device device) {
        Shape shape = requireNonNull(SHAPES.get(name));
        Texture table = Texture.plain(shape.format(), shape.width(), shape.height());
        PreparedTables.fill(
                name,
                List.of(table.words),
                () -> Texels.fill(
                        new Permutation("Precompute/Tables.hlsl")
                                .shader("Make" + name)
                                .program(),
                        new Bindings(),
                        table,
                        0,
                        device));
        return table;
    }
}
