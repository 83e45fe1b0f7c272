package dev.lanelight.internal.python;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The connection to Python. A request is a JSON object followed by blocks of bytes, with all numbers in little-endian order:
 *
 * <pre>
 * count of blocks (4 bytes) | each block's size (4 bytes each) | the blocks, of which the first is the JSON
 * </pre>
 *
 * <p>An answer is the size of its JSON and that JSON. Its blocks lie one after another in a file in memory that both processes have open, which
 * spares a frame two copies. The connection is a socket that Python gives this process as its standard input. Standard output is not used,
 * because Java itself prints there under some options.
 */
final class Wire {
    /** A message whose JSON refers to the further blocks by their numbers, from 0. */
    record Request(Json json, List<ByteBuffer> blocks) {}

    private final DataInputStream in =
            new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in), 1 << 16));
    private final OutputStream out = new FileOutputStream(FileDescriptor.in);
    private final FileChannel shared;
    private final List<Integer> answerSizes = new ArrayList<>();
    private ByteBuffer mapped = ByteBuffer.allocate(0);

    Wire(Path sharedFile) throws IOException {
        shared = FileChannel.open(sharedFile, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    Request read() throws IOException {
        int[] sizes = new int[Integer.reverseBytes(in.readInt())];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Integer.reverseBytes(in.readInt());
        }
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int size : sizes) {
            byte[] bytes = new byte[size];
            in.readFully(bytes);
            blocks.add(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        }
        return new Request(
                JsonReader.readLine(
                        Path.of("request"), new String(blocks.removeFirst().array(), StandardCharsets.UTF_8), 1),
                blocks);
    }

    /** Adds a block to the next answer, and returns it for filling. */
    ByteBuffer addBlock(long size) {
        int start = answerSizes.stream().mapToInt(Integer::intValue).sum();
        if (start + size > Integer.MAX_VALUE) {
            throw new LanelightException(
                    "the arrays of one call may take at most 2 GB; ask for fewer buffers, or for a region");
        }
        try {
            mapped = start + size > mapped.capacity()
                    ? shared.map(FileChannel.MapMode.READ_WRITE, 0, start + size)
                    : mapped;
        } catch (IOException e) {
            throw new LanelightException("there is no room for the arrays: " + InputFiles.reason(e), e);
        }
        answerSizes.add((int) size);
        return mapped.slice(start, (int) size).order(ByteOrder.LITTLE_ENDIAN);
    }

    void write(Map<String, Object> answer) throws IOException {
        Map<String, Object> all = new LinkedHashMap<>(answer);
        all.put("blocks", answerSizes);
        byte[] text = JsonWriter.toText(all, false).getBytes(StandardCharsets.UTF_8);
        answerSizes.clear();
        out.write(ByteBuffer.allocate(Integer.BYTES + text.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(text.length)
                .put(text)
                .array());
    }
}
