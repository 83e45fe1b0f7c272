package dev.lanelight.io;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.JsonValues;
import dev.lanelight.internal.syntax.ShaderModule;
import dev.lanelight.internal.usershader.ShaderOptions;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Compiles a function of some HLSL, so that a test can call it.
 *
 * {@snippet :
 * try (HlslFunction lobe = HlslCompiler.load(Path.of("lobe.hlsl")).compile("Lobe")) {
 *     assertEquals(0.25, lobe.call(0.5, 2)[0], 1e-6);
 * }
 * }
 */
public final class HlslCompiler {
    private final Source source;
    private final FileSystem system;
    private final Map<String, String> defines = new TreeMap<>();
    private final List<String> includeFolders = new ArrayList<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private Backend backend = Devices.fastestCpu();
    private int waveSize = ComputeSession.USUAL_WAVE_SIZE;

    private HlslCompiler(Source source, FileSystem system) {
        this.source = source;
        this.system = system;
    }

    /**
     * Starts from text, whose includes are looked for from the working folder.
     *
     * @param code the HLSL, which may include {@code Lanelight.hlsl} for the built-in library
     * @return a new compiler
     */
    public static HlslCompiler of(String code) {
        return new HlslCompiler(new Source("inline.hlsl", requireNonNull(code, "code")), FileSystems.getDefault());
    }

    /**
     * Starts from a file.
     *
     * @param file the HLSL file
     * @return a new compiler
     * @throws LanelightException if the file cannot be read
     */
    public static HlslCompiler load(Path file) {
        return new HlslCompiler(UserShaders.read(file), file.getFileSystem());
    }

    /**
     * Defines a macro, as {@code -D} does.
     *
     * @param name its name
     * @param value its text
     * @return this compiler
     */
    public HlslCompiler define(String name, String value) {
        defines.put(requireNonNull(name, "name"), requireNonNull(value, "value"));
        return this;
    }

    /**
     * Adds a folder in which includes are looked for, as {@code -I} does.
     *
     * @param folder the folder
     * @return this compiler
     */
    public HlslCompiler includeFolder(Path folder) {
        includeFolders.add(folder.toString());
        return this;
    }

    /**
     * Chooses the version of the language. In 2021, logical operators short-circuit. The default is the behaviour of
     * 2018.
     *
     * @param year 2016, 2017, 2018 or 2021
     * @return this compiler
     * @throws LanelightException if the year is another
     */
    public HlslCompiler version(int year) {
        return define(ShaderModule.VERSION_MACRO, ShaderOptions.version(year));
    }

    /**
     * Chooses the precision of {@code half} and {@code min16float}.
     *
     * @param bits 32, which is the default, or 16 to round every operation to binary16
     * @return this compiler
     * @throws LanelightException for any other number
     */
    public HlslCompiler halfBits(int bits) {
        return define(ShaderModule.HALF_MACRO, ShaderOptions.halfBits(bits));
    }

    /**
     * Gives a value to a uniform, a buffer, a texture or a sampler.
     *
     * @param name its name in the HLSL
     * @param value what a file of bindings would hold, in the types that {@link SceneBuilder} takes
     * @return this compiler
     */
    public HlslCompiler bind(String name, Object value) {
        values.put(requireNonNull(name, "name"), requireNonNull(value, "value"));
        return this;
    }

    /**
     * Chooses the backend. The default is the fastest on the CPU, and both of those give the same bits.
     *
     * @param chosen the backend
     * @return this compiler
     */
    public HlslCompiler backend(Backend chosen) {
        backend = requireNonNull(chosen, "chosen");
        return this;
    }

    /**
     * Chooses the number of lanes in a compute shader's wave. The default is 32.
     *
     * @param lanes a power of two from 4 to 128
     * @return this compiler
     * @throws LanelightException for any other number
     */
    public HlslCompiler waveSize(int lanes) {
        waveSize = ComputeSession.checkWaveSize(lanes);
        return this;
    }

    /**
     * Starts running compute shaders, with the values that have been bound so far. The compiler can be used again afterwards.
     *
     * @return the object that dispatches them, which must be closed
     */
    public HlslCompute compute() {
        HlslCompute compute = new HlslCompute(
                source,
                system,
                new ShaderOptions(new TreeMap<>(defines), List.copyOf(includeFolders)),
                waveSize,
                Devices.open(backend, Runtime.getRuntime().availableProcessors()));
        try {
            values.forEach(compute::bind);
        } catch (LanelightException e) {
            compute.close();
            throw e;
        }
        return compute;
    }

    /**
     * Compiles all the overloads of a function. The compiler can be used again afterwards.
     *
     * @param function the function's name, after any namespaces
     * @return the function, which must be closed
     * @throws LanelightException if the HLSL has an error, or reads something that is not bound
     */
    public HlslFunction compile(String function) {
        requireNonNull(function, "function");
        ShaderInputs inputs = new ShaderInputs(
                JsonValues.of(Path.of("HlslCompiler").toAbsolutePath(), values).members());
        Device device = Devices.open(backend, 1);
        try {
            ShaderFile file = inputs.parse(source, system, new ShaderOptions(defines, includeFolders), List.of());
            List<Program> overloads = file.compileOverloads(function, device.math());
            inputs.checkNames(overloads);
            return new HlslFunction(
                    device,
                    overloads,
                    overloads.stream()
                            .map(program -> inputs.bind(program, ShaderInputs.Automatic.NONE))
                            .toList());
        } catch (ShaderException | LanelightException e) {
            device.close();
            throw new LanelightException(String.valueOf(e.getMessage()), e);
        }
    }
}
