package dev.lanelight.internal.scene.settings;

import dev.lanelight.LengthUnit;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.support.Names;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A plane that cuts a scene.
 *
 * @param axis the unit vector along which the position is measured
 * @param position the plane's coordinate along the axis in metres, or with {@code isFraction} the fraction of the way through the scene
 * @param removesLowSide whether what lies below that coordinate is cut away, in place of what lies above it
 */
public record SectionPlane(Vector3dc axis, double position, boolean isFraction, boolean removesLowSide) {
    private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d{1,2})?";

    /** Reads an axis or a normal, and then an optional {@code =} and position. */
    static Optional<SectionPlane> parse(String text) {
        Matcher parts = Pattern.compile(
                        "(?:(?<sign>[-+]?)(?<axis>[xyz])|(?<normal>N,N,N))(?:=(?<position>N)(?<unit>%|um|mm|cm|m|in|ft)?)?"
                                .replace("N", NUMBER))
                .matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
        if (!parts.matches()) {
            return Optional.empty();
        }
        Vector3d axis = parts.group("axis") != null
                ? new Vector3d().setComponent("xyz".indexOf(parts.group("axis")), 1)
                : new Vector3d(Stream.of(parts.group("normal").split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .normalize();
        String unit = parts.group("position") == null ? "%" : Objects.requireNonNullElse(parts.group("unit"), "m");
        double position = Double.parseDouble(Objects.requireNonNullElse(parts.group("position"), "50"))
                * (unit.equals("%") ? 0.01 : Names.parse(LengthUnit.class, unit).metres());
        return axis.isFinite() && Double.isFinite(position)
                ? Optional.of(new SectionPlane(axis, position, unit.equals("%"), "-".equals(parts.group("sign"))))
                : Optional.empty();
    }

    public SectionPlane turned(Matrix4dc rotation) {
        return new SectionPlane(
                rotation.transformDirection(axis, new Vector3d()), position, isFraction, removesLowSide);
    }

    /** Returns the unit normal that points into the part that is cut away. */
    public Vector3d normal() {
        return new Vector3d(axis).mul(removesLowSide ? -1 : 1);
    }

    /** Returns the point of the plane that is nearest to the middle of a scene. */
    public Vector3d pointIn(Bounds scene) {
        Vector3d centre = scene.center();
        double[] span = scene.span(centre, axis);
        return centre.fma(isFraction ? span[0] + position * (span[1] - span[0]) : position - centre.dot(axis), axis);
    }
}
