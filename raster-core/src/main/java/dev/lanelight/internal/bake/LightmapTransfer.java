package dev.lanelight.internal.bake;

import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * Fits a bake to a scene whose files are unchanged, but are read in another way than when it was baked. Each triangle takes its
 * lightmap coordinates from the baked triangle at the same place in the world.
 *
 * <p>So a new order of corners, triangles or objects changes no coordinate. If a polygon is cut along its other diagonal, or an object
 * moves a little, the coordinates are extended from the plane of the nearest baked triangle. An object with a triangle that
 * lies on no baked one becomes movable, and the probes light it.
 */
public final class LightmapTransfer {
    /** The scene, the bake that fits it, and the objects for which the bake has no lightmap. */
    public record Result(SceneData scene, Bake bake, List<SceneObject> withoutLightmap) {}

    private final Bake baked;
    private final BakedTriangles triangles;
    private final List<Bake.Layout> layouts = new ArrayList<>();
    private final List<Bake.Place> places = new ArrayList<>();

    /** The latest layout of each mesh. Copies of a mesh that share a layout also share their vertices. */
    private final Map<MeshData, Integer> layoutOfMesh = new HashMap<>();

    private double largestShift;

    private LightmapTransfer(Bake baked, BakedTriangles triangles) {
        this.baked = baked;
        this.triangles = triangles;
    }

    /** {@code surfaces} has the geometry of each of the bake's places. */
    public static Result fit(Bake bake, List<BakedSurface> surfaces, SceneData scene) {
        LightmapTransfer transfer = new LightmapTransfer(bake, new BakedTriangles(surfaces, scene.bounds()));
        List<SceneObject> objects = new ArrayList<>();
        List<SceneObject> withoutLightmap = new ArrayList<>();
        for (SceneObject object : scene.objects()) {
            if (!object.isStatic() || transfer.place(object, transfer.places.size() + withoutLightmap.size())) {
                objects.add(object);
            } else {
                withoutLightmap.add(object);
                objects.add(object.with(
                        object.role().with(object.role().bakeOptions().asMovable())));
            }
        }
        // A page is loaded only if its box is in view, so the box must cover the surfaces where they are now.
        Bake.Pages pages = new Bake.Pages(
                bake.pages().across(),
                bake.pages().bounds().stream()
                        .map(box -> box.grown(transfer.largestShift))
                        .toList(),
                bake.pages().words());
        return new Result(
                scene.withObjects(objects),
                new Bake(transfer.layouts, transfer.places, bake.channels(), bake.scale(), pages, bake.probes()),
                withoutLightmap);
    }

    /** Adds a place for an object, and returns whether the bake covers it. {@code number} counts the static objects before it. */
    private boolean place(SceneObject object, int number) {
        BakedSurface surface = new BakedSurface(object.mesh(), object.transform());
        float[] corners = new float[6 * object.mesh().triangleCount()];
        Bake.@Nullable Place[] sources = new Bake.Place[object.mesh().triangleCount()];
        for (int triangle = 0; triangle < sources.length; triangle++) {
            // A triangle with no area is never drawn. Beyond the probes' spacing, they describe the light better than
            // the lightmap does.
            if (surface.normal(surface.corners(triangle, new Vector3d())).isFinite()) {
                BakedTriangles.Match match = triangles
                        .find(surface, triangle, number, baked.probes().cellSize() / (Bake.Probes.SIDE - 1))
                        .orElse(null);
                if (match == null) {
                    return false;
                }
                sources[triangle] = baked.places().get(match.surface());
                copyCoordinates(match, corners, 6 * triangle);
                largestShift = Math.max(largestShift, match.distance());
            }
        }
        return addPlace(object.mesh(), sources, corners);
    }

    private void copyCoordinates(BakedTriangles.Match match, float[] corners, int start) {
        Bake.Layout layout = baked.layoutAt(baked.places().get(match.surface()));
        for (int i = 0; i < 6; i++) {
            int first = 6 * match.triangle() + i % 2;
            double coordinate = match.weights()[i / 2].dot(
                    layout.corners()[first], layout.corners()[first + 2], layout.corners()[first + 4]);
            corners[start + i] = (float) Math.clamp(coordinate, 0, i % 2 == 0 ? layout.width() : layout.height());
        }
    }

    /** An object may have been several when it was baked, so its rectangle surrounds all the rectangles that its triangles use. */
    private boolean addPlace(MeshData mesh, Bake.@Nullable Place[] sources, float[] corners) {
        List<Bake.Place> used =
                Stream.of(sources).filter(Objects::nonNull).distinct().toList();
        if (used.isEmpty()) {
            return false;
        }
        int left = used.stream().mapToInt(Bake.Place::x).min().orElseThrow();
        int top = used.stream().mapToInt(Bake.Place::y).min().orElseThrow();
        int right = used.stream()
                .mapToInt(place -> place.x() + baked.layoutAt(place).width())
                .max()
                .orElseThrow();
        int bottom = used.stream()
                .mapToInt(place -> place.y() + baked.layoutAt(place).height())
                .max()
                .orElseThrow();
        for (int i = 0; i < corners.length; i++) {
            Bake.Place source = sources[i / 6];
            corners[i] += source == null ? 0 : i % 2 == 0 ? source.x() - left : source.y() - top;
        }
        Bake.Layout layout = new Bake.Layout(right - left, bottom - top, corners);
        Integer known = layoutOfMesh.get(mesh);
        if (known == null || !isSame(layouts.get(known), layout)) {
            known = layouts.size();
            layouts.add(layout);
            layoutOfMesh.put(mesh, known);
        }
        places.add(new Bake.Place(known, left, top));
        return true;
    }

    private static boolean isSame(Bake.Layout a, Bake.Layout b) {
        return a.width() == b.width() && a.height() == b.height() && Arrays.equals(a.corners(), b.corners());
    }
}
