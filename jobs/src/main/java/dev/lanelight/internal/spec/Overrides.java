package dev.lanelight.internal.spec;

import com.google.common.hash.Hashing;
import dev.lanelight.Background;
import dev.lanelight.Environment;
import dev.lanelight.Scene;
import dev.lanelight.Shading;
import dev.lanelight.ToneMap;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.FileVersion;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.environment.Bounce;
import dev.lanelight.internal.scene.environment.DistanceFields;
import dev.lanelight.internal.scene.environment.SceneSettings;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.usershader.ShaderOptions;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The settings that a command line changes in a scene. A null field means that the scene file's value is used. */
public final class Overrides implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Map<FileVersion, SoftReference<Environment>> PANORAMAS = new HashMap<>();

    private static final int UPLOADED_PANORAMAS_KEPT = 4;
    private static final SequencedMap<ByteBuffer, SoftReference<Environment>> UPLOADED_PANORAMAS =
            new LinkedHashMap<>();

    public @Nullable String material;
    public @Nullable String bake;
    public @Nullable String environment;
    public @Nullable Double environmentRotation;
    public @Nullable Double environmentIntensity;
    public @Nullable String background;
    public @Nullable Double exposure;
    public @Nullable Boolean autoExposure;
    public @Nullable Double bloom;
    public @Nullable Double motionBlur;
    public @Nullable ToneMap toneMap;
    public @Nullable Shading shading;
    public boolean photoLook;
    public @Nullable Boolean environmentShadows;
    public @Nullable Integer samples;
    public @Nullable Double aperture;
    public @Nullable Double focus;
    public @Nullable Double backgroundBlur;
    public @Nullable Double environmentHeight;
    public @Nullable Boolean dither;
    public @Nullable Integer textureAnisotropy;
    public @Nullable Boolean shadows;
    public @Nullable Boolean ground;
    public @Nullable Boolean ambientOcclusion;
    public @Nullable Boolean screenReflections;
    public @Nullable Double pointSize;
    public @Nullable Boolean bounce;
    public @Nullable Boolean distanceFields;
    public @Nullable Boolean decalBuffers;

    /** The axis of the input that points up. Unlike the other fields, it applies while the file is read. */
    public @Nullable UpAxis up;

    /** The files in memory that all names refer to, or null if they refer to real files. */
    public transient @Nullable Upload upload;

    public ShaderOptions shaderOptions = ShaderOptions.NONE;

    Path file(String name) {
        return upload == null ? Path.of(name) : upload.get(name);
    }

    /**
     * Checks the options, and returns a function that applies them to a scene. It is called first, so that a wrong
     * option is reported before the scene is read.
     */
    UnaryOperator<Scene> parse() {
        List<UnaryOperator<Scene>> changes = new ArrayList<>();
        // The look chooses its samples and its backdrop by these four, and every other option overrides it.
        set(aperture, (settings, metres) -> settings.aperture = metres, changes);
        set(focus, (settings, metres) -> settings.focus = metres, changes);
        set(backgroundBlur, (settings, blur) -> settings.backgroundBlur = blur, changes);
        set(environmentHeight, (settings, metres) -> settings.panoramaHeight = metres, changes);
        if (photoLook) {
            changes.add(Scene::withPhotoLook);
        }
        add(environment, (scene, name) -> scene.withEnvironment(environment(name)), changes);
        add(environmentRotation, Scene::withEnvironmentRotation, changes);
        add(environmentIntensity, Scene::withEnvironmentTimes, changes);
        add(background == null ? null : Background.parse(background), Scene::withBackground, changes);
        add(exposure, Scene::withExposure, changes);
        add(autoExposure, Scene::withAutoExposure, changes);
        add(bloom, Scene::withBloom, changes);
        add(motionBlur, Scene::withMotionBlur, changes);
        add(shading, Scene::withShading, changes);
        add(toneMap, Scene::withToneMap, changes);
        add(textureAnisotropy, Scene::withTextureAnisotropy, changes);
        add(shadows, Scene::withShadows, changes);
        add(ground, Scene::withGround, changes);
        add(ambientOcclusion, Scene::withAmbientOcclusion, changes);
        add(screenReflections, Scene::withScreenReflections, changes);
        set(pointSize, (settings, pixels) -> settings.pointSize = pixels, changes);
        set(dither, (settings, on) -> settings.dither = on, changes);
        if (shaderOptions.roundsHalves()) {
            set(true, (settings, on) -> settings.roundsHalves = on, changes);
        }
        set(
                bounce,
                (settings, on) ->
                        settings.bounce = on ? Objects.requireNonNullElse(settings.bounce, Bounce.DEFAULT) : null,
                changes);
        set(
                distanceFields,
                (settings, on) -> settings.distanceFields =
                        on ? Objects.requireNonNullElse(settings.distanceFields, DistanceFields.DEFAULT) : null,
                changes);
        set(decalBuffers, (settings, on) -> settings.decalBuffers = on, changes);
        add(environmentShadows, Scene::withEnvironmentShadows, changes);
        add(samples, Scene::withSamples, changes);
        return scene -> {
            Scene changed = scene;
            for (UnaryOperator<Scene> change : changes) {
                changed = change.apply(changed);
            }
            return changed;
        };
    }

    private static <T> void add(
            @Nullable T value, BiFunction<Scene, T, Scene> change, List<UnaryOperator<Scene>> changes) {
        if (value != null) {
            changes.add(scene -> change.apply(scene, value));
        }
    }

    private static <T> void set(
            @Nullable T value, BiConsumer<SceneSettings.Builder, T> change, List<UnaryOperator<Scene>> changes) {
        add(value, (scene, given) -> ((SceneData) scene).with(settings -> change.accept(settings, given)), changes);
    }

    private Environment environment(String name) {
        return switch (name) {
            case "studio" -> Environment.studio();
            case "photo-studio" -> Sky.PHOTO_STUDIO;
            case "none" -> Environment.none();
            default -> upload == null ? panorama(file(name)) : uploadedPanorama(file(name));
        };
    }

    /** Returns an uploaded panorama from the cache, or reads it. It is known by a digest of its bytes because it has no lasting name. */
    private static synchronized Environment uploadedPanorama(Path file) {
        ByteBuffer digest = ByteBuffer.wrap(
                Hashing.sha256().hashBytes(InputFiles.read(file)).asBytes());
        SoftReference<Environment> reference = UPLOADED_PANORAMAS.get(digest);
        Environment known = reference == null ? null : reference.get();
        Environment panorama = known != null ? known : Panoramas.read(file);
        UPLOADED_PANORAMAS.putLast(digest, new SoftReference<>(panorama));
        if (UPLOADED_PANORAMAS.size() > UPLOADED_PANORAMAS_KEPT) {
            UPLOADED_PANORAMAS.pollFirstEntry();
        }
        return panorama;
    }

    /**
     * Reads an environment, or returns it from memory if the file has not changed. The jobs of a batch thus share one
     * object, which a renderer filters only once.
     */
    private static synchronized Environment panorama(Path file) {
        FileVersion version = FileVersion.of(file);
        PANORAMAS
                .entrySet()
                .removeIf(entry -> entry.getValue().refersTo(null)
                        || (entry.getKey().file().equals(version.file())
                                && !entry.getKey().equals(version)));
        SoftReference<Environment> reference = PANORAMAS.get(version);
        Environment known = reference == null ? null : reference.get();
        Environment panorama = known != null ? known : Panoramas.read(file);
        PANORAMAS.put(version, new SoftReference<>(panorama));
        return panorama;
    }
}
