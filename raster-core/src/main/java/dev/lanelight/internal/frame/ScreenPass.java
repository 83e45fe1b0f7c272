package dev.lanelight.internal.frame;

import java.util.List;

/**
 * A shader run on pixels. Its {@code SV_Target}s go to the outputs in order, and any further ones are dropped.
 *
 * @param inputs the targets that it reads at its own pixel
 * @param usesLights whether the device must bind a {@link LightList}
 */
public record ScreenPass(
        String name, Shader shader, Coverage coverage, List<Target> inputs, List<Target> outputs, boolean usesLights) {
    /** Which pixels a pass runs on. */
    public enum Coverage {
        SURFACES,
        BACKGROUND,
        ALL;

        public boolean includes(boolean surface) {
            return this == ALL || surface == (this == SURFACES);
        }
    }
}
