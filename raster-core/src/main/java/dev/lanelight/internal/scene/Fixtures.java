package dev.lanelight.internal.scene;

import java.util.List;

/** What a scene holds besides objects, lights and cameras. No animation moves these. */
public record Fixtures(List<Decal> decals, List<Capture> captures) {
    public static final Fixtures NONE = new Fixtures(List.of(), List.of());
}
