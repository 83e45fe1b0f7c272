package dev.lanelight.internal.draw;

import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.reference.Triangle;
import dev.lanelight.internal.standalone.PortValues;
import java.util.BitSet;
import java.util.Optional;

/** Collects the 2×2 quads that triangles cover, shades many at once, and writes them in the order in which they came. */
final class QuadBatch {
    private static final int ROWS = 1 << 16;

    private final Device device;
    private final UserDraw.Stage shader;
    private final Linkage linkage;
    private final DrawTargets targets;
    private final DrawObserver observer;
    private final Port[] ports;
    /** The depth test comes before the shader unless that could change its result. */
    private final boolean testsEarly;

    private final int[][] inputs;
    /** The pixel of each row, or -1 for a helper. */
    private final int[] pixels = new int[ROWS];

    private final float[] depths = new float[ROWS];
    private final DrawObserver.Face[] faces = new DrawObserver.Face[ROWS / 4];
    private int rows;

    QuadBatch(Device device, UserDraw.Stage shader, Linkage linkage, DrawTargets targets, DrawObserver observer) {
        this.device = device;
        this.shader = shader;
        this.linkage = linkage;
        this.targets = targets;
        this.observer = observer;
        ports = shader.program().inputs().toArray(Port[]::new);
        testsEarly = !targets.replacesDepth() && shader.program().discarded() == null;
        inputs = new int[ports.length][ROWS];
    }

    /** Adds the quads of a triangle that lie in a region. {@code constants} has the inputs that are the same all over it. */
    void add(Triangle triangle, Region region, DrawObserver.Face face, int[] constants) {
        int right = Math.min(triangle.right(), region.right() - 1);
        int bottom = Math.min(triangle.bottom(), region.bottom() - 1);
        for (int y = Math.max(triangle.top(), region.y()) & ~1; y <= bottom; y += 2) {
            for (int x = Math.max(triangle.left(), region.x()) & ~1; x <= right; x += 2) {
                if (cover(triangle, region, x, y)) {
                    for (int i = 0; i < 4; i++) {
                        interpolate(triangle, x + (i & 1), y + (i >> 1), rows + i, constants);
                    }
                    faces[rows / 4] = face;
                    rows += 4;
                    if (rows == ROWS) {
                        flush();
                    }
                }
            }
        }
    }

    /** Notes which pixels of a quad are to be shaded, and returns whether any is. */
    private boolean cover(Triangle triangle, Region region, int left, int top) {
        boolean any = false;
        for (int i = 0; i < 4; i++) {
            int x = left + (i & 1);
            int y = top + (i >> 1);
            boolean isCovered = x >= region.x()
                    && y >= region.y()
                    && x < region.right()
                    && y < region.bottom()
                    && triangle.covers(x, y, Sample.CENTRE)
                    && !isClipped(triangle, x, y);
            depths[rows + i] = isCovered ? triangle.depth(x, y, Sample.CENTRE) : 0;
            pixels[rows + i] = isCovered && (!testsEarly || targets.admit(y * targets.width + x, depths[rows + i]))
                    ? y * targets.width + x
                    : -1;
            any |= pixels[rows + i] >= 0;
        }
        return any;
    }

    private boolean isClipped(Triangle triangle, int x, int y) {
        for (int i = 0; i < linkage.clipDistances; i++) {
            triangle.moveTo(x, y, Sample.CENTRE);
            if (!(triangle.interpolate(4 + i) >= 0)) {
                return true;
            }
        }
        return false;
    }

    private void interpolate(Triangle triangle, int x, int y, int row, int[] constants) {
        triangle.moveTo(x, y, Sample.CENTRE);
        for (int i = 0; i < ports.length; i++) {
            int source = linkage.sources[i];
            if (source >= 0 && !ports[i].flat()) {
                inputs[i][row] = Float.floatToRawIntBits(
                        linkage.onScreen[source] ? triangle.interpolateOnScreen(source) : triangle.interpolate(source));
            } else if (source < 0 && ports[i].semantic().equals(Port.POSITION)) {
                inputs[i][row] = PortValues.bits(
                        switch (ports[i].component()) {
                            case 0 -> x + 0.5f;
                            case 1 -> y + 0.5f;
                            case 2 -> triangle.depth(x, y, Sample.CENTRE);
                            default -> triangle.positionW();
                        },
                        ports[i]);
            } else {
                inputs[i][row] = constants[i];
            }
        }
    }

    void flush() {
        if (rows == 0) {
            return;
        }
        int[][] results = device.evaluateQuads(shader.program(), shader.bindings(), inputs, rows);
        BitSet written = new BitSet(rows);
        for (int row = 0; row < rows; row++) {
            if (pixels[row] >= 0
                    && results[results.length - 1][row] == 0
                    && (testsEarly || targets.admit(pixels[row], targets.depthOf(results, row, depths[row])))) {
                targets.write(pixels[row], results, row);
                written.set(row);
            }
        }
        observer.shadedPixels(
                inputs,
                rows,
                row -> pixels[row] < 0
                        ? Optional.empty()
                        : Optional.of(new DrawObserver.Fragment(
                                pixels[row] % targets.width,
                                pixels[row] / targets.width,
                                faces[row / 4],
                                written.get(row))));
        rows = 0;
    }
}
