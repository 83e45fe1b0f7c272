package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Constants;
import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.scene.Sky;
import dev.lanelight.internal.texture.CubeBorders;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.Texture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** An environment made ready to light with: harmonics and a prefiltered cube. The maths is in HLSL. */
record SkyLight(Sky.Panorama picture, Texture reflections, int[] irradianceBits) {
    private static final int HARMONICS = 27;
    private static final String FILE = "Precompute/SkyLight.hlsl";
    private static final int CUBE_SIDE = 256;
    /** In the levels before this one the lobe is narrower than a texel. */
    private static final int FIRST_BLURRED_MIP = 2;

    private static final int IRRADIANCE_MIP = 3;
    private static final int STUDIO_WIDTH = 512;

    static SkyLight prepare(Sky sky, Device device) {
        Sky.Panorama picture = sky.isStudio()
                ? new Sky.Panorama(Texture.flat(TexelFormat.RGB9E5, STUDIO_WIDTH, STUDIO_WIDTH / 2), 1)
                : sky.source().get();
        SkyLight light = new SkyLight(picture, Texture.cube(TexelFormat.RGB9E5, CUBE_SIDE), new int[HARMONICS]);
        if (sky.isStudio()) {
            PreparedTables.fill(
                    "studio", List.of(picture.latLong().words, light.reflections.words, light.irradianceBits), () -> {
                        paintStudio(picture.latLong(), device);
                        light.filter(device);
                    });
        } else {
            light.filter(device);
        }
        return light;
    }

    double[] irradiance() {
        double[] values = new double[HARMONICS];
        Arrays.setAll(values, i -> Float.intBitsToFloat(irradianceBits[i]));
        return values;
    }

    private void filter(Device device) {
        Texture sharp = Texture.cube(TexelFormat.RGB9E5, CUBE_SIDE);
        Bindings fromPicture =
                new Bindings().bind("SourceLatLong", picture.latLong()).bind("SourceSampler", Sampler.LAT_LONG);
        double sourceMip = log2(picture.latLong().width(0) / (4.0 * CUBE_SIDE));
        store(filter("LatLongToCube", sharp, 0, sourceMip, fromPicture, device), sharp, 0);
        Mipmaps.generate(sharp);

        Bindings fromCube = new Bindings().bind("SourceCube", sharp).bind("SourceSampler", Sampler.CLAMP);

        System.arraycopy(sharp.words, 0, reflections.words, 0, sharp.levelStart(FIRST_BLURRED_MIP));
        for (int level = FIRST_BLURRED_MIP; level < reflections.levels; level++) {
            store(filter("Prefilter", reflections, level, level, fromCube, device), reflections, level);
        }
        CubeBorders.fill(reflections);

        int[][] shares = filter("ProjectIrradiance", sharp, IRRADIANCE_MIP, IRRADIANCE_MIP, fromCube, device);
        for (int i = 0; i < HARMONICS; i++) {
            double sum = 0;
            for (int share : shares[i]) {
                sum += Float.intBitsToFloat(share);
            }
            irradianceBits[i] = Float.floatToIntBits((float) sum);
        }
    }

    /** The split sum's table, over the cosine of the view angle and roughness. */
    static Texture brdfTable(Device device) {
        Texture table = new Texture(Shape.TEXTURE_2D, TexelFormat.RG16, 128, 32, 1, false);
        PreparedTables.fill(
                "brdf",
                List.of(table.words),
                () -> store(
                        forEachTexel(
                                ShaderLibrary.shader(FILE, "IntegrateBRDF", Map.of())
                                        .program(),
                                new Bindings(),
                                table,
                                0,
                                device),
                        table,
                        0));
        return table;
    }

    static double log2(double value) {
        return StrictMath.log(value) / StrictMath.log(2);
    }

    private static void paintStudio(Texture latLong, Device device) {
        store(
                forEachTexel(
                        ShaderLibrary.shader("Precompute/Studio.hlsl", "Studio", Map.of())
                                .program(),
                        new Bindings(),
                        latLong,
                        0,
                        device),
                latLong,
                0);
        Mipmaps.generate(latLong);
    }

    private static int[][] filter(String entry, Texture cube, int level, double mip, Bindings sources, Device device) {
        Program program = ShaderLibrary.shader(FILE, entry, Map.of()).program();
        Constants constants = new Constants(program.layout("Filtering"))
                .set("FaceSize", cube.width(level))
                .set("Mip", mip)
                .set("LastMip", cube.levels - 1)
                .setInt("SampleCount", Math.min(4 << level, 256));
        return forEachTexel(program, new Bindings(sources).bind("Filtering", constants.words()), cube, level, device);
    }

    /** Passes each texel's centre and slice. */
    private static int[][] forEachTexel(Program program, Bindings bindings, Texture texture, int level, Device device) {
        int width = texture.width(level);
        int height = texture.height(level);
        int rows = width * height * texture.slices(level);
        int[][] inputs = new int[3][rows];
        for (int x = 0; x < width; x++) {
            inputs[0][x] = Float.floatToIntBits((x + 0.5f) / width);
        }
        for (int line = 0; line * width < rows; line++) {
            System.arraycopy(inputs[0], 0, inputs[0], line * width, width);
            Arrays.fill(
                    inputs[1], line * width, (line + 1) * width, Float.floatToIntBits((line % height + 0.5f) / height));
            Arrays.fill(inputs[2], line * width, (line + 1) * width, line / height);
        }
        return device.evaluate(program, bindings, inputs, rows);
    }

    private static void store(int[][] channels, Texture texture, int level) {
        int height = texture.height(level);
        for (int line = 0; line < height * texture.slices(level); line++) {
            storeLine(
                    channels,
                    line * texture.width(level),
                    texture.width(level),
                    texture,
                    texture.index(level, 0, line % height, line / height));
        }
    }

    private static void storeLine(int[][] channels, int from, int count, Texture texture, int to) {
        for (int i = from; i < from + count; i++) {
            texture.words[to + i - from] = texture.format.encode(
                    Float.intBitsToFloat(channels[0][i]),
                    Float.intBitsToFloat(channels[1][i]),
                    Float.intBitsToFloat(channels[2][i]),
                    1);
        }
    }
}
