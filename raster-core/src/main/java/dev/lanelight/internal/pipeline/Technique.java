package dev.lanelight.internal.pipeline;

import dev.lanelight.Quality;
import java.io.Serializable;

/** How a picture is rendered, whatever it shows. */
public record Technique(Quality quality) implements Serializable {
    public static final Technique PLAIN = new Technique(Quality.STANDARD);
}
