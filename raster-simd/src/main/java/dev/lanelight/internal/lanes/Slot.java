package dev.lanelight.internal.lanes;

import org.jspecify.annotations.Nullable;

/** Where a value lives while a program is compiled: a virtual lane register, or a scalar. */
final class Slot {
    final boolean varying;
    final int index;
    final @Nullable Integer constant;

    Slot(boolean varying, int index, @Nullable Integer constant) {
        this.varying = varying;
        this.index = index;
        this.constant = constant;
    }
}
