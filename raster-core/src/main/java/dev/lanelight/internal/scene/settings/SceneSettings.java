package dev.lanelight.internal.scene.settings;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.environment.Sky;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of one scene's {@link Settings}. It is immutable. */
public final class SceneSettings {
    public static final SceneSettings DEFAULT =
            new SceneSettings(new Object[Settings.all().size()]);

    private static final int LENS_SAMPLES = 64;

    /** The value of each setting in the table's order, or null where none has been set. */
    private final @Nullable Object[] values;

    private SceneSettings(@Nullable Object[] values) {
        this.values = values;
    }

    /** Returns the value of a setting that has a default. */
    public <T> T get(Setting<T> setting) {
        return requireNonNull(valueOrDefault(setting), setting.name);
    }

    /** Returns the value of a setting, or nothing if it has no default and has not been set. */
    public <T> Optional<T> find(Setting<T> setting) {
        return Optional.ofNullable(valueOrDefault(setting));
    }

    @SuppressWarnings("unchecked") // Every stored value has come out of its setting's own type.
    private <T> @Nullable T valueOrDefault(Setting<T> setting) {
        return values[setting.index] != null ? (T) values[setting.index] : setting.defaultValue;
    }

    /** Returns a copy in which a setting has another value. Setting a member also switches its parent on. */
    public <T> SceneSettings with(Setting<T> setting, T value) {
        return withNamedErrors(setting, setting.name, value);
    }

    /** Does what {@link #withConverted} does, and starts any error with the name under which the user gave the value. */
    public SceneSettings withNamedErrors(Setting<?> setting, String name, Object value) {
        try {
            return withConverted(setting, requireNonNull(value, name));
        } catch (LanelightException e) {
            throw new LanelightException(name + ": " + e.getMessage(), e);
        }
    }

    /** Does what {@link #with} does, for any value that the setting's type {@linkplain ValueType#convert converts}. */
    public SceneSettings withConverted(Setting<?> setting, Object value) {
        if (setting.prerequisite != null && find(setting.prerequisite).isEmpty()) {
            throw new LanelightException("it needs a " + setting.prerequisite.key + " too");
        }
        @Nullable Object[] changed = values.clone();
        changed[setting.index] = setting.type.convert(value);
        for (Setting<?> outer = setting.parent; outer != null; outer = outer.parent) {
            changed[outer.index] = true;
        }
        return new SceneSettings(changed);
    }

    /** Returns the environment at its intensity. */
    public Sky sky() {
        return unscaledSky().times(get(Settings.ENVIRONMENT_INTENSITY));
    }

    Sky unscaledSky() {
        return find(Settings.ENVIRONMENT).orElse(get(Settings.ATMOSPHERE) ? Sky.ATMOSPHERE : Sky.STUDIO);
    }

    /** Returns a copy with another environment, which does not inherit the intensity of the one that it replaces. */
    public SceneSettings withSky(Sky sky) {
        return with(Settings.ENVIRONMENT, sky).with(Settings.ENVIRONMENT_INTENSITY, 1.0);
    }

    /** Returns a copy in which the environment's present intensity is multiplied by a factor. */
    public SceneSettings withSkyTimes(double factor) {
        // Setting the factor by itself first checks its range, which a product with an intensity of 0 would hide.
        return with(Settings.ENVIRONMENT_INTENSITY, factor)
                .with(Settings.ENVIRONMENT_INTENSITY, get(Settings.ENVIRONMENT_INTENSITY) * factor);
    }

    /** Returns the rotation of the environment about the Y axis, in radians. */
    public double skyRotation() {
        return Math.toRadians(get(Settings.ENVIRONMENT_ROTATION));
    }

    /** Returns the number of subframes to accumulate. Depth of field needs many, so it has a default of its own. */
    public int samplesInUse() {
        return find(Settings.SAMPLES).orElse(get(Settings.APERTURE) > 0 ? LENS_SAMPLES : 1);
    }

    public boolean hasVolumetricFog() {
        return get(Settings.FOG) && get(Settings.VOLUMETRIC_FOG);
    }

    /** Returns the values that decide the colour of the atmosphere's sky, or none without an atmosphere. */
    public List<Object> atmosphereComposition() {
        return get(Settings.ATMOSPHERE)
                ? List.of(get(Settings.AIR), get(Settings.HAZE), get(Settings.GROUND_ALBEDO))
                : List.of();
    }

    /** Returns whether other settings surround a scene with the same light, so that one bake suits both. */
    public boolean hasSameSkyLight(SceneSettings other) {
        return sky().equals(other.sky())
                && skyRotation() == other.skyRotation()
                && atmosphereComposition().equals(other.atmosphereComposition());
    }

    /** Returns a copy without screen-space effects and post-processing, for a render that only serves to make another. */
    public SceneSettings withoutScreenEffects() {
        return without(Settings.EDGES, Settings.WIREFRAME, Settings.GRID, Settings.CAPTION)
                .with(Settings.SCREEN_REFLECTIONS, false)
                .with(Settings.AMBIENT_OCCLUSION, false)
                .with(Settings.SUBSURFACE_BLUR, false)
                .with(Settings.AUTO_EXPOSURE, false)
                .with(Settings.BLOOM, 0.0)
                .with(Settings.MOTION_BLUR, 0.0)
                .with(Settings.SAMPLES, 1)
                .with(Settings.ENVIRONMENT_SHADOWS, false);
    }

    /** Returns a copy in which some settings are as if they had never been set. */
    public SceneSettings without(Setting<?>... settings) {
        @Nullable Object[] changed = values.clone();
        for (Setting<?> setting : settings) {
            changed[setting.index] = null;
        }
        return new SceneSettings(changed);
    }
}
