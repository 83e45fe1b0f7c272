package dev.lanelight;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.Set;

/**
 * The buffers of one rendered image. Pixels are stored row by row from the top left. The arrays that a frame returns are
 * its own storage, so {@link Renderer#renderInto} overwrites them.
 */
public final class Frame {
    private final Engine.FrameFormat format;
    final Engine.Buffers buffers;

    Frame(RenderSettings settings) {
        format = settings.format();
        buffers = Engines.ENGINE.allocate(format);
    }

    /**
     * Returns the frame's width.
     *
     * @return the width in pixels: the region's if one was set, otherwise the whole image's
     */
    public int width() {
        return format.frameWidth();
    }

    /**
     * Returns the frame's height.
     *
     * @return the height in pixels: the region's if one was set, otherwise the whole image's
     */
    public int height() {
        return format.area().height();
    }

    /**
     * Returns the buffers that this frame holds.
     *
     * @return the buffers that {@link RenderSettings#withAovs} asked for, as an unmodifiable set
     */
    public Set<Aov> aovs() {
        return Collections.unmodifiableSet(format.aovs());
    }

    /**
     * Returns whether the frame holds floats as well as 8-bit pixels.
     *
     * @return true if {@link #linear} can be called
     */
    public boolean hasLinear() {
        return format.linear();
    }

    /**
     * Returns a buffer's 8-bit pixels. {@link Aov} says how each buffer is encoded.
     *
     * @param aov the buffer
     * @return one {@code 0xAARRGGBB} value for each pixel, with straight alpha
     * @throws LanelightException if the frame does not hold the buffer
     */
    public int[] argb(Aov aov) {
        if (!format.aovs().contains(requireNonNull(aov, "aov"))) {
            throw missing(aov + " buffer");
        }
        return buffers.argb(aov);
    }

    /**
     * Returns a buffer's linear values, in the units that {@link Aov} gives.
     *
     * @param aov the buffer
     * @return four floats for each pixel: red, green, blue and alpha
     * @throws LanelightException if the frame does not hold the buffer, or holds no linear values
     */
    public float[] linear(Aov aov) {
        if (!format.aovs().contains(requireNonNull(aov, "aov")) || !format.linear()) {
            throw missing("linear values for " + aov);
        }
        return buffers.linear(aov);
    }

    /**
     * Finds where each object appears.
     *
     * @param aov {@link Aov#INSTANCE}, {@link Aov#OBJECT}, {@link Aov#ID} or {@link Aov#CUSTOM_STENCIL}
     * @return the box of each number that the buffer shows, in rising order
     * @throws LanelightException if the frame does not hold the buffer, or the buffer holds no numbers
     */
    public Map<Integer, PixelBox> pixelBoxes(Aov aov) {
        if (!format.aovs().contains(requireNonNull(aov, "aov"))) {
            throw missing(aov + " buffer");
        }
        if (aov != Aov.OBJECT && aov != Aov.ID && aov != Aov.INSTANCE && aov != Aov.CUSTOM_STENCIL) {
            throw new LanelightException("the " + aov + " buffer does not number objects");
        }
        return buffers.pixelBoxes(aov);
    }

    /**
     * Returns whether the camera saw anything of the scene.
     *
     * @return true if some pixel shows a surface, and false if all show the background
     */
    public boolean hasSurfaces() {
        return buffers.hasSurfaces();
    }

    /**
     * Returns how long each pass took. Passes that run together on each tile report their average over the threads.
     *
     * @return milliseconds by the name of the pass
     */
    public Map<String, Double> passMillis() {
        return Collections.unmodifiableMap(buffers.passMillis());
    }

    private static LanelightException missing(String what) {
        return new LanelightException("this frame has no " + what + ": ask for it in the RenderSettings");
    }
}
