package dev.lanelight.internal.shading;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.cache.DiskCache;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;

/**
 * Makes the lookup tables that shaders read: the pre-integrated BRDFs of {@code Precompute/Tables.hlsl}, and the fitted
 * tables for rect lights.
 */
public final class BuiltInTables {
    private record Shape(TexelFormat format, int width, int height) {}

    private static final int SIDE = 64;
    private static final Map<String, Shape> SHAPES = Map.of(
            "PreIntegratedGF",
            new Shape(TexelFormat.RG16, 128, 32),
            "PreIntegratedGGX",
            new Shape(TexelFormat.RG16, SIDE, SIDE),
            "PreIntegratedSheen",
            new Shape(TexelFormat.RG16, SIDE, SIDE),
            "PreIntegratedCloth",
            new Shape(TexelFormat.RG16, SIDE, SIDE),
            "PreIntegratedSkin",
            new Shape(TexelFormat.RGB9E5, SIDE, SIDE));

    private BuiltInTables() {}

    public static boolean contains(String name) {
        return SHAPES.containsKey(name) || name.startsWith("LTC");
    }

    /**
     * Reads one of the two tables of linearly transformed cosines (LTC). For each cell, row by row, the file holds six
     * big-endian floats: four of the matrix and two amplitudes.
     */
    private static TextureData fitted(boolean matrix) {
        TextureData table = TextureData.plain(matrix ? TexelFormat.RGBA32F : TexelFormat.RG16, SIDE, SIDE);
        try (InputStream in = requireNonNull(BuiltInTables.class.getResourceAsStream("ltc.bin"))) {
            FloatBuffer cells = ByteBuffer.wrap(in.readAllBytes()).asFloatBuffer();
            float[] texel = new float[4];
            for (int i = 0; i < SIDE * SIDE; i++) {
                cells.get(6 * i + (matrix ? 0 : 4), texel, 0, matrix ? 4 : 2);
                table.set(table.index(0, i % SIDE, i / SIDE, 0), texel);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return table;
    }

    public static TextureData make(String name, Device device) {
        Shape shape = SHAPES.get(name);
        if (shape == null) {
            return fitted(name.equals("LTCMatrix"));
        }
        TextureData table = TextureData.plain(shape.format(), shape.width(), shape.height());
        DiskCache.fill(
                "table " + name,
                List.of(table.words),
                () -> TexelEvaluator.fill(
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
