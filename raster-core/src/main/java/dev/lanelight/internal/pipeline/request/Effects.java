package dev.lanelight.internal.pipeline.request;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.Shading;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.syntax.ShaderModule;

/** Decides which optional parts of the pipeline a picture uses, and how far from a pixel they read. */
public final class Effects {

    private static final int FXAA_REACH = 24;

    public final boolean sky;
    public final boolean fog;

    /**
     * Whether the background is the environment or fog, which is exposed and tone mapped, as opposed to a plain colour
     * or transparency.
     */
    public final boolean litBackground;

    public final boolean plainBackground;

    /**
     * Whether the picture is cut out, so that its shadows and its glass look the same on a white page.
     * Coverage alone would not do that, because browsers blend sRGB codes and not light, and one alpha cannot tint.
     */
    public final boolean cutOut;

    /**
     * Whether the 8-bit picture needs a white page behind its glass. Linear colour is for compositing over any background and must not
     * have one, so a request for both is rendered twice.
     */
    public final boolean glassOnWhite;

    public final boolean captures;

    /** Whether some object reflects one capture of its own choice. */
    public final boolean chosenCaptures;

    public final boolean staticLighting;

    /**
     * Whether stationary lights need depth maps of the static objects, to shadow the surfaces that have no lightmap.
     */
    public final boolean staticShadowMaps;

    public final boolean ground;
    public final boolean skyShadows;

    /** Whether translucent surfaces cast shadows. */
    public final boolean tintedShadows;

    /** Whether some light's shadow maps change from one subframe to the next. */
    public final boolean softLights;

    public final boolean depthOfField;
    public final boolean bounce;

    /** Whether distance fields cast the shadows of a sun beyond its cascades. */
    public final boolean fieldShadows;

    /** Whether distance fields hide the sky. */
    public final boolean fieldOcclusion;

    public final boolean capsules;
    public final boolean decalBuffers;
    public final boolean occlusion;
    public final boolean contactShadows;

    /** Whether contact shadows need a depth buffer of their own, because some objects cast none. */
    public final boolean separateContactDepth;

    /** Whether the custom depth and stencil are drawn, for a buffer or for a user's shading model. */
    public final boolean customDepth;

    public final boolean subsurfaceBlur;
    public final boolean reflections;
    public final boolean translucency;
    public final boolean refraction;
    public final boolean multisampled;

    /**
     * Whether temporal antialiasing must reproject its history, because the camera or the scene moves between its
     * subframes.
     */
    public final boolean reprojects;

    public final boolean motionBlur;
    public final boolean bloom;
    public final boolean fxaa;

    /** The width in pixels of the edges and the wireframe, or 0 if neither is drawn. */
    public final int lineWidth;

    public final boolean grid;

    /** Whether lines or a caption are drawn over the finished picture. */
    public final boolean overlay;

    /** Whether a pixel can show both a surface and a plain or transparent background. */
    public final boolean partlyCovered;

    public final FilterRadii radii;

    private final int subframes;
    private final boolean adaptive;
    private final Permutation switches = new Permutation("");

