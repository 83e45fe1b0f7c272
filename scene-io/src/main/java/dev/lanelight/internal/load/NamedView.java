package dev.lanelight.internal.load;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.camera.Bearing;
import dev.lanelight.internal.support.Names;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A side from which a model is seen. If it can be raised, an elevation that the user gives replaces its usual one. */
public record NamedView(String name, double azimuth, double usualElevation, boolean canBeRaised)
        implements Serializable {
    private static final List<NamedView> STANDARD = List.of(
            new NamedView("front", 0, 0, true),
            new NamedView("back", 180, 0, true),
            new NamedView("left", -90, 0, true),
            new NamedView("right", 90, 0, true),
            new NamedView("top", 0, 90, false),
            new NamedView("bottom", 0, -90, false),
            new NamedView("iso", 45, Math.toDegrees(StrictMath.asin(Math.sqrt(1.0 / 3))), false));

    /** Reads the name of a standard view, or an azimuth in degrees. */
    public static NamedView parse(String text) {
        if (text.matches("-?\\d{1,3}(\\.\\d{1,6})?")) {
            return new NamedView(text, Double.parseDouble(text), Bearing.USUAL.elevation(), true);
        }
        return STANDARD.stream()
                .filter(view -> view.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new LanelightException("unknown view '" + text + "'"
                        + Names.suggestion(
                                text, STANDARD.stream().map(NamedView::name).toList())));
    }

    Bearing bearing(@Nullable Double elevation) {
        return new Bearing(azimuth, canBeRaised && elevation != null ? elevation : usualElevation);
    }
}
