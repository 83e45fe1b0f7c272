package dev.lanelight.internal.binding;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.hlsl.HostFacts;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.image.DxgiFormat;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.materials.BufferValues;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.TextureData;
import dev.lanelight.internal.usershader.ShaderOptions;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a user gives to the uniforms, buffers, textures and samplers of lone shaders, by their names. */
public final class ShaderInputs {
    /** Gives values to the uniforms that have one unless the user gives it, such as the time. */
    public interface Automatic {
        Automatic NONE = (_, _) -> null;

        /** Returns the value of a uniform of so many scalars, or null if it has none. */
        double @Nullable [] numbers(String name, int words);
    }

    /** The bindings of one dispatch, and the copies that must be made after the earlier dispatches and before this one. */
    public record Bound(Bindings bindings, List<Runnable> copies) {}

    private static final String ALIAS = "resource";
    private static final Pattern ELEMENT = Pattern.compile("(.*)\\[(\\d+)]");

    private final Map<String, Json> values;
    /** The inputs in which a name is looked up that these lack. They are these themselves for the outermost ones. */
    private final ShaderInputs shared;

    private final Textures files;
    private final IdentityHashMap<Json, Storage> storages = new IdentityHashMap<>();
    /** What has been read for each value and declaration, so that no file is read twice. */
    private final Map<List<Object>, Consumer<Bindings>> loaded = new HashMap<>();

    private final Set<String> aliased = new HashSet<>();

    public ShaderInputs(Map<String, Json> values) {
        this(values, null);
    }

    private ShaderInputs(Map<String, Json> values, @Nullable ShaderInputs outer) {
        this.values = new LinkedHashMap<>(values);
        shared = outer == null ? this : outer;
        files = Textures.anywhere(Path.of(""));
    }

    /** Returns inputs for one dispatch, which have some values of their own and share the rest, and all memory, with these. */
    public ShaderInputs with(Map<String, Json> own) {
        return new ShaderInputs(own, shared);
    }

    /** Adds or replaces values. The memory that a replaced value had is let go. */
    public void putAll(Map<String, Json> others) {
        others.forEach((name, value) -> {
            Json replaced = values.put(name, value);
            storages.remove(replaced);
            loaded.keySet().removeIf(key -> key.getFirst().equals(replaced));
        });
    }

    private Map<String, Json> all() {
        Map<String, Json> all = new LinkedHashMap<>(shared.values);
        all.putAll(values);
        return all;
    }

    /** Returns the names that get values, including the members of a constant buffer that is given as a whole. */
    public Set<String> names() {
        Set<String> names = new HashSet<>(all().keySet());
        all().values().stream()
                .filter(Json::isObject)
                .forEach(value -> names.addAll(value.members().keySet()));
        return names;
    }

    /** Parses a file for these inputs, on which the length of an array of resources and the border of a sampler depend. */
    public ShaderFile parse(Source source, FileSystem system, ShaderOptions options, Collection<String> automatic) {
        Set<String> uniforms = names();
        uniforms.addAll(automatic);
        return UserShaders.parse(source, system, options, uniforms).knowing(facts());
    }

    /** Returns all that the compiler must know about the values, besides their names. */
    public HostFacts facts() {
        Map<String, Integer> lengths = new HashMap<>();
        Set<String> borders = new HashSet<>();
        all().forEach((name, value) -> {
            if (BoundSamplers.hasBorder(value)) {
                borders.add(name);
            }
            if (value.isArray()) {
                lengths.put(name, value.elements().size());
                IntStream.range(0, value.elements().size())
                        .filter(i -> BoundSamplers.hasBorder(value.elements().get(i)))
                        .forEach(i -> borders.add(name + "[" + i + "]"));
            }
        });
        return new HostFacts(lengths, borders);
    }

