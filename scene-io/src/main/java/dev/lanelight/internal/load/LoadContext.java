package dev.lanelight.internal.load;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.ZipArchive;
import dev.lanelight.internal.image.WebpDecoder;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.StaticElements;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.support.Parallel;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import dev.lanelight.internal.usershader.ShaderOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of one load: which files may be read, the warnings so far, and the textures that are still to be decoded.
 */
public final class LoadContext implements AutoCloseable {
    private static final int MAX_ARCHIVE_DEPTH = 2;

    private record Key(Object image, TexelFormat format) {}

    /**
     * A texture that is filled in when the load finishes. It holds no reference to the file's bytes, so that the scene
     * does not keep them alive.
     */
    private static final class Decoded implements Supplier<TextureData> {
        @Nullable
        TextureData texture;

        @Override
        public TextureData get() {
            return requireNonNull(texture, "the load has not finished");
        }
    }

    /** The files that may be referred to. While a model inside an archive is read, they are those of the archive. */
    public InputFiles files;

    /** The macros and include folders of any HLSL in the scene. */
    public ShaderOptions shaderOptions = ShaderOptions.NONE;

    /** The axis that the caller says is up, or null to follow the file. */
    public @Nullable UpAxis up;

    /** The unit of the numbers in formats that have none, or null to take them as metres. */
    public @Nullable LengthUnit units;

    /** The unit that the last model's file was written in, or null if neither its format nor the caller states one. */
    public @Nullable LengthUnit unitOfModel = LengthUnit.M;

    /** Whether the scene comes from a client of the service, which may use only the settings that are marked as remote. */
    public boolean isRemote;

    /** Whether the scene is to be baked, or has a bake. */
    public boolean isBaked;

    /** The readers of models and images. */
    public FileReaders readers = FileReaders.CURRENT;

    /**
     * Whether meshes keep the attributes that their own materials do not read, because a user's material may replace
     * those materials.
     */
    public boolean keepsAllAttributes;

    /** Whether no triangle may be split to paint it, because the mesh is to be measured. */
    public boolean keepsTrianglesWhole;

    /** Runs before each image is decoded, on any thread. It may block, to keep a load within a memory budget. */
    public Runnable beforeDecoding = () -> {};

    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Key, Supplier<TextureData>> decoders = new LinkedHashMap<>();
    private final Map<Key, Decoded> textures = new LinkedHashMap<>();

    private final List<ZipArchive> archives = new ArrayList<>();
    private volatile boolean hasWebp;
    private String warningPrefix = "";
    private int archiveDepth;
    private final Map<Choice, String> wanted = new EnumMap<>(Choice.class);
    private final Map<Choice, Set<String>> offered = new EnumMap<>(Choice.class);
    private final Set<Choice> made = EnumSet.noneOf(Choice.class);

    /** The things that a caller can select inside a model file. */
    public enum Choice {
        SCENE,
        VARIANT
    }

    public LoadContext(InputFiles files, @Nullable String scene, @Nullable String variant) {
        this.files = files;
        if (scene != null) {
            wanted.put(Choice.SCENE, scene);
        }
        if (variant != null) {
            wanted.put(Choice.VARIANT, variant);
        }
    }

    /**
     * Returns the index of the name that the caller selected, if it is among these. A selection that no file offers is
     * an error when the load finishes.
     */
    public OptionalInt choose(Choice choice, List<String> names) {
        String name = wanted.get(choice);
        OptionalInt index = name == null ? OptionalInt.empty() : Names.find(name, names);
        offered.computeIfAbsent(choice, key -> new LinkedHashSet<>()).addAll(names);
        if (index.isPresent()) {
            made.add(choice);
        }
        return index;
    }

    /** Returns the name that the caller selected, if it is among these. A number selects none of them. */
    public Optional<String> chooseByName(Choice choice, List<String> names) {
        Optional<String> name = Optional.ofNullable(wanted.get(choice)).filter(names::contains);
        name.ifPresent(_ -> made.add(choice));
        if (wanted.containsKey(choice)) {
            offered.computeIfAbsent(choice, _ -> new LinkedHashSet<>()).addAll(names);
        }
        return name;
    }

    /** Reads a model with a variant of its own in place of the caller's, and throws if it has no such variant. */
    public <T> T withVariant(String variant, Supplier<T> read) {
        String outer = wanted.put(Choice.VARIANT, variant);
        boolean wasMade = made.remove(Choice.VARIANT);
        Set<String> offeredBefore = Objects.requireNonNullElse(offered.remove(Choice.VARIANT), new LinkedHashSet<>());
        T model = read.get();
        checkMade(Choice.VARIANT, variant);
        wanted.compute(Choice.VARIANT, (_, _) -> outer);
        offered.put(Choice.VARIANT, offeredBefore);
        if (!wasMade) {
            made.remove(Choice.VARIANT);
        }
        return model;
    }

    private void checkMade(Choice choice, String name) {
        if (!made.contains(choice)) {
            throw new LanelightException(
                    "there is no " + Names.of(choice) + " '" + name + "'" + Names.suggestion(name, offered(choice)));
        }
    }

    /** Returns the names that the files read so far have offered for a choice. */
    public List<String> offered(Choice choice) {
        return List.copyOf(offered.getOrDefault(choice, Set.of()));
    }

