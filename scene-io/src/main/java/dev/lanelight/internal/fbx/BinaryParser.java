package dev.lanelight.internal.fbx;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.support.Workers;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Parses binary FBX. A record has its end's offset, the count and the length of its values, its name, the values and its children. */
final class BinaryParser {
    static final String SIGNATURE = "Kaydara FBX Binary";

    private static final int BYTE_ORDER_AT = 22;
    private static final int FIRST_WITH_LONG_OFFSETS = 7500;

    /** Deflate packs at most about this many bytes into one. */
    private static final long MAX_RATIO = 1040;

    final int version;
    private final ByteBuffer data;

    BinaryParser(byte[] bytes) {
        if (bytes.length < BYTE_ORDER_AT + 5) {
            throw new LanelightException("the file is cut short");
        }
        data = ByteBuffer.wrap(bytes)
                .order(bytes[BYTE_ORDER_AT] == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .position(BYTE_ORDER_AT + 1);
        version = data.getInt();
    }

    FbxRecord parse() {
        try {
            return new FbxRecord("file", List.of(), records(data.limit(), 0));
        } catch (BufferUnderflowException e) {
            throw new LanelightException("the file is cut short, at " + data.limit() + " bytes", e);
        }
    }

    private LanelightException error(String cause) {
        return new LanelightException("byte " + data.position() + ": " + cause);
    }

    private long offset() {
        return version >= FIRST_WITH_LONG_OFFSETS ? data.getLong() : Integer.toUnsignedLong(data.getInt());
    }

    /** Reads records up to an offset, or up to the empty record that ends a list. */
    private List<FbxRecord> records(long limit, int depth) {
        Workers.stopIfInterrupted(Thread.currentThread());
        List<FbxRecord> records = new ArrayList<>();
        while (data.position() < limit) {
            long end = offset();
            long count = offset();
            offset();
            String name = new String(bytes(data.get() & 255), StandardCharsets.ISO_8859_1);
            if (end == 0) {
                break;
            }
            if (end > data.limit()) {
                throw new BufferUnderflowException();
            }
            if (end > limit || end < data.position() || depth > FbxRecord.MAX_DEPTH) {
                throw error("a record does not fit in the one around it");
            }
            List<Object> values = new ArrayList<>();
            for (long i = 0; i < count; i++) {
                values.add(value());
            }
            if (data.position() > end) {
                throw error("a record's values run past its end");
            }
            records.add(new FbxRecord(name, values, data.position() < end ? records(end, depth + 1) : List.of()));
            data.position((int) end);
        }
        return records;
    }

    private Object value() {
        char type = (char) data.get();
        return switch (type) {
            case 'B', 'C', 'Z' -> Integer.valueOf(data.get());
            case 'Y' -> Integer.valueOf(data.getShort());
            case 'I' -> Integer.valueOf(data.getInt());
            case 'L' -> Long.valueOf(data.getLong());
            case 'F' -> Float.valueOf(data.getFloat());
            case 'D' -> Double.valueOf(data.getDouble());
            case 'S', 'R' -> bytes(data.getInt());
            case 'b', 'c', 'i', 'l', 'f', 'd' -> array(type);
            default -> throw error("a value has the unknown type " + (type & 255));
        };
    }

    private byte[] bytes(int count) {
        if (count < 0 || count > data.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[count];
        data.get(bytes);
        return bytes;
    }

    private Object array(char type) {
        int count = data.getInt();
        boolean isDeflated = data.getInt() != 0;
        byte[] stored = bytes(data.getInt());
        long size = (long) count * (type == 'l' || type == 'd' ? 8 : type == 'i' || type == 'f' ? 4 : 1);
        if (size < 0 || size > Math.min(stored.length * (isDeflated ? MAX_RATIO : 1), Integer.MAX_VALUE - 16)) {
            throw error("an array is shorter than its count");
        }
        ByteBuffer values = ByteBuffer.wrap(isDeflated ? inflate(stored, (int) size) : stored)
                .order(data.order());
        if (type == 'f') {
            float[] floats = new float[count];
            values.asFloatBuffer().get(floats);
            return floats;
        }
        if (type == 'l' || type == 'd') {
            double[] doubles = new double[count];
            Arrays.setAll(doubles, i -> type == 'l' ? (double) values.getLong(8 * i) : values.getDouble(8 * i));
            return doubles;
        }
        int[] ints = new int[count];
        Arrays.setAll(ints, i -> type == 'i' ? values.getInt(4 * i) : values.get(i));
        return ints;
    }

    private byte[] inflate(byte[] stored, int size) {
        byte[] bytes = new byte[size];
        try (Inflater inflater = new Inflater()) {
            inflater.setInput(stored);
            if (inflater.inflate(bytes) < size) {
                throw error("an array is shorter than its count");
            }
            return bytes;
        } catch (DataFormatException e) {
            throw new LanelightException("byte " + data.position() + ": an array's compressed data is damaged", e);
        }
    }
}
