package dev.lanelight.internal.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One compiled entry point, as unoptimised IR. Programs are compared by identity, so that backends can use them as
 * cheap cache keys.
 */
public final class Program {
    /** The most loop iterations, in all, that one invocation may run before it is reported as endless. */
    public static final int MAX_ITERATIONS = 1 << 20;

    /**
     * What a host needs to know to bind and call a program. Each part is described at the method of {@link Program}
     * that returns it.
     */
    public record Signature(
            String name,
            List<Port> inputs,
            List<Port> outputs,
            @Nullable Register discarded,
            Map<String, Resource> resources,
            List<TextureRead> textureReads,
            Set<String> readResources) {}

    /** The registers and statements of a program, which only a backend needs, to translate or interpret it. */
    public record Body(List<Register> registers, List<Statement> statements) {}

    private final Signature signature;
    private final Supplier<Body> loader;
    private volatile @Nullable Body body;

    public Program(
            String name,
            List<Register> registers,
            List<Port> inputs,
            List<Port> outputs,
            @Nullable Register discarded,
            Map<String, Resource> resources,
            List<Statement> body) {
        this(
                new Signature(name, inputs, outputs, discarded, resources, new ArrayList<>(), new HashSet<>()),
                () -> new Body(registers, body));
        findReads(body);
    }

    /** Makes a program whose body is loaded only if it is needed. */
    public Program(Signature signature, Supplier<Body> loader) {
        this.signature = signature;
        this.loader = loader;
    }

    public Signature signature() {
        return signature;
    }

    private Body loaded() {
        Body known = body;
        if (known == null) {
            known = loader.get();
            body = known;
        }
        return known;
    }

    public String name() {
        return signature.name();
    }

    public List<Register> registers() {
        return loaded().registers();
    }

    public List<Port> inputs() {
        return signature.inputs();
    }

    /** Returns the output ports: the return value first, and then the {@code out} and {@code inout} parameters. */
    public List<Port> outputs() {
        return signature.outputs();
    }

    /** Returns the register that is true after a {@code discard}, or null if the program never discards. */
    public @Nullable Register discarded() {
        return signature.discarded();
    }

    /** Returns every resource that the file declares, whether or not this program uses it. */
    public Map<String, Resource> resources() {
        return signature.resources();
    }

    public List<Statement> body() {
        return loaded().statements();
    }

    /** Returns each distinct combination of texture, sampler and method that the program reads with. */
    public List<TextureRead> textureReads() {
        return signature.textureReads();
    }

    /** Returns whether any statement reads or changes a buffer or a texture, even if the result of that read is never used. */
    public boolean reads(String resource) {
        return signature.readResources().contains(resource);
    }

    private void findReads(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.ReadTexture read
                    && !textureReads().contains(read.read())) {
                textureReads().add(read.read());
                signature.readResources().add(read.read().texture().name());
            } else if (statement instanceof Statement.Load load) {
                signature.readResources().add(load.buffer().name());
            } else if (statement instanceof Statement.Store store) {
                signature.readResources().add(store.buffer().name());
            } else if (statement instanceof Statement.Atomic atomic) {
                signature.readResources().add(atomic.buffer().name());
            } else if (statement instanceof Statement.If branch) {
                findReads(branch.then());
                findReads(branch.otherwise());
            } else if (statement instanceof Statement.Block block) {
                findReads(block.body());
            } else if (statement instanceof Statement.Loop loop) {
                findReads(loop.body());
            }
        }
    }

    public Layout layout(String buffer) {
        return requireNonNull(resources().get(buffer), buffer).layout();
    }

    /** Returns the position in {@link #outputs} of one component of a semantic, or -1 if there is none. */
    public int outputIndex(String semantic, int component) {
        List<Port> outputs = outputs();
        for (int i = 0; i < outputs.size(); i++) {
            if (outputs.get(i).semantic().equals(semantic) && outputs.get(i).component() == component) {
                return i;
            }
        }
        return -1;
    }

    /**
     * Returns the position in {@link #outputs} of the depth that a pixel shader writes, or -1 if it writes none. That
     * depth can only move the pixel away from the camera.
     */
    public int depthOutput() {
        return outputIndex("SV_DEPTHLESSEQUAL0", 0);
    }

    /** Returns the position in {@link #outputs} of the sample coverage mask, or -1 if there is none. */
    public int coverageOutput() {
        return outputIndex("SV_COVERAGE0", 0);
    }

    /**
     * Returns whether a pixel shader can discard, or write depth or coverage, so that it must run before the visible
     * surface is known.
     */
    public boolean decidesVisibility() {
        return discarded() != null || depthOutput() >= 0 || coverageOutput() >= 0;
    }

    public static ShaderException endlessLoop(Location loop, int limit) {
        return loop.error("this loop does not end: stopped after " + limit + " iterations");
    }
}
