package dev.lanelight.internal.texture;

/** How a texture is filtered and repeated. A third coordinate wraps like the second. */
public record Sampler(Filter magnify, Filter minify, MipFilter mips, Wrap wrapU, Wrap wrapV) {
    public static final Sampler REPEAT = trilinear(Wrap.REPEAT, Wrap.REPEAT);
    public static final Sampler CLAMP = trilinear(Wrap.CLAMP, Wrap.CLAMP);
    public static final Sampler LAT_LONG = trilinear(Wrap.REPEAT, Wrap.CLAMP);

    /** Within a level. */
    public enum Filter {
        NEAREST,
        LINEAR
    }

    /** Between levels. */
    public enum MipFilter {
        NONE,
        NEAREST,
        LINEAR
    }

    /** Outside 0 to 1. */
    public enum Wrap {
        REPEAT,
        CLAMP,
        MIRROR
    }

    public static Sampler trilinear(Wrap u, Wrap v) {
        return new Sampler(Filter.LINEAR, Filter.LINEAR, MipFilter.LINEAR, u, v);
    }
}
