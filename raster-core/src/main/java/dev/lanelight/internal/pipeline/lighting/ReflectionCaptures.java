package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.Clock;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.Capture;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.TexelEvaluator;
import dev.lanelight.internal.texture.CubeBorders;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Renders, filters and binds a scene's reflection captures. They are made on the exact device, and are kept until the
 * scene changes.
 */
final class ReflectionCaptures {
    private static final String FILE = "Lighting/Captures.hlsl";
    private static final int FACE = 128;
    private static final int SIDE = 256;

    /**
     * The last mip level that is filtered. Later levels stand for a roughness above 1, so they are only ever read with
     * zero weight.
     */
    private static final int ROUGHEST_LEVEL = 5;

    /** Everything that the captured images depend on. */
    private record Key(
            IdentityKey objects, IdentityKey lights, SceneSettings settings, IdentityKey staticElements, Clock clock) {}

    private ReflectionCaptures() {}

    static void bind(SceneData scene, View view, LightVolumes volumes, FrameResources resources) {
        List<Capture> captures = scene.staticElements().captures().stream()
                .sorted(Comparator.comparingDouble(capture -> capture.extent().length()))
                .toList();
        Constants buffer = resources.binder.bind(FILE, "Captures", captures.size());
        for (int i = 0; i < captures.size(); i++) {
            Capture capture = captures.get(i);
            Matrix3d axes = capture.transform().normalize3x3(new Matrix3d());
            Vector3d centre = capture.centre().sub(view.camera().eye()).mul(View.CENTIMETRES);
            volumes.set(
                    volumes.lights() + i,
                    centre,
                    (capture.box() ? capture.extent().length() + capture.transition() : capture.extent().x)
                            * View.CENTIMETRES);
            buffer.element(i)
                    .set("Centre", centre, 1)
                    .set("Radius", capture.box() ? 0 : capture.extent().x * View.CENTIMETRES)
                    .set(
                            "Axes", axes.m00, axes.m01, axes.m02, axes.m10, axes.m11, axes.m12, axes.m20, axes.m21,
                            axes.m22)
                    .set("Extent", capture.extent(), View.CENTIMETRES)
                    .set("Offset", capture.offset(), View.CENTIMETRES)
                    .set("Transition", capture.transition() * View.CENTIMETRES)
                    .set("Brightness", capture.brightness());
        }
        resources.bindings.bind(
                "CaptureOfObject",
                resources.cache.get(
                        int[].class,
                        List.of(new IdentityKey(scene.objects()), captures),
                        () -> scene.objects().stream()
                                .mapToInt(object -> chosenBy(object, captures))
                                .toArray()));
        resources
                .binder
                .bind(FILE, "CaptureScale")
                .set("CaptureScale", scene.settings().get(Settings.CAPTURE_SCALE), 1);
        resources.bindings.bind(
                "CaptureTextures",
                resources.cache.get(
                        TextureData.class,
                        new Key(
                                new IdentityKey(scene.objects()),
                                new IdentityKey(scene.lights()),
                                scene.settings(),
                                new IdentityKey(scene.staticElements()),
                                scene.clock()),
                        () -> render(scene, captures, resources)));
    }

    /** Returns the index of the capture that an object has chosen, or -1. Of several with that name, it is the nearest. */
    private static int chosenBy(SceneObject object, List<Capture> captures) {
        String name = object.role().outputs().capture();
        return name.isEmpty()
                ? -1
                : IntStream.range(0, captures.size())
                        .filter(i -> captures.get(i).name().equals(name))
                        .boxed()
                        .min(Comparator.comparingDouble(
                                i -> object.bounds().distance(captures.get(i).centre())))
                        .orElse(-1);
    }

    private static TextureData render(SceneData scene, List<Capture> captures, FrameResources resources) {
        SceneData plain = scene.withLights(scene.lights().stream()
                        .map(light -> light.times(new Vector3d(light.options().indirectScale)))
                        .toList())
                .with(scene.staticElements().withoutCaptures())
                .with(settings -> settings.withoutScreenEffects()
                        .with(Settings.BACKGROUND, Background.TRANSPARENT)
                        .with(Settings.GROUND, false)
                        .with(Settings.FULLY_ROUGH, true));
        Device device = resources.device.exact();
        FrameResources.AuxiliaryRenderer renderer = resources.newExactRenderer();
        TextureData array = new TextureData(
                Resource.Shape.TEXTURE_2D_ARRAY, TexelFormat.RGBA32F, SIDE, SIDE, captures.size(), true);
        for (int i = 0; i < captures.size(); i++) {
            TextureData cube =
                    picture(plain, captures.get(i).centre().add(captures.get(i).offset()), renderer);
            Bindings source = new Bindings().bind("SourceCube", cube).bind("SourceSampler", Sampler.CLAMP);
            TextureData filtered = TextureData.flat(TexelFormat.RGBA32F, SIDE, SIDE);
            for (int level = 0; level <= ROUGHEST_LEVEL; level++) {
                TexelEvaluator.fill(
                        SkyLight.program("PrefilterCapture"),
                        SkyLight.filtering(cube, level, level, source),
                        filtered,
                        level,
                        device);
            }
            TexelEvaluator.copySlice(filtered, array, i);
        }
        return array;
    }

    /**
     * Renders the six faces of a cube map from a point. Cube faces are defined as seen from outside, so each render is
     * mirrored.
     */
    private static TextureData picture(SceneData scene, Vector3dc eye, FrameResources.AuxiliaryRenderer renderer) {
        TextureData cube = TextureData.cube(TexelFormat.RGBA32F, FACE);
        float[] pixels = new float[4 * FACE * FACE];
        Readback readback = new Readback();
        readback.floats().put(Target.linear(Aov.COLOR), pixels);
        for (int face = 0; face < 6; face++) {
            View view = new View(
                    Viewpoint.along(
                            eye,
                            CubeBorders.axis(face, 0),
                            CubeBorders.axis(face, 2).negate(),
                            new Lens(false, 1, 0)),
                    scene.bounds(),
                    FACE,
                    FACE);
            renderer.render(new Request(scene, view, view.whole(), Set.of(Aov.COLOR), true, Technique.PLAIN), readback);
            for (int i = 0; i < FACE * FACE; i++) {
                cube.set(
                        cube.index(0, FACE - 1 - i % FACE, i / FACE, face),
                        Arrays.copyOfRange(pixels, 4 * i, 4 * i + 4));
            }
        }
        return Mipmaps.generate(cube);
    }
}