    /** Throws if one of these inputs' own values has a name that none of these programs declares, and that no other value refers to. */
    public void checkNames(List<Program> programs) {
        Set<String> known = new HashSet<>(aliased);
        programs.forEach(program -> program.resources().values().forEach(resource -> {
            known.add(BoundConstants.topOf(resource.declaredName()));
            if (resource.shape() == Shape.CONSTANT_BUFFER) {
                resource.layout().fields().keySet().forEach(field -> known.add(BoundConstants.topOf(field)));
            }
        }));
        known.removeIf(name -> name.contains(" "));
        values.forEach((name, value) -> {
            if (!known.contains(name)) {
                throw value.error("the shader has no such uniform or resource" + Names.suggestion(name, known));
            }
        });
    }

    /** Returns the bindings of a program that writes nothing. */
    public Bindings bind(Program program, Automatic automatic) {
        Bound bound = prepare(program, automatic);
        bound.copies.forEach(Runnable::run);
        return bound.bindings;
    }

    /** Binds all that a program uses, or throws an error that names everything that has no value. */
    public Bound prepare(Program program, Automatic automatic) {
        Set<String> missing = new LinkedHashSet<>();
        Bound bound = prepare(program, automatic, missing);
        report("'" + program.name() + "' reads ", missing);
        return bound;
    }

    /** Throws one error that names everything that any of some programs reads and that has no value. */
    public void requireAll(List<Program> programs, Automatic automatic) {
        Set<String> missing = new LinkedHashSet<>();
        programs.forEach(program -> prepare(program, automatic, missing));
        report("the shaders read ", missing);
    }

    private static void report(String reader, Set<String> missing) {
        if (!missing.isEmpty()) {
            throw new LanelightException(
                    reader + missing.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "))
                            + ", but nothing is bound to " + (missing.size() > 1 ? "them" : "it"));
        }
    }

    private Bound prepare(Program program, Automatic automatic, Set<String> missing) {
        Bound bound = new Bound(new Bindings(), new ArrayList<>());
        BoundConstants constants = new BoundConstants(all(), files);
        for (Resource resource : program.resources().values()) {
            String name = resource.name();
            // Tables and the resources that go with others have a space in their names.
            if (name.contains(" ") || resource.shape() == Shape.GROUP_MEMORY) {
                continue;
            }
            if (resource.shape() == Shape.CONSTANT_BUFFER) {
                bound.bindings.bind(name, constants.words(resource, program, automatic, missing));
                continue;
            }
            Json value = valueOf(
                    resource.declaredName(),
                    resource.shape() == Shape.TEXTURE_CUBE
                            && program.resources().containsKey(name + "[1]"));
            boolean isUsed = Stream.of(name, Resource.LENGTH_OF + name, name + Resource.COUNTER, name + Resource.EXTENT)
                    .anyMatch(program::reads);
            if (resource.shape() == Shape.SAMPLER) {
                BoundSamplers.bind(name, value == null ? Json.absent(Path.of("")) : value, bound.bindings);
            } else if (value != null) {
                bindData(resource, value, isUsed, bound);
            } else if (isUsed) {
                missing.add(BoundConstants.topOf(resource.declaredName()));
            }
        }
        return bound;
    }

    /** Returns the value of a resource, or of one of an array, following any reference to another value. The first cube of an array has no index. */
    private @Nullable Json valueOf(String name, boolean isFirstCube) {
        Matcher element = ELEMENT.matcher(name);
        boolean isElement = element.matches();
        Json value = all().get(isElement ? element.group(1) : name);
        if (value != null && (isElement || isFirstCube)) {
            int index = isElement ? Integer.parseInt(element.group(2)) : 0;
            if (index >= value.elements().size()) {
                throw value.expected("a value for each resource of the array");
            }
            value = value.elements().get(index);
        }
        if (value == null || !value.isObject() || !value.has(ALIAS)) {
            return value;
        }
        value.allowOnly(List.of(ALIAS));
        String other = value.get(ALIAS).string();
        shared.aliased.add(other);
        Json target = shared.values.get(other);
        if (target == null || (target.isObject() && target.has(ALIAS))) {
            throw value.get(ALIAS)
                    .error("there is no shared resource '" + other + "'"
                            + Names.suggestion(other, shared.values.keySet()));
        }
        return target;
    }

