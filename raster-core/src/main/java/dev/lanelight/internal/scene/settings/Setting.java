package dev.lanelight.internal.scene.settings;

import dev.lanelight.internal.support.Names;
import java.util.List;
import java.util.Optional;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** The declaration of one scene-wide setting. {@link Settings} holds them all. */
public final class Setting<T> {
    /** The setting's key in a scene file, within its parent's object if it has a parent. */
    public final String key;

    /** The keys from the top of a scene file down to this setting, joined by dots, such as {@code fog.density}. */
    public final String name;

    /** The name of its option without the dashes, which is also its key in a batch's job and in the service's query. */
    public final String option;

    public final ValueType<T> type;

    /** The value when none is set. It is null if the renderer then chooses one, as {@link #help} explains. */
    public final @Nullable T defaultValue;

    /** Complete sentences that say what the setting does, without its range and its default value. */
    public final String help;

    /** The word that stands for the value in the command's help, or null for the usual word of its type. */
    public final @Nullable String label;

    /** Whether a client of the service may set it, in a query or in an uploaded scene. */
    public final boolean isRemote;

    /** Whether its option is written alone, and not followed by on or off. */
    public final boolean isBareFlag;

    public final @Nullable Setting<Boolean> parent;

    /** Another setting without which this one means nothing, or null. */
    public final @Nullable Setting<?> prerequisite;

    /** The setting's position in the table. */
    final int index;

    /** Collects the optional parts of a declaration. {@link #help} ends it and adds it to its table. */
    static final class Builder<T> {
        private final List<Setting<?>> table;
        private final @Nullable Setting<Boolean> parent;
        private final String key;
        private final ValueType<T> type;
        private @Nullable T defaultValue;
        private @Nullable String option;
        private @Nullable String label;
        private @Nullable Setting<?> prerequisite;
        private boolean isRemote;
        private boolean isBareFlag;

        Builder(List<Setting<?>> table, @Nullable Setting<Boolean> parent, String key, ValueType<T> type) {
            this.table = table;
            this.parent = parent;
            this.key = key;
            this.type = type;
        }

        Builder<T> byDefault(T value) {
            defaultValue = value;
            return this;
        }

        /** Names the option. By default its name is the key in lower case with dashes, after the parent's option. */
        Builder<T> option(String name) {
            option = name;
            return this;
        }

        Builder<T> label(String word) {
            label = word;
            return this;
        }

        Builder<T> requires(Setting<?> other) {
            prerequisite = other;
            return this;
        }

        Builder<T> bareFlag() {
            isBareFlag = true;
            return this;
        }

        /** Lets the service's clients set it. It must reach no file of the server, and the service's limits must bound its cost. */
        Builder<T> remote() {
            isRemote = true;
            return this;
        }

        Setting<T> help(String text) {
            Setting<T> setting = new Setting<>(this, text);
            table.add(setting);
            return setting;
        }
    }

    private Setting(Builder<T> declared, String help) {
        key = declared.key;
        parent = declared.parent;
        name = parent == null ? key : parent.name + "." + key;
        option = declared.option != null
                ? declared.option
                : (parent == null ? "" : parent.option + "-") + withDashes(key);
        type = declared.type;
        defaultValue = declared.defaultValue;
        this.help = help;
        label = declared.label;
        isRemote = declared.isRemote;
        isBareFlag = declared.isBareFlag;
        prerequisite = declared.prerequisite;
        index = declared.table.size();
    }

    private static String withDashes(String camelCase) {
        StringBuilder dashed = new StringBuilder();
        for (int i = 0; i < camelCase.length(); i++) {
            char letter = camelCase.charAt(i);
            dashed.append(Character.isUpperCase(letter) ? "-" : "").append(Character.toLowerCase(letter));
        }
        return dashed.toString();
    }

    /** Returns the default value as a user would write it, or nothing if the renderer chooses one. */
    public Optional<String> spelledDefault() {
        return Optional.ofNullable(defaultValue).map(Setting::spell);
    }

    /** Every command runs this for its help texts, and a switch on types would add the time to generate its code. */
    private static String spell(Object value) {
        if (value instanceof Boolean on) {
            return on ? "on" : "off";
        }
        if (value instanceof Vector3dc v) {
            return ValueType.spell(v.x()) + "," + ValueType.spell(v.y()) + "," + ValueType.spell(v.z());
        }
        return value instanceof Double number
                ? ValueType.spell(number)
                : value instanceof Enum<?> constant ? Names.of(constant) : value.toString();
    }

    @Override
    public String toString() {
        return name;
    }
}
