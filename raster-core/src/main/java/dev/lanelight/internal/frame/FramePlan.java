package dev.lanelight.internal.frame;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Everything that a device does for one frame: the draws into the G-buffer, then the screen passes, in order.
 *
 * @param draws those that can discard come last
 * @param bindings for the screen passes, and the root of every draw's
 */
public record FramePlan(
        View view,
        Region region,
        List<Draw> draws,
        List<Target> gBuffer,
        List<ScreenPass> passes,
        Bindings bindings,
        LightVolumes lights) {
    public int width() {
        return view.width();
    }

    public int height() {
        return view.height();
    }

    /** The targets to be read back that no pass writes where there is no surface. They must be zero there. */
    public List<Target> unwrittenBehindSurfaces(Readback readback) {
        List<Target> unwritten = new ArrayList<>(readback.packed().keySet());
        unwritten.addAll(readback.floats().keySet());
        for (ScreenPass pass : passes) {
            if (pass.coverage().includes(false)) {
                unwritten.removeAll(pass.outputs());
            }
        }
        return unwritten;
    }

    /** Depth, the G-buffer, then the passes' outputs. */
    public List<Target> targets() {
        Set<Target> targets = new LinkedHashSet<>(List.of(Target.DEPTH));
        targets.addAll(gBuffer);
        for (ScreenPass pass : passes) {
            targets.addAll(pass.outputs());
        }
        return List.copyOf(targets);
    }
}
