package dev.lanelight.internal.spec;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.pipeline.lighting.MobileLights;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.Framing;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scenefile.Bakes;
import dev.lanelight.internal.scenefile.SceneLoader;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An input file and everything that a command line says about how to render it. It is serialisable so that a
 * benchmark's process can repeat the render.
 */
public record RenderSpec(
        String input,
        String root,
        int width,
        int height,
        CameraChoice cameraChoice,
        Overrides overrides,
        Technique technique,
        @Nullable String scene,
        @Nullable String variant)
        implements Serializable {

    /** Loads the scene, with the exposure that {@link #exposed} chooses. */
    public Scene load() {
        return exposed(load(file -> {}, () -> {}));
    }

    /**
     * Returns a scene with a lower exposure and a warning, if it is a bare model that its own lights would burn out. A scene
     * file, or any exposure option, leaves the choice to the user.
     */
    public Scene exposed(Scene loaded) {
        SceneData data = (SceneData) loaded;
        if (overrides.has(Settings.EXPOSURE)
                || overrides.has(Settings.AUTO_EXPOSURE)
                || data.lights().isEmpty()
                || FileKind.of(overrides.file(input)) == FileKind.SCENE) {
            return loaded;
        }
        double stops = BurnOut.stopsToAvoid(loaded, camera(loaded), width, height);
        return stops == 0
                ? loaded
                : data.withWarning(String.format(
                                Locale.ROOT,
                                "%s: its lights would burn out the picture, so it is rendered with --exposure=%.1f",
                                input,
                                stops))
                        .withExposure(stops);
    }

    /**
     * Loads the scene. Both callbacks may be called on any thread, and may block.
     *
     * @param listener is told of each file that the scene depends on before it is read, even if it then fails to load
     * @param beforeDecoding runs before each image is decoded
     */
    public Scene load(Consumer<Path> listener, Runnable beforeDecoding) {
        listener.accept(Bakes.beside(Path.of(input)));
        Stream.of(input, overrides.material, overrides.environment(), overrides.bake)
                .filter(Objects::nonNull)
                .map(Path::of)
                .forEach(listener);

        Upload upload = overrides.upload;
        Path file = overrides.file(input);
        if (upload != null) {
            Bakes.fetchBeside(file, upload);
        }
        LoadContext loading = new LoadContext(
                upload == null ? new InputFiles(Path.of(root), listener) : upload.files(root, listener),
                scene,
                variant);
        loading.beforeDecoding = beforeDecoding;
        loading.shaderOptions = overrides.shaderOptions;
        loading.up = overrides.up;
        loading.isRemote = upload != null && upload.isRemote;
        loading.units = overrides.units;
        return overrides.applyTo(SceneLoader.load(
                file,
                overrides.material == null ? null : overrides.file(overrides.material),
                overrides.bake == null ? null : overrides.file(overrides.bake),
                loading));
    }

    public RenderSpec resized(int newWidth, int newHeight) {
        return new RenderSpec(input, root, newWidth, newHeight, cameraChoice, overrides, technique, scene, variant);
    }

    /**
     * Returns the request with which a debugger renders the colour of a region. It has no antialiasing, so only pixel
     * centres are shaded.
     */
    public Request request(Scene loaded, Camera camera, Region region) {
        return Request.of(
                loaded.withSamples(1),
                camera,
                width,
                height,
                region,
                Set.of(Aov.COLOR),
                true,
                new Technique(technique.quality(), technique.path(), Antialiasing.NONE));
    }

    /** Returns the scene's own warnings, and one for each of its features that the chosen shading path leaves out. */
    public List<String> warnings(Scene loaded) {
        SceneData data = (SceneData) loaded;
        List<String> warnings = new ArrayList<>(loaded.warnings());
        if (technique.path() != ShadingPath.DEFERRED && data.settings().get(Settings.SCREEN_REFLECTIONS)) {
            warnings.add(input + ": the forward paths have no screen-space reflections");
        }
        SceneSettings settings = data.settings();
        if (settings.get(Settings.APERTURE) > 0 && settings.samplesInUse() == 1) {
            warnings.add(input + ": depth of field needs more than one sample, so there is none");
        }
        if (settings.get(Settings.LIGHTS_FOLLOW_CAMERA) && data.staticElements().bake() != null) {
            warnings.add(input + ": its light is baked, so it cannot follow the camera");
        }
        long dropped = data.lights().size() - data.sun().stream().count();
        if (technique.path() == ShadingPath.SIMPLE_FORWARD && dropped > 0) {
            warnings.add(
                    input + ": the simple forward path has one directional light, and leaves out the other " + dropped);
        }
        if (technique.isMobile()) {
            warnOfMobileLimits(data, warnings);
        }
        return warnings;
    }

    private void warnOfMobileLimits(SceneData scene, List<String> warnings) {
        int dropped = scene.dynamicLights().size() - MobileLights.of(scene).size();
        if (dropped > 0) {
            warnings.add(input + ": the mobile path has one directional light and " + MobileLights.LOCAL_LIGHTS
                    + " local ones, and leaves out the other " + dropped);
        }
        if (scene.settings().get(Settings.AMBIENT_OCCLUSION)) {
            warnings.add(input + ": the mobile path has no screen-space ambient occlusion");
        }
        int kept = ShadingModel.bits(ShadingModel.UNLIT, ShadingModel.DEFAULT_LIT) | ShadingModel.TRANSLUCENT_BITS;
        if (scene.objects().stream()
                .anyMatch(object -> (object.material().traits().models() & ~kept) != 0)) {
            warnings.add(input + ": the mobile path draws its other shading models as default-lit");
        }
    }

    public Camera camera(Scene loaded) {
        SceneData data = (SceneData) loaded;
        return cameraChoice.select(
                data.cameras(), new Framing(data.objects(), Lens.DEFAULT), data.bounds(), width, height);
    }
}
