package dev.lanelight.internal.codec;

import dev.lanelight.internal.support.NativeLibraries;
import dev.lanelight.internal.support.SystemFault;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.lwjgl.Version;
import org.lwjgl.system.MemoryUtil;

/** Hands bytes to a native decoder, and turns a library that does not load into a plain error. */
public final class NativeCodecs {
    private NativeCodecs() {}

    /** Makes sure that LWJGL's libraries can be unpacked, and returns the folder for them. */
    public static String prepare() {
        return NativeLibraries.prepareLwjgl(
                Version.VERSION_MAJOR + "." + Version.VERSION_MINOR + "." + Version.VERSION_REVISION);
    }

    /** Runs a decoder on a copy of the bytes in native memory, and frees that copy afterwards. */
    public static <T> T run(String library, ByteBuffer bytes, Function<ByteBuffer, T> decoder) {
        prepare();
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
            throw new SystemFault(
                    "this needs LWJGL's " + library + " library, which does not load here: " + e.getMessage(), e);
        }
    }
}
