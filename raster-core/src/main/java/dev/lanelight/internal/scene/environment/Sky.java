package dev.lanelight.internal.scene.environment;

import dev.lanelight.Environment;
import dev.lanelight.internal.texture.TextureData;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The environment that surrounds a scene: a latitude-longitude image in cd/m², the built-in studio, the scene's
 * atmosphere, or darkness.
 *
 * @param brightness the factor on the image's values
 */
public record Sky(Supplier<Panorama> source, double brightness) implements Environment {
    /** Marks the environments that a device computes, as opposed to those that are read from a file. */
    private enum BuiltIn implements Supplier<Panorama> {
        STUDIO,
        PHOTO_STUDIO,
        WHITE,
        ATMOSPHERE;

        @Override
        public Panorama get() {
            throw new IllegalStateException("this sky is computed by a device");
        }
    }

    /**
     * A latitude-longitude image. Multiplying its texels by {@code scale} gives cd/m², because they were scaled to fit
     * their format.
     */
    public record Panorama(TextureData latLong, double scale) {}

    public static final Sky STUDIO = new Sky(BuiltIn.STUDIO, 1);
    public static final Sky PHOTO_STUDIO = new Sky(BuiltIn.PHOTO_STUDIO, 1);
    public static final Sky WHITE = new Sky(BuiltIn.WHITE, 1);
    public static final Sky ATMOSPHERE = new Sky(BuiltIn.ATMOSPHERE, 1);
    public static final Sky NONE = new Sky(BuiltIn.STUDIO, 0);

    /** Returns the built-in environment that has a name. Any other name is that of a file. */
    public static Optional<Sky> builtIn(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "studio" -> STUDIO;
                    case "photo-studio" -> PHOTO_STUDIO;
                    case "white" -> WHITE;
                    case "none" -> NONE;
                    default -> null;
                });
    }

    public boolean isStudio() {
        return source == BuiltIn.STUDIO || isPhotoStudio() || isWhite();
    }

    public boolean isWhite() {
        return source == BuiltIn.WHITE;
    }

    public boolean isPhotoStudio() {
        return source == BuiltIn.PHOTO_STUDIO;
    }

    /** Returns the function of {@code Precompute/Studio.hlsl} that paints this studio. */
    public String studioFunction() {
        return isPhotoStudio() ? "PhotoStudio" : isWhite() ? "WhiteRoom" : "Studio";
    }

    public boolean isAtmosphere() {
        return source == BuiltIn.ATMOSPHERE;
    }

    public boolean isLit() {
        return brightness > 0;
    }

    public Sky times(double factor) {
        return new Sky(source, brightness * factor);
    }
}