    public Effects(Request request, SceneFeatures features) {
        SceneData scene = request.scene();
        SceneSettings settings = scene.settings();
        Technique technique = request.technique();
        boolean color = request.wants(Aov.COLOR);
        boolean simple = technique.path() == ShadingPath.SIMPLE_FORWARD;
        sky = color && settings.sky().isLit();
        fog = color
                && (settings.get(Settings.FOG) || settings.get(Settings.CLOUDS) || settings.get(Settings.ATMOSPHERE));
        litBackground = (sky || fog) && settings.get(Settings.BACKGROUND).equals(Background.ENVIRONMENT);

        captures = color && !simple && !scene.staticElements().captures().isEmpty();
        chosenCaptures = captures
                && scene.objects().stream()
                        .anyMatch(object -> !object.role().outputs().capture().isEmpty());
        staticLighting = scene.staticElements().bake() != null || features.lightmapImages();
        ground = color && settings.get(Settings.GROUND) && !scene.bounds().isEmpty();
        staticShadowMaps = scene.lights().stream().anyMatch(light -> scene.staticChannel(light) >= 0)
                && (ground || fog || features.lacksLightmaps());
        occlusion = (request.isLit() || request.wants(Aov.AMBIENT_OCCLUSION))
                && settings.get(Settings.AMBIENT_OCCLUSION)
                && !technique.isMobile();
        contactShadows = request.isLit()
                && !simple
                && !technique.isMobile()
                && scene.lights().stream().anyMatch(light -> light.options().contactShadow != 0);
        separateContactDepth = contactShadows && features.contactOptOuts();
        boolean lightsReadCustomDepth = request.isLit()
                && features.customDepth()
                && !features.customModels().isEmpty();
        customDepth = lightsReadCustomDepth || request.wants(Aov.CUSTOM_DEPTH) || request.wants(Aov.CUSTOM_STENCIL);
        subsurfaceBlur = color
                && !technique.isForward()
                && settings.get(Settings.SUBSURFACE_BLUR)
                && ShadingModel.SUBSURFACE_PROFILE.isIn(features.models());
        reflections = color && !technique.isForward() && settings.get(Settings.SCREEN_REFLECTIONS);
        translucency = color && !features.blended().isEmpty();
        refraction = translucency && features.blended().stream().anyMatch(MaterialData::refracts);
        boolean transparent = settings.get(Settings.BACKGROUND).equals(Background.TRANSPARENT);
        glassOnWhite = transparent && translucency && (ground || settings.get(Settings.SHADING) == Shading.PHYSICAL);
        boolean onWhite = glassOnWhite && !request.linear();
        cutOut = onWhite || (transparent && ground);
        plainBackground = !litBackground && (!transparent || onWhite);
        // A bake holds the environment's shadows already.
        skyShadows = sky
                && settings.get(Settings.ENVIRONMENT_SHADOWS)
                && !staticLighting
                && !scene.bounds().isEmpty();
        tintedShadows = translucency && (settings.get(Settings.ENVIRONMENT_SHADOWS) || technique.samples() > 1);
        softLights = technique.samples() > 1
                && scene.lights().stream().anyMatch(light -> light.hasSize() && scene.castsShadows(light));
        depthOfField = technique.samples() > 1
                && settings.get(Settings.APERTURE) > 0
                && !request.view().isOrthographic();
        multisampled = technique.antialiasing() == Antialiasing.MSAA4;
        reprojects = technique.antialiasing() == Antialiasing.TAA && request.moves();
        motionBlur = color && settings.get(Settings.MOTION_BLUR) > 0 && request.moves();
        bloom = color && settings.get(Settings.BLOOM) > 0;
        fxaa = color && technique.antialiasing() == Antialiasing.FXAA;
        int shorterSide = Math.min(request.view().width(), request.view().height());
        lineWidth = color && (settings.get(Settings.EDGES) || settings.get(Settings.WIREFRAME))
                ? settings.find(Settings.LINE_WIDTH).orElse(Math.clamp(Math.round(shorterSide / 720.0), 1, 16))
                : 0;
        grid = color && settings.get(Settings.GRID) && !scene.bounds().isEmpty();
        overlay = lineWidth > 0
                || grid
                || (color && settings.find(Settings.CAPTION).isPresent());
        subframes = technique.subframes();
        adaptive = technique.isAdaptive();
        partlyCovered = !litBackground
                && (ground || grid || translucency || multisampled || technique.supersamples() || motionBlur || bloom);

        bounce = color && settings.get(Settings.BOUNCE) && !scene.bounds().isEmpty();
        boolean hasFields = settings.get(Settings.DISTANCE_FIELDS)
                && scene.objects().stream().anyMatch(SceneObject::isRigidOccluder);
        fieldShadows = hasFields
                && !simple
                && request.isLit()
                && scene.dynamicLights().stream()
                        .anyMatch(light ->
                                !light.isLocal() && scene.castsShadows(light) && light.options().shadowDistance > 0);
        // A bake and the environment's shadow maps already hide the sky.
        fieldOcclusion = hasFields
                && settings.get(Settings.FIELD_SKY_OCCLUSION)
                && (color || request.wants(Aov.OCCLUSION))
                && !staticLighting
                && !skyShadows;
        capsules = features.capsules();
        // The buffers hold one surface for each pixel, so the samples of adaptive antialiasing apply decals in the base
        // pass.
        decalBuffers = settings.get(Settings.DECAL_BUFFERS)
                && !technique.isMobile()
                && !adaptive
                && !scene.staticElements().decals().isEmpty();

        radii = FilterRadii.of(request.view(), this::margin);

        switches.when(request.view().isOrthographic(), "ORTHOGRAPHIC")
                .when(scene.staticElements().bake() != null, "HAS_BAKE")
                .when(lightsReadCustomDepth, "HAS_CUSTOM_DEPTH")
                .when(staticShadowMaps, "HAS_STATIC_SHADOW_MAPS")
                .when(
                        staticShadowMaps
                                && scene.lights().stream()
                                        .anyMatch(light -> scene.staticChannel(light) >= 0 && light.hasSize()),
                        "HAS_STATIC_PENUMBRAS")
                .when(request.view().cutsScene(), "HAS_FAR_CLIP_PLANE")
                .when(settings.get(Settings.FORCE_VELOCITY) || request.wants(Aov.FLOW), "FORCES_VELOCITY")
                .when(technique.isMobile(), "MOBILE_SHADING")
                .when(bounce, "HAS_BOUNCE")
                .when(fieldShadows, "HAS_FIELD_SHADOWS")
                .when(fieldOcclusion, "HAS_FIELD_OCCLUSION")
                .when(capsules, "HAS_CAPSULE_SHADOWS")
                .when(capsules && !skyShadows, "HAS_CAPSULE_OCCLUSION")
                .when(decalBuffers, "HAS_DECAL_BUFFERS")
                .when(settings.get(Settings.SHADING) == Shading.PHYSICAL, "PHYSICAL_SHADING")
                .when(sky && settings.skyRotation() != 0 && !settings.sky().isAtmosphere(), "SKY_IS_ROTATED");
        if (settings.get(Settings.HALF_ROUNDING) && technique.isMobile()) {
            switches.define(ShaderModule.HALF_MACRO, 16);
        }
    }

