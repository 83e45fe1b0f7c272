package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.kernel.WidthSpecializer;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Draws a triangle's samples on the Vector API, with one of a pixel's samples in each lane. It keeps the rules of {@link VectorRasterLoops}. */
public final class VectorSampleRasterizer implements SampleRasterizer {
    private static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(WidthSpecializer.of(MethodHandles.lookup())));
    private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    private static final int SAMPLES = SampleCoverage.SAMPLES;
    private static final float[] X = new float[SAMPLES];
    private static final float[] Y = new float[SAMPLES];

    static {
        for (int i = 0; i < SAMPLES; i++) {
            X[i] = SampleCoverage.X[i];
            Y[i] = SampleCoverage.Y[i];
        }
    }

    private final int lanes = INTS.length();
    private final int one = lanes / INTS.length();

    @Override
    public void draw(int[] edges, int at, int triangle, SampleCoverage coverage, int count, SampleBuffer buffer) {
        int[] fragments = coverage.fragments;
        int[] ids = buffer.ids;
        float[] depths = buffer.depths;
        int remainders = edges[at + Edges.REMAINDERS];
        int firstX = edges[at + Edges.FIRST + Edges.STEP_X];
        int firstY = edges[at + Edges.FIRST + Edges.STEP_Y];
        int secondX = edges[at + Edges.SECOND + Edges.STEP_X];
        int secondY = edges[at + Edges.SECOND + Edges.STEP_Y];
        int thirdX = edges[at + Edges.THIRD + Edges.STEP_X];
        int thirdY = edges[at + Edges.THIRD + Edges.STEP_Y];
        float vertexDepth = Float.intBitsToFloat(edges[at + Edges.Z]);
        float slopeX = Float.intBitsToFloat(edges[at + Edges.SLOPE_X]);
        float slopeY = Float.intBitsToFloat(edges[at + Edges.SLOPE_Y]);
        for (int sample = 0; sample < SAMPLES; sample += lanes) {
            IntVector across = IntVector.fromArray(INTS, SampleCoverage.X, sample);
            IntVector down = IntVector.fromArray(INTS, SampleCoverage.Y, sample);
            IntVector first = across.mul(firstX)
                    .add(down.mul(firstY))
                    .add(remainders & 255)
                    .lanewise(VectorOperators.ASHR, 8)
                    .add(edges[at + Edges.FIRST]);
            IntVector second = across.mul(secondX)
                    .add(down.mul(secondY))
                    .add(remainders >> 8 & 255)
                    .lanewise(VectorOperators.ASHR, 8)
                    .add(edges[at + Edges.SECOND]);
            IntVector third = across.mul(thirdX)
                    .add(down.mul(thirdY))
                    .add(remainders >> 16)
                    .lanewise(VectorOperators.ASHR, 8)
                    .add(edges[at + Edges.THIRD]);
            FloatVector fromX =
                    FloatVector.fromArray(FLOATS, X, sample).add(Float.intBitsToFloat(edges[at + Edges.FROM_X]));
            FloatVector fromY =
                    FloatVector.fromArray(FLOATS, Y, sample).add(Float.intBitsToFloat(edges[at + Edges.FROM_Y]));
            for (int i = 0; i < count; i += one) {
                int pixel = fragments[i] >> SAMPLES;
                int x = pixel & (Tile.SIDE - 1);
                int y = pixel >> Tile.SHIFT;
                int index = SAMPLES * pixel + sample;
                FloatVector z = fromX.add((float) (x * Clipper.SUBPIXELS))
                        .mul(slopeX)
                        .add(vertexDepth)
                        .add(fromY.add((float) (y * Clipper.SUBPIXELS)).mul(slopeY));
                FloatVector old = FloatVector.fromArray(FLOATS, depths, index);
                VectorMask<Integer> drawn = first.add(firstX * x + firstY * y)
                        .or(second.add(secondX * x + secondY * y))
                        .or(third.add(thirdX * x + thirdY * y))
                        .compare(VectorOperators.GE, 0)
                        .and(z.compare(VectorOperators.GE, old).cast(INTS));
                IntVector oldIds = IntVector.fromArray(INTS, ids, index);
                old.blend(z, drawn.cast(FLOATS)).intoArray(depths, index);
                oldIds.blend(triangle, drawn).intoArray(ids, index);
            }
        }
    }
}
