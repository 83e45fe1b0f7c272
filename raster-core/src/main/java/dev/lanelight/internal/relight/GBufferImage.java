package dev.lanelight.internal.relight;

import dev.lanelight.internal.texture.TexelFormat;

/** The images that the light loop reads for every light, each with its key in {@code gbuffer.json} and the format in which a frame's is stored. */
public enum GBufferImage {
    A("a", "GBUFFER_A0", TexelFormat.RGBA32F),
    B("b", "GBUFFER_B0", TexelFormat.UNORM8),
    C("c", "GBUFFER_C0", TexelFormat.SRGB8),
    D("d", "GBUFFER_D0", TexelFormat.UNORM8),
    E("e", "GBUFFER_E0", TexelFormat.UNORM8),
    F("f", "GBUFFER_F0", TexelFormat.UNORM8),
    DEPTH("depth", "SCENE_DEPTH0", TexelFormat.RGBA32F),
    SCENE_COLOR("sceneColor", "BASE_PASS_COLOR0", TexelFormat.RGBA32F),
    OCCLUSION("occlusion", "SCREEN_OCCLUSION0", TexelFormat.UNORM8),
    LIGHTING_CHANNELS("lightingChannels", "LIGHTING_CHANNELS0", TexelFormat.UNORM8),
    /** The depth of the objects that cast contact shadows, where those are not all. */
    CONTACT_DEPTH("contactDepth", "", TexelFormat.RGBA32F);

    public final String key;
    final String semantic;
    final TexelFormat format;

    GBufferImage(String key, String semantic, TexelFormat format) {
        this.key = key;
        this.semantic = semantic;
        this.format = format;
    }

    public boolean isRequired() {
        return compareTo(C) <= 0 || this == DEPTH;
    }
}
