package dev.lanelight.internal.scene.camera;

import dev.lanelight.Intrinsics;
import dev.lanelight.LanelightException;
import org.jspecify.annotations.Nullable;

/**
 * A camera's projection.
 *
 * @param halfHeight half the visible height in metres if it is orthographic, and otherwise the tangent of half the
 *     vertical field of view
 * @param near the distance in metres within which nothing is drawn
 * @param far the distance in metres beyond which nothing is drawn, which may be infinite
 * @param aspect the width over the height of the view that must stay in the picture, or 0 if only its height matters
 * @param calibration the pinhole intrinsics, or null for square pixels around the middle of the picture
 */
public record Lens(
        boolean orthographic,
        double halfHeight,
        double near,
        double far,
        double aspect,
        @Nullable Calibration calibration) {
    /** Files round their aspect ratios, such as 16:9 to 1.778. A mismatch this small crops less than a pixel. */
    private static final double ASPECT_SLACK = 1e-3;

    public static final Lens DEFAULT = perspective(40);

    /** An orthographic lens whose height a framing camera chooses. */
    public static final Lens FITTED_ORTHOGRAPHIC = new Lens(true, 0, 0);

    /**
     * Intrinsics with the size of the picture that they are for, which is 0 until the camera is placed. The size lets a
     * smaller picture, such as the one that meters the exposure, see the same view.
     */
    public record Calibration(Intrinsics intrinsics, int width, int height) {}

    public Lens(boolean orthographic, double halfHeight, double near) {
        this(orthographic, halfHeight, near, Double.POSITIVE_INFINITY, 0, null);
    }

    public static Lens perspective(double degrees) {
        if (!(degrees >= 1e-3 && degrees < 180)) {
            throw new LanelightException("the field of view must be between 0.001 and 180 degrees, not " + degrees);
        }
        return new Lens(false, StrictMath.tan(degrees * Math.PI / 360), 0);
    }

    public static Lens orthographic(double height) {
        if (!(height > 0 && Double.isFinite(height))) {
            throw new LanelightException("an orthographic camera needs a height above 0, not " + height);
        }
        return new Lens(true, height / 2, 0);
    }

    public static Lens pinhole(Intrinsics intrinsics) {
        return new Lens(false, 1, 0, Double.POSITIVE_INFINITY, 0, new Calibration(intrinsics, 0, 0));
    }

    public Lens withNear(double metres) {
        return new Lens(orthographic, halfHeight, metres, far, aspect, calibration);
    }

    public Lens withClipPlanes(double nearMetres, double farMetres) {
        if (!(nearMetres >= 0 && farMetres > nearMetres)) {
            throw new LanelightException(
                    "the clip planes need 0 <= near < far, not near " + nearMetres + " and far " + farMetres);
        }
        return new Lens(orthographic, halfHeight, nearMetres, farMetres, aspect, calibration);
    }

    /** Returns another projection with this lens's clip planes. */
    public Lens projecting(Lens other) {
        return new Lens(other.orthographic, other.halfHeight, near, far, other.aspect, other.calibration);
    }

    public Lens withHalfHeight(double other) {
        return new Lens(orthographic, other, near, far, aspect, calibration);
    }

    public Lens withAspect(double ratio) {
        return new Lens(orthographic, halfHeight, near, far, ratio, calibration);
    }

    /**
     * Returns the lens for a picture of some size. If the picture is narrower than the lens's aspect ratio, the
     * vertical field of view grows so that nothing is cropped.
     */
    public Lens fittedTo(int width, int height) {
        if (calibration != null && calibration.width() == 0) {
            Intrinsics given = calibration.intrinsics();
            return new Lens(false, height / (2 * given.fy()), near, far, 0, new Calibration(given, width, height));
        }
        double pictureAspect = (double) width / height;
        return aspect > pictureAspect * (1 + ASPECT_SLACK)
                ? withHalfHeight(halfHeight * aspect / pictureAspect).withAspect(0)
                : this;
    }

    /** Returns the width over the height of what a fitted lens sees in a picture of this size. */
    public double viewAspect(int width, int height) {
        return calibration == null
                ? (double) width / height
                : calibration.width() / (2 * calibration.intrinsics().fx() * halfHeight);
    }

    /** Returns how far right of the picture's middle a fitted lens's axis lies, as a fraction of the width. */
    public double shiftRight() {
        return calibration == null ? 0 : (calibration.intrinsics().cx() + 0.5) / calibration.width() - 0.5;
    }

    /** Returns how far below the picture's middle a fitted lens's axis lies, as a fraction of the height. */
    public double shiftDown() {
        return calibration == null ? 0 : (calibration.intrinsics().cy() + 0.5) / calibration.height() - 0.5;
    }

    /** Returns the intrinsics of a fitted perspective lens in a picture of this size. */
    public Intrinsics intrinsics(int width, int height) {
        if (orthographic) {
            throw new LanelightException("an orthographic camera has no pinhole intrinsics");
        }
        if (calibration != null && calibration.width() == width && calibration.height() == height) {
            return calibration.intrinsics();
        }
        double fy = height / (2 * halfHeight);
        return new Intrinsics(
                calibration == null ? fy : width / (2 * halfHeight * viewAspect(width, height)),
                fy,
                (0.5 + shiftRight()) * width - 0.5,
                (0.5 + shiftDown()) * height - 0.5);
    }
}
