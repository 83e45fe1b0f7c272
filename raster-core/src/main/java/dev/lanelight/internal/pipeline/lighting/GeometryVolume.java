package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.GridLines;
import dev.lanelight.internal.scene.settings.Settings;
import java.util.List;
import java.util.Objects;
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
 */
record GeometryVolume(Vector3dc origin, double cellSize, Vector3ic counts, int[] blocked) {
    /** The bit of a cell whose centre lies inside a closed mesh. */
    private static final int BURIED = 64;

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
                new int[counts.x * counts.y * counts.z]);
        int[] windings = new int[volume.blocked.length];
        for (SceneObject object : occluders) {
            for (Matrix4dc placement : object.placements()) {
                GridLines.cross(
                        object.mesh(),
                        new Matrix4d()
                                .scaling(1 / size)
                                .translate(volume.origin.negate(new Vector3d()))
                                .mul(placement),
                        counts,
                        (axis, u, v, along, entering) -> {
                            volume.block(axis, u, v, along);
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

    private void block(int axis, int u, int v, double along) {
        for (int side = 0; side < 2; side++) {
            Vector3i cell = new Vector3i()
                    .setComponent(axis, (int) Math.floor(Math.clamp(along, -2, Settings.MAX_BOUNCE_CELLS)) + 1 - side)
                    .setComponent((axis + 1) % 3, u)
                    .setComponent((axis + 2) % 3, v);
            int index = indexOf(cell.x, cell.y, cell.z);
            if (index >= 0) {
                blocked[index] |= 1 << (2 * axis + side);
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
