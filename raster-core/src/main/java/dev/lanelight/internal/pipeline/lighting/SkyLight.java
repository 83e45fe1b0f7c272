package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.Shading;
import dev.lanelight.internal.cache.DiskCache;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Layouts;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.shading.TexelEvaluator;
import dev.lanelight.internal.support.Logarithms;
import dev.lanelight.internal.texture.CubeBorders;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An environment that is filtered for image-based lighting: spherical harmonics for diffuse light, and a prefiltered
 * cube map for reflections. The filters themselves are in HLSL.
 */
final class SkyLight {
    private static final int HARMONICS = 27;
    private static final String FILE = "Precompute/SkyLight.hlsl";
    private static final int CUBE_SIDE = 256;
    /** The first mip level that is blurred. In the levels before it, the specular lobe is narrower than a texel. */
    private static final int FIRST_BLURRED_MIP = 2;

    private static final int IRRADIANCE_MIP = 3;
    private static final int STUDIO_WIDTH = 512;
    private static final int GLARE_PATCHES = 32;
    private static final int IRRADIANCE_PATCHES = 512;
    private static final int IRRADIANCE_SIDE = 32;

    private final Sky.Panorama picture;
    private final TextureData reflections = TextureData.cube(TexelFormat.RGB9E5, CUBE_SIDE);
    private final int[] irradianceBits = new int[HARMONICS];
    private @Nullable List<SkyPatch> patches;
    private @Nullable TextureData irradianceMap;
    private final Map<Integer, List<List<SkyPatch>>> groups = new HashMap<>();

    private SkyLight(Sky.Panorama picture) {
        this.picture = picture;
    }

