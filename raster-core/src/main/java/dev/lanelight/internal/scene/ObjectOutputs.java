package dev.lanelight.internal.scene;

/**
 * What an object writes besides its colour and its shadow maps.
 *
 * @param contactShadows whether it casts contact shadows
 * @param velocity whether its own motion goes into the velocity buffer. The camera's motion always does
 * @param customStencil the number from 0 to 255 that it writes with its custom depth, or {@link #NO_CUSTOM_DEPTH}
 * @param capsuleShadows whether capsules cast its shadows, in place of its triangles
 * @param capture the name of the one reflection capture that it reflects, or empty for a blend of those around it
 */
public record ObjectOutputs(
        boolean contactShadows, boolean velocity, int customStencil, boolean capsuleShadows, String capture) {
    public static final int NO_CUSTOM_DEPTH = -1;
    public static final ObjectOutputs USUAL = new ObjectOutputs(true, true, NO_CUSTOM_DEPTH, false, "");

    public boolean writesCustomDepth() {
        return customStencil != NO_CUSTOM_DEPTH;
    }
}
