package dev.lanelight.internal.bake;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.support.ShelfPacking;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Lays out all static objects in one lightmap atlas. Objects that have the same mesh and the same scale share one chart
 * layout, but each gets its own rectangle of texels.
 */
final class Atlas {
    /** If the scene gives no texel size, one is chosen so that about this many texels cover its surfaces. */
    private static final double USUAL_TEXELS = 100_000;

    private static final double MAX_TEXELS = 1 << 24;

    private record ScaledMesh(MeshData mesh, float x, float y, float z) {}

    final List<Bake.Layout> layouts = new ArrayList<>();
    final List<Bake.Place> places = new ArrayList<>();
    final int width;
    final int height;

    /** The side of one lightmap texel on a surface, in metres. */
    final double texelSize;

    Atlas(List<SceneObject> objects, double wantedTexelSize) {
        double area = objects.stream()
                .mapToDouble(object -> new WorldMesh(object).area()
                        * object.role().bakeOptions().density()
                        * object.role().bakeOptions().density())
                .sum();
        texelSize = wantedTexelSize > 0 ? wantedTexelSize : Math.max(Math.sqrt(area / USUAL_TEXELS), 1e-9);
        checkSize(area / (texelSize * texelSize) > MAX_TEXELS);
        Map<ScaledMesh, Integer> known = new HashMap<>();
        int[] chosen = objects.stream()
                .mapToInt(object -> {
                    Vector3d scale = object.transform()
                            .getScale(new Vector3d())
                            .mul(object.role().bakeOptions().density());
                    return known.computeIfAbsent(
                            new ScaledMesh(object.mesh(), (float) scale.x, (float) scale.y, (float) scale.z), key -> {
                                layouts.add(Unwrapper.layOut(
                                        new WorldMesh(object),
                                        texelSize / object.role().bakeOptions().density()));
                                return layouts.size() - 1;
                            });
                })
                .toArray();
        ShelfPacking shelves = ShelfPacking.nearlySquare(IntStream.of(chosen)
                .mapToObj(i -> new int[] {layouts.get(i).width(), layouts.get(i).height()})
                .toList());
        width = shelves.width();
        height = shelves.height();
        checkSize((double) width * height > 4 * MAX_TEXELS || Math.max(width, height) > 2 * TextureData.MAX_SIDE);
        for (int i = 0; i < chosen.length; i++) {
            places.add(new Bake.Place(
                    chosen[i], shelves.corners().get(i)[0], shelves.corners().get(i)[1]));
        }
    }

    private void checkSize(boolean tooLarge) {
        if (tooLarge) {
            throw new LanelightException("with texels of " + (float) texelSize + " m the lightmap would have over "
                    + (int) MAX_TEXELS + "; make them larger");
        }
    }

    /** Returns the atlas coordinates of a triangle's three corners, in texels, as x and y for each corner. */
    double[] corners(int object, int triangle) {
        Bake.Place place = places.get(object);
        float[] own = layouts.get(place.layout()).corners();
        double[] corners = new double[6];
        Arrays.setAll(corners, i -> (double) own[6 * triangle + i] + (i % 2 == 0 ? place.x() : place.y()));
        return corners;
    }
}
