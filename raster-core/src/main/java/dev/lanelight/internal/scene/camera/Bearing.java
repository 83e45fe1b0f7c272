package dev.lanelight.internal.scene.camera;

import dev.lanelight.LanelightException;
import java.util.Objects;
import java.util.SplittableRandom;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * The direction from a model to a camera, in degrees. An azimuth of 0 is in front, on +Z, and 90 is on +X. An elevation
 * of 90 is straight above.
 */
public record Bearing(double azimuth, double elevation) {
    private static final Vector3dc USUAL_DIRECTION = new Vector3d(0.45, 0.35, 1);

    /** The bearing of the default view, from the front, right and above. */
    public static final Bearing USUAL = new Bearing(
            Math.toDegrees(StrictMath.atan2(USUAL_DIRECTION.x(), USUAL_DIRECTION.z())),
            Math.toDegrees(StrictMath.asin(USUAL_DIRECTION.y() / USUAL_DIRECTION.length())));

    public Bearing {
        if (!Double.isFinite(azimuth) || !(Math.abs(elevation) <= 90)) {
            throw new LanelightException("the azimuth must be finite and the elevation from -90 to 90 degrees, not "
                    + azimuth + " and " + elevation);
        }
    }

    /** Returns a bearing in which a null angle is that of the default view. */
    public static Bearing of(@Nullable Double azimuth, @Nullable Double elevation) {
        return new Bearing(
                Objects.requireNonNullElse(azimuth, USUAL.azimuth),
                Objects.requireNonNullElse(elevation, USUAL.elevation));
    }

    /**
     * Returns an element of an endless sequence of bearings, whose first n elements are spread evenly over a band of
     * the sphere for any n. It is the R2 sequence (Roberts 2018), from a starting point that the seed chooses.
     */
    public static Bearing scattered(long seed, int index, double lowestElevation, double highestElevation) {
        if (!(-90 <= lowestElevation && lowestElevation <= highestElevation && highestElevation <= 90)) {
            throw new LanelightException("the elevations must rise within -90 to 90 degrees, not from "
                    + lowestElevation + " to " + highestElevation);
        }
        double plasticNumber = 1.324717957244746;
        SplittableRandom start = new SplittableRandom(seed);
        double round = (start.nextDouble() + index / plasticNumber) % 1;
        double along = (start.nextDouble() + index / (plasticNumber * plasticNumber)) % 1;
        double low = StrictMath.sin(Math.toRadians(lowestElevation));
        double high = StrictMath.sin(Math.toRadians(highestElevation));
        return new Bearing(
                360 * round, Math.clamp(Math.toDegrees(StrictMath.asin(low + along * (high - low))), -90, 90));
    }

    /** Returns an upright camera on this bearing from the origin, which it looks at. */
    public Viewpoint viewpoint(Lens lens) {
        return equals(USUAL)
                ? Viewpoint.lookingAt(USUAL_DIRECTION, new Vector3d(), lens)
                : Viewpoint.along(direction(elevation), direction(elevation).negate(), direction(elevation + 90), lens);
    }

    private Vector3d direction(double degreesUp) {
        double round = Math.toRadians(azimuth);
        double up = Math.toRadians(degreesUp);
        return new Vector3d(
                StrictMath.sin(round) * StrictMath.cos(up),
                StrictMath.sin(up),
                StrictMath.cos(round) * StrictMath.cos(up));
    }
}
