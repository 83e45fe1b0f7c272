package dev.lanelight.internal.pipeline.cache;

import org.jspecify.annotations.Nullable;

/**
 * A map key that is equal only for the very same object. It is used where comparing contents would take a pass over the
 * scene.
 */
public record IdentityKey(Object object) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof IdentityKey that && object == that.object;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(object);
    }
}
