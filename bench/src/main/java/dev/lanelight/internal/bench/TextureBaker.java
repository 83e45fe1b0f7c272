package dev.lanelight.internal.bench;

import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.image.JpegWriter;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Bakes each named function of a patterns file into a colour, a normal and an occlusion-roughness-metallic map. */
public final class TextureBaker {
    private static final int SIDE = 512;
    private static final int ALPHA = 3;
    private static final int HEIGHT = 4;
    private static final int OCCLUSION = 5;

    private TextureBaker() {}

    public static void main(String[] arguments) {
        Path patterns = Path.of(arguments[0]);
        ShaderFile file = UserShaders.parse(patterns);
        int[][] uv = {
            texels(i -> Float.floatToIntBits((i % SIDE + 0.5f) / SIDE)),
            texels(i -> Float.floatToIntBits((Math.floorDiv(i, SIDE) + 0.5f) / SIDE))
        };
        try (Device device =
                Devices.open(Devices.fastestCpu(), Runtime.getRuntime().availableProcessors())) {
            for (String name : List.of(arguments).subList(1, arguments.length)) {
                int[][] sample = device.evaluate(file.compile(name), new Bindings(), uv, SIDE * SIDE);
                String stem = name.toLowerCase(Locale.ROOT);
                write(
                        patterns,
                        stem + "-color",
                        texels(i -> TexelFormat.SRGB8.encode(
                                real(sample[0][i]), real(sample[1][i]), real(sample[2][i]), real(sample[ALPHA][i]))));
                write(patterns, stem + "-normal", texels(i -> normal(sample[HEIGHT], i % SIDE, i / SIDE)));
                write(
                        patterns,
                        stem + "-orm",
                        texels(i -> TexelFormat.UNORM8.encode(
                                real(sample[OCCLUSION][i]),
                                real(sample[OCCLUSION + 1][i]),
                                real(sample[OCCLUSION + 2][i]),
                                1)));
            }
        }
    }

    private static int normal(int[] heights, int x, int y) {
        Vector3d n = new Vector3d(
                        height(heights, x - 1, y) - height(heights, x + 1, y),
                        height(heights, x, y + 1) - height(heights, x, y - 1),
                        2.0 / SIDE)
                .normalize();
        return TexelFormat.UNORM8.encode((float) (n.x + 1) / 2, (float) (n.y + 1) / 2, (float) (n.z + 1) / 2, 1);
    }

    private static float height(int[] heights, int x, int y) {
        return real(heights[Math.floorMod(y, SIDE) * SIDE + Math.floorMod(x, SIDE)]);
    }

    private static void write(Path beside, String name, int[] argb) {
        if (IntStream.of(argb).allMatch(texel -> texel >>> 24 == 255)) {
            OutputFiles.write(beside.resolveSibling(name + ".jpg"), out -> JpegWriter.write(argb, SIDE, SIDE, out));
        } else {
            OutputFiles.write(beside.resolveSibling(name + ".png"), out -> PngWriter.write(argb, SIDE, SIDE, out));
        }
    }

    private static int[] texels(IntUnaryOperator texel) {
        return IntStream.range(0, SIDE * SIDE).map(texel).toArray();
    }

    private static float real(int bits) {
        return Float.intBitsToFloat(bits);
    }
}
