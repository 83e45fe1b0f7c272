package dev.lanelight.internal.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One entry point, unoptimised. Programs are compared by identity, so backends can cache by them cheaply. */
public final class Program {
    /** An invocation that goes round its loops more often than this, in all, is taken never to end. */
    public static final int MAX_ITERATIONS = 1 << 20;

    private final String name;
    private final List<Register> registers;
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final @Nullable Register discarded;
    private final Map<String, Resource> resources;
    private final List<Statement> body;
    private final List<TextureRead> textureReads = new ArrayList<>();
    private final Set<String> readResources = new HashSet<>();

    public Program(
            String name,
            List<Register> registers,
            List<Port> inputs,
            List<Port> outputs,
            @Nullable Register discarded,
            Map<String, Resource> resources,
            List<Statement> body) {
        this.name = name;
        this.registers = registers;
        this.inputs = inputs;
        this.outputs = outputs;
        this.discarded = discarded;
        this.resources = resources;
        this.body = body;
        findReads(body);
    }

    public String name() {
        return name;
    }

    public List<Register> registers() {
        return registers;
    }

    public List<Port> inputs() {
        return inputs;
    }

    /** The return value, then the {@code out} and {@code inout} parameters. */
    public List<Port> outputs() {
        return outputs;
    }

    /** True after a {@code discard}; null in a program without one. */
    public @Nullable Register discarded() {
        return discarded;
    }

    /** Every declared resource, used or not. */
    public Map<String, Resource> resources() {
        return resources;
    }

    public List<Statement> body() {
        return body;
    }

    /** Each different way in which the program reads a texture. */
    public List<TextureRead> textureReads() {
        return textureReads;
    }

    /** Whether any statement reads a buffer or a texture, even one whose result is never used. */
    public boolean reads(String resource) {
        return readResources.contains(resource);
    }

    private void findReads(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.ReadTexture read && !textureReads.contains(read.read())) {
                textureReads.add(read.read());
                readResources.add(read.read().texture().name());
            } else if (statement instanceof Statement.Load load) {
                readResources.add(load.buffer().name());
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
        return requireNonNull(resources.get(buffer), buffer).layout();
    }

    /** The position in {@link #outputs} of one component of a semantic, or -1. */
    public int outputIndex(String semantic, int component) {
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
        return discarded != null || depthOutput() >= 0 || coverageOutput() >= 0;
    }

    public static ShaderException endlessLoop(Location loop, int limit) {
        return loop.error("this loop does not end: stopped after " + limit + " iterations");
    }
}
