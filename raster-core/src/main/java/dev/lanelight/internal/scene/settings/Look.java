package dev.lanelight.internal.scene.settings;

import dev.lanelight.Background;
import dev.lanelight.Shading;
import dev.lanelight.ToneMap;
import dev.lanelight.internal.scene.environment.Sky;

/** A named set of settings. An environment or a background that is not the default stays as it is under every look. */
public enum Look {
    PLAIN,
    PHOTO,
    TECHNICAL;

    private static final int PHOTO_SAMPLES = 6;

    /** The backdrop is a little darker than white, so that a white product stands out from it. */
    private static final int PHOTO_BACKDROP = 0xf2f2f2;

    /** With the headlights, this much even light shows a white face that is turned to the camera as nearly white. */
    private static final double TECHNICAL_AMBIENT = 0.45;

    public SceneSettings applyTo(SceneSettings settings) {
        if (this == PLAIN) {
            return settings;
        }
        return this == PHOTO ? photo(settings) : technical(settings);
    }

    private static SceneSettings photo(SceneSettings settings) {
        SceneSettings look = settings.with(Settings.SHADING, Shading.PHYSICAL)
                .with(Settings.ENVIRONMENT_SHADOWS, true)
                .with(Settings.GROUND, true)
                .with(Settings.TONE_MAP, ToneMap.NEUTRAL)
                .with(Settings.DITHER, true);
        if (settings.find(Settings.SAMPLES).isEmpty() && settings.get(Settings.APERTURE) == 0) {
            look = look.with(Settings.SAMPLES, PHOTO_SAMPLES);
        }
        return surrounded(look, Sky.PHOTO_STUDIO, PHOTO_BACKDROP);
    }

    private static SceneSettings technical(SceneSettings settings) {
        return surrounded(
                settings.with(Settings.NEUTRAL_MATERIAL, true)
                        .with(Settings.HEADLIGHTS, true)
                        .with(Settings.AMBIENT_OCCLUSION, true)
                        .with(Settings.EDGES, true)
                        .with(Settings.TONE_MAP, ToneMap.NEUTRAL),
                Sky.WHITE.times(TECHNICAL_AMBIENT),
                0xffffff);
    }

    private static SceneSettings surrounded(SceneSettings settings, Sky sky, int backdrop) {
        Sky own = settings.unscaledSky();
        SceneSettings lit = own.isStudio() && !own.isWhite()
                ? settings.with(Settings.ENVIRONMENT, sky.times(own.brightness()))
                : settings;
        boolean showsPanorama =
                settings.get(Settings.BACKGROUND_BLUR) > 0 || settings.get(Settings.ENVIRONMENT_HEIGHT) > 0;
        return settings.get(Settings.BACKGROUND).equals(Background.ENVIRONMENT) && !showsPanorama
                ? lit.with(Settings.BACKGROUND, Background.color(backdrop))
                : lit;
    }
}
