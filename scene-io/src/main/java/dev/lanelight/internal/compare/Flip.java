package dev.lanelight.internal.compare;

import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.support.Parallel;
import dev.lanelight.internal.texture.Srgb;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;

/**
 * LDR-FLIP (Andersson et al. 2020, "FLIP: A Difference Evaluator for Alternating Images"): how different two pictures
 * look when one flips between them, from 0 to 1. The viewer is the paper's: 0.7 m from a 4K screen 0.7 m wide.
 */
public final class Flip {
    private static final double PIXELS_PER_DEGREE = 3840 * Math.PI / 180;
    private static final double[][] RGB_TO_XYZ = {
        {0.4124564, 0.3575761, 0.1804375}, {0.2126729, 0.7151522, 0.0721750}, {0.0193339, 0.1191920, 0.9503041}
    };
    /** Converts linear RGB to XYZ that is scaled so that white is (1, 1, 1). */
    private static final Matrix3d TO_RELATIVE = new Matrix3d()
            .setRow(0, unitSum(RGB_TO_XYZ[0]))
            .setRow(1, unitSum(RGB_TO_XYZ[1]))
            .setRow(2, unitSum(RGB_TO_XYZ[2]));

    private static final Matrix3d FROM_RELATIVE = new Matrix3d(TO_RELATIVE).invert();
    /**
     * The eye's contrast sensitivity for luminance, red-green and blue-yellow, each as a sum of Gaussians with the
     * paper's parameters (a, b).
     */
    private static final double[][][] SENSITIVITY = {{{1, 0.0047}}, {{1, 0.0053}}, {{34.1, 0.04}, {13.5, 0.025}}};

    private static final int SENSITIVITY_RADIUS =
            (int) Math.ceil(3 * Math.sqrt(0.04 / 2) / Math.PI * PIXELS_PER_DEGREE);
    private static final double FEATURE_SIGMA = 0.041 * PIXELS_PER_DEGREE;
    private static final double LARGEST_DISTANCE =
            distance(perceptual(new Vector3d(0, 1, 0)), perceptual(new Vector3d(0, 0, 1)));

    private final int width;
    private final float[][] opponent = new float[3][];
    private final float[] edges;
    private final float[] points;

    private Flip(Picture picture) {
        width = picture.width();
        int[] argb = picture.argb();
        Arrays.setAll(opponent, i -> new float[argb.length]);
        Vector3d xyz = new Vector3d();
        for (int i = 0; i < argb.length; i++) {
            xyz.set(Srgb.decode(argb[i] >> 16), Srgb.decode(argb[i] >> 8), Srgb.decode(argb[i]))
                    .mul((argb[i] >>> 24) / 255.0)
                    .mul(TO_RELATIVE);
            opponent[0][i] = (float) xyz.y;
            opponent[1][i] = (float) (xyz.x - xyz.y);
            opponent[2][i] = (float) (xyz.y - xyz.z);
        }
        edges = feature(x -> -x);
        points = feature(x -> x * x / (FEATURE_SIGMA * FEATURE_SIGMA) - 1);
        Arrays.setAll(opponent, i -> blur(opponent[i], SENSITIVITY[i]));
    }

    public static float[] errors(Picture reference, Picture test) {
        float[] errors = new float[reference.argb().length];
        if (Arrays.equals(reference.argb(), test.argb())) {
            return errors;
        }
        List<Flip> both = Parallel.map(2, i -> new Flip(i == 0 ? reference : test));
        Flip a = both.getFirst();
        Flip b = both.getLast();
        Parallel.map(reference.height(), y -> {
            for (int i = y * a.width; i < (y + 1) * a.width; i++) {
                double share = distance(a.color(i), b.color(i)) / LARGEST_DISTANCE;
                double color = share < 0.4 ? share * 0.95 / 0.4 : 0.95 + (share - 0.4) / 0.6 * 0.05;
                double feature = Math.max(Math.abs(a.edges[i] - b.edges[i]), Math.abs(a.points[i] - b.points[i]));
                errors[i] = (float) StrictMath.pow(color, 1 - Math.sqrt(feature / Math.sqrt(2)));
            }
            return y;
        });
        return errors;
    }

