package dev.lanelight;

import java.util.OptionalInt;

/** What shows where there is no surface. */
public final class Background {
    /** The scene's environment, or black if it has none. */
    public static final Background ENVIRONMENT = new Background(-1);

    /** Alpha 0. */
    public static final Background TRANSPARENT = new Background(-2);

    private final int rgb;

    private Background(int rgb) {
        this.rgb = rgb;
    }

    /** An sRGB colour, {@code 0xRRGGBB}, that neither exposure nor the tone curve changes. */
    public static Background color(int rgb) {
        return new Background(rgb & 0xffffff);
    }

    /** Reads {@code env}, {@code transparent} or {@code #RRGGBB}. */
    public static Background parse(String text) {
        if (text.equals("env")) {
            return ENVIRONMENT;
        }
        if (text.equals("transparent")) {
            return TRANSPARENT;
        }
        if (!text.matches("#[0-9a-fA-F]{6}")) {
            throw new LanelightException("expected env, transparent or #RRGGBB, found '" + text + "'");
        }
        return color(Integer.parseInt(text.substring(1), 16));
    }

    /** The colour, if this is a plain one. */
    public OptionalInt rgb() {
        return rgb < 0 ? OptionalInt.empty() : OptionalInt.of(rgb);
    }
}
