package dev.lanelight.internal.bake;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.Shading;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.pipeline.PictureRenderer;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.geometry.DrawList;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.lighting.Lighting;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.StaticElements;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Runs the baker's HLSL functions on tables of arguments. Positions are in centimetres from the centre of the scene.
 */
public final class BakeShading {
    private final FrameResources resources;
    private final Lighting lighting;
    private final Permutation file;
    private final Map<IdentityKey, Draw> draws;

    /** Binds the lights and materials of a scene, which must contain only the objects that are baked. */
    public BakeShading(SceneData baked, Vector3dc centre, Device device) {
        SceneData scene = baked.withLights(
                        baked.lights().stream().map(BakeShading::withoutFade).toList())
                .with(StaticElements.NONE)
                .with(settings -> settings.withoutScreenEffects()
                        .with(Settings.SHADOWS, false)
                        .with(Settings.GROUND, false)
                        .with(Settings.FOG, false)
                        .with(Settings.CLOUDS, false)
                        .with(Settings.SHADING, Shading.CLASSIC));
        View view = new View(
                Viewpoint.along(centre, new Vector3d(0, 0, -1), new Vector3d(0, 1, 0), Lens.DEFAULT),
                scene.bounds(),
                1,
                1);
        Request request = new Request(scene, view, view.whole(), Set.of(Aov.COLOR), false, Technique.PLAIN);
        resources = PictureRenderer.resourcesOn(device);
        Effects effects = new Effects(request, resources.features(scene));
        lighting = new Lighting(request, scene, effects, view.whole(), 0, resources);
        file = effects.lit(new Permutation("Bake/Gather.hlsl"));
        draws = DrawList.of(
                        scene,
                        new Surfaces.Setup(new Permutation("Bake/Surface.hlsl"), List.of(), Surfaces.Purpose.SHADE),
                        resources)
                .byObject();
    }

    /**
     * Runs an object's vertex factory and material on some surface points, and returns the columns of
     * {@code FBakedSurface}. {@code attribute} supplies each vertex attribute of the points, by semantic and component.
     */
    public float[][] surface(SceneObject object, int rows, BiFunction<String, Integer, float[]> attribute) {
        Draw draw = requireNonNull(draws.get(new IdentityKey(object)));
        Program program = draw.surface().vertex.program();
        return evaluate(
                program,
                DrawBindings.of(lighting.request.view(), draw),
                rows,
                program.inputs().stream()
                        .map(port -> attribute.apply(port.semantic(), port.component()))
                        .toArray(float[][]::new));
    }

    /**
     * Runs a function of {@code Bake/Gather.hlsl} on a table that has a column for each scalar argument, and returns
     * the columns of its results.
     */
    public float[][] run(String function, Map<String, int[]> buffers, float[][]... columns) {
        Bindings bindings = new Bindings(resources.bindings);
        buffers.forEach(bindings::bind);
        Program program =
                lighting.lit(new Permutation(file.path()).with(file), function).program();
        float[][] inputs = Stream.of(columns).flatMap(Stream::of).toArray(float[][]::new);
        return evaluate(program, bindings, inputs[0].length, inputs);
    }

    private float[][] evaluate(Program program, Bindings bindings, int rows, float[][] inputs) {
        int[][] bits = new int[inputs.length][rows];
        for (int column = 0; column < inputs.length; column++) {
            for (int row = 0; row < rows; row++) {
                bits[column][row] = Float.floatToRawIntBits(inputs[column][row]);
            }
        }
        int[][] words = resources.device.evaluate(program, bindings, bits, rows);
        float[][] results = new float[words.length - 1][rows];
        for (int column = 0; column < results.length; column++) {
            for (int row = 0; row < rows; row++) {
                results[column][row] = Float.intBitsToFloat(words[column][row]);
            }
        }
        return results;
    }

    /** A bake serves every camera, so its lights must not fade with the distance from one. */
    private static LightData withoutFade(LightData light) {
        LightOptions.Builder options = light.options().toBuilder();
        options.maxDistance = 0;
        return light.with(options.build());
    }
}
