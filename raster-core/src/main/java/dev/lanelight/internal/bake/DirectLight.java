package dev.lanelight.internal.bake;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.shading.HostConstants;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;

/**
 * Computes the direct light that baked lights send to a set of points. HLSL gives the unshadowed light in closed form,
 * and shadow rays give the fraction of each light source that is visible.
 */
final class DirectLight {
    private static final FibonacciSamples SAMPLES = new FibonacciSamples(64);

    /**
     * A point that receives light, treated as a small disc that is perpendicular to its normal. A probe in the air has
     * a zero normal.
     */
    record Receiver(Vector3dc position, Vector3dc normal, double radius) {}

    /**
     * The direct light at each receiver.
     *
     * @param ofStatic the shading function's results, summed over the static lights
     * @param ofAll the same sums over the static and the stationary lights
     * @param shadows the visibility of the stationary lights, with a column for each static shadow channel
     */
    record Result(float[][] ofStatic, float[][] ofAll, float[][] shadows) {}

    private final List<LightData> lights;
    private final int[] channels;
    private final Vector3dc centre;
    private final Rays rays;
    private final BakeShading shading;

    DirectLight(List<LightData> lights, int[] channels, Vector3dc centre, Rays rays, BakeShading shading) {
        this.lights = lights;
        this.channels = channels;
        this.centre = centre;
        this.rays = rays;
        this.shading = shading;
    }

    Result gather(String function, int results, IntFunction<Receiver> receivers, float[][]... arguments) {
        int rows = arguments[0][0].length;
        Result result =
                new Result(new float[results][rows], new float[results][rows], new float[StaticChannels.COUNT][rows]);
        for (int i = 0; i < lights.size(); i++) {
            LightData light = lights.get(i);
            if (light.options().mobility == Mobility.MOVABLE) {
                continue;
            }
            int channel = channels[i];
            float[][] unshadowed = shading.run(function, Map.of("BakedLight", new int[] {i}), arguments);
            Vector4d sphere = light.sphere().sub(new Vector4d(centre, 0)).mul(View.CENTIMETRES);
            rays.forEach(rows, (tracer, row) -> {
                Receiver receiver = receivers.apply(row);
                boolean marks = channel >= 0 && receiver.position().distance(sphere.x, sphere.y, sphere.z) < sphere.w;
                if (marks || unshadowed[0][row] + unshadowed[1][row] + unshadowed[2][row] > 0) {
                    float open = light.options().shadows ? visibility(light, receiver, row, tracer) : 1;
                    for (int column = 0; column < results; column++) {
                        result.ofAll()[column][row] += open * unshadowed[column][row];
                        result.ofStatic()[column][row] +=
                                light.options().mobility == Mobility.STATIC ? open * unshadowed[column][row] : 0;
                    }
                    if (marks) {
                        result.shadows()[channel][row] = open;
                    }
                }
            });
        }
        // An unused shadow channel copies the first, so that a fully lit or fully shadowed texel has four equal
        // channels.
        for (int channel = IntStream.of(channels).max().orElse(0) + 1; channel < StaticChannels.COUNT; channel++) {
            result.shadows()[channel] = result.shadows()[0].clone();
        }
        return result;
    }

    /**
     * Returns the fraction of a light source that a receiver sees. Samples below the horizon are not counted, because
     * the closed form has already removed them. Samples that start inside geometry are not counted either.
     */
    private float visibility(LightData light, Receiver receiver, int row, Tracer tracer) {
        Vector3d toLight = light.isLocal()
                ? new Vector3d(light.position())
                        .sub(centre)
                        .mul(View.CENTIMETRES)
                        .sub(receiver.position())
                : new Vector3d(light.direction()).negate();
        Vector3d axis = toLight.lengthSquared() > 0 ? new Vector3d(toLight).normalize() : new Vector3d(0, 1, 0);
        FibonacciSamples.Rotated source = SAMPLES.about(row, axis);
        FibonacciSamples.Rotated spread =
                SAMPLES.about(~row, receiver.normal().lengthSquared() > 0 ? receiver.normal() : axis);
        Vector3d offset = new Vector3d();
        Vector3d start = new Vector3d();
        Vector3d direction = new Vector3d();
        int counted = 0;
        int open = 0;
        for (int i = 0; i < SAMPLES.count; i++) {
            spread.onDisc(i * 27 % SAMPLES.count, offset).mul(receiver.radius());
            onSource(light, source, i, direction).add(toLight).fma(light.isLocal() ? -1 : 0, offset);
            double length = light.isLocal() ? 0.999 * direction.length() : Float.MAX_VALUE;
            if (direction.dot(receiver.normal()) < 0 || isBehindSomething(receiver, offset, tracer)) {
                continue;
            }
            counted++;
            open += rays.cast(
                                    tracer,
                                    start.set(receiver.position()).add(offset),
                                    direction.normalize(),
                                    length,
                                    0,
                                    true)
                            == HostConstants.RAY_SKY
                    ? 1
                    : 0;
        }
        return open / (float) Math.max(counted, 1);
    }

    private boolean isBehindSomething(Receiver receiver, Vector3dc offset, Tracer tracer) {
        return rays.cast(tracer, receiver.position(), offset, 1, 0, true) != HostConstants.RAY_SKY;
    }

    /** Returns a sample point on a light source, as an offset from the source's centre. */
    private static Vector3d onSource(LightData light, FibonacciSamples.Rotated samples, int index, Vector3d result) {
        LightOptions options = light.options();
        if (!light.isLocal()) {
            return samples.onDisc(index, result).mul(StrictMath.tan(Math.min(options.sourceAngle / 2, 1.5)));
        }
        double along = (index * 0.6180339887 + samples.share(0) * SAMPLES.count) % 1 - 0.5;
        if (light.type() == LightData.Type.RECT) {
            return result.set(light.tangent())
                    .cross(light.direction())
                    .mul((samples.share(index) - 0.5) * options.width)
                    .fma(along * options.height, light.tangent())
                    .mul(View.CENTIMETRES);
        }
        return samples.onDisc(index, result)
                .mul(options.sourceRadius)
                .fma((index * 0.7548776662 % 1 - 0.5) * options.sourceLength, light.tangent())
                .mul(View.CENTIMETRES);
    }
}
