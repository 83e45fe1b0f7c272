package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.SamplePoints;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/**
 * Depth of field by accumulation (Haeberli and Akeley 1990). Each subframe is seen from another point of the lens, with its
 * picture shifted so that the plane in focus stays where it is.
 */
final class ThinLens {
    private ThinLens() {}

    static Request at(Request request, int subframe) {
        View view = request.view();
        Viewpoint camera = view.camera();
        SceneSettings settings = request.scene().settings();
        double[] depths = view.sceneDepths();
        double focus = settings.get(Settings.FOCUS) > 0
                ? settings.get(Settings.FOCUS)
                : (depths[0] + depths[1]) / 2 / View.CENTIMETRES;
        Vector3d point = SamplePoints.LENS
                .inBall(subframe, request.technique().samples())
                .mul(settings.get(Settings.APERTURE) / 2);
        Vector3d offset = new Vector3d(camera.right()).mul(point.x).add(new Vector3d(camera.up()).mul(point.y));
        double pixelsPerMetre = 1 / (focus * view.pixelAngle());
        View moved = new View(
                camera.under(new Matrix4d().translation(offset)),
                request.scene().bounds(),
                view.width(),
                view.height());
        return new Request(
                request.scene(),
                moved.shifted(point.x * pixelsPerMetre / view.pixelAspect(), -point.y * pixelsPerMetre),
                request.region(),
                request.aovs(),
                request.linear(),
                request.technique());
    }
}