    public synchronized void warn(String warning) {
        warnings.add(warningPrefix + warning);
    }

    /** Returns the caller's choices that change what is read from the same files, as JSON values. */
    public List<Object> choices() {
        List<Object> choices = List.of(
                Objects.toString(up, ""),
                wanted.getOrDefault(Choice.SCENE, ""),
                wanted.getOrDefault(Choice.VARIANT, ""),
                new TreeMap<>(shaderOptions.defines()),
                shaderOptions.includeFolders());
        return units == null ? choices : List.of(choices, units);
    }

    /** Returns a new context for loading the same files again with other readers. */
    public LoadContext withReaders(FileReaders others) {
        LoadContext again = new LoadContext(files, wanted.get(Choice.SCENE), wanted.get(Choice.VARIANT));
        again.up = up;
        again.units = units;
        again.isRemote = isRemote;
        again.shaderOptions = shaderOptions;
        again.keepsAllAttributes = keepsAllAttributes;
        again.beforeDecoding = beforeDecoding;
        again.isBaked = isBaked;
        again.readers = others;
        return again;
    }

    /** Reads from a zip file. References cannot leave it, and it stays open until this context is closed. */
    public <T> T inArchive(Path file, Function<ZipArchive, T> read) {
        if (archiveDepth == MAX_ARCHIVE_DEPTH) {
            throw new LanelightException(file + ": archives are opened only " + MAX_ARCHIVE_DEPTH + " deep");
        }
        ZipArchive archive = ZipArchive.open(file);
        archives.addFirst(archive);
        InputFiles outer = files;
        String outerPrefix = warningPrefix;
        files = archiveDepth++ == 0 ? new InputFiles(archive.root()) : outer.forArchive(file, archive.root());
        warningPrefix += file + ": ";
        try {
            return read.apply(archive);
        } catch (LanelightException e) {
            throw new LanelightException(file + ": " + e.getMessage(), e);
        } finally {
            files = outer;
            warningPrefix = outerPrefix;
            archiveDepth--;
        }
    }

    @Override
    public void close() {
        archives.forEach(ZipArchive::close);
    }

    /**
     * Returns a texture that is decoded when the load finishes, once for each image and format. An error in decoding is
     * reported at {@code place}.
     */
    public Supplier<TextureData> texture(Object image, TexelFormat format, Json place, Supplier<byte[]> bytes) {
        return register(new Key(image, format), () -> place.explain(() -> decode(bytes.get(), format)));
    }

    /** Decodes an image at once, unless it has been before, for a caller that can do without it if that fails. */
    public Supplier<TextureData> textureNow(Path file, TexelFormat format) {
        return textureNow(file, format, () -> InputFiles.read(file));
    }

    /** Does the same for an image that is known by any key. */
    public Supplier<TextureData> textureNow(Object image, TexelFormat format, Supplier<byte[]> bytes) {
        Key key = new Key(image, format);
        Decoded known = textures.get(key);
        if (known == null || known.texture == null) {
            TextureData texture = decode(bytes.get(), format);
            register(key, () -> texture).texture = texture;
        }
        return requireNonNull(textures.get(key));
    }

    /** Returns a texture that is decoded when the load finishes. An error in decoding starts with {@code place}. */
    public Supplier<TextureData> texture(Object image, TexelFormat format, String place, Supplier<byte[]> bytes) {
        return register(new Key(image, format), () -> {
            try {
                return decode(bytes.get(), format);
            } catch (LanelightException e) {
                throw new LanelightException(place + ": " + e.getMessage(), e);
            }
        });
    }

    private Decoded register(Key key, Supplier<TextureData> decoder) {
        decoders.putIfAbsent(key, decoder);
        return textures.computeIfAbsent(key, unused -> new Decoded());
    }

    private TextureData decode(byte[] encoded, TexelFormat format) {
        Workers.stopIfInterrupted(Thread.currentThread());
        beforeDecoding.run();
        if (WebpDecoder.recognises(encoded)) {
            hasWebp = true;
        }
        return readers.texture(encoded, format);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void decodePendingTextures() {
        List<Key> keys = textures.keySet().stream()
                .filter(key -> requireNonNull(textures.get(key)).texture == null)
                .toList();
        List<TextureData> decoded = Parallel.mapLongItems(
                keys.size(), i -> requireNonNull(decoders.get(keys.get(i))).get());
        for (int i = 0; i < keys.size(); i++) {
            requireNonNull(textures.get(keys.get(i))).texture = decoded.get(i);
        }
    }

    public SceneData finish(SceneContent content, SceneSettings settings) {
        wanted.forEach(this::checkMade);
        decodePendingTextures();
        content.markBackedTriangles();
        if (hasWebp) {
            WebpDecoder.nativeFault()
                    .ifPresent(fault -> warn("libwebp does not load here (" + fault
                            + "), so WebP images are decoded slowly, and lossy ones with some error"));
        }
        return SceneData.of(
                content.objects,
                content.lights,
                content.cameras,
                settings,
                warnings,
                content.rigs,
                new StaticElements(List.copyOf(content.decals), List.copyOf(content.captures), null));
    }
}
