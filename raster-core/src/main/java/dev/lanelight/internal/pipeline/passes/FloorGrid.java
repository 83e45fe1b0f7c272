package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.LengthUnit;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameBinder;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.GridUnit;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.support.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The grid under a scene, whose lines lie at whole multiples of a spacing in metres. */
record FloorGrid(Bounds scene, double spacing, GridUnit unit) {
    /** The scene's longest side spans at least this many cells, and at most two and a half times as many. */
    private static final int FEWEST_CELLS = 6;

    private static final int CELLS_BETWEEN_HEAVY_LINES = 5;

    static FloorGrid of(SceneData scene) {
        GridUnit unit = scene.settings().get(Settings.GRID_UNIT);
        double metres = unit == GridUnit.INCHES ? LengthUnit.IN.metres() : 1;
        Vector3d size = scene.bounds().corner(7).sub(scene.bounds().corner(0));
        double widest = Math.max(size.get(size.maxComponent()), 1e-9) / FEWEST_CELLS / metres;
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(widest)));
        double round = power * (widest >= 5 * power ? 5 : widest >= 2 * power ? 2 : 1);
        return new FloorGrid(
                scene.bounds(), scene.settings().find(Settings.GRID_SPACING).orElse(round * metres), unit);
    }

    /** Returns the spacing with its unit, such as "10 mm". */
    String statedSpacing() {
        LengthUnit shown = unit == GridUnit.INCHES
                ? LengthUnit.IN
                : unit == GridUnit.METRIC && spacing < 1 ? LengthUnit.MM : LengthUnit.M;
        return BigDecimal.valueOf(spacing / shown.metres())
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                + (unit == GridUnit.NONE ? " units" : " " + Names.of(shown));
    }

    void bind(View view, FrameBinder binder) {
        Viewpoint camera = view.camera();
        // A level orthographic camera would see the floor as a line.
        boolean stands = view.isOrthographic() && Math.abs(camera.forward().y()) < 1e-6;
        Vector3dc across = stands ? camera.right() : new Vector3d(1, 0, 0);
        Vector3dc along = stands ? camera.up() : new Vector3d(0, 0, 1);
        Vector3d centre = stands ? scene.center() : scene.center().setComponent(1, scene.minY());
        double period = CELLS_BETWEEN_HEAVY_LINES * spacing;
        binder.bind("Common/Grid.hlsl", "Grid")
                .set("GridCentre", new Vector3d(centre).sub(camera.eye()), View.CENTIMETRES)
                .set("GridAcross", across, 1)
                .set("GridAlong", along, 1)
                .set("GridPhase", centre.dot(across) % period / spacing, centre.dot(along) % period / spacing)
                .set("GridSpacing", spacing * View.CENTIMETRES)
                .set("GridHeavyEvery", CELLS_BETWEEN_HEAVY_LINES)
                .set("GridRadius", 2.2 * scene.radius() * View.CENTIMETRES);
    }
}
