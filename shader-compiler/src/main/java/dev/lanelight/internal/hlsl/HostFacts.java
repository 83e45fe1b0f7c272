package dev.lanelight.internal.hlsl;

import java.util.Map;
import java.util.Set;

/**
 * What the host knows of a lone shader's resources that changes its code.
 *
 * @param arrayLengths how many elements are bound to each array of resources, and how many cubes to each array of cubes
 * @param borderSamplers the samplers that have a border colour
 */
public record HostFacts(Map<String, Integer> arrayLengths, Set<String> borderSamplers) {
    public static final HostFacts NONE = new HostFacts(Map.of(), Set.of());
}
