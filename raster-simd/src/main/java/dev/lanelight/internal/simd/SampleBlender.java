package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rasterizes a tile's translucent triangles at its samples, and later shades and blends them over the samples that were chosen. */
final class SampleBlender extends SampleFragments {
    final SampleLayers layers = new SampleLayers();

    private final TileCollector collector;
    private final int[] farthest = new int[Tile.PIXELS];
    private final LightCuller lights;
    private final DepthPlanes planes = new DepthPlanes();

    /** The fragments that passed the depth test, and the index at which those of each triangle end. */
    private final IntList visible = new IntList();

    private final IntList triangleEnds = new IntList();
    private final int[] depths = new int[Span.LANES + Span.WIDEST_VECTOR];

    /** The lanes that were not discarded. {@link #places} holds the index of each one among the chosen samples. */
    private final int[] kept = new int[Span.LANES];

    private final int[] places = new int[Span.LANES];
    private final FragmentLists shaded = new FragmentLists();
    private @Nullable ChosenSamples chosen;
    private boolean usesLights;

    SampleBlender(TileCollector collector, Machine machine, LightCuller lights) {
        super(new Tile(), machine);
        this.collector = collector;
        this.lights = lights;
    }

    /** Finds the fragments of a tile that lie in front of its opaque surfaces, and returns whether there are any. */
    boolean rasterize(@Nullable LinkedFrame frame, Bins bins, int index, SampleBuffer opaque, RasterLoops loops) {
        layers.clear();
        if (frame == null) {
            return false;
        }
        collector.collectTranslucent(frame, bins, index, tile, () -> farthestOf(opaque), loops);
        planes.makeRoom(tile.triangleCount());
        visible.clear();
        triangleEnds.clear();
        for (int group = 0, first = 0; first < tile.triangleCount(); ) {
            int count = Math.min(Edges.CAPACITY, tile.groupEnds.values[group] - first);
            edges.setUp(tile, first, count, machine, frame.setUp());
            for (int at = 0; at < count; at++) {
                planes.keep(first + at, edges.words, at);
                keepVisible(first + at, coverage.find(edges.words, at), opaque);
            }
            first += count;
            group += first == tile.groupEnds.values[group] ? 1 : 0;
        }
        return visible.size > 0;
    }

    private int[] farthestOf(SampleBuffer opaque) {
        Arrays.setAll(farthest, opaque::farthest);
        return farthest;
    }

    private void keepVisible(int triangle, int count, SampleBuffer opaque) {
        for (int i = 0; i < count; i++) {
            int fragment = opaque.test(planes, triangle, coverage.fragments[i]);
            if ((fragment & SampleCoverage.ALL) != 0) {
                visible.add(fragment);
                layers.add(fragment);
            }
        }
        triangleEnds.add(visible.size);
    }

    /** Blends the fragments into the colour planes of some chosen samples, and returns whether any was drawn. */
    boolean blend(LinkedFrame frame, ChosenSamples onto, int[][] colors, int firstColorPlane, RasterLoops loops) {
        chosen = onto;
        shaded.clear();
        lights.startTileAtAnyDepth(tile);
        for (int group = 0, triangle = 0, next = 0; group < tile.groupEnds.size; group++) {
            int draw = tile.draw(triangle);
            usesLights = frame.surfaces()[draw].usesLights();
            batch.use(frame.surfaces()[draw].shade(), tile, triangle, lights);
            for (; triangle < tile.groupEnds.values[group]; next = triangleEnds.values[triangle++]) {
                queue(triangle, coverage.fragments, keepChosen(next, triangleEnds.values[triangle], onto), loops);
            }
            finishBatch(loops);
        }
        shaded.blendInto(colors, firstColorPlane, onto.positions);
        return !shaded.isEmpty();
    }

    /** Lists a range of the visible fragments with only their chosen samples, and returns how many have any. */
    private int keepChosen(int first, int end, ChosenSamples onto) {
        int count = 0;
        for (int i = first; i < end; i++) {
            int pixel = visible.values[i] >> SampleCoverage.SAMPLES;
            int mask = visible.values[i] & onto.masks[pixel];
            coverage.fragments[count] = pixel << SampleCoverage.SAMPLES | mask;
            count += -mask >>> 31;
        }
        return count;
    }

    @Override
    void flush(RasterLoops loops) {
        int count = batch.size();
        for (int i = 0; i < count; i++) {
            depths[i] = Float.floatToRawIntBits(planes.atSample(triangles[i], tile.index(pixels[i]), samples[i]));
        }
        if (usesLights) {
            lights.startSpan(pixels, depths, 0, count, loops);
        }
        batch.run(loops, pixels, offsets, 0);
        int[] slab = machine.slab();
        int discarded = machine.outputOffset(Blender.DISCARDED);
        int survivors = 0;
        for (int i = 0; i < count; i++) {
            if (slab[discarded + i] == 0) {
                kept[survivors] = i;
                places[survivors++] = requireNonNull(chosen).indexOf(tile.index(pixels[i]), samples[i]);
            }
        }
        shaded.add(machine, kept, places, depths, survivors);
    }
}
