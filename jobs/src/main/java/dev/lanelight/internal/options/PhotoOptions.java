package dev.lanelight.internal.options;

import dev.lanelight.internal.spec.Overrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a picture look like a photograph, at some cost in time. */
public final class PhotoOptions {
    public enum Look {
        PLAIN,
        PHOTO
    }

    @Option(
            names = "--look",
            paramLabel = "plain|photo",
            description =
                    "photo sets up a product shot, with a studio, a ground, shadows and physical shading. Other options override it. Default: plain.")
    Look look = Look.PLAIN;

    @Option(
            names = "--env-shadows",
            paramLabel = "on|off",
            description = "Let the environment cast shadows on the model. Default: the scene's, or off.")
    SceneOptions.@Nullable Switch environmentShadows;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description =
                    "Average N pictures, for smooth edges, soft and tinted shadows and depth of field. Default: the scene's, or 1, or 64 with --aperture.")
    public @Nullable Integer samples;

    @Option(
            names = "--aperture",
            paramLabel = "METRES",
            description =
                    "The diameter of the lens, for depth of field. A 50 mm lens at f/2 has 0.025. Default: the scene's, or 0.")
    @Nullable
    Double aperture;

    @Option(
            names = "--focus",
            paramLabel = "METRES",
            description = "The distance at which things are sharp. Default: the scene's, or the middle of the scene.")
    @Nullable
    Double focus;

    @Option(
            names = "--background-blur",
            paramLabel = "AMOUNT",
            description = "Blur the panorama behind the scene, from 0 to 1. Its light stays as it is.")
    @Nullable
    Double backgroundBlur;

    @Option(
            names = "--env-height",
            paramLabel = "METRES",
            description = "Project the panorama onto the ground, as if it was taken from this height, such as 1.6.")
    @Nullable
    Double environmentHeight;

    @Option(
            names = "--dither",
            paramLabel = "on|off",
            description = "Hide the bands of 8-bit colour with faint noise. Default: the scene's, or off.")
    SceneOptions.@Nullable Switch dither;

    void addTo(Overrides overrides) {
        overrides.photoLook = look == Look.PHOTO;
        overrides.environmentShadows = SceneOptions.isOn(environmentShadows);
        overrides.samples = samples;
        overrides.aperture = aperture;
        overrides.focus = focus;
        overrides.backgroundBlur = backgroundBlur;
        overrides.environmentHeight = environmentHeight;
        overrides.dither = SceneOptions.isOn(dither);
    }
}
