package dev.lanelight.internal.draw;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.standalone.PortValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The depth buffer and the float colour targets of a draw, which take a pixel shader's outputs. */
public final class DrawTargets {
    public static final String DEPTH = "depth";

    public final int width;
    public final int height;
    private final DrawState state;
    private final boolean blends;
    private final List<Port> outputs;
    private final float[] depths;
    private final List<Colors> colors = new ArrayList<>();
    /** The output that replaces the depth, or -1. */
    private final int depthOutput;

    private final float[] source = new float[4];
    private final float[] before = new float[4];
    private boolean isUntouched = true;

    /** One colour target. {@code outputs} has the positions of its channels among the shader's outputs. */
    private record Colors(int number, int[] outputs, float[] rgba) {}

    DrawTargets(int width, int height, DrawState state, Program pixelShader) {
        this.width = width;
        this.height = height;
        this.state = state;
        blends = !state.blending().equals(Blending.OFF);
        outputs = pixelShader.outputs();
        depths = new float[width * height];
        Arrays.fill(depths, state.depthTest().isReversed() ? 0 : 1);
        depthOutput = IntStream.range(0, outputs.size())
                .filter(i -> outputs.get(i).semantic().startsWith("SV_DEPTH"))
                .findFirst()
                .orElse(-1);
        for (int number : outputs.stream()
                .mapToInt(DrawTargets::targetOf)
                .filter(number -> number >= 0)
                .distinct()
                .sorted()
                .toArray()) {
            float[] rgba = new float[Math.multiplyExact(4, depths.length)];
            for (int i = 0; i < rgba.length; i++) {
                rgba[i] = state.clear().get(i & 3);
            }
            colors.add(new Colors(
                    number,
                    IntStream.range(0, outputs.size())
                            .filter(i -> targetOf(outputs.get(i)) == number)
                            .limit(4)
                            .toArray(),
                    rgba));
        }
    }

    /** Older shaders name their targets {@code COLOR}, or not at all. */
    private static int targetOf(Port port) {
        return port.semantic().isEmpty()
                ? 0
                : port.semantic().matches("COLOR[0-7]") ? port.semantic().charAt(5) - '0' : port.targetIndex();
    }

    boolean replacesDepth() {
        return depthOutput >= 0;
    }

    /** Tests a depth, and stores it if it passes. */
    boolean admit(int pixel, float depth) {
        float bounded = depth > 0 ? Math.min(depth, 1) : 0;
        boolean passes = state.depthTest().passes(bounded, depths[pixel]);
        if (passes && state.writesDepth() && state.depthTest() != DrawState.DepthTest.OFF) {
            depths[pixel] = bounded;
        }
        return passes;
    }

    float depthOf(int[][] results, int row, float interpolated) {
        return depthOutput < 0 ? interpolated : Float.intBitsToFloat(results[depthOutput][row]);
    }

    /** Blends one row of the shader's results into a pixel. A scalar is grey, and a missing alpha is 1. */
    void write(int pixel, int[][] results, int row) {
        isUntouched = false;
        for (Colors target : colors) {
            for (int channel = 0; channel < 4; channel++) {
                int part = target.outputs.length == 1 && channel < 3 ? 0 : channel;
                source[channel] = part < target.outputs.length
                        ? (float)
                                PortValues.number(results[target.outputs[part]][row], outputs.get(target.outputs[part]))
                        : channel == 3 ? 1 : 0;
            }
            System.arraycopy(target.rgba, 4 * pixel, before, 0, 4);
            for (int channel = 0; channel < 4; channel++) {
                float value = !blends
                        ? source[channel]
                        : (channel < 3
                                        ? state.blending().color()
                                        : state.blending().alpha())
                                .apply(source, before, channel);
                target.rgba[4 * pixel + channel] = Float.isNaN(value) ? Float.NaN : value;
            }
        }
    }

    public boolean isUntouched() {
        return isUntouched;
    }

    /** Returns the numbers of the colour targets, and then {@link #DEPTH}. */
    public List<String> names() {
        return Stream.concat(colors.stream().map(target -> Integer.toString(target.number)), Stream.of(DEPTH))
                .toList();
    }

    /** Returns four floats for each pixel of a target. The depth is an opaque grey. */
    public float[] rgba(String name) {
        if (!name.equals(DEPTH)) {
            return colors.stream()
                    .filter(target -> name.equals(Integer.toString(target.number)))
                    .findFirst()
                    .orElseThrow(() -> new LanelightException("the pixel shader has no output SV_Target" + name))
                    .rgba;
        }
        float[] grey = new float[4 * depths.length];
        for (int i = 0; i < grey.length; i++) {
            grey[i] = i % 4 == 3 ? 1 : depths[i / 4];
        }
        return grey;
    }
}
