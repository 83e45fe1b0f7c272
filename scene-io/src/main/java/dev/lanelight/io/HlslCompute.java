package dev.lanelight.io;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.compute.DispatchRequest;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.JsonValues;
import dev.lanelight.internal.json.NumberArray;
import dev.lanelight.internal.usershader.ShaderOptions;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs compute shaders whose resources keep their contents from one dispatch to the next.
 *
 * {@snippet :
 * try (HlslCompute compute = HlslCompiler.load(Path.of("scale.hlsl")).compute()) {
 *     compute.bind("Values", new float[] {1, 2, 3, 4}).bind("Factor", 2).dispatch("Scale", 1, 1, 1);
 *     assertEquals(8, compute.numbers("Values")[3]);
 * }
 * }
 */
public final class HlslCompute implements AutoCloseable {
    private final Source source;
    private final FileSystem system;
    private final ShaderOptions options;
    private final Device device;
    private final ShaderInputs inputs = new ShaderInputs(Map.of());
    private final ComputeSession plain;
    private final ComputeSession traced;
    private boolean closed;

    HlslCompute(Source source, FileSystem system, ShaderOptions options, int waveSize, Device device) {
        this.source = source;
        this.system = system;
        this.options = options;
        this.device = device;
        plain = new ComputeSession(inputs, device.math(), waveSize, false);
        traced = new ComputeSession(inputs, MathSource.PORTABLE, waveSize, true);
    }

    /**
     * Gives a uniform or a resource its value, in place of any that it had. A writable resource takes its first contents or a size.
     *
     * @param name its name in the HLSL, or any name by which other values refer to it as {@code Map.of("resource", name)}
     * @param value what a file of bindings would hold. An array of floats, ints or doubles holds all the scalars in their order, and one of bytes what a {@code .bin} file does
     * @return this object
     */
    public synchronized HlslCompute bind(String name, Object value) {
        inputs.putAll(JsonValues.of(Path.of("HlslCompute").toAbsolutePath(), Map.of(name, withScalars(value)))
                .members());
        return this;
    }

    private static Object withScalars(Object value) {
        return switch (value) {
            case float[] array ->
                withScalars(IntStream.range(0, array.length)
                        .mapToDouble(i -> array[i])
                        .toArray());
            case int[] array -> withScalars(IntStream.of(array).asDoubleStream().toArray());
            case double[] array -> new NumberArray(List.of(array.length), array.clone());
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                member -> member.getKey().equals("border")
                                        ? member.getValue()
                                        : withScalars(member.getValue())));
            case List<?> list ->
                list.stream()
                        .map(element -> element instanceof Map<?, ?> ? withScalars(element) : element)
                        .toList();
            default -> value;
        };
    }

    /**
     * Runs a function of the compiler's HLSL, and waits for it.
     *
     * @param entry a function with {@code [numthreads]}
     * @param groups the number of groups along one to three axes
     * @return this object
     * @throws LanelightException if the HLSL has an error, uses something that is not bound, or has a loop that does not end
     */
    public HlslCompute dispatch(String entry, int... groups) {
        return run(plain, source, system, entry, groups, this::onDevice);
    }

    /**
     * Runs a function of another file on the same resources, and waits for it.
     *
     * @param file the HLSL file
     * @param entry a function with {@code [numthreads]}
     * @param groups the number of groups along one to three axes
     * @return this object
     * @throws LanelightException for the same reasons as {@link #dispatch(String, int...)}
     */
    public HlslCompute dispatch(Path file, String entry, int... groups) {
        return run(plain, UserShaders.read(file), file.getFileSystem(), entry, groups, this::onDevice);
    }

    private HlslCompute onDevice(List<ComputeSession.Step> steps) {
        ComputeSession.run(steps, device::dispatch);
        return this;
    }

    /**
     * Runs a function as {@link #dispatch(String, int...)} does, but on the reference backend, and watches every access to memory.
     *
     * @param entry a function with {@code [numthreads]}
     * @param groups the number of groups along one to three axes
     * @return a message for each data race, read of unwritten {@code groupshared} memory, access out of bounds, and barrier that not all threads reach
     */
    public List<String> checkRaces(String entry, int... groups) {
        return run(traced, source, system, entry, groups, ComputeSession::findRaces);
    }

    private synchronized <T> T run(
            ComputeSession session,
            Source code,
            FileSystem files,
            String entry,
            int[] groups,
            Function<List<ComputeSession.Step>, T> runner) {
        if (closed) {
            throw new IllegalStateException("the compute session is closed");
        }
        try {
            return runner.apply(List.of(session.prepare(new DispatchRequest(
                    code,
                    files,
                    options,
                    requireNonNull(entry, "entry"),
                    IntStream.of(groups).boxed().toList(),
                    Map.of()))));
        } catch (ShaderException e) {
            throw new LanelightException(String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * Returns the contents of a writable resource, element by element. A double holds every float, int and uint exactly.
     *
     * @param name the resource's name
     * @return all its scalars in their order
     * @throws LanelightException if no dispatch has had the resource
     */
    public synchronized double[] numbers(String name) {
        return inputs.storage(name).numbers();
    }

    /**
     * Returns the contents of a writable resource as Direct3D stores them.
     *
     * @param name the resource's name
     * @return its bytes, in little-endian order
     * @throws LanelightException if no dispatch has had the resource
     */
    public synchronized byte[] bytes(String name) {
        return inputs.storage(name).bytes();
    }

    /**
     * Returns the shape of what {@link #numbers} returns.
     *
     * @param name the resource's name
     * @return a buffer's number of elements, or a texture's depth, height and width, and then the number of scalars in each
     * @throws LanelightException if no dispatch has had the resource
     */
    public synchronized int[] shape(String name) {
        return inputs.storage(name).shape();
    }

    /**
     * Returns the hidden counter of a buffer, which {@code Append}, {@code Consume} and {@code IncrementCounter} change.
     *
     * @param name the buffer's name
     * @return the counter
     * @throws LanelightException if no dispatch has had the buffer
     */
    public synchronized int counter(String name) {
        return inputs.storage(name).counter();
    }

    /** Frees the backend. Closing twice does nothing. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            device.close();
        }
    }
}