    private void bindData(Resource resource, Json value, boolean isUsed, Bound bound) {
        boolean isTexture = resource.shape().isTexture() || resource.isIntegerTexture();
        Storage storage = shared.storages.get(value);
        if (storage != null && !isUsed) {
            return;
        }
        if (isTexture && storage != null) {
            Supplier<TexelImage> image = value.explain(storage::image);
            bound.copies.add(() -> value.explain(() -> texture(resource, List.of(image.get()), false))
                    .accept(bound.bindings));
        } else if (!isTexture && (storage != null || resource.shape().isWritable() || value.isObject())) {
            bindStorage(resource, value, bound);
        } else if (isTexture && StorageReader.isBlank(value)) {
            if (isUsed) {
                throw value.error("'" + resource.declaredName()
                        + "' is read before anything has written it, so it needs a \"file\" or \"texels\"");
            }
        } else {
            shared.loaded
                    .computeIfAbsent(List.of(value, resource), _ -> value.explain(() -> load(resource, value)))
                    .accept(bound.bindings);
        }
    }

    private void bindStorage(Resource resource, Json value, Bound bound) {
        Storage storage = shared.storages.computeIfAbsent(value, _ -> new StorageReader(files).read(value, resource));
        Storage.View view = value.explain(() -> StorageReader.viewOf(resource, storage.format));
        if (storage.sides.isEmpty() != (view.stored().axes() == 0)) {
            throw value.error("one resource cannot be both a buffer and a texture");
        }
        int[] words = value.explain(() -> storage.wordsFor(view, bound.copies));
        bound.bindings.bind(resource.name(), words).bind(resource.name() + Resource.COUNTER, storage.counter);
        if (view.format() != null) {
            bound.bindings.bind(
                    resource.name() + Resource.EXTENT,
                    StorageReader.extent(
                            storage,
                            view.format(),
                            words.length / resource.layout().words()));
        }
    }

    private Consumer<Bindings> load(Resource resource, Json value) {
        if (!resource.shape().isTexture() && !resource.isIntegerTexture()) {
            int[] words = BufferValues.read(value, resource.layout(), files);
            return bindings -> bindings.bind(resource.name(), words);
        }
        if (value.isObject()) {
            value.allowOnly(BoundTextures.KEYS);
        }
        List<TexelImage> levels = new BoundTextures(
                        files,
                        resource.shape(),
                        resource.isIntegerTexture() ? DxgiFormat.Encoding.SINT : DxgiFormat.Encoding.FLOAT)
                .levels(value);
        return texture(resource, levels, BoundTextures.isSrgb(value));
    }

    private static Consumer<Bindings> texture(Resource resource, List<TexelImage> levels, boolean isSrgb) {
        if (resource.isIntegerTexture()) {
            int[] words = BoundTextures.integers(levels.getFirst());
            return bindings -> bindings.bind(resource.name(), words);
        }
        TextureData texture = BoundTextures.texture(levels, resource.shape(), isSrgb);
        return bindings -> bindings.bind(resource.name(), texture);
    }

    /** Returns the memory of a resource that a prepared dispatch may write. The name may be that of one of an array. */
    public Storage storage(String name) {
        Storage storage = shared.storages.get(valueOf(name, false));
        if (storage == null) {
            throw new LanelightException("there is no writable resource '" + name + "'"
                    + Names.suggestion(
                            name,
                            all().keySet().stream()
                                    .filter(other -> shared.storages.containsKey(all().get(other)))
                                    .toList()));
        }
        return storage;
    }

    /** Gives all writable resources their first contents again. */
    public void reset() {
        shared.storages.values().forEach(Storage::reset);
    }
}
