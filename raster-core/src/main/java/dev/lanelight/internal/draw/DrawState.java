package dev.lanelight.internal.draw;

import java.util.List;

/** The fixed-function state of a draw. {@code clear} is the colour that every target starts with. */
public record DrawState(
        Cull cull, Winding front, DepthTest depthTest, boolean writesDepth, Blending blending, List<Float> clear) {
    /** The faces that are left out. */
    public enum Cull {
        NONE,
        BACK,
        FRONT
    }

    /** The direction in which a triangle's vertices go round on the screen. */
    public enum Winding {
        CW,
        CCW
    }

    /** How a pixel's depth must compare with the stored one. {@code OFF} also stores none. */
    public enum DepthTest {
        LESS,
        LESS_EQUAL,
        GREATER,
        GREATER_EQUAL,
        EQUAL,
        NOT_EQUAL,
        ALWAYS,
        NEVER,
        OFF;

        /** Returns whether nearer things have greater depths, so that the buffer starts at 0. */
        public boolean isReversed() {
            return this == GREATER || this == GREATER_EQUAL;
        }

        boolean passes(float depth, float stored) {
            return switch (this) {
                case LESS -> depth < stored;
                case LESS_EQUAL -> depth <= stored;
                case GREATER -> depth > stored;
                case GREATER_EQUAL -> depth >= stored;
                case EQUAL -> depth == stored;
                case NOT_EQUAL -> depth != stored;
                case ALWAYS, OFF -> true;
                case NEVER -> false;
            };
        }
    }
}
