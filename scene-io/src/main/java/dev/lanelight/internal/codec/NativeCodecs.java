package dev.lanelight.internal.codec;

import dev.lanelight.LanelightException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.lwjgl.system.MemoryUtil;

/** Hands bytes to a native decoder, and turns a library that does not load into a plain error. */
public final class NativeCodecs {
    private NativeCodecs() {}

    /** Runs a decoder on a copy of the bytes in native memory, and frees that copy afterwards. */
    public static <T> T run(String library, ByteBuffer bytes, Function<ByteBuffer, T> decoder) {
        try {
            ByteBuffer copy = MemoryUtil.memAlloc(bytes.remaining())
                    .put(bytes.duplicate())
                    .flip();
            try {
                return decoder.apply(copy);
            } finally {
                MemoryUtil.memFree(copy);
            }
        } catch (LinkageError e) {
            throw new LanelightException(
                    "this needs LWJGL's " + library + " library, which does not load here: " + e.getMessage(), e);
        }
    }
}
