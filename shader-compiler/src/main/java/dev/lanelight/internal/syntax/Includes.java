package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Source;
import org.jspecify.annotations.Nullable;

/** Finds the file that an {@code #include} names. */
@FunctionalInterface
public interface Includes {
    Includes NONE = (path, from) -> null;

    /** Returns null if there is no such file. */
    @Nullable
    Source find(String path, Source from);
}
