package dev.lanelight.internal.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a scene holds besides objects, lights and cameras. No animation moves these. */
public record Fixtures(
        List<Decal> decals,
        List<Capture> captures,
        @Nullable Bake bake) {
    public static final Fixtures NONE = new Fixtures(List.of(), List.of(), null);

    public Fixtures with(@Nullable Bake other) {
        return new Fixtures(decals, captures, other);
    }

    public Fixtures withoutCaptures() {
        return new Fixtures(decals, List.of(), bake);
    }
}
