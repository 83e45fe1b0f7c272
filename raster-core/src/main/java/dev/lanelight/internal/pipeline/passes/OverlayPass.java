package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.Aov;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import java.util.List;

/** Adds the last pass of a picture, which draws its lines and its caption. */
record OverlayPass(PassBuilder builder) {
    static final List<Target> INPUTS = List.of(
            new Target("UNMARKED0", Target.Format.RGBA8), new Target("UNMARKED_LINEAR0", Target.Format.RGBA32F));

    private static final String FILE = "Passes/Overlay.hlsl";

    /** The shorter side of a picture is this many steps of the letters' grid, unless that would make a step smaller than the least. */
    private static final double STEPS_IN_A_SIDE = 300;

    private static final double LEAST_STEP = 1.5;

    void add() {
        Constants overlay = builder.resources
                .binder
                .bind(FILE, "Overlay")
                .set("LineColor", builder.settings.get(Settings.LINE_COLOR), 1);
        String grid = builder.effects.grid
                ? "grid " + FloorGrid.of(builder.request.scene()).statedSpacing()
                : "";
        String caption = (builder.settings.find(Settings.CAPTION).orElse("") + "   " + grid).strip();
        if (!caption.isEmpty()) {
            bindCaption(caption, overlay);
        }
        Permutation pass = Permutation.pass("Overlay")
                .when(builder.request.linear(), "HAS_LINEAR")
                .when(builder.effects.lineWidth > 0, "HAS_LINES")
                .when(!caption.isEmpty(), "HAS_CAPTION");
        builder.graph.pass("overlay", pass.shader("MainPS"), ScreenPass.Coverage.ALL, builder.storedOutputs(Aov.COLOR));
    }

    private void bindCaption(String caption, Constants overlay) {
        View view = builder.request.view();
        int steps = Lettering.ADVANCE * (caption.length() + 1);
        double step = Math.min(
                Math.max(Math.min(view.width(), view.height()) / STEPS_IN_A_SIDE, LEAST_STEP),
                (double) view.width() / steps);
        double left = Math.floor(4 * step) + 0.5;
        double baseline = view.height() - left;
        List<Lettering.Stroke> strokes = Lettering.of(caption);
        Constants buffer = builder.resources.binder.bind(FILE, "Strokes", strokes.size());
        for (int i = 0; i < strokes.size(); i++) {
            Lettering.Stroke stroke = strokes.get(i);
            buffer.element(i)
                    .set("From", left + step * stroke.fromX(), baseline - step * stroke.fromY())
                    .set("To", left + step * stroke.toX(), baseline - step * stroke.toY());
        }
        overlay.set("NumStrokes", strokes.size())
                .set("StrokeRadius", 0.42 * step)
                .set("CaptionBox", 0, baseline - (Lettering.HEIGHT + 3) * step, left + steps * step, view.height());
    }
}
