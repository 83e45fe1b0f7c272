package dev.lanelight.internal.worker;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** One message on the pipes between a worker and its parent: a kind, a text and some bytes. */
record Message(Kind kind, String text, byte[] bytes) {
    enum Kind {
        /** To the worker: a {@link WorkerJob} as JSON. */
        JOB,
        /** To the worker: the file that it asked for. */
        FILE,
        /** To the worker: there is no such file. */
        NO_FILE,
        /** To the worker: stop the job. */
        CANCEL,
        /** From the worker: it has started, and takes jobs. */
        STARTED,
        /** From the worker: its warm-up is over. */
        WARM,
        /** From the worker: it needs the file at this path. */
        NEEDS,
        /** From the worker: a finished file, with its path. */
        OUTPUT,
        /** From the worker: an {@link Outcome} as JSON. */
        DONE
    }

    /** Starts every message, so that what Java or a native library prints is not taken for one. That is passed on to standard error. */
    private static final int MARK = 0x4c4e4c57;

    Message(Kind kind, String text) {
        this(kind, text, new byte[0]);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(MARK);
        out.writeByte(kind.ordinal());
        for (byte[] field : List.of(text.getBytes(StandardCharsets.UTF_8), bytes)) {
            out.writeInt(field.length);
            out.write(field);
        }
        out.flush();
    }

    static Message read(DataInputStream in) throws IOException {
        for (int last = in.readInt(); last != MARK; last = last << 8 | in.readUnsignedByte()) {
            System.err.write(last >>> 24);
        }
        return new Message(Kind.values()[in.readByte()], new String(field(in), StandardCharsets.UTF_8), field(in));
    }

    private static byte[] field(DataInputStream in) throws IOException {
        byte[] field = new byte[in.readInt()];
        in.readFully(field);
        return field;
    }

    Json json() {
        return JsonReader.readLine(Path.of("message"), text, 1);
    }

    static List<String> strings(Json array) {
        return array.elements().stream().map(Json::string).toList();
    }
}
