package dev.lanelight;

import static java.util.Objects.requireNonNull;

/** Says which part of a scene an edit applies to. An edit throws a {@link LanelightException} if the scene has no such part. */
public sealed interface Selection {
    /** Every object of the scene. */
    Selection ALL = new All();

    /**
     * Selects by name.
     *
     * @param name the name of an instance, an object or a group, after those of the groups around it and joined by slashes
     * @return the selection of everything that has this name or lies within something that has
     */
    static Selection named(String name) {
        return new Named(requireNonNull(name, "name"));
    }

    /**
     * Selects a whole placed model, shape or mesh.
     *
     * @param id its {@linkplain InstanceInfo#id id}
     * @return the selection
     */
    static Selection instance(int id) {
        return new ByInstance(id);
    }

    /**
     * Selects one of a file's own objects, such as a glTF node.
     *
     * @param id its {@linkplain ObjectInfo#id id}
     * @return the selection
     */
    static Selection object(int id) {
        return new ByObject(id);
    }

    /** The selection of everything. */
    record All() implements Selection {}

    /**
     * A selection by name.
     *
     * @param name the name
     */
    record Named(String name) implements Selection {}

    /**
     * The selection of an instance.
     *
     * @param id its id
     */
    record ByInstance(int id) implements Selection {}

    /**
     * The selection of an object.
     *
     * @param id its id
     */
    record ByObject(int id) implements Selection {}
}
