package dev.lanelight.internal.load;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Json;
import dev.lanelight.internal.files.Names;
import dev.lanelight.internal.files.Parallel;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.scene.Fixtures;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.Texture;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one load: where files may come from, the warnings so far, and the textures still to decode. */
public final class Loading {
    private record Key(Object image, TexelFormat format) {}

    /** Holds nothing of the file, so that the scene does not keep it alive. */
    private static final class Decoded implements Supplier<Texture> {
        @Nullable
        Texture texture;

        @Override
        public Texture get() {
            return requireNonNull(texture, "the load has not finished");
        }
    }

    public final InputFiles files;

    /** Whether a model's meshes keep the attributes that their own materials do not read, for a material of the user's. */
    public boolean keepsAllAttributes;

    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Key, Supplier<Texture>> decoders = new LinkedHashMap<>();
    private final Map<Key, Decoded> textures = new LinkedHashMap<>();

    private final Map<Choice, String> wanted = new EnumMap<>(Choice.class);
    private final Map<Choice, Set<String>> offered = new EnumMap<>(Choice.class);
    private final Set<Choice> made = EnumSet.noneOf(Choice.class);

    /** What a caller can pick inside a file. */
    public enum Choice {
        SCENE,
        VARIANT
    }

    public Loading(InputFiles files, @Nullable String scene, @Nullable String variant) {
        this.files = files;
        if (scene != null) {
            wanted.put(Choice.SCENE, scene);
        }
        if (variant != null) {
            wanted.put(Choice.VARIANT, variant);
        }
    }

    /** Which of these the caller asked for, if any. A choice that no file offers is an error when the load finishes. */
    public OptionalInt choose(Choice choice, List<String> names) {
        String name = wanted.get(choice);
        OptionalInt index = name == null ? OptionalInt.empty() : Names.find(name, names);
        offered.computeIfAbsent(choice, key -> new HashSet<>()).addAll(names);
        if (index.isPresent()) {
            made.add(choice);
        }
        return index;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Each image is decoded once for each format, when the load finishes. {@code place} is blamed if that fails. */
    public Supplier<Texture> texture(Object image, TexelFormat format, Json place, Supplier<byte[]> bytes) {
        Key key = new Key(image, format);
        decoders.putIfAbsent(key, () -> place.explain(() -> TextureReader.read(bytes.get(), format)));
        return textures.computeIfAbsent(key, unused -> new Decoded());
    }

    public SceneData finish(Content content, Look look) {
        wanted.forEach((choice, name) -> {
            if (!made.contains(choice)) {
                throw new LanelightException("there is no " + Names.of(choice) + " '" + name + "'"
                        + Names.suggestion(name, offered.getOrDefault(choice, Set.of())));
            }
        });
        List<Supplier<Texture>> pending = List.copyOf(decoders.values());
        Iterator<Texture> decoded =
                Parallel.map(pending.size(), i -> pending.get(i).get()).iterator();
        textures.values().forEach(holder -> holder.texture = decoded.next());
        return SceneData.of(
                content.objects,
                content.lights,
                content.cameras,
                look,
                warnings,
                content.puppets,
                new Fixtures(List.copyOf(content.decals), List.copyOf(content.captures), null));
    }
}
