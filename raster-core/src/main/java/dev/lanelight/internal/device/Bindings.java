package dev.lanelight.internal.device;

import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TextureData;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Maps the names of HLSL resources to buffers, textures and samplers. A name that is not bound here is looked up in the
 * parent.
 */
public final class Bindings {
    private @Nullable Bindings parent;
    private final Map<String, Object> values = new HashMap<>(4);

    public Bindings() {
        this(null);
    }

    public Bindings(@Nullable Bindings parent) {
        this.parent = parent;
    }

    public Bindings bind(String name, int[] words) {
        return put(name, words);
    }

    public Bindings bind(String name, TextureData texture) {
        return put(name, texture);
    }

    public Bindings bind(String name, Sampler sampler) {
        return put(name, sampler);
    }

    /** Copies the bindings that {@code other} holds itself, but not those of its parent. */
    public void bindAll(Bindings other) {
        values.putAll(other.values);
    }

    /** Forgets the bindings that this object holds itself. */
    Bindings clear() {
        values.clear();
        return this;
    }

    /** Returns the words of the buffer with this name. */
    public int[] words(String name) {
        return (int[]) find(name);
    }

    Bindings moveOnto(Bindings other) {
        parent = other;
        return this;
    }

    private Bindings put(String name, Object value) {
        values.put(name, value);
        return this;
    }

    public int[] buffer(Resource resource) {
        if (resource.contents() != null) {
            return resource.contents();
        }
        return resource.name().startsWith(Resource.LENGTH_OF)
                ? new int[] {((int[]) find(resource.name().substring(Resource.LENGTH_OF.length()))).length}
                : (int[]) find(resource.name());
    }

    public TextureData texture(Resource resource) {
        return (TextureData) find(resource.name());
    }

    /** Returns the texture with this name. */
    public TextureData texture(String name) {
        return (TextureData) find(name);
    }

    public Sampler sampler(Resource resource) {
        return (Sampler) find(resource.name());
    }

    private Object find(String name) {
        for (Bindings level = this; level != null; level = level.parent) {
            Object value = level.values.get(name);
            if (value != null) {
                return value;
            }
        }
        throw new ShaderException("the shader reads '" + name + "', but nothing is bound to it");
    }
}
