package dev.lanelight.internal.device;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A full-screen shader pass. Its {@code SV_Target} outputs go to {@code outputs} in order, and any further ones are
 * dropped.
 *
 * @param inputs the targets that the shader reads at its own pixel
 * @param usesLights whether the device must bind a {@link LightList}
 * @param shortcut a shader that a device may run first, so that {@code shader} runs only where it discards. It is null if there is none
 * @param lightsAlone a shader that outputs only what the lights of its list add, so that a device may leave some out of the list of {@code shader} and blend them in afterwards. It is null if there is none
 */
public record ScreenPass(
        String name,
        Shader shader,
        Coverage coverage,
        List<Target> inputs,
        List<Target> outputs,
        boolean usesLights,
        @Nullable Shortcut shortcut,
        @Nullable Shader lightsAlone) {
    /** Makes a pass that has no shortcut. */
    public ScreenPass(
            String name,
            Shader shader,
            Coverage coverage,
            List<Target> inputs,
            List<Target> outputs,
            boolean usesLights) {
        this(name, shader, coverage, inputs, outputs, usesLights, null, null);
    }

    /**
     * A cheaper shader with the same inputs as a pass, which at each pixel either stores the same words in the targets or discards.
     *
     * @param isEstimate whether it keeps that promise by an error bound that also allows for fused multiply-adds
     */
    public record Shortcut(Shader shader, boolean isEstimate) {}

    /** The sets of pixels that a pass can run on. */
    public enum Coverage {
        SURFACES,
        BACKGROUND,
        ALL;

        public boolean includes(boolean surface) {
            return this == ALL || surface == (this == SURFACES);
        }
    }
}
