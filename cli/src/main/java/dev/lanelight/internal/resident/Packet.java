package dev.lanelight.internal.resident;

import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * One message between a client and the resident process.
 *
 * <pre>
 * client                              resident
 * QUEUE                          -&gt;
 *                                &lt;-   ALIVE ... TURN, or RERUN if it is busy
 * COMMAND                        -&gt;
 *                                &lt;-   OUT, ERR, READ or ALIVE, any number of times
 * WRITTEN to OUT, INPUT to READ  -&gt;
 *                                &lt;-   EXIT, or RERUN
 * </pre>
 *
 * A client sends its command only once it has its turn, so one that has given up waiting leaves nothing behind to run.
 */
record Packet(Kind kind, int number, byte[] bytes) {
    enum Kind {
        QUEUE,
        /** The bytes are the working folder and the arguments. The number is the umask, plus {@link #TERMINAL}. */
        COMMAND,
        /** The number is 1 if standard output took the bytes, and 0 if it failed. */
        WRITTEN,
        /** The bytes are from standard input, and there are none at its end. The number says how many more are ready. */
        INPUT,
        /** A question to the resident process, or its answer as a line of text. The answer's number is 1 once it is warm. */
        STATUS,
        STOP,
        ALIVE,
        TURN,
        OUT,
        ERR,
        READ,
        /** The number is the exit code. */
        EXIT,
        /** The client must run the command in a process of its own. */
        RERUN
    }

    /** The bit of a command's number that says that standard error is a terminal. */
    static final int TERMINAL = 1 << 16;

    private static final int HEADER = 9;

    Packet(Kind kind) {
        this(kind, 0, new byte[0]);
    }

    static Packet ofTexts(Kind kind, int number, List<String> texts) {
        return new Packet(kind, number, String.join("\0", texts).getBytes(StandardCharsets.UTF_8));
    }

    List<String> texts() {
        return List.of(new String(bytes, StandardCharsets.UTF_8).split("\0", -1));
    }

    void write(SocketChannel channel) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(HEADER + bytes.length)
                .put((byte) kind.ordinal())
                .putInt(number)
                .putInt(bytes.length)
                .put(bytes)
                .flip();
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    static Packet read(SocketChannel channel) throws IOException {
        ByteBuffer header = fill(channel, HEADER);
        int kind = header.get(0);
        if (kind < 0 || kind >= Kind.values().length || header.getInt(5) < 0) {
            throw new StreamCorruptedException("the other process wrote something that is no packet");
        }
        return new Packet(
                Kind.values()[kind],
                header.getInt(1),
                fill(channel, header.getInt(5)).array());
    }

    private static ByteBuffer fill(SocketChannel channel, int size) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(size);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException("the other process has gone");
            }
        }
        return buffer;
    }
}
