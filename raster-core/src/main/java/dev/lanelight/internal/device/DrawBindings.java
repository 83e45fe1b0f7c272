package dev.lanelight.internal.device;

import static java.util.Objects.requireNonNull;

/** Completes a draw's bindings with what depends on a plan's view: the view's own constants, and the object's {@link Primitive}. */
public final class DrawBindings {
    /** The name of the constant buffer that describes the view. */
    public static final String VIEW = "View";

    private final Bindings bindings = new Bindings();
    private int[] primitive = new int[0];

    /** Returns all that a draw's shaders may read in a plan. The result is valid until the next call. */
    public Bindings of(FramePlan plan, Draw draw) {
        Primitive placed = draw.primitive();
        if (placed == null) {
            return bindings.clear().moveOnto(draw.bindings());
        }
        primitive = placed.seenFrom(plan.view(), primitive);
        return bindings.bind(Primitive.NAME, primitive)
                .bind(VIEW, plan.bindings().words(VIEW))
                .moveOnto(draw.bindings());
    }

    /** Returns new bindings for running a draw's shaders outside any plan. The root of the draw's bindings must hold the view. */
    public static Bindings of(View view, Draw draw) {
        return new Bindings(draw.bindings())
                .bind(Primitive.NAME, requireNonNull(draw.primitive()).seenFrom(view, new int[0]));
    }
}
