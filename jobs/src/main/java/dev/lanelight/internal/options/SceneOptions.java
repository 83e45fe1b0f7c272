package dev.lanelight.internal.options;

import dev.lanelight.Shading;
import dev.lanelight.ToneMap;
import dev.lanelight.internal.spec.Overrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change how a scene is lit and post-processed. */
public final class SceneOptions {
    public enum Switch {
        ON,
        OFF
    }

    @Option(
            names = "--material",
            paramLabel = "FILE",
            description =
                    "Replace every material with this one: an .hlsl file, or a .json file of a material or a graph.")
    public @Nullable String material;

    @Option(
            names = "--env",
            paramLabel = "FILE|studio|none",
            description =
                    "The environment that lights the scene: an .hdr or .exr panorama, studio, photo-studio or none. Default: the "
                            + "scene's, or studio.")
    @Nullable
    String environment;

    @Option(
            names = "--bake",
            paramLabel = "FILE",
            description = "The file of baked lighting. Default: the .bake file beside the scene, if there is one.")
    @Nullable
    String bake;

    @Option(
            names = "--env-rotation",
            paramLabel = "DEG",
            description = "Rotate the environment about the vertical axis by this many degrees.")
    @Nullable
    Double environmentRotation;

    @Option(names = "--env-intensity", paramLabel = "FACTOR", description = "Multiply the environment's brightness.")
    @Nullable
    Double environmentIntensity;

    @Option(
            names = "--background",
            paramLabel = "env|transparent|#RRGGBB",
            description = "What shows where there is no surface: the environment, nothing, or a plain colour.")
    @Nullable
    String background;

    @Option(
            names = "--shading",
            paramLabel = "MODE",
            description = "How surfaces reflect light: classic (default), or physical, which conserves energy.")
    @Nullable
    Shading shading;

    @Option(names = "--ground", description = "Add a floor that shows only the shadows that fall on it.")
    @Nullable
    Boolean ground;

    @Option(
            names = "--shadows",
            paramLabel = "on|off",
            description =
                    "Make every light cast shadows, or none. Default: each light's own setting, which is off for a "
                            + "model's lights.")
    @Nullable
    Switch shadows;

    @Option(
            names = "--ssao",
            paramLabel = "on|off",
            description = "Screen-space ambient occlusion. Default: the scene's, or off.")
    @Nullable
    Switch ambientOcclusion;

    @Option(
            names = "--ssr",
            paramLabel = "on|off",
            description = "Screen-space reflections. Default: the scene's, or off.")
    @Nullable
    Switch screenReflections;

    @Option(
            names = "--bounce",
            paramLabel = "on|off",
            description = "Bounced light from a light propagation volume. Default: the scene's, or off.")
    @Nullable
    Switch bounce;

    @Option(
            names = "--distance-fields",
            paramLabel = "on|off",
            description =
                    "Sky occlusion, and the sun's shadows beyond its cascades, from distance fields. Default: the scene's, or off.")
    @Nullable
    Switch distanceFields;

    @Option(
            names = "--decal-buffers",
            paramLabel = "on|off",
            description = "Draw decals into buffers of their own. Default: the scene's, or off.")
    @Nullable
    Switch decalBuffers;

    @Option(
            names = "--texture-anisotropy",
            paramLabel = "N",
            description =
                    "Keep textures sharp at grazing angles, with up to 16 samples of anisotropic filtering. Default: "
                            + "the scene's, or 1.")
    @Nullable
    Integer textureAnisotropy;

    @Option(
            names = "--exposure",
            paramLabel = "STOPS",
            description = "The exposure in stops, each of which doubles the brightness. Default: the scene's, or 0.")
    @Nullable
    Double exposure;

    @Option(
            names = "--auto-exposure",
            paramLabel = "on|off",
            description =
                    "Bring the picture's average brightness to mid grey, before applying --exposure. Default: the "
                            + "scene's, or off.")
    @Nullable
    Switch autoExposure;

    @Option(
            names = "--bloom",
            paramLabel = "SHARE",
            description =
                    "The fraction of all light that spreads into a glow, such as 0.05. Default: the scene's, or 0.")
    @Nullable
    Double bloom;

    @Option(
            names = "--motion-blur",
            paramLabel = "SHUTTER",
            description =
                    "The fraction of a frame for which the shutter is open, such as 0.5. Default: the scene's, or 0.")
    @Nullable
    Double motionBlur;

    @Option(
            names = "--tonemap",
            paramLabel = "CURVE",
            description = "The tone curve: filmic (default), neutral or none.")
    @Nullable
    ToneMap toneMap;

    @Option(
            names = "--point-size",
            paramLabel = "PIXELS",
            description =
                    "The side of each point of a point cloud. Default: the scene's, or a size that suits the picture, from 2 up.")
    @Nullable
    Double pointSize;

    Overrides overrides() {
        Overrides overrides = new Overrides();
        overrides.material = material;
        overrides.pointSize = pointSize;
        overrides.bake = bake;
        overrides.environment = environment;
        overrides.environmentRotation = environmentRotation;
        overrides.environmentIntensity = environmentIntensity;
        overrides.background = background;
        overrides.ground = ground;
        overrides.shadows = isOn(shadows);
        overrides.ambientOcclusion = isOn(ambientOcclusion);
        overrides.screenReflections = isOn(screenReflections);
        overrides.textureAnisotropy = textureAnisotropy;
        overrides.exposure = exposure;
        overrides.bounce = isOn(bounce);
        overrides.distanceFields = isOn(distanceFields);
        overrides.decalBuffers = isOn(decalBuffers);
        overrides.autoExposure = isOn(autoExposure);
        overrides.bloom = bloom;
        overrides.motionBlur = motionBlur;
        overrides.toneMap = toneMap;
        overrides.shading = shading;
        return overrides;
    }

    static @Nullable Boolean isOn(@Nullable Switch value) {
        return value == null ? null : value == Switch.ON;
    }
}