    private Vector3d color(int pixel) {
        double y = opponent[0][pixel];
        return perceptual(new Vector3d(y + opponent[1][pixel], y, y - opponent[2][pixel])
                .mul(FROM_RELATIVE)
                .max(new Vector3d())
                .min(new Vector3d(1)));
    }

    /** Converts linear RGB to CIELAB, with the chroma scaled down in dark colours (the Hunt effect). */
    private static Vector3d perceptual(Vector3d rgb) {
        Vector3d xyz = rgb.mul(TO_RELATIVE);
        double y = response(xyz.y);
        double lightness = 116 * y - 16;
        return xyz.set(lightness, 5 * lightness * (response(xyz.x) - y), 2 * lightness * (y - response(xyz.z)));
    }

    private static double response(double value) {
        return value > 216.0 / 24389 ? StrictMath.cbrt(value) : value * 841 / 108 + 4.0 / 29;
    }

    private static double distance(Vector3d a, Vector3d b) {
        return StrictMath.pow(Math.abs(a.x - b.x) + Vector3d.length(0, a.y - b.y, a.z - b.z), 0.7);
    }

    private float[] blur(float[] plane, double[][] gaussians) {
        float[] sum = new float[plane.length];
        double total = 0;
        for (double[] term : gaussians) {
            double[] kernel = kernel(
                    SENSITIVITY_RADIUS,
                    term[1] / 2 * PIXELS_PER_DEGREE * PIXELS_PER_DEGREE / (Math.PI * Math.PI),
                    x -> 1);
            double height = term[0] * Math.sqrt(Math.PI / term[1]);
            float[] blurred = convolve(plane, kernel, kernel);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += (float) (height * blurred[i]);
            }
            total +=
                    height * Arrays.stream(kernel).sum() * Arrays.stream(kernel).sum();
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] /= (float) total;
        }
        return sum;
    }

    /**
     * Returns the strength of edges or points at each pixel. The detector is a derivative of a Gaussian whose positive
     * and negative weights each sum to 1.
     */
    private float[] feature(DoubleUnaryOperator derivative) {
        int radius = (int) Math.ceil(3 * FEATURE_SIGMA);
        double[] across = balance(kernel(radius, FEATURE_SIGMA * FEATURE_SIGMA, derivative));
        double[] along = balance(kernel(radius, FEATURE_SIGMA * FEATURE_SIGMA, x -> 1));
        float[] x = convolve(opponent[0], across, along);
        float[] y = convolve(opponent[0], along, across);
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i]);
        }
        return x;
    }

    private static double[] kernel(int radius, double variance, DoubleUnaryOperator factor) {
        return IntStream.rangeClosed(-radius, radius)
                .mapToDouble(x -> factor.applyAsDouble(x) * StrictMath.exp(-x * x / (2 * variance)))
                .toArray();
    }

    private static double[] balance(double[] kernel) {
        return Arrays.stream(kernel)
                .map(weight -> weight == 0
                        ? 0
                        : weight
                                / Math.abs(Arrays.stream(kernel)
                                        .filter(other -> other * weight > 0)
                                        .sum()))
                .toArray();
    }

    /** Applies a separable filter. Pixels beyond the picture repeat its edge. */
    private float[] convolve(float[] plane, double[] horizontal, double[] vertical) {
        int radius = horizontal.length / 2;
        int height = plane.length / width;
        float[] result = new float[plane.length];
        float[] row = new float[width + 2 * radius];
        for (int y = 0; y < height; y++) {
            Arrays.fill(row, 0);
            for (int k = 0; k < vertical.length; k++) {
                addScaled(plane, Math.clamp(y + k - radius, 0, height - 1) * width, (float) vertical[k], row, radius);
            }
            Arrays.fill(row, 0, radius, row[radius]);
            Arrays.fill(row, radius + width, row.length, row[radius + width - 1]);
            for (int k = 0; k < horizontal.length; k++) {
                addScaled(row, k, (float) horizontal[k], result, y * width);
            }
        }
        return result;
    }

    private void addScaled(float[] from, int start, float weight, float[] to, int offset) {
        for (int x = 0; x < width; x++) {
            to[offset + x] += weight * from[start + x];
        }
    }

    private static Vector3d unitSum(double[] row) {
        return new Vector3d(row).div(row[0] + row[1] + row[2]);
    }
}
