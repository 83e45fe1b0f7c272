package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state that all tiles of one plan share, with the code that loads a tile's pixels from textures and stores them
 * again.
 */
final class TileJob {
    /**
     * The image that one plane of the tiles is loaded from or stored to, addressed as {@link PixelList#store} expects.
     */
    private record PlaneImage(int plane, int[] words, int width, int origin) {
        int row(Tile tile, int y) {
            return (tile.top + y) * width + tile.left - origin;
        }
    }

    private record FloatImage(int firstPlane, float[] values) {}

    final LinkedFrame frame;
    final @Nullable LinkedFrame blended;
    final Bins bins;
    final Bins blendedBins;
    final int[] gBuffer;
    final int[][] outputs;

    private final Readback readback;
    private final int[] clearedBehind;
    private final boolean storesDepth;
    private final List<PlaneImage> loads = new ArrayList<>();
    private final List<PlaneImage> stores = new ArrayList<>();
    private final List<FloatImage> floatStores = new ArrayList<>();

    /** The triangle id of each pixel from the depth pre-pass, one tile after another. */
    private final int[] prepassIds;

    TileJob(
            LinkedFrame frame,
            Bins bins,
            @Nullable LinkedFrame blended,
            Bins blendedBins,
            Readback readback,
            int[] prepassIds) {
        this.bins = bins;
        this.blendedBins = blendedBins;
        this.blended = blended;
        this.prepassIds = prepassIds;
        this.frame = frame;
        this.readback = readback;
        FramePlan plan = frame.plan();
        Region region = plan.region();
        gBuffer = frame.planes().of(plan.gBuffer());
        storesDepth = plan.transfers().stored().containsKey(Target.DEPTH);
        outputs = new int[plan.passes().size()][];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = frame.planes().of(plan.passes().get(i).outputs());
        }
        clearedBehind = frame.planes().of(plan.unwrittenBehindSurfaces(readback));
        plan.transfers().loaded().forEach((target, texture) -> addImages(target, texture, loads));
        plan.transfers().stored().forEach((target, texture) -> addImages(target, texture, stores));
        readback.packed().forEach((target, picture) -> {
            if (plan.writes(target)) {
                stores.add(new PlaneImage(
                        frame.planes().first(target),
                        picture,
                        region.width(),
                        region.y() * region.width() + region.x()));
            }
        });
        readback.floats().forEach((target, picture) -> {
            if (plan.writes(target)) {
                floatStores.add(new FloatImage(frame.planes().first(target), picture));
            }
        });
    }

    /** Adds an image for each plane of a target. The depth image always goes first in the list. */
    private void addImages(Target target, TextureData texture, List<PlaneImage> images) {
        FramePlan plan = frame.plan();
        int origin = -texture.index(
                0,
                plan.transfers().x() - plan.region().x(),
                plan.transfers().y() - plan.region().y(),
                0);
        for (int i = 0; i < Planes.words(target); i++) {
            images.add(
                    target.equals(Target.DEPTH) ? 0 : images.size(),
                    new PlaneImage(
                            frame.planes().first(target) + i,
                            texture.words,
                            texture.pitch(0),
                            origin - i * texture.planeSize()));
        }
    }

    /**
     * Loads a tile's depth. The triangle ids come from the pre-pass if there was one, and otherwise all surfaces count
     * as triangle 0.
     */
    void loadDepth(Tile tile, int index) {
        PlaneImage depth = loads.getFirst();
        for (int y = 0; y < tile.height; y++) {
            System.arraycopy(depth.words(), depth.row(tile, y), tile.depth, y * Tile.SIDE, tile.width);
        }
        if (frame.plan().drawing() == FramePlan.Drawing.AFTER_PREPASS) {
            System.arraycopy(prepassIds, index * Tile.PIXELS, tile.ids, 0, Tile.PIXELS);
            return;
        }
        tile.identifyByDepth();
    }

    void storeDepth(Tile tile, int index) {
        if (frame.plan().drawing() == FramePlan.Drawing.PREPASS) {
            System.arraycopy(tile.ids, 0, prepassIds, index * Tile.PIXELS, Tile.PIXELS);
        }
        for (int y = 0; y < tile.height && storesDepth; y++) {
            System.arraycopy(
                    tile.depth,
                    y * Tile.SIDE,
                    stores.getFirst().words(),
                    stores.getFirst().row(tile, y),
                    tile.width);
        }
    }

    void load(PixelList list) {
        for (int i = frame.plan().loadsDepth() ? 1 : 0; i < loads.size(); i++) {
            PlaneImage image = loads.get(i);
            list.load(image.plane(), image.words(), image.width(), image.origin());
        }
        for (int plane : clearedBehind) {
            Arrays.fill(list.planes[plane], list.surfaces, list.size, 0);
        }
    }

    void markSurface() {
        if (!readback.hasSurfaces() && frame.plan().auxiliaryName() == null) {
            readback.markSurface();
        }
    }

    void store(PixelList list) {
        if (list.surfaces > 0) {
            markSurface();
        }
        for (int i = 0; i < stores.size(); i++) {
            PlaneImage image = stores.get(i);
            list.store(image.plane(), image.words(), image.width(), image.origin());
        }
        for (int i = 0; i < floatStores.size(); i++) {
            list.store(
                    floatStores.get(i).firstPlane(),
                    floatStores.get(i).values(),
                    frame.plan().region());
        }
    }
}
