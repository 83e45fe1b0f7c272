package dev.lanelight.internal.bench;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.MeshCompletion;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.TangentSpace;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scenefile.Shapes;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Builds synthetic scenes for benchmarks: a floor that fills the picture, seen from above. */
final class FloorScenes {
    static final int WIDTH = 1280;
    static final int HEIGHT = 720;
    static final int PIXELS = WIDTH * HEIGHT;
    /** The length of floor, in metres, that the picture's height spans. */
    private static final double SIZE = 2;

    static final Camera CAMERA = Camera.perspective(new Vector3d(0, SIZE / 2, 0), new Vector3d(), 90);

    private FloorScenes() {}

    static SceneData scene(MeshData mesh, MaterialData material, List<LightData> lights, Sky sky, double aspect) {
        SceneObject floor = new SceneObject(
                MeshCompletion.complete(mesh, material), material, new Matrix4d().scaling(aspect, 1, 1));
        return SceneData.of(
                List.of(floor),
                lights,
                Map.of(),
                SceneSettings.DEFAULT.withSky(sky).with(Settings.BACKGROUND, Background.TRANSPARENT),
                List.of());
    }

    static SceneOnDevice bench(
            Device device,
            MeshData mesh,
            MaterialData material,
            List<LightData> lights,
            Sky sky,
            int width,
            int height) {
        return new SceneOnDevice(
                device,
                scene(mesh, material, lights, sky, (double) width / height),
                CAMERA,
                width,
                height,
                Technique.PLAIN);
    }

    static SceneOnDevice bench(Device device, MaterialData material, List<LightData> lights, Sky sky) {
        return bench(device, grid(1), material, lights, sky, WIDTH, HEIGHT);
    }

    static MeshData grid(int segments) {
        return Shapes.plane(SIZE, segments);
    }

    /**
     * Returns a grid in which each vertex is used once, by triangles without area, so that only the vertex stage has
     * work.
     */
    static MeshData verticesOnly(int segments) {
        MeshData grid = TangentSpace.withTangents(grid(segments), 0);
        return new MeshData(
                grid.attributes(),
                IntStream.range(0, grid.vertexCount() / 3 * 3).toArray());
    }

    static MaterialData plain() {
        MaterialData.Builder material = new MaterialData.Builder();
        material.baseColor = new double[] {0.7, 0.3, 0.2, 1};
        material.metallic = 0;
        material.roughness = 0.5;
        return material.build();
    }

    /** Returns a plain material with a shading model, or an anisotropic one if {@code model} is null. */
    static MaterialData of(@Nullable ShadingModel model) {
        MaterialData.Builder material = plain().toBuilder();
        if (model == null) {
            material.features.add(MaterialData.Feature.HAS_ANISOTROPY);
            material.factors.put("AnisotropyStrength", new double[] {0.5});
        } else {
            material.model = model;
        }
        return material.build();
    }

    /**
     * Returns a material with colour, normal and packed textures. They are slightly minified, so that two mip levels
     * are read.
     */
    static MaterialData textured() {
        MaterialData.Builder material = new MaterialData.Builder();
        for (Slot slot : List.of(Slot.BASE_COLOR, Slot.NORMAL, Slot.METALLIC_ROUGHNESS)) {
            TextureData texture = TextureData.flat(slot.format(), 1024, 1024);
            Random random = new Random(1);
            Arrays.setAll(texture.words, i -> 0xff7070e0 | (random.nextInt() & 0x0f0f1f));
            material.textures.put(
                    slot,
                    new MaterialData.TextureUse(() -> texture, Sampler.REPEAT, 0, MaterialData.UvTransform.IDENTITY));
        }
        material.textures.put(Slot.OCCLUSION, requireNonNull(material.textures.get(Slot.METALLIC_ROUGHNESS)));
        return material.build();
    }

    /** Returns lights of one kind, each of which reaches every pixel. */
    static List<LightData> lights(LightKind kind, int count) {
        Random random = new Random(1);
        return Stream.generate(() -> kind.at(new Vector3d(random.nextDouble(-1, 1), 4, random.nextDouble(-1, 1)), 100))
                .limit(count)
                .toList();
    }

    /**
     * Returns point lights, each of which reaches a disc of this radius in pixels that lies wholly inside the picture.
     */
    static List<LightData> smallLights(int count, double radius) {
        Random random = new Random(1);
        double metres = radius * SIZE / HEIGHT;
        double across = SIZE / 2 * WIDTH / HEIGHT - metres;
        double down = SIZE / 2 - metres;
        return Stream.generate(() -> LightKind.POINT.at(
                        new Vector3d(random.nextDouble(-across, across), 0.1 * metres, random.nextDouble(-down, down)),
                        1.005 * metres))
                .limit(count)
                .toList();
    }
}
