package dev.lanelight.internal.scene;

import dev.lanelight.Background;
import dev.lanelight.LanelightException;
import dev.lanelight.ToneMap;
import java.util.function.Consumer;

/** What surrounds a scene, and how its light becomes a picture. Once shared, it changes only through {@link #with}. */
public final class Look implements Cloneable {
    public static final Look DEFAULT = new Look();
    public static final int MAX_STOPS = 64;
    public static final int MAX_ANISOTROPY = 16;

    public Sky sky = Sky.STUDIO;
    public Background background = Background.ENVIRONMENT;
    public double exposure;
    public ToneMap toneMap = ToneMap.FILMIC;

    /** The most probes that filtering a material's texture may take. */
    public int textureAnisotropy = 1;

    public boolean subsurfaceBlur = true;

    private Look() {}

    public Look with(Consumer<Look> change) {
        Look copy = clone();
        change.accept(copy);
        if (!(Math.abs(copy.exposure) <= MAX_STOPS)) {
            throw new LanelightException(
                    "the exposure " + copy.exposure + " is outside -" + MAX_STOPS + " to " + MAX_STOPS + " stops");
        }
        if (copy.textureAnisotropy < 1 || copy.textureAnisotropy > MAX_ANISOTROPY) {
            throw new LanelightException(
                    "the texture anisotropy " + copy.textureAnisotropy + " is outside 1 to " + MAX_ANISOTROPY);
        }
        return copy;
    }

    @Override
    protected Look clone() {
        try {
            return (Look) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
