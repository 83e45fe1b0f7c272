package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Binds baked lighting: the lightmap pages that are in view, and the volumetric lightmap's probes. */
final class StaticLighting {

    /** The cache key of a set of loaded lightmap pages. */
    private record Wanted(IdentityKey bake, BitSet pages) {}

    private StaticLighting() {}

    static void bind(Bake bake, Request request, Effects effects, Region area, FrameResources resources) {
        Bake.Probes probes = bake.probes();
        resources
                .binder
                .bind("StaticLighting/Settings.hlsl", "BakeSettings")
                .set("BakeScale", bake.scale())
                .set("PagesAcross", bake.pages().across())
                .set(
                        "ProbeOrigin",
                        new Vector3d(probes.origin())
                                .sub(request.view().camera().eye()),
                        View.CENTIMETRES)
                .set("ProbeCellSize", probes.cellSize() * View.CENTIMETRES)
                .set(
                        "ProbeCellCounts",
                        IntStream.of(probes.counts()).asDoubleStream().toArray());
        BitSet pages =
                effects.multisampled ? pagesOfObjects(bake, request, area) : pagesInView(bake, request.view(), area);
        resources.bindings.bindAll(resources.cache.get(
                Bindings.class, new Wanted(new IdentityKey(bake), pages), () -> load(bake.pages(), pages)));
        resources.bindings.bindAll(resources.cache.get(Bindings.class, new IdentityKey(probes), () -> load(probes)));
    }

    private static BitSet pagesInView(Bake bake, View view, Region area) {
        List<Bounds> bounds = bake.pages().bounds();
        BitSet pages = new BitSet();
        for (int page = 0; page < bounds.size(); page++) {
            pages.set(page, !bounds.get(page).isEmpty() && view.sees(bounds.get(page), area));
        }
        return pages;
    }

    /**
     * Returns all pages of the objects in view. Multisampling may shade a pixel centre outside its triangle, and so
     * read anywhere in the object's lightmap rectangle.
     */
    private static BitSet pagesOfObjects(Bake bake, Request request, Region area) {
        BitSet pages = new BitSet();
        for (SceneObject object : request.scene().objects()) {
            Bake.Place place = object.role().bakeOptions().place();
            if (place != null && request.view().sees(object.bounds(), area)) {
                Bake.Layout layout = bake.layoutAt(place);
                for (int row = place.y() / Bake.PAGE_CONTENT;
                        row <= (place.y() + layout.height() - 1) / Bake.PAGE_CONTENT;
                        row++) {
                    int first = row * bake.pages().across();
                    pages.set(
                            first + place.x() / Bake.PAGE_CONTENT,
                            first + (place.x() + layout.width() - 1) / Bake.PAGE_CONTENT + 1);
                }
            }
        }
        pages.stream()
                .filter(page -> bake.pages().bounds().get(page).isEmpty())
                .boxed()
                .toList()
                .forEach(pages::clear);
        return pages;
    }

    /**
     * Loads some pages into textures with a page table. Slot 0 is black, and stands for every page that is not loaded.
     * The textures' sides are powers of two, which keeps their coordinates exact.
     */
    private static Bindings load(Bake.Pages pages, BitSet wanted) {
        int slots = wanted.cardinality() + 1;
        int across = Integer.highestOneBit((int) Math.ceil(Math.sqrt(slots)) * 2 - 1);
        int down = Integer.highestOneBit(Math.ceilDiv(slots, across) * 2 - 1);
        List<TextureData> layers = Bake.LAYERS.stream()
                .map(format -> TextureData.plain(format, across * Bake.PAGE_SIDE, down * Bake.PAGE_SIDE))
                .toList();
        int[] table = new int[pages.bounds().size()];
        int slot = 1;
        for (int page = wanted.nextSetBit(0); page >= 0; page = wanted.nextSetBit(page + 1), slot++) {
            int x = slot % across * Bake.PAGE_SIDE;
            int y = slot / across * Bake.PAGE_SIDE;
            table[page] = y << 16 | x;
            int[] words = pages.words().apply(page);
            for (int line = 0; line < layers.size() * Bake.PAGE_SIDE; line++) {
                TextureData layer = layers.get(line / Bake.PAGE_SIDE);
                System.arraycopy(
                        words,
                        line * Bake.PAGE_SIDE,
                        layer.words,
                        layer.index(0, x, y + line % Bake.PAGE_SIDE, 0),
                        Bake.PAGE_SIDE);
            }
        }
        return new Bindings()
                .bind("PageTable", table)
                .bind("LightmapIrradiance", layers.get(0))
                .bind("LightmapGradients", layers.get(1))
                .bind("LightmapShadows", layers.get(2));
    }

    /**
     * Loads the probes into two 3D textures. The words after a probe's first lie side by side along X, and the bricks
     * fill Y and then Z.
     */
    private static Bindings load(Bake.Probes probes) {
        int side = Bake.Probes.SIDE;
        int height = side * Math.min(probes.bricks(), HostConstants.BRICKS_DOWN);
        int depth = side * Math.ceilDiv(probes.bricks(), HostConstants.BRICKS_DOWN);
        TextureData means = new TextureData(Resource.Shape.TEXTURE_3D, TexelFormat.RGB9E5, side, height, depth, false);
        TextureData details = new TextureData(
                Resource.Shape.TEXTURE_3D, TexelFormat.UNORM8, side * (Bake.Probes.WORDS - 1), height, depth, false);
        for (int i = 0; i < probes.words().length; i++) {
            int word = i % Bake.Probes.WORDS;
            int probe = i / Bake.Probes.WORDS;
            int brick = probe / Bake.Probes.PER_BRICK;
            TextureData texture = word == 0 ? means : details;
            texture.words[
                            texture.index(
                                    0,
                                    Math.max(word - 1, 0) * side + probe % side,
                                    brick % HostConstants.BRICKS_DOWN * side + probe / side % side,
                                    brick / HostConstants.BRICKS_DOWN * side + probe / (side * side) % side)] =
                    probes.words()[i];
        }
        return new Bindings()
                .bind("ProbeCells", probes.cells())
                .bind("ProbeMeans", means)
                .bind("ProbeDetails", details);
    }
}
