package dev.lanelight;

/** The buffers that a frame can hold. All but {@link #COLOR} have alpha 0 where there is no surface. */
public enum Aov {
    /** The picture. Its linear values are in cd/m², before exposure. */
    COLOR,
    /** In 8 bits, sRGB. */
    BASE_COLOR,
    /** The world normal; in 8 bits, n/2 + ½. */
    NORMAL,
    /** Metres along the view axis; in 8 bits, white at the front of the scene and black at its back. */
    DEPTH,
    /** The object's number, from 1; in 8 bits, a colour of its own. */
    ID,
    METALLIC,
    SPECULAR,
    ROUGHNESS,
    /** The occlusion of reflections. */
    OCCLUSION,
    /** The shading model's number; in 8 bits, its debug colour. */
    SHADING_MODEL,
    /** How far a surface moved since the last frame, with the picture 2 wide and 2 high and Y up; in 8 bits, 4v + ½. */
    VELOCITY,
    /** The colour channels of G-buffer D, whose meaning depends on the shading model. */
    CUSTOM_DATA,
    /** The alpha of G-buffer D: the opacity of the subsurface models. */
    OPACITY,
    /** The world tangent of anisotropic surfaces; in 8 bits, t/2 + ½. */
    TANGENT,
    /** From -1 to 1; in 8 bits, a/2 + ½. */
    ANISOTROPY,
    /** The product of the shadow masks of the lights that reach a pixel. */
    SHADOW,
    /** The screen-space ambient occlusion. */
    AMBIENT_OCCLUSION,
    /** The estimated cost of a pixel's lights, at 1 for each that shades it; in 8 bits, blue, green, red and white for 1, 4, 9 and 16. */
    LIGHT_COMPLEXITY,
    /** With baked light: the luminance of a white surface under it, times the occlusion; in 8 bits, G-buffer C's alpha. */
    INDIRECT_IRRADIANCE,
    /** The first three channels of static shadow, from G-buffer E. */
    STATIC_SHADOW
}