    public boolean needsPrepass() {
        return occlusion || contactShadows || fieldOcclusion;
    }

    /**
     * Returns how many pixels must be rendered around a region for it to match the whole picture. The small constants
     * in the sum allow for filter taps and ray origins.
     */
    public int margin() {
        return margin(radii);
    }

    private int margin(FilterRadii radii) {
        int blur = 5 << radii.lastLevel();
        return (needsPrepass() ? radii.neighbours() + 12 : 0)
                + (subsurfaceBlur ? radii.neighbours() + 1 : 0)
                + (reflections ? radii.reflections() * 11 / 10 + 8 : 0)
                + (refraction ? radii.reflections() / 2 + blur : 0)
                + (reprojects ? subframes * (radii.motion() + 3) : 0)
                + (motionBlur ? 2 * radii.motion() : 0)
                + (bloom ? blur + (2 << radii.lastLevel()) : 0)
                + (fxaa ? FXAA_REACH : 0)
                + lineWidth
                + (decalBuffers || adaptive ? 1 : 0);
    }

    /** Returns the permutation of a pass, with the switches that all shaders of the picture share. */
    public Permutation pass(String name) {
        return Permutation.pass(name).with(switches);
    }

    /**
     * Returns the permutation of a pass that reads indirect light, with the shared switches and those for the sky, the
     * captures and the bake.
     */
    public Permutation litPass(String name) {
        return lit(Permutation.pass(name));
    }

    public Permutation lit(Permutation file) {
        return file.with(switches)
                .when(sky, "HAS_SKY_LIGHT")
                .when(skyShadows, "HAS_SKY_SHADOWS")
                .when(tintedShadows, "HAS_TINTED_SHADOWS")
                .when(captures, "HAS_CAPTURES")
                .when(chosenCaptures, "HAS_CHOSEN_CAPTURES")
                .when(staticLighting, "STATIC_LIGHTING");
    }
}
