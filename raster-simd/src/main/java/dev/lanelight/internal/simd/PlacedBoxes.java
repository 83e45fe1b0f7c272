package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.clusters.BoxProjector;
import dev.lanelight.internal.clusters.ClusterTree;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Primitive;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Layout;

/** Gives a {@link BoxProjector} the very constants with which a plan's vertex shaders place its draws. */
final class PlacedBoxes {
    final BoxProjector projector = new BoxProjector();

    private final int[] toWorld = new int[Primitive.TRANSFORM_WORDS];
    private double sampleReach;

    /** Looks through a window of a frame, whose samples lie up to {@code reach} subpixels from their pixels' centres. {@code draw} is any streamed draw. */
    void begin(LinkedFrame frame, int draw, Region window, int reach) {
        FramePlan plan = frame.plan();
        Layout view = plan.draws().get(draw).surface().vertex.program().layout(DrawBindings.VIEW);
        projector.lookThrough(
                plan.bindings().words(DrawBindings.VIEW),
                view.field("TranslatedWorldToClip").offset(),
                plan.width(),
                plan.height(),
                window);
        sampleReach = (double) reach / Clipper.SUBPIXELS;
    }

    void place(LinkedFrame frame, int index, int instance, ClusterTree tree) {
        Draw draw = frame.plan().draws().get(index);
        Primitive primitive = requireNonNull(draw.primitive());
        View view = frame.plan().view();
        primitive.writeTransform(view, toWorld, 0);
        projector.place(tree, toWorld, draw.instanceTransform(instance), sampleReach + primitive.pointSize(view) / 2);
    }
}
