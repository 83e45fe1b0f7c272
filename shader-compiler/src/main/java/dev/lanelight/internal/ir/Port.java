package dev.lanelight.internal.ir;

/**
 * One scalar that enters or leaves a program.
 *
 * @param semantic in upper case with its index ({@code TEXCOORD0}), or empty
 * @param flat whether the value comes from the first vertex of a triangle, uninterpolated
 */
public record Port(String semantic, int component, Register register, boolean unsigned, boolean flat) {
    public static final String POSITION = "SV_POSITION0";
    public static final String FRONT_FACE = "SV_ISFRONTFACE0";
    public static final String VERTEX_ID = "SV_VERTEXID0";
    public static final String INSTANCE_ID = "SV_INSTANCEID0";
    private static final String TARGET = "SV_TARGET";

    public Kind kind() {
        return register.kind();
    }

    /** The n of {@code SV_Target}n, or -1. */
    public int targetIndex() {
        return semantic.startsWith(TARGET) && semantic.length() == TARGET.length() + 1
                ? semantic.charAt(TARGET.length()) - '0'
                : -1;
    }
}
