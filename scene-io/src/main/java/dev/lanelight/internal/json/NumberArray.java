package dev.lanelight.internal.json;

import java.util.List;

/** Numbers that a program gives in place of nested JSON arrays. {@code shape} has the length along each axis, and the last axis runs fastest. */
public record NumberArray(List<Integer> shape, double[] values) {}
