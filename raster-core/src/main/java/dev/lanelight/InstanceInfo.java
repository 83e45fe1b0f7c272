package dev.lanelight;

import java.util.List;
import java.util.Optional;

/**
 * Describes one thing that was placed in a scene: a whole model, a shape or a mesh. A model file that is loaded by itself is one instance.
 *
 * @param id the instance's number in {@link Aov#INSTANCE}, counted from 1. It stays the same when others are added or removed
 * @param name its name after those of the groups around it, joined by slashes; it may be empty or shared
 * @param objectIds the numbers of its parts in {@link Aov#OBJECT}
 * @param bounds the box around it, or nothing if it is hidden or has no vertices
 * @param materials the materials of its parts
 */
public record InstanceInfo(
        int id, String name, List<Integer> objectIds, Optional<Box> bounds, List<Material> materials) {}
