package dev.lanelight.internal.frame;

import dev.lanelight.Aov;

/** A buffer that passes write. It starts as zeros. A screen pass reads it through an input with its semantic. */
public record Target(String semantic, Format format) {
    /** Writing to an integer format clamps to [0, 1] and rounds to nearest even. */
    public enum Format {
        RGBA32F(4),
        R32F(1),
        RGB10A2(4),
        RGBA8(4),
        SRGB8_A8(4),
        RG16(2);

        public final int channels;

        Format(int channels) {
            this.channels = channels;
        }

        public boolean isFloat() {
            return this == RGBA32F || this == R32F;
        }
    }

    /** Reversed: 1 at the near plane. The rasterizer writes it. */
    public static final Target DEPTH = new Target("SCENE_DEPTH0", Format.R32F);

    public static final Target BASE_PASS_COLOR = new Target("BASE_PASS_COLOR0", Format.RGBA32F);
    public static final Target GBUFFER_A = new Target("GBUFFER_A0", Format.RGB10A2);
    public static final Target GBUFFER_B = new Target("GBUFFER_B0", Format.RGBA8);
    public static final Target GBUFFER_C = new Target("GBUFFER_C0", Format.SRGB8_A8);
    public static final Target OBJECT_ID = new Target("OBJECT_ID0", Format.R32F);
    public static final Target VELOCITY = new Target("VELOCITY0", Format.RG16);
    public static final Target SCENE_COLOR = new Target("SCENE_COLOR0", Format.RGBA32F);

    public static Target display(Aov aov) {
        return new Target("DISPLAY_" + aov, Format.RGBA8);
    }

    public static Target linear(Aov aov) {
        return aov == Aov.COLOR ? SCENE_COLOR : new Target("LINEAR_" + aov, Format.RGBA32F);
    }
}
