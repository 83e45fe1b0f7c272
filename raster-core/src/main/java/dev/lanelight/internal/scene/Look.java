package dev.lanelight.internal.scene;

import dev.lanelight.Background;
import dev.lanelight.LanelightException;
import dev.lanelight.ToneMap;

/** What surrounds a scene, and how its light becomes a picture. */
public record Look(Sky sky, Background background, double exposure, ToneMap toneMap) {
    public static final Look DEFAULT = new Look(Sky.STUDIO, Background.ENVIRONMENT, 0, ToneMap.FILMIC);
    public static final int MAX_STOPS = 64;

    public Look {
        if (!(Math.abs(exposure) <= MAX_STOPS)) {
            throw new LanelightException(
                    "the exposure " + exposure + " is outside -" + MAX_STOPS + " to " + MAX_STOPS + " stops");
        }
    }
}
