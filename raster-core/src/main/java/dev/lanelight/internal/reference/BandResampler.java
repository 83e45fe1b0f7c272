package dev.lanelight.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Resampling;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.ShadingRate;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Runs a resampled plan on one band, by the rules in {@link Resampling}. It draws the band once for each sample to find what is
 * visible there, and once more to shade the pixels in which that sample stands for a group.
 */
final class BandResampler {
    private static final int SAMPLES = Sample.SIXTEEN.size();

    /** Stands for the triangle of the samples that continue the centre's surface. */
    private static final int CONTINUING = -1;

    /** What the samples of one group have in common.  */
    private record Group(int cell, int triangle, int layers) {}

    private final FramePlan plan;
    private final Resampling resampling;
    private final Region area;
    private final Function<Shader, Interpreter> interpreters;
    private final PlanObserver observer;
    private final List<Band> visible = new ArrayList<>();

    /** For each sample and pixel, the number of translucent triangles in front of the opaque surface. */
    private final int[][] layers;

    /** For each sample and pixel, the size of the group whose first sample it is, or 0. */
    private final int[][] weights;

    BandResampler(FramePlan plan, Region area, Function<Shader, Interpreter> interpreters, PlanObserver observer) {
        this.plan = plan;
        this.area = area;
        this.interpreters = interpreters;
        this.observer = observer;
        resampling = requireNonNull(plan.resampling());
        layers = new int[SAMPLES][area.width() * area.height()];
        weights = new int[SAMPLES][area.width() * area.height()];
    }

    void render(
            List<ShadedDraw> opaque, List<ShadedDraw> blended, BiConsumer<String, Runnable> timer, Readback readback) {
        timer.accept("raster", () -> findVisible(opaque, blended));
        forEachPixel(this::weigh);
        forEachPixel(this::startSum);
        for (Sample sample : Sample.SIXTEEN) {
            Band band = new Band(area, plan.targets());
            int[] weight = weights[sample.index()];
            forEachPixel((x, y) -> {
                if (weight[index(x, y)] == 0) {
                    band.skip(x, y);
                }
            });
            new BandRenderer(plan, band, interpreters, observer, sample).render(opaque, blended, timer);
            forEachPixel((x, y) -> add(band, x, y, weight[index(x, y)]));
            band.copyTo(readback, plan);
        }
        forEachPixel((x, y) -> {
            if (centreWeight(x, y) < SAMPLES) {
                update(x, y, (_, _, sum) -> sum * (1f / SAMPLES));
            }
        });
    }

    private void findVisible(List<ShadedDraw> opaque, List<ShadedDraw> blended) {
        FramePlan depthAlone = new FramePlan(
                plan.view(), plan.region(), plan.draws(), List.of(), List.of(), plan.bindings(), plan.lights());
        for (Sample sample : Sample.SIXTEEN) {
            visible.add(new Band(area, List.of(Target.DEPTH)));
            new BandRenderer(depthAlone, visible.getLast(), interpreters, observer, sample).drawOpaque(opaque);
        }
        for (ShadedDraw geometry : blended) {
            geometry.forEachTriangle(new Clipper(plan.width(), plan.height()), (triangle, _) -> {
                observer.poll();
                if (triangle.area() != 0 && geometry.draw.shows((triangle.area() < 0) != geometry.draw.mirrored())) {
                    addLayer(triangle);
                }
            });
        }
    }

    private void addLayer(Triangle triangle) {
        for (int y = Math.max(triangle.top(), area.y()); y <= Math.min(triangle.bottom(), area.bottom() - 1); y++) {
            for (int x = Math.max(triangle.left(), area.x()); x <= Math.min(triangle.right(), area.right() - 1); x++) {
                for (Sample sample : Sample.SIXTEEN) {
                    if (triangle.covers(x, y, sample)
                            && visible.get(sample.index()).passesDepth(x, y, triangle.depth(x, y, sample))) {
                        layers[sample.index()][index(x, y)]++;
                    }
                }
            }
        }
    }

    /** Merges a pixel's samples into groups, and gives the first sample of each group the group's size as its weight. */
    private void weigh(int x, int y) {
        float[] choice = new float[4];
        resampling.rates().get(texel(resampling.rates(), x, y), choice);
        ShadingRate rate = ShadingRate.values()[(int) choice[Resampling.RATE]];
        int pixel = index(x, y);
        boolean evenlyLayered = Arrays.stream(layers).allMatch(counts -> counts[pixel] == layers[0][pixel]);
        boolean oneTriangle = visible.stream()
                .allMatch(band -> band.triangle(x, y) == visible.getFirst().triangle(x, y));
        Map<Group, Integer> firstSamples = new HashMap<>();
        for (int sample = 0; sample < SAMPLES; sample++) {
            float depth = visible.get(sample).depth(x, y);
            boolean continues = evenlyLayered
                    && (oneTriangle || (choice[Resampling.FAR] <= depth && depth <= choice[Resampling.NEAR]));
            if (!continues || rate.cell(sample) != ShadingRate.CENTRE_CELL) {
                Group group = new Group(
                        rate.cell(sample),
                        continues ? CONTINUING : visible.get(sample).triangle(x, y),
                        layers[sample][pixel]);
                firstSamples.putIfAbsent(group, sample);
                weights[requireNonNull(firstSamples.get(group))][pixel]++;
            }
        }
    }

    private int centreWeight(int x, int y) {
        return SAMPLES
                - Arrays.stream(weights).mapToInt(weight -> weight[index(x, y)]).sum();
    }

    /** Replaces the centre's value with its term of the sum. A centre with no weight is dropped, since it may be infinite. */
    private void startSum(int x, int y) {
        int weight = centreWeight(x, y);
        if (weight < SAMPLES) {
            update(x, y, (_, _, centre) -> weight == 0 ? 0 : weight * centre);
        }
    }

    private void add(Band band, int x, int y, int weight) {
        if (weight > 0) {
            update(x, y, (target, channel, sum) -> sum + weight * band.read(target, x, y)[channel]);
        }
    }

    private interface ChannelUpdate {
        float apply(Target target, int channel, float value);
    }

    /** Changes each channel of one pixel in all the textures that receive the means. */
    private void update(int x, int y, ChannelUpdate change) {
        resampling.means().forEach((target, texture) -> {
            float[] values = new float[4];
            texture.get(texel(texture, x, y), values);
            for (int channel = 0; channel < 4; channel++) {
                values[channel] = change.apply(target, channel, values[channel]);
            }
            texture.set(texel(texture, x, y), values);
        });
    }

    private void forEachPixel(BiConsumer<Integer, Integer> action) {
        for (int y = area.y(); y < area.bottom(); y++) {
            observer.poll();
            for (int x = area.x(); x < area.right(); x++) {
                action.accept(x, y);
            }
        }
    }

    private int texel(TextureData texture, int x, int y) {
        return texture.index(0, x - plan.region().x(), y - plan.region().y(), 0);
    }

    private int index(int x, int y) {
        return (y - area.y()) * area.width() + x - area.x();
    }
}
