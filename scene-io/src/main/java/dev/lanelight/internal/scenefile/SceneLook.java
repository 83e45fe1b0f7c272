package dev.lanelight.internal.scenefile;

import static dev.lanelight.internal.files.Json.UNLIMITED;

import dev.lanelight.Background;
import dev.lanelight.internal.files.Json;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.Sky;
import java.util.List;

/** Reads the keys of a scene file that say what surrounds it, and how it becomes a picture. */
final class SceneLook {
    static final List<String> KEYS = List.of(
            "environment",
            "environmentIntensity",
            "environmentRotation",
            "background",
            "exposure",
            "toneMap",
            "textureAnisotropy",
            "subsurfaceBlur",
            "shadowFilter",
            "ground",
            "ambientOcclusion",
            "screenReflections",
            "fog",
            "atmosphere",
            "clouds",
            "bloom",
            "motionBlur",
            "autoExposure");

    private SceneLook() {}

    static Look read(Json root, Loading loading) {
        Json background = root.get("background");
        return Look.DEFAULT.with(look -> {
            SceneWeather.read(root, look);
            look.bloom = root.get("bloom").number(0, 0, 1);
            look.motionBlur = root.get("motionBlur").number(0, 0, 1);
            look.autoExposure = root.get("autoExposure").flag();
            look.sky = (look.atmosphere != null && !root.has("environment")
                            ? Sky.ATMOSPHERE
                            : sky(root.get("environment"), loading))
                    .times(root.get("environmentIntensity").number(1, 0, UNLIMITED));
            look.skyRotation = Math.toRadians(root.get("environmentRotation").number(0));
            look.background = background.explain(() -> Background.parse(background.string("env")));
            look.exposure = root.get("exposure").number(0, -Look.MAX_STOPS, Look.MAX_STOPS);
            look.toneMap = root.get("toneMap").choice(look.toneMap);
            look.textureAnisotropy = root.get("textureAnisotropy").integer(1, 1, Look.MAX_ANISOTROPY);
            look.subsurfaceBlur = root.get("subsurfaceBlur").flag(true);
            readOcclusion(root, look);
        });
    }

    private static Sky sky(Json environment, Loading loading) {
        return switch (environment.string("studio")) {
            case "studio" -> Sky.STUDIO;
            case "none" -> Sky.NONE;
            default ->
                environment.explain(
                        () -> Panoramas.read(loading.files.resolve(environment.file(), environment.string())));
        };
    }

    private static void readOcclusion(Json root, Look look) {
        look.shadowFilter = root.get("shadowFilter").integer(look.shadowFilter, 0, 5);
        if (look.shadowFilter == 2 || look.shadowFilter == 4) {
            throw root.get("shadowFilter").expected("0, 1, 3 or 5");
        }
        look.ground = root.get("ground").flag();
        look.screenReflections = root.get("screenReflections").flag();
        Json occlusion = root.get("ambientOcclusion");
        look.ambientOcclusion = occlusion.isObject() || occlusion.flag();
        if (occlusion.isObject()) {
            occlusion.allowOnly(List.of("radius", "intensity"));
            look.occlusionRadius = occlusion.get("radius").positive(0);
            look.occlusionIntensity = occlusion.get("intensity").number(1, 0, 4);
        }
    }
}
