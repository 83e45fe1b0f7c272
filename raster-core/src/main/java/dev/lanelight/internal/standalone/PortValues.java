package dev.lanelight.internal.standalone;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Converts between plain numbers and the bits of a function's arguments and results. */
public final class PortValues {
    private PortValues() {}

    public static int bits(double value, Port port) {
        return switch (port.kind()) {
            case FLOAT -> Float.floatToIntBits((float) value);
            case INT -> (int) (long) value;
            case BOOL -> value != 0 ? Op.TRUE : 0;
        };
    }

    public static double number(int bits, Port port) {
        return switch (port.kind()) {
            case FLOAT -> Float.intBitsToFloat(bits);
            case INT -> port.unsigned() ? (double) Integer.toUnsignedLong(bits) : bits;
            case BOOL -> bits & 1;
        };
    }

    /** The values that one input takes. The inputs that share a {@code unitVector} are scaled to a length of 1 together, unless that is empty. */
    public record Sweep(double low, double high, String unitVector) {}

    /**
     * Returns arguments for a square of rows. Each sweeps its range smoothly, at a seeded rate and angle of its own, because
     * neighbouring pixels have similar values, and that decides what branches and textures cost.
     */
    public static int[][] sweep(List<Port> ports, int side, List<Sweep> sweeps) {
        SplittableRandom random = new SplittableRandom(0);
        double[][] columns = new double[ports.size()][side * side];
        Map<String, double[]> squaredLengths = new HashMap<>();
        for (int i = 0; i < columns.length; i++) {
            Port port = ports.get(i);
            Sweep sweep = sweeps.get(i);
            double across = random.nextDouble(0.3, 1) / side;
            double down = random.nextDouble(1, 7) / side;
            double start = random.nextDouble();
            double[] squares = squaredLengths.computeIfAbsent(sweep.unitVector, _ -> new double[side * side]);
            for (int row = 0; row < side * side; row++) {
                double share = (start + across * (row % side) + down * Math.floorDiv(row, side)) % 1;
                columns[i][row] = switch (port.kind()) {
                    case FLOAT -> sweep.low + share * (sweep.high - sweep.low);
                    case INT -> Math.floor(sweep.low + share * (Math.floor(sweep.high - sweep.low) + 1));
                    case BOOL -> Math.rint(share);
                };
                squares[row] += columns[i][row] * columns[i][row];
            }
        }
        return IntStream.range(0, columns.length)
                .mapToObj(i -> {
                    double[] squares = requireNonNull(squaredLengths.get(sweeps.get(i).unitVector));
                    return IntStream.range(0, side * side)
                            .map(row -> bits(
                                    sweeps.get(i).unitVector.isEmpty()
                                            ? columns[i][row]
                                            : columns[i][row] / Math.sqrt(squares[row]),
                                    ports.get(i)))
                            .toArray();
                })
                .toArray(int[][]::new);
    }
}
