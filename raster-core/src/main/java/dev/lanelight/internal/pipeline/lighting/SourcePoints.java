package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.pipeline.request.SamplePoints;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Moves a light to another point of its source in each subframe. The mean of the hard shadows from those points is the soft one. */
final class SourcePoints {
    private SourcePoints() {}

    /**
     * Returns the light from which a subframe's shadow maps are drawn. The points on the source are spread evenly as
     * seen from {@code subject}.
     */
    static LightData moved(LightData light, Vector3dc subject, int subframe, int samples) {
        if (samples == 1 || !light.hasSize()) {
            return light;
        }
        LightOptions options = light.options();
        Vector3d ball = SamplePoints.LIGHT.inBall(subframe, samples);
        Vector3d cube = SamplePoints.LIGHT.at(subframe, samples).sub(0.5, 0.5, 0.5);
        Vector3d across = new Vector3d(light.tangent()).cross(light.direction());
        Vector3d position = new Vector3d(light.position());
        Vector3d direction = new Vector3d(light.direction());
        switch (light.type()) {
            case DIRECTIONAL -> {
                double slope = StrictMath.tan(options.sourceAngle / 2);
                direction
                        .add(across.mul(slope * ball.x))
                        .add(new Vector3d(light.tangent()).mul(slope * ball.y))
                        .normalize();
            }
            case RECT ->
                position.add(across.mul(options.width * cube.x))
                        .add(new Vector3d(light.tangent()).mul(options.height * cube.y));
            default -> {
                Viewpoint facing = Viewpoint.lookingAt(
                        position,
                        subject.equals(position) ? new Vector3d(subject).add(direction) : subject,
                        Lens.DEFAULT);
                position.add(new Matrix3d(facing.right(), facing.up(), facing.forward())
                                .transform(ball.mul(options.sourceRadius)))
                        .add(new Vector3d(light.tangent()).mul(options.sourceLength * cube.x));
            }
        }
        return new LightData(
                light.type(),
                position,
                direction,
                light.tangent(),
                light.color(),
                light.range(),
                light.innerAngle(),
                light.outerAngle(),
                options);
    }
}
