package dev.lanelight;

/**
 * The buffers that a frame can hold, known as arbitrary output variables. Each has linear values and an 8-bit form for
 * viewing. All but {@link #COLOR} have alpha 0 where there is no surface.
 */
public enum Aov {
    /** The shaded image. Its linear values are in cd/m², before exposure; its 8-bit form is exposed and tone mapped. */
    COLOR,
    /** The material's base colour. Its 8-bit form is sRGB. */
    BASE_COLOR,
    /** The shading normal in world space. Its 8-bit form is n/2 + ½. */
    NORMAL,
    /**
     * The distance in metres along the view axis, also of translucent surfaces that are at least half opaque. Its 8-bit
     * form is white at the front of the scene and black at its back.
     */
    DEPTH,
    /**
     * The number of the primitive, which is a mesh with one material, counted from 1. In the 8-bit form, each number
     * has a colour of its own. It also shows translucent surfaces that are at least half opaque.
     */
    ID,
    /** The material's metalness, from 0 to 1. */
    METALLIC,
    /** The material's specular level, from 0 to 1. The usual 0.5 gives a dielectric a reflectance of 4%. */
    SPECULAR,
    /** The material's perceptual roughness, from 0 to 1. */
    ROUGHNESS,
    /** The occlusion that the G-buffer holds for reflections, from 0 (hidden) to 1 (open). */
    OCCLUSION,
    /** The number of the shading model. Its 8-bit form is the model's debug colour. */
    SHADING_MODEL,
    /**
     * How far a surface moved on the screen since the previous frame, in units that make the image 2 wide and 2 high,
     * with Y up. Its blue is the change in device depth, which is 1 at the near plane and 0 at the far one. Its 8-bit form is 4v + ½.
     */
    VELOCITY,
    /** The colour channels of G-buffer D, whose meaning depends on the shading model. */
    CUSTOM_DATA,
    /** The alpha of G-buffer D: the opacity of the subsurface models. */
    OPACITY,
    /** The tangent of anisotropic surfaces in world space. Its 8-bit form is t/2 + ½. */
    TANGENT,
    /** The material's anisotropy, from -1 to 1. Its 8-bit form is a/2 + ½. */
    ANISOTROPY,
    /** The product of the shadow masks of the lights that reach a pixel, from 0 (shadowed) to 1 (lit). */
    SHADOW,
    /** The screen-space ambient occlusion, from 0 (hidden) to 1 (open). */
    AMBIENT_OCCLUSION,
    /**
     * The estimated cost of a pixel's lights, counting 1 for each light that shades it. Its 8-bit form is blue, green,
     * red and white for 1, 4, 9 and 16.
     */
    LIGHT_COMPLEXITY,
    /**
     * The luminance of a white surface under the baked light, times the occlusion. Its 8-bit form is the alpha of
     * G-buffer C.
     */
    INDIRECT_IRRADIANCE,
    /** The first three channels of baked shadow, from G-buffer E. */
    STATIC_SHADOW,
    /**
     * The number of the file's own object, such as a glTF node or an OBJ {@code o}, counted from 1. It is encoded as {@link
     * #ID} is, and also shows translucent surfaces that are at least half opaque.
     */
    OBJECT,

    /** The distance in metres along the view axis of the nearest object that writes custom depth, even where others hide it. It is encoded as {@link #DEPTH} is. */
    CUSTOM_DEPTH,

    /** The custom stencil number, from 0 to 255, of the object that {@link #CUSTOM_DEPTH} shows. It is encoded as {@link #ID} is. */
    CUSTOM_STENCIL,
    /**
     * {@link #DEPTH} in whole millimetres, or 0 beyond 65.535 m. A PNG file of it is 16-bit grey, and its 8-bit form has
     * the high byte in red and the low byte in green.
     */
    DEPTH_MM,
    /**
     * The shading normal in world space, as floats that never went through the G-buffer's 10 bits. It shows the surfaces
     * that {@link #DEPTH} does. Its 8-bit form is n/2 + ½.
     */
    PRECISE_NORMAL,
    /**
     * The world position in metres of the surfaces that {@link #DEPTH} shows. Its 8-bit form rises and falls once in every
     * two metres.
     */
    POSITION,
    /**
     * The optical flow of the surfaces that {@link #DEPTH} shows: how many pixels each moved to the right (red) and down
     * (green) since the previous frame. Its 8-bit form is f/64 + ½.
     */
    FLOW,
    /**
     * An estimate of the operations that shade an opaque surface: those of its material's base pass, and those of the light
     * loop for each light that reaches it. Its 8-bit form is blue, green, red and white for 128, 1,024, 8,192 and 65,536.
     */
    SHADING_COST,
    /**
     * The {@linkplain InstanceInfo#id id} of the model, shape or mesh that was placed in the scene, however many parts it has. It shows every
     * surface that can be seen, clear glass included, and is encoded as {@link #ID} is.
     */
    INSTANCE,
    /** The distance in metres along the view axis of the surfaces that {@link #INSTANCE} shows. It is encoded as {@link #DEPTH} is. */
    INSTANCE_DEPTH,
    /**
     * The shading normal of the surfaces that {@link #INSTANCE} shows, in the camera's space: X is right, Y is up, and Z points back at the
     * camera. Its 8-bit form is n/2 + ½.
     */
    CAMERA_NORMAL
}
