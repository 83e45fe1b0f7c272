package dev.lanelight.internal.device;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A part of a frame in which no pixel depends on another pixel: draws into the G-buffer, followed by screen passes. A
 * backend can therefore run the whole plan on one tile at a time.
 *
 * @param auxiliaryName the name under which a plan is timed if it only prepares an input, such as a shadow map. It is
 *     null for the main plans, which make the picture itself
 * @param draws the opaque draws, with those that can discard pixels last
 * @param bindings the bindings of the screen passes, which are also the root of every draw's bindings
 * @param resampling how the picture is antialiased, or null if it is not resampled. Every main plan of the picture has it, so that
 *     a device can prepare one set of shaders and triangles for the centres and for the samples
 */
public record FramePlan(
        @Nullable String auxiliaryName,
        View view,
        Region region,
        List<Draw> draws,
        List<Target> gBuffer,
        List<ScreenPass> passes,
        Bindings bindings,
        LightVolumes lights,
        Transfers transfers,
        Drawing drawing,
        Blend blend,
        @Nullable Resampling resampling) {
    /** The targets of a depth-only plan. The list is shared because a frame can have dozens of shadow plans. */
    private static final List<Target> DEPTH_ALONE = List.of(Target.DEPTH);

    /** How a plan's draws are rasterized and shaded. */
    public enum Drawing {
        WHOLE,
        /** The draws write only depth. The plan's G-buffer is that of the later plan that will shade them. */
        PREPASS,
        /**
         * The draws are shaded with the depth from their pre-pass, which was the last plan that had draws. A device may
         * reuse all the work of that plan.
         */
        AFTER_PREPASS,
        /**
         * The draws write one colour target at each of the four {@link Sample#FOUR} positions. A pixel resolves to the
         * mean colour and the nearest depth.
         */
        MULTISAMPLED,
        /**
         * The whole plan runs on samples within the pixels, as {@link Resampling} describes, and {@code SV_Position} is a sample's
         * position. Its opaque and its translucent draws are those of the last plans that had any, whose work a device may reuse.
         */
        RESAMPLED
    }

    /** Makes a plan of a picture that is not resampled. */
    public FramePlan(
            @Nullable String auxiliaryName,
            View view,
            Region region,
            List<Draw> draws,
            List<Target> gBuffer,
            List<ScreenPass> passes,
            Bindings bindings,
            LightVolumes lights,
            Transfers transfers,
            Drawing drawing,
            Blend blend) {
        this(auxiliaryName, view, region, draws, gBuffer, passes, bindings, lights, transfers, drawing, blend, null);
    }

    /** Makes a plan that renders a whole frame by itself, with no blending and no textures to load or store. */
    public FramePlan(
            View view,
            Region region,
            List<Draw> draws,
            List<Target> gBuffer,
            List<ScreenPass> passes,
            Bindings bindings,
            LightVolumes lights) {
        this(null, view, region, draws, gBuffer, passes, bindings, lights, Transfers.NONE, Drawing.WHOLE, Blend.NONE);
    }

    /** Returns a plan of only the translucent draws, with their two outputs in place of a G-buffer. */
    public FramePlan blended() {
        return new FramePlan(
                auxiliaryName,
                view,
                region,
                blend.draws(),
                Blend.SOURCES,
                List.of(),
                bindings,
                lights,
                Transfers.NONE,
                drawing == Drawing.RESAMPLED ? drawing : Drawing.WHOLE,
                Blend.NONE,
                resampling);
    }

    public int width() {
        return view.width();
    }

    public int height() {
        return view.height();
    }

    public String timedAs(String stage) {
        return auxiliaryName == null ? stage : auxiliaryName;
    }

    /** Returns the targets that the draws write, which is none in a depth pre-pass. */
    public List<Target> shaded() {
        return drawing == Drawing.PREPASS ? List.of() : gBuffer;
    }

    public boolean loadsDepth() {
        return transfers.loaded().containsKey(Target.DEPTH);
    }

    /**
     * Returns whether the draws or any pass of this plan write a target. A plan reads back only the targets that it
     * writes.
     */
    public boolean writes(Target target) {
        for (ScreenPass pass : passes) {
            if (pass.outputs().contains(target)) {
                return true;
            }
        }
        return shaded().contains(target);
    }

    /**
     * Returns the targets that are read or stored at background pixels although nothing writes them there. A device
     * must clear those pixels to zero.
     */
    public List<Target> unwrittenBehindSurfaces(Readback readback) {
        // Shadow maps and filled textures never have such targets. A frame can have hundreds of those plans, so they
        // return early.
        if (gBuffer.isEmpty()
                && (passes.isEmpty()
                        || (passes.size() == 1
                                && passes.getFirst().coverage().includes(false)
                                && passes.getFirst().inputs().isEmpty()))) {
            return List.of();
        }
        Set<Target> unwritten = new LinkedHashSet<>(readback.packed().keySet());
        unwritten.addAll(readback.floats().keySet());
        unwritten.addAll(transfers.stored().keySet());
        for (ScreenPass pass : passes.reversed()) {
            if (pass.coverage().includes(false)) {
                pass.outputs().forEach(unwritten::remove);
                unwritten.addAll(pass.inputs());
            }
        }
        unwritten.removeIf(target -> !writes(target) || transfers.loaded().containsKey(target));
        return List.copyOf(unwritten);
    }

    /** Returns all targets of the plan: depth, the loaded targets, the G-buffer, and then the outputs of the passes. */
    public List<Target> targets() {
        if (passes.isEmpty() && gBuffer.isEmpty() && transfers.loaded().isEmpty()) {
            return DEPTH_ALONE;
        }
        List<Target> targets = new ArrayList<>(DEPTH_ALONE);
        Consumer<Target> addOnce = target -> {
            if (!targets.contains(target)) {
                targets.add(target);
            }
        };
        transfers.loaded().keySet().forEach(addOnce);
        gBuffer.forEach(addOnce);
        for (ScreenPass pass : passes) {
            pass.outputs().forEach(addOnce);
        }
        return targets;
    }

    /** Tells the shaders whether this plan is a resampled one. Plans share their bindings, so a device calls this as it starts each plan. */
    public void bindKind() {
        bindings.bind("PlanKind", new int[] {drawing == Drawing.RESAMPLED ? 1 : 0});
    }
}
