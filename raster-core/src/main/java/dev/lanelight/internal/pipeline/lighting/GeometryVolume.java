package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.GridLines;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.RoundingMode;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3i;
import org.joml.Vector3ic;
import org.jspecify.annotations.Nullable;

/**
 * The cubic cells of a light propagation volume, and which links between their centres the scene's rigid meshes block.
 *
 * @param origin the centre of the first cell, in world metres
 * @param blocked for each cell, the bit 2 × axis if the link to the cell before it is blocked, and the next bit for the one after it
 * @param surfaces for each of a cell's six links, in the order of those bits, the surface that blocks it, as {@code LinkSurfaces} in {@code PropagateLight.hlsl} holds it
 */
record GeometryVolume(Vector3dc origin, double cellSize, Vector3ic counts, int[] blocked, int[] surfaces) {
    /** The bit of a cell whose centre lies inside a closed mesh. */
    private static final int BURIED = 64;

    private static final int LINKS = 6;
    private static final int SURFACE_WORDS = 4;

    /** The albedo of a material whose own code decides its colour. */
    private static final float UNKNOWN_ALBEDO = 0.5f;

    /**
     * Builds the grid inside the box {@code wanted}, or around the rigid objects if that is null. {@code cells} is the
     * number of cells along its longest side.
     */
    static GeometryVolume of(SceneData scene, @Nullable Bounds wanted, int cells) {
        List<SceneObject> occluders =
                scene.objects().stream().filter(SceneObject::isRigidOccluder).toList();
        Bounds box = Objects.requireNonNullElse(
                wanted,
                occluders.stream()
                        .map(SceneObject::bounds)
                        .reduce(Bounds::union)
                        .orElse(scene.bounds()));
        Vector3d extent = box.corner(7).sub(box.corner(0));
        double size = Math.max(extent.get(extent.maxComponent()) / cells, 1e-9);
        // The outer centres stay inside the box, so that no cell lies behind the walls of a room.
        Vector3i counts = new Vector3i(extent.div(size), RoundingMode.HALF_UP).max(new Vector3i(2));
        GeometryVolume volume = new GeometryVolume(
                box.center().fma(-size / 2, new Vector3d(counts).sub(1, 1, 1)),
                size,
                counts,
                new int[counts.x * counts.y * counts.z],
                new int[LINKS * SURFACE_WORDS * counts.x * counts.y * counts.z]);
        int[] windings = new int[volume.blocked.length];
        for (SceneObject object : occluders) {
            int[] surface = Arrays.copyOf(albedoOf(object.material()), SURFACE_WORDS);
            for (Matrix4dc placement : object.placements()) {
                GridLines.cross(
                        object.mesh(),
                        new Matrix4d()
                                .scaling(1 / size)
                                .translate(volume.origin.negate(new Vector3d()))
                                .mul(placement),
                        counts,
                        (axis, u, v, along, entering, triangle) -> {
                            Vector3d normal = triangle[1]
                                    .sub(triangle[0], new Vector3d())
                                    .cross(triangle[2].sub(triangle[0], new Vector3d()))
                                    .normalize()
                                    .absolute();
                            surface[3] = Float.floatToIntBits((float) (normal.x + normal.y + normal.z));
                            volume.block(axis, u, v, along, surface);
                            if (axis == 0
                                    && along < counts.x - 1
                                    && object.mesh().isClosed()) {
                                windings[(v * counts.y + u) * counts.x + Math.max((int) Math.ceil(along), 0)] +=
                                        entering != object.isMirrored() ? 1 : -1;
                            }
                        });
            }
        }
        for (int i = 0; i < windings.length; i++) {
            windings[i] += i % counts.x == 0 ? 0 : windings[i - 1];
            volume.blocked[i] |= windings[i] > 0 ? BURIED : 0;
        }
        return volume;
    }

    /** Returns a material's mean base colour, for which a texture's last mip level stands. An unlit material reflects nothing. */
    private static int[] albedoOf(MaterialData material) {
        float[] texel = {1, 1, 1, 1};
        MaterialData.TextureUse use = material.textures.get(MaterialData.Slot.BASE_COLOR);
        if (use != null) {
            TextureData texture = use.texture().get();
            texture.get(texture.index(texture.levels - 1, 0, 0, 0), texel);
        }
        return IntStream.range(0, 3)
                .map(i -> Float.floatToIntBits(
                        material.code != null
                                ? UNKNOWN_ALBEDO
                                : material.model == ShadingModel.UNLIT
                                        ? 0
                                        : (float) material.baseColor()[i] * texel[i]))
                .toArray();
    }

    private void block(int axis, int u, int v, double along, int[] surface) {
        for (int side = 0; side < 2; side++) {
            Vector3i cell = new Vector3i()
                    .setComponent(axis, (int) Math.floor(Math.clamp(along, -2, Settings.MAX_BOUNCE_CELLS)) + 1 - side)
                    .setComponent((axis + 1) % 3, u)
                    .setComponent((axis + 2) % 3, v);
            int index = indexOf(cell.x, cell.y, cell.z);
            if (index >= 0) {
                blocked[index] |= 1 << (2 * axis + side);
                System.arraycopy(
                        surface, 0, surfaces, SURFACE_WORDS * (LINKS * index + 2 * axis + side), SURFACE_WORDS);
            }
        }
    }

    private int indexOf(int x, int y, int z) {
        boolean inside = x >= 0 && y >= 0 && z >= 0 && x < counts.x() && y < counts.y() && z < counts.z();
        return inside ? (z * counts.y() + y) * counts.x() + x : -1;
    }

    /** Returns the nearest cell whose centre lies in front of a point on a surface, or -1 if that is outside the volume. */
    int cellBefore(Vector3dc position, Vector3dc normal) {
        double shift = 0.5 * (Math.abs(normal.x()) + Math.abs(normal.y()) + Math.abs(normal.z()));
        return indexOf(
                (int) Math.round((position.x() - origin.x()) / cellSize + shift * normal.x()),
                (int) Math.round((position.y() - origin.y()) / cellSize + shift * normal.y()),
                (int) Math.round((position.z() - origin.z()) / cellSize + shift * normal.z()));
    }
}
