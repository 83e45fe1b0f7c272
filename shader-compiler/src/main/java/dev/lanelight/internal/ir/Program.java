package dev.lanelight.internal.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One entry point, unoptimised. Programs are compared by identity, so backends can cache by them cheaply. */
public final class Program {
    /** An invocation that goes round its loops more often than this, in all, is taken never to end. */
    public static final int MAX_ITERATIONS = 1 << 20;

    /** What a host needs to know to bind and call a program. Its parts are described at the methods that return them. */
    public record Signature(
            String name,
            List<Port> inputs,
            List<Port> outputs,
            @Nullable Register discarded,
            Map<String, Resource> resources,
            List<TextureRead> textureReads,
            Set<String> readResources) {}

    /** What a backend needs besides, to translate or interpret the program. */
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

    /** The return value, then the {@code out} and {@code inout} parameters. */
    public List<Port> outputs() {
        return signature.outputs();
    }

    /** True after a {@code discard}; null in a program without one. */
    public @Nullable Register discarded() {
        return signature.discarded();
    }

    /** Every declared resource, used or not. */
    public Map<String, Resource> resources() {
        return signature.resources();
    }

    public List<Statement> body() {
        return loaded().statements();
    }

    /** Each different way in which the program reads a texture. */
    public List<TextureRead> textureReads() {
        return signature.textureReads();
    }

    /** Whether any statement reads a buffer or a texture, even one whose result is never used. */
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

    /** The position in {@link #outputs} of one component of a semantic, or -1. */
    public int outputIndex(String semantic, int component) {
        List<Port> outputs = outputs();
        for (int i = 0; i < outputs.size(); i++) {
            if (outputs.get(i).semantic().equals(semantic) && outputs.get(i).component() == component) {
                return i;
            }
        }
        return -1;
    }

    /** The position in {@link #outputs} of the pixel's depth, or -1. It can only move away from the eye. */
    public int depthOutput() {
        return outputIndex("SV_DEPTHLESSEQUAL0", 0);
    }

    /** The position in {@link #outputs} of the mask of the samples to keep, or -1. */
    public int coverageOutput() {
        return outputIndex("SV_COVERAGE0", 0);
    }

    /** Whether a pixel shader must run before it is known what a pixel shows. */
    public boolean decidesVisibility() {
        return discarded() != null || depthOutput() >= 0 || coverageOutput() >= 0;
    }

    public static ShaderException endlessLoop(Location loop, int limit) {
        return loop.error("this loop does not end: stopped after " + limit + " iterations");
    }
}
