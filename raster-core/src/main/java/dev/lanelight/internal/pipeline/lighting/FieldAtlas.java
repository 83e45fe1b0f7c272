package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.DistanceField;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3i;

/** Packs the distance fields of a scene's rigid meshes into one 3D texture, and binds them with the place of each object. */
final class FieldAtlas {
    private static final String FILE = "Lighting/DistanceFields.hlsl";
    private static final long MAX_VOXELS = 1L << 27;

    /** Every pixel tests every field, so a frame with more would seem to hang. */
    private static final int MAX_PLACED = 4096;

    /** Unless the scene says otherwise, a mesh hides the sky for at most this many metres. */
    private static final double USUAL_REACH = 5;

    /** The key of a distance field: everything that its voxels depend on. The stretch is rounded, so that an object which turns keeps its field. */
    private record Shape(MeshData mesh, Vector3dc stretch, int resolution) {}

    private record Placed(Shape shape, Matrix4dc transform) {}

    private FieldAtlas() {}

    static void bind(SceneData scene, View view, FrameResources resources) {
        int resolution = scene.settings().get(Settings.FIELD_RESOLUTION);
        double occlusionDistance =
                scene.settings().find(Settings.FIELD_OCCLUSION_DISTANCE).orElse(0.0);
        List<Placed> placed = scene.objects().stream()
                .filter(SceneObject::isRigidOccluder)
                .flatMap(object -> object.placements().stream()
                        .map(transform ->
                                new Placed(new Shape(object.mesh(), stretchOf(transform), resolution), transform)))
                .toList();
        List<Shape> shapes = placed.stream().map(Placed::shape).distinct().toList();
        if (placed.size() > MAX_PLACED || shapes.size() * StrictMath.pow(resolution, 3) > MAX_VOXELS) {
            throw new LanelightException("the scene has " + placed.size() + " distance fields of " + shapes.size()
                    + " meshes, over the limit of " + MAX_PLACED + " fields or " + MAX_VOXELS
                    + " voxels; lower their resolution, or let fewer objects cast shadows");
        }
        List<DistanceField> fields = shapes.stream()
                .map(shape -> resources.cache.get(DistanceField.class, shape, () -> {
                    Workers.stopIfInterrupted(Thread.currentThread());
                    return new DistanceField(shape.mesh(), shape.stretch(), shape.resolution());
                }))
                .toList();
        TextureData atlas = resources.cache.get(TextureData.class, fields, () -> pack(fields));
        Constants buffer = resources.binder.bind(FILE, "DistanceFields", placed.size());
        for (int i = 0; i < placed.size(); i++) {
            int number = shapes.indexOf(placed.get(i).shape());
            DistanceField field = fields.get(number);
            Matrix4d toField = new Matrix4d(field.meshToField)
                    .mul(inverseOf(placed.get(i).transform()))
                    .translate(view.camera().eye())
                    .scale(1 / View.CENTIMETRES);
            buffer.element(i)
                    .set("WorldToField", toField)
                    .set("Extent", field.voxel, field.side - 1)
                    .set("Corner", new Vector3d(cornerOf(number, fields)), 1)
                    .set("Depth", field.depth);
        }
        resources.bindings.bind("DistanceFieldAtlas", atlas);
        resources
                .binder
                .bind(FILE, "DistanceFieldSettings")
                .setInt("NumDistanceFields", placed.size())
                .set("FieldVoxels", fields.getFirst().side - 1)
                .set("FieldTexelSize", 1.0 / atlas.width(0), 1.0 / atlas.height(0), 1.0 / atlas.slices(0))
                .set(
                        "FieldOcclusionDistance",
                        View.CENTIMETRES
                                * (occlusionDistance > 0
                                        ? occlusionDistance
                                        : Math.min(scene.bounds().radius(), USUAL_REACH)));
    }

    /**
     * Returns the inverse of a transform. One that flattens its object has no inverse, so the result then moves every
     * point far outside the field.
     */
    private static Matrix4dc inverseOf(Matrix4dc transform) {
        Matrix4d inverse = transform.invertAffine(new Matrix4d());
        return inverse.isFinite() ? inverse : new Matrix4d().translation(1e9, 1e9, 1e9);
    }

    private static Vector3dc stretchOf(Matrix4dc transform) {
        Vector3d scale = transform.getScale(new Vector3d());
        return scale.mul(1024 / Math.max(scale.get(scale.maxComponent()), Double.MIN_NORMAL))
                .round()
                .max(new Vector3d(1));
    }

    private static int bricksAcross(List<DistanceField> fields) {
        return (int) Math.ceil(StrictMath.cbrt(fields.size()));
    }

    private static Vector3i cornerOf(int number, List<DistanceField> fields) {
        int across = bricksAcross(fields);
        return new Vector3i(number % across, number / across % across, number / (across * across))
                .mul(fields.getFirst().side);
    }

    private static TextureData pack(List<DistanceField> fields) {
        int side = fields.getFirst().side;
        int width = side * bricksAcross(fields);
        TextureData atlas = new TextureData(
                Resource.Shape.TEXTURE_3D,
                TexelFormat.R32F,
                width,
                width,
                cornerOf(fields.size() - 1, fields).z + side,
                false);
        for (int number = 0; number < fields.size(); number++) {
            Vector3i corner = cornerOf(number, fields);
            float[] distances = fields.get(number).distances;
            for (int i = 0; i < distances.length; i++) {
                atlas.words[
                                atlas.index(
                                        0,
                                        corner.x + i % side,
                                        corner.y + i / side % side,
                                        corner.z + i / (side * side))] =
                        Float.floatToRawIntBits(distances[i]);
            }
        }
        return atlas;
    }
}
