package dev.lanelight.internal.device;

import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.scene.SceneObject;
import org.joml.Matrix4dc;
import org.joml.Vector3dc;

/**
 * The constant buffer {@value #NAME} of one object. Shaders work relative to the camera, so its transforms depend on the view. They are
 * filled in when the object is drawn, which lets plans with different views share a draw and run at the same time.
 */
public final class Primitive {
    public static final String NAME = "Primitive";

    /** The number of values in a {@code float4x3}. */
    public static final int TRANSFORM_WORDS = 12;

    /** Gives the side of a point in pixels. */
    @FunctionalInterface
    public interface PointSize {
        double in(View view);
    }

    private final int[] fixed;
    private final int transformAt;
    private final int previousTransformAt;
    private final int pointSizeAt;
    private final SceneObject object;
    private final PointSize pointSize;

    /** Takes a buffer of this layout, in which everything that does not depend on the view has been set. */
    public Primitive(Layout layout, int[] fixed, SceneObject object, PointSize pointSize) {
        this.fixed = fixed;
        this.object = object;
        this.pointSize = pointSize;
        transformAt = layout.field("LocalToTranslatedWorld").offset();
        previousTransformAt = layout.field("PreviousLocalToTranslatedWorld").offset();
        pointSizeAt = layout.field("PointSize").offset();
    }

    /** Returns the buffer's words for a view, in {@code spare} if that has the right length. */
    int[] seenFrom(View view, int[] spare) {
        int[] words = spare.length == fixed.length ? spare : new int[fixed.length];
        System.arraycopy(fixed, 0, words, 0, fixed.length);
        writeTransform(view, words, transformAt);
        write(object.before().transform(), view.camera().previous().eye(), words, previousTransformAt);
        words[pointSizeAt] = Float.floatToIntBits((float) pointSize(view));
        return words;
    }

    public double pointSize(View view) {
        return pointSize.in(view);
    }

    /** Writes the object's transform to translated world space, as the bits of a {@code float4x3}. */
    public void writeTransform(View view, int[] words, int at) {
        write(object.transform(), view.camera().eye(), words, at);
    }

    /** Subtracting the camera's position in doubles keeps the precision of a scene far from the origin. */
    private static void write(Matrix4dc m, Vector3dc eye, int[] words, int at) {
        writeRow(m.m00(), m.m01(), m.m02(), words, at);
        writeRow(m.m10(), m.m11(), m.m12(), words, at + 3);
        writeRow(m.m20(), m.m21(), m.m22(), words, at + 6);
        writeRow(m.m30() - eye.x(), m.m31() - eye.y(), m.m32() - eye.z(), words, at + 9);
    }

    private static void writeRow(double x, double y, double z, int[] words, int at) {
        words[at] = Float.floatToIntBits((float) (x * View.CENTIMETRES));
        words[at + 1] = Float.floatToIntBits((float) (y * View.CENTIMETRES));
        words[at + 2] = Float.floatToIntBits((float) (z * View.CENTIMETRES));
    }
}
