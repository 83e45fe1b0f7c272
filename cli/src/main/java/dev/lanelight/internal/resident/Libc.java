package dev.lanelight.internal.resident;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The few calls of the C library that Java has no methods for. */
final class Libc {
    private static final MemoryLayout INT = ValueLayout.JAVA_INT;
    private static final MemoryLayout POINTER = ValueLayout.ADDRESS;
    private static final Map<String, MethodHandle> FUNCTIONS = new ConcurrentHashMap<>();

    private Libc() {}

    /** Replaces this process with another program, which so inherits its streams and receives its signals. It returns only if that fails. */
    static void execute(List<String> command) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment words = arena.allocate(POINTER, command.size() + 1L);
            for (int i = 0; i < command.size(); i++) {
                words.setAtIndex(ValueLayout.ADDRESS, i, text(command.get(i), arena));
            }
            call(
                    "execv",
                    FunctionDescriptor.of(INT, POINTER, POINTER),
                    words.getAtIndex(ValueLayout.ADDRESS, 0),
                    words);
        }
    }

    /** Changes the process's working folder, and returns whether it could. */
    static boolean changeFolder(String folder) {
        try (Arena arena = Arena.ofConfined()) {
            return call("chdir", FunctionDescriptor.of(INT, POINTER), text(folder, arena)) == 0;
        }
    }

    static void setUmask(int mask) {
        call("umask", FunctionDescriptor.of(INT, INT), mask);
    }

    /** Leaves the caller's terminal and process group, so that its Ctrl-C and its hang-up do not reach this process. */
    static void detach() {
        call("setsid", FunctionDescriptor.of(INT));
    }

    /** Returns a text in the bytes that Java uses for file names. */
    static byte[] encode(String text) {
        return text.getBytes(Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8")));
    }

    private static MemorySegment text(String text, Arena arena) {
        byte[] bytes = encode(text);
        return arena.allocateFrom(ValueLayout.JAVA_BYTE, Arrays.copyOf(bytes, bytes.length + 1));
    }

    @SuppressWarnings("restricted")
    private static int call(String name, FunctionDescriptor signature, Object... arguments) {
        java.lang.foreign.Linker linker = java.lang.foreign.Linker.nativeLinker();
        try {
            return (Integer) FUNCTIONS
                    .computeIfAbsent(
                            name,
                            _ -> linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature))
                    .invokeWithArguments(arguments);
        } catch (Throwable e) {
            throw new IllegalStateException("cannot call " + name, e);
        }
    }
}
