package dev.lanelight.internal.prepared;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Antialiasing;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scenefile.Shapes;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A scene with the kinds of material that most glTF, OBJ, STL and PLY files have, so that their shaders can be cached. */
public final class UsualMaterials {
    /** The combinations of textures that the materials have. */
    private static final List<List<MaterialData.Slot>> TEXTURE_SETS = List.of(
            List.of(),
            List.of(MaterialData.Slot.BASE_COLOR),
            List.of(MaterialData.Slot.BASE_COLOR, MaterialData.Slot.NORMAL),
            List.of(MaterialData.Slot.BASE_COLOR, MaterialData.Slot.METALLIC_ROUGHNESS),
            List.of(MaterialData.Slot.BASE_COLOR, MaterialData.Slot.METALLIC_ROUGHNESS, MaterialData.Slot.NORMAL),
            List.of(
                    MaterialData.Slot.BASE_COLOR,
                    MaterialData.Slot.METALLIC_ROUGHNESS,
                    MaterialData.Slot.NORMAL,
                    MaterialData.Slot.EMISSIVE),
            List.of(
                    MaterialData.Slot.BASE_COLOR,
                    MaterialData.Slot.METALLIC_ROUGHNESS,
                    MaterialData.Slot.NORMAL,
                    MaterialData.Slot.OCCLUSION),
            List.of(
                    MaterialData.Slot.BASE_COLOR,
                    MaterialData.Slot.METALLIC_ROUGHNESS,
                    MaterialData.Slot.NORMAL,
                    MaterialData.Slot.OCCLUSION,
                    MaterialData.Slot.EMISSIVE));

    private UsualMaterials() {}

    /**
     * Renders these materials in the ways that the command and the library do by default, which adds their shaders to the cache that
     * {@code -Dlanelight.cache} names. The build of the library runs this.
     */
    public static void main(String[] arguments) {
        Scene materials = scene();
        Camera camera = Camera.framing(materials);
        try (Renderer renderer = Renderer.create(Backend.SIMD)) {
            renderer.expectFrames(0);
            for (boolean linear : new boolean[] {false, true}) {
                RenderSettings settings = RenderSettings.of(8, 8).withLinear(linear);
                for (Antialiasing antialiasing : List.of(Antialiasing.NONE, Antialiasing.FXAA, Antialiasing.ADAPTIVE)) {
                    renderer.render(materials, camera, settings.withAntialiasing(antialiasing));
                }
                renderer.render(materials.withPhotoLook().withSamples(2), camera, settings);
            }
        }
    }

    private static Scene scene() {
        MeshData plane = Shapes.plane(1, 1);
        float[] ones = new float[plane.vertexCount()];
        Arrays.fill(ones, 1);
        MeshData colored = plane.with(MeshData.COLOR, new float[][] {ones, ones, ones, ones});
        List<SceneObject> objects = new ArrayList<>();
        for (boolean twoSided : new boolean[] {false, true}) {
            for (List<MaterialData.Slot> slots : TEXTURE_SETS) {
                objects.add(MeshObjects.object(plane, textured(slots, twoSided).build()));
                if (slots.contains(MaterialData.Slot.OCCLUSION)) {
                    MaterialData.Builder packed = textured(slots, twoSided);
                    packed.textures.put(
                            MaterialData.Slot.OCCLUSION,
                            requireNonNull(packed.textures.get(MaterialData.Slot.METALLIC_ROUGHNESS)));
                    objects.add(MeshObjects.object(plane, packed.build()));
                }
                if (slots.size() <= 1) {
                    objects.add(MeshObjects.object(
                            colored, textured(slots, twoSided).build()));
                    MaterialData.Builder blended = textured(slots, twoSided);
                    blended.translucency = Translucency.of(Translucency.Mode.TRANSLUCENT);
                    objects.add(MeshObjects.object(plane, blended.build()));
                }
                if (slots.size() == 1) {
                    MaterialData.Builder masked = textured(slots, twoSided);
                    masked.masked = true;
                    objects.add(MeshObjects.object(plane, masked.build()));
                    MaterialData.Builder unlit = textured(slots, twoSided);
                    unlit.model = ShadingModel.UNLIT;
                    objects.add(MeshObjects.object(plane, unlit.build()));
                }
            }
        }
        return SceneData.of(objects, List.of(), Map.of(), SceneSettings.DEFAULT, List.of());
    }

    /**
     * Returns a material with some textures. They all have one size, as they usually do; which size that is does not
     * change the shader.
     */
    private static MaterialData.Builder textured(List<MaterialData.Slot> slots, boolean twoSided) {
        MaterialData.Builder material = new MaterialData.Builder();
        material.twoSided = twoSided;
        for (MaterialData.Slot slot : slots) {
            TextureData texture = TextureData.flat(slot.format(), 4, 4);
            material.textures.put(
                    slot,
                    new MaterialData.TextureUse(() -> texture, Sampler.REPEAT, 0, MaterialData.UvTransform.IDENTITY));
        }
        return material;
    }
}
