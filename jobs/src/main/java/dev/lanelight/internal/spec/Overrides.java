package dev.lanelight.internal.spec;

import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.Scene;
import dev.lanelight.Selection;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.UpAxes;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.Look;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scene.settings.ValueType;
import dev.lanelight.internal.usershader.ShaderOptions;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** What a command line changes in a scene. */
public final class Overrides implements Serializable {
    private static final long serialVersionUID = 3;

    /** The photo look chooses its samples and its backdrop by these settings, so they apply before it. All others override it. */
    private static final List<Setting<?>> BEFORE_THE_LOOK =
            List.of(Settings.APERTURE, Settings.FOCUS, Settings.BACKGROUND_BLUR, Settings.ENVIRONMENT_HEIGHT);

    /** The given values by their settings' names, as they were given. The environment is thus still a name or a path. */
    private final Map<String, Object> values = new HashMap<>();

    /** The file whose material replaces all others, or null. */
    public @Nullable String material;

    /** The file of baked light, or null for the one beside the scene. */
    public @Nullable String bake;

    public Look look = Look.PLAIN;

    /** The new base colours of materials, by their names. */
    private final Map<String, Vector3d> recolors = new LinkedHashMap<>();

    /** The unit of the input's numbers if its format has none, or null to take them as metres. */
    public @Nullable LengthUnit units;

    /** The axis of the input that points up, or null to follow the file. */
    public @Nullable UpAxis up;

    /** The files in memory that all names refer to, or null if they refer to real files. */
    public transient @Nullable Upload upload;

    public ShaderOptions shaderOptions = ShaderOptions.NONE;

    /** Overrides a setting. The value is checked at once, so that a wrong option is reported before the scene is read. */
    public void set(Setting<?> setting, Object value) {
        if (!setting.equals(Settings.ENVIRONMENT)) {
            try {
                setting.type.convert(value);
            } catch (LanelightException e) {
                throw new LanelightException("--" + setting.option + ": " + e.getMessage(), e);
            }
        }
        values.put(setting.name, value);
    }

    public void recolor(String material, String color) {
        try {
            recolors.put(material, new Vector3d(ValueType.Triple.REFLECTANCE.convert(color)));
        } catch (LanelightException e) {
            throw new LanelightException("--recolor " + material + ": expected #RRGGBB, found '" + color + "'", e);
        }
    }

    Scene applyTo(SceneData loaded) {
        Scene scene = loaded.with(applyTo(loaded.settings()));
        for (Map.Entry<String, Vector3d> recolor : recolors.entrySet()) {
            Vector3d color = recolor.getValue();
            scene = scene.withMaterial(
                    Selection.ALL, recolor.getKey(), material -> material.withBaseColor(color.x, color.y, color.z));
        }
        return scene;
    }

    public boolean has(Setting<?> setting) {
        return values.containsKey(setting.name);
    }

    /** Returns the name or the path of the environment, or null if the scene keeps its own. */
    @Nullable
    String environment() {
        return (String) values.get(Settings.ENVIRONMENT.name);
    }

    Path file(String name) {
        return upload == null ? Path.of(name) : upload.get(name);
    }

    private SceneSettings applyTo(SceneSettings original) {
        SceneSettings settings = apply(BEFORE_THE_LOOK, original);
        settings = apply(Settings.all(), look.applyTo(settings));
        // A member switches its parent on, so the parents apply once more, from the innermost: --fog off wins over
        // --fog-density.
        settings = apply(
                Settings.all().reversed().stream()
                        .filter(setting -> setting.type instanceof ValueType.Flag)
                        .toList(),
                settings);
        if (up != null && has(Settings.SECTION)) {
            settings = settings.with(
                    Settings.SECTION, settings.get(Settings.SECTION).turned(UpAxes.toY(up)));
        }
        return shaderOptions.roundsHalves() ? settings.with(Settings.HALF_ROUNDING, true) : settings;
    }

    private SceneSettings apply(List<Setting<?>> chosen, SceneSettings original) {
        SceneSettings settings = original;
        for (Setting<?> setting : chosen) {
            Object value = values.get(setting.name);
            if (value == null) {
                continue;
            }
            if (setting.equals(Settings.ENVIRONMENT)) {
                settings = settings.withSky(sky((String) value));
            } else if (setting.equals(Settings.ENVIRONMENT_INTENSITY)) {
                settings = settings.withSkyTimes((Double) value);
            } else {
                settings = settings.withNamedErrors(setting, "--" + setting.option, value);
            }
        }
        return settings;
    }

    private Sky sky(String name) {
        return Sky.builtIn(name)
                .orElseGet(
                        () -> upload == null ? PanoramaCache.ofFile(file(name)) : PanoramaCache.ofUpload(file(name)));
    }
}
