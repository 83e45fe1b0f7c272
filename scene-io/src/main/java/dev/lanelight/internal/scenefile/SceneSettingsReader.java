package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scene.settings.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a scene file that {@link Settings} declares. */
final class SceneSettingsReader {
    private final LoadContext loading;
    private SceneSettings settings = SceneSettings.DEFAULT;

    private SceneSettingsReader(LoadContext loading) {
        this.loading = loading;
    }

    /** Returns the keys of a setting's members, or for null those at the top of the file. */
    static List<String> keys(@Nullable Setting<?> parent) {
        return Settings.membersOf(parent).stream().map(setting -> setting.key).toList();
    }

    static SceneSettings read(Json root, LoadContext loading) {
        SceneSettingsReader reader = new SceneSettingsReader(loading);
        reader.readMembers(null, root);
        return reader.settings;
    }

    private void readMembers(@Nullable Setting<?> parent, Json object) {
        for (Setting<?> setting : Settings.membersOf(parent)) {
            if (object.has(setting.key)) {
                read(setting, object.get(setting.key));
            }
        }
    }

    /** A setting that has members may be given as an object of them, which switches it on even if the object is empty. */
    private void read(Setting<?> setting, Json source) {
        if (loading.isRemote && !setting.isRemote) {
            throw source.error("the service does not let its clients set this");
        }
        if (!source.isObject() || keys(setting).isEmpty()) {
            settings = source.explain(() -> settings.withConverted(setting, valueOf(setting, source)));
            return;
        }
        source.allowOnly(keys(setting));
        if (setting.type instanceof ValueType.Flag) {
            settings = settings.withConverted(setting, true);
        }
        readMembers(setting, source);
    }

    private Object valueOf(Setting<?> setting, Json source) {
        return setting.type instanceof ValueType.Surroundings
                        && source.isString()
                        && Sky.builtIn(source.string()).isEmpty()
                ? loading.readers.panorama(loading.files.resolve(source.file(), source.string()))
                : source.plain();
    }
}
