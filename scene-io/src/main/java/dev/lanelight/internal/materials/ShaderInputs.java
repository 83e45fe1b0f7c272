package dev.lanelight.internal.materials;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.Sampler;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The values that a user gives to the uniforms, buffers, textures and samplers of a lone shader, by their names. */
public final class ShaderInputs {
    /**
     * The comparison of a depth sampler. The constants are in the order of the bits that {@code Resource.COMPARISON}
     * describes.
     */
    private enum Comparison {
        NEVER,
        LESS,
        EQUAL,
        LESS_EQUAL,
        GREATER,
        NOT_EQUAL,
        GREATER_EQUAL,
        ALWAYS
    }

    private final Map<String, Json> values;
    private final Textures files;
    private final Bindings resources = new Bindings();
    private final Set<String> bound = new HashSet<>();

    public ShaderInputs(Map<String, Json> values) {
        this.values = values;
        InputFiles anywhere =
                new InputFiles(requireNonNull(Path.of("").toAbsolutePath().getRoot()));
        files = new Textures(new LoadContext(anywhere, null, null), anywhere);
    }

    /** Returns the names that get values, including the members of a constant buffer that is given as a whole. */
    public Set<String> names() {
        Set<String> names = new HashSet<>(values.keySet());
        values.values().stream()
                .filter(Json::isObject)
                .forEach(value -> names.addAll(value.members().keySet()));
        return names;
    }

    /** Throws if a value has a name that none of these programs declares. */
    public void checkNames(List<Program> programs) {
        Set<String> known = new HashSet<>();
        programs.forEach(program -> program.resources().forEach((name, resource) -> {
            known.add(name);
            resource.layout()
                    .fields()
                    .keySet()
                    .forEach(field ->
                            known.add(resource.shape() == Resource.Shape.CONSTANT_BUFFER ? topOf(field) : name));
        }));
        values.forEach((name, value) -> {
            if (!known.contains(name)) {
                throw value.error("the shader has no such uniform or resource" + Names.suggestion(name, known));
            }
        });
    }

    private static String topOf(String path) {
        return path.split("[.\\[]", 2)[0];
    }

    /**
     * Returns the bindings of a program, or throws if it reads something that has no value. Files are read only once.
     *
     * @param automatic the numbers of the uniforms that get a value unless the user gives one, such as the time
     */
    public Bindings bind(Program program, Map<String, double[]> automatic) {
        Bindings bindings = new Bindings(resources);
        for (Resource resource : program.resources().values()) {
            String name = resource.name();
            Json value = values.get(name);
            if (resource.contents() != null
                    || name.startsWith(Resource.LENGTH_OF)
                    || name.endsWith(Resource.COMPARISON)) {
                continue;
            }
            if (resource.shape() == Resource.Shape.CONSTANT_BUFFER) {
                bindings.bind(name, constants(resource, program, automatic));
            } else if (resource.shape() == Resource.Shape.SAMPLER) {
                bindSampler(name, value == null ? Json.absent(Path.of("")) : value, bindings);
            } else if (value == null && (program.reads(name) || program.reads(Resource.LENGTH_OF + name))) {
                throw unbound(program, name);
            } else if (value != null && bound.add(name)) {
                bindData(resource, value);
            }
        }
        return bindings;
    }

    private static LanelightException unbound(Program program, String name) {
        return new LanelightException("'" + program.name() + "' reads '" + name + "', but nothing is bound to it");
    }

    private void bindData(Resource resource, Json value) {
        if (resource.isIntegerTexture()) {
            resources.bind(resource.name(), BoundTextures.integers(value, files));
        } else if (resource.shape().isTexture()) {
            resources.bind(resource.name(), BoundTextures.read(value, resource.shape(), files));
        } else {
            resources.bind(resource.name(), BufferValues.read(value, resource.layout(), files));
        }
    }

    private int[] constants(Resource buffer, Program program, Map<String, double[]> automatic) {
        Layout layout = buffer.layout();
        Constants constants = new Constants(layout);
        Set<String> members =
                layout.fields().keySet().stream().map(ShaderInputs::topOf).collect(Collectors.toSet());
        Map<String, Json> given = new HashMap<>(values);
        given.keySet().retainAll(members);
        if (values.containsKey(buffer.name()) && !members.contains(buffer.name())) {
            given.putAll(values.get(buffer.name()).members());
        }
        given.forEach((name, value) -> BufferValues.set(constants, layout, name, value));
        BitSet read = new BitSet();
        findLoads(program.body(), buffer, read);
        new TreeMap<>(layout.fields()).forEach((name, field) -> {
            if (!given.containsKey(topOf(name)) && automatic.containsKey(name)) {
                constants.set(name, Arrays.copyOf(automatic.get(name), field.words()));
            } else if (!given.containsKey(topOf(name))
                    && !read.get(field.offset(), field.offset() + field.words()).isEmpty()) {
                throw unbound(program, name);
            }
        });
        return constants.words();
    }

    private static void findLoads(List<Statement> statements, Resource buffer, BitSet words) {
        for (Statement statement : statements) {
            switch (statement) {
                case Statement.Load load when load.buffer().equals(buffer) -> words.set(load.offset());
                case Statement.If branch -> {
                    findLoads(branch.then(), buffer, words);
                    findLoads(branch.otherwise(), buffer, words);
                }
                case Statement.Block block -> findLoads(block.body(), buffer, words);
                case Statement.Loop loop -> findLoads(loop.body(), buffer, words);
                default -> {}
            }
        }
    }

    private static void bindSampler(String name, Json state, Bindings bindings) {
        state.allowOnly(List.of("filter", "wrap", "compare"));
        Sampler.Filter filter = state.get("filter").choice(Sampler.Filter.LINEAR);
        Sampler.Wrap wrap = state.get("wrap").choice(Sampler.Wrap.REPEAT);
        boolean nearest = filter == Sampler.Filter.NEAREST;
        bindings.bind(
                name,
                new Sampler(
                        filter, filter, nearest ? Sampler.MipFilter.NEAREST : Sampler.MipFilter.LINEAR, wrap, wrap));
        bindings.bind(name + Resource.COMPARISON, new int[] {
            8 | state.get("compare").choice(Comparison.LESS_EQUAL).ordinal() | (nearest ? 16 : 0)
        });
    }
}
