package dev.lanelight.internal.ir;

/**
 * One scalar that enters or leaves a program.
 *
 * @param semantic the HLSL semantic in upper case with its index, such as {@code TEXCOORD0}, or an empty string
 * @param flat whether the value is taken from the first vertex of a triangle, and not interpolated
 * @param noPerspective whether a user's draw interpolates the value linearly on the screen
 */
public record Port(
        String semantic, int component, Register register, boolean unsigned, boolean flat, boolean noPerspective) {
    public Port(String semantic, int component, Register register, boolean unsigned, boolean flat) {
        this(semantic, component, register, unsigned, flat, false);
    }

    public static final String POSITION = "SV_POSITION0";
    public static final String FRONT_FACE = "SV_ISFRONTFACE0";
    public static final String VERTEX_ID = "SV_VERTEXID0";
    public static final String INSTANCE_ID = "SV_INSTANCEID0";
    private static final String TARGET = "SV_TARGET";

    public Kind kind() {
        return register.kind();
    }

    /** Returns the number of the render target that an {@code SV_Target} output writes, or -1 for any other port. */
    public int targetIndex() {
        return semantic.startsWith(TARGET) && semantic.length() == TARGET.length() + 1
                ? semantic.charAt(TARGET.length()) - '0'
                : -1;
    }
}
