package dev.lanelight.internal.ir;

/** A fault in a shader, found while compiling or running it. The message is ready to show. */
public final class ShaderException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ShaderException(String message) {
        super(message);
    }
}
