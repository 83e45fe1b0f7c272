package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.joml.Vector3dc;

/**
 * A scene's baked lighting.
 *
 * @param places the lightmap rectangle of each static object, in the scene's order
 * @param channels the static shadow channel of each light that is not movable, or -1 if it has none
 * @param scale the factor from stored colours to cd/m²
 */
public record Bake(List<Layout> layouts, List<Place> places, int[] channels, double scale, Pages pages, Probes probes) {
    /** The side of a lightmap page in texels, not counting the border of one texel that it has for filtering. */
    public static final int PAGE_CONTENT = 62;

    public static final int PAGE_SIDE = PAGE_CONTENT + 2;

    /**
     * The formats of a page's three layers: the irradiance, its gradient with the occlusion, and the static shadows.
     */
    public static final List<TexelFormat> LAYERS = List.of(TexelFormat.RGB9E5, TexelFormat.UNORM8, TexelFormat.UNORM8);

    public static final int PAGE_WORDS = 3 * PAGE_SIDE * PAGE_SIDE;

    /** The lightmap charts of one mesh. {@code corners} holds x and y, in texels, for each corner of each triangle. */
    public record Layout(int width, int height, float[] corners) {}

    /** Where an object lies in the lightmap: the index of its layout, and the texel at which that layout starts. */
    public record Place(int layout, int x, int y) {}

    /**
     * The lightmap, cut into pages that are read from the file only when a frame needs them.
     *
     * @param across the number of pages in a row of the lightmap
     * @param bounds the box around the surfaces on each page, which is empty for a page that is not stored
     * @param words reads a page, and returns its layers one after another
     */
    public record Pages(int across, List<Bounds> bounds, IntFunction<int[]> words) {}

    /**
     * The volumetric lightmap: a grid of cells, each of which lies in a brick of 5 × 5 × 5 light probes. A fine brick
     * spans one cell, and a coarse one 4 × 4 × 4 cells.
     *
     * @param cells for each cell, twice the number of its brick, plus 1 if the brick is coarse
     * @param words eight words for each probe of each brick: its mean colour, six words of spherical harmonics relative
     *     to that, and its static shadows
     */
    public record Probes(Vector3dc origin, double cellSize, int[] counts, int[] cells, int[] words) {
        public static final int SIDE = 5;
        public static final int PER_BRICK = SIDE * SIDE * SIDE;
        public static final int WORDS = 8;

        public int bricks() {
            return words.length / (PER_BRICK * WORDS);
        }
    }

    public Layout layoutAt(Place place) {
        return layouts.get(place.layout());
    }

    /**
     * Returns the scene with this bake attached, and with lightmap coordinates added to its static meshes. It must be
     * the scene that was baked.
     */
    public SceneData attachTo(SceneData scene) {
        Iterator<Place> nextPlace = places.iterator();
        record Unwrapping(MeshData mesh, int layout) {}
        Map<Unwrapping, MeshData> unwrapped = new HashMap<>();
        List<SceneObject> objects = new ArrayList<>();
        for (SceneObject object : scene.objects()) {
            Place place = object.isStatic() ? nextPlace.next() : null;
            MeshData mesh = place == null || object.role().bakeOptions().image() != null
                    ? object.mesh()
                    : unwrapped.computeIfAbsent(
                            new Unwrapping(object.mesh(), place.layout()),
                            key -> object.mesh()
                                    .withCornerValues(
                                            MeshData.LIGHTMAP_UV,
                                            layoutAt(place).corners()));
            objects.add(
                    place == null
                            ? object
                            : object.with(mesh)
                                    .with(object.role()
                                            .with(object.role().bakeOptions().at(place))));
        }
        List<LightData> lights = new ArrayList<>();
        int baked = 0;
        for (LightData light : scene.lights()) {
            lights.add(light.options().mobility == Mobility.MOVABLE ? light : light.onStaticChannel(channels[baked++]));
        }
        return SceneData.of(
                objects,
                lights,
                scene.cameras(),
                scene.settings(),
                scene.warnings(),
                scene.rigs(),
                scene.staticElements().with(this));
    }
}