    static SkyLight prepare(Sky sky, Device device) {
        Sky.Panorama picture = sky.isStudio()
                ? new Sky.Panorama(TextureData.flat(TexelFormat.RGB9E5, STUDIO_WIDTH, STUDIO_WIDTH / 2), 1)
                : sky.source().get();
        SkyLight light = new SkyLight(picture);
        if (sky.isStudio()) {
            DiskCache.fill(
                    "studio " + sky.studioFunction(),
                    List.of(picture.latLong().words, light.reflections.words, light.irradianceBits),
                    () -> {
                        paintStudio(sky.studioFunction(), picture.latLong(), device);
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

    /** Returns small patches that make up the whole environment, before its brightness and its rotation. */
    List<SkyPatch> patches() {
        if (patches == null) {
            // The reflections' first mip levels are sharp copies of the environment, and only the later ones are
            // blurred.
            TextureData sharp = TextureData.cube(TexelFormat.RGB9E5, CUBE_SIDE);
            System.arraycopy(reflections.words, 0, sharp.words, 0, sharp.levelStart(FIRST_BLURRED_MIP));
            patches = SkyPatch.of(Mipmaps.generateBelow(sharp, SkyPatch.LEVEL));
        }
        return patches;
    }

    /** Returns the sky's patches, split into at most {@code count} groups. */
    List<List<SkyPatch>> groups(int count) {
        return groups.computeIfAbsent(count, _ -> SkyPartition.split(patches(), count));
    }

    /** Returns the cube map of irradiance that physical shading reads in place of the harmonics. */
    private TextureData irradianceMap(Device device) {
        if (irradianceMap == null) {
            irradianceMap = new TextureData(
                    Resource.Shape.TEXTURE_CUBE, TexelFormat.RGB9E5, IRRADIANCE_SIDE, IRRADIANCE_SIDE, 6, false);
            TexelEvaluator.fill(
                    program("Irradiance"),
                    bindPatches(patches(), IRRADIANCE_PATCHES, new Bindings()),
                    irradianceMap,
                    0,
                    device);
            CubeBorders.fill(irradianceMap);
        }
        return irradianceMap;
    }

    /** Merges patches until there are at most {@code count}, and binds those. */
    private static Bindings bindPatches(List<SkyPatch> small, int count, Bindings bindings) {
        List<SkyPatch> merged =
                SkyPartition.split(small, count).stream().map(SkyPatch::union).toList();
        Constants buffer = new Constants(Layouts.of(FILE, "Patches"), Math.max(merged.size(), 1));
        for (int i = 0; i < merged.size(); i++) {
            buffer.element(i)
                    .set("Direction", merged.get(i).direction(), 1)
                    .set("Power", merged.get(i).power(), 1)
                    .set("Variance", merged.get(i).variance());
        }
        return bindings.bind("Patches", buffer.words()).bind("NumPatches", new int[] {merged.size()});
    }

    /** Filters an environment unless that has been done, binds it, and returns it. */
    static SkyLight bind(Sky source, SceneSettings settings, View view, FrameResources resources) {
        double rotation = settings.skyRotation();
        SkyLight sky = resources.environments.filtered(
                SkyLight.class, source.source(), () -> prepare(source, resources.device.exact()));
        TextureData latLong = sky.picture.latLong();
        resources
                .binder
                .bind("Common/SkyLight.hlsl", "SkyLight")
                .set("SkyIrradiance", sky.irradiance())
                .set("SkyBrightness", source.brightness() * sky.picture.scale())
                .set("SkyLastMip", sky.reflections.levels - 1)
                .set("SkyBackgroundMip", Logarithms.log2(Math.max(view.pixelAngle() * latLong.height(0) / Math.PI, 1)))
                .set("SkyRotation", StrictMath.cos(rotation), StrictMath.sin(rotation));
        resources
                .bindings
                .bind("SkyLightCubemap", sky.reflections)
                .bind("SkyLightCubemapSampler", Sampler.CLAMP)
                .bind("SkyLatLong", latLong)
                .bind("SkyLatLongSampler", Sampler.LAT_LONG);
        if (settings.get(Settings.SHADING) == Shading.PHYSICAL) {
            resources.bindings.bind("SkyIrradianceCubemap", sky.irradianceMap(resources.device.exact()));
        }
        return sky;
    }

    private void filter(Device device) {
        TextureData sharp = TextureData.cube(TexelFormat.RGB9E5, CUBE_SIDE);
        Bindings fromPicture =
                new Bindings().bind("SourceLatLong", picture.latLong()).bind("SourceSampler", Sampler.LAT_LONG);
        double sourceMip = Logarithms.log2(picture.latLong().width(0) / (4.0 * CUBE_SIDE));
        TexelEvaluator.fill(program("LatLongToCube"), filtering(sharp, 0, sourceMip, fromPicture), sharp, 0, device);
        Mipmaps.generate(sharp);

        Bindings fromCube = new Bindings().bind("SourceCube", sharp).bind("SourceSampler", Sampler.CLAMP);

        System.arraycopy(sharp.words, 0, reflections.words, 0, sharp.levelStart(FIRST_BLURRED_MIP));
        projectIrradiance(sharp, fromCube, device);
        bindPatches(SkyPatch.takeGlare(sharp), GLARE_PATCHES, fromCube);
        for (int level = FIRST_BLURRED_MIP; level < reflections.levels; level++) {
            TexelEvaluator.fill(
                    program("Prefilter"), filtering(reflections, level, level, fromCube), reflections, level, device);
        }
        CubeBorders.fill(reflections);
    }

    private void projectIrradiance(TextureData sharp, Bindings fromCube, Device device) {

        int[][] shares = TexelEvaluator.evaluate(
                program("ProjectIrradiance"),
                filtering(sharp, IRRADIANCE_MIP, IRRADIANCE_MIP, fromCube),
                sharp,
                IRRADIANCE_MIP,
                device);
        for (int i = 0; i < HARMONICS; i++) {
            double sum = 0;
            for (int share : shares[i]) {
                sum += Float.intBitsToFloat(share);
            }
            irradianceBits[i] = Float.floatToIntBits((float) sum);
        }
    }

    private static void paintStudio(String function, TextureData latLong, Device device) {
        TexelEvaluator.fill(
                new Permutation("Precompute/Studio.hlsl").shader(function).program(),
                new Bindings(),
                latLong,
                0,
                device);
        Mipmaps.generate(latLong);
    }

    static Program program(String entry) {
        return new Permutation(FILE).shader(entry).program();
    }

    static Bindings filtering(TextureData cube, int level, double mip, Bindings sources) {
        return new Bindings(sources)
                .bind(
                        "Filtering",
                        new Constants(program("Prefilter").layout("Filtering"))
                                .set("FaceSize", cube.width(level))
                                .set("Mip", mip)
                                .set("LastMip", cube.levels - 1)
                                .setInt("SampleCount", Math.min(4 << level, 256))
                                .words());
    }
}
