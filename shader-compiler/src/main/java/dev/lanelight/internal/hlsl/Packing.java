package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.BytePacking;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lays out a type in bytes as Direct3D does, in a structured or raw buffer or in a constant buffer. */
final class Packing {
    private static final int REGISTER_BYTES = 16;
    private static final Pattern PACK_OFFSET = Pattern.compile(Variable.PACK_OFFSET + "c(\\d{1,4})([xyzw])");
    private static final Pattern ROW_MAJOR_PRAGMA = Pattern.compile("#\\s*pragma\\s+pack_matrix\\s*\\(\\s*row_major");

    private final boolean isConstantBuffer;
    private final boolean rowMajorByDefault;
    private final List<BytePacking.Place> places = new ArrayList<>();
    private int at;
    private int end;

    private Packing(boolean isConstantBuffer, Token use) {
        this.isConstantBuffer = isConstantBuffer;
        String text = use.location().source().text();
        rowMajorByDefault =
                text.contains("pack_matrix") && ROW_MAJOR_PRAGMA.matcher(text).find();
    }

    /** {@code use} is a token of the file whose {@code #pragma pack_matrix} holds. */
    static BytePacking of(Type type, boolean isConstantBuffer, Token use) {
        Packing packing = new Packing(isConstantBuffer, use);
        packing.add(type, packing.rowMajorByDefault);
        return new BytePacking(packing.end, packing.places);
    }

    private static BytePacking.Encoding encoding(Scalar scalar) {
        return switch (scalar) {
            case FLOAT16 -> BytePacking.Encoding.HALF;
            case INT16 -> BytePacking.Encoding.SHORT;
            case UINT16 -> BytePacking.Encoding.UNSIGNED_SHORT;
            default -> BytePacking.Encoding.WORD;
        };
    }

    private static int alignment(Type type) {
        return switch (type) {
            case Type.Numeric numeric ->
                encoding(numeric.scalar()) == BytePacking.Encoding.WORD ? Integer.BYTES : Short.BYTES;
            case Type.Array array -> alignment(array.element());
            case Type.Struct struct ->
                struct.isWideInteger
                        ? Long.BYTES
                        : struct.fields().stream()
                                .mapToInt(field -> alignment(field.type()))
                                .max()
                                .orElse(1);
            case Type.Handle _ -> 1;
        };
    }

    private void align(int bytes) {
        at = Math.ceilDiv(at, bytes) * bytes;
    }

    private void add(Type type, boolean rowMajor) {
        boolean startsRegister = isConstantBuffer && !(type instanceof Type.Numeric) && !WideIntegers.is(type);
        align(startsRegister ? REGISTER_BYTES : alignment(type));
        switch (type) {
            case Type.Numeric numeric -> addNumbers(numeric, rowMajor);
            case Type.Array array -> {
                for (int i = 0; i < array.length(); i++) {
                    align(isConstantBuffer ? REGISTER_BYTES : 1);
                    add(array.element(), rowMajor);
                }
            }
            case Type.Struct struct -> {
                struct.fields().forEach(this::addField);
                align(isConstantBuffer ? 1 : alignment(type));
            }
            case Type.Handle _ -> {}
        }
        end = Math.max(end, at);
    }

    private void addField(Type.Field field) {
        Variable declaration = field.declaration();
        Matcher offset = PACK_OFFSET.matcher(declaration.semantic());
        if (offset.matches()) {
            at = REGISTER_BYTES * Integer.parseInt(offset.group(1)) + Integer.BYTES * "xyzw".indexOf(offset.group(2));
        }
        add(field.type(), declaration.has("row_major") || (rowMajorByDefault && !declaration.has("column_major")));
    }

    /** In a constant buffer no vector crosses a register's end, and each vector of a matrix starts a register. */
    private void addNumbers(Type.Numeric type, boolean rowMajor) {
        int rows = Math.max(type.rows(), 1);
        int columns = Math.max(type.columns(), 1);
        boolean byColumns = type.isMatrix() && !rowMajor;
        int size = alignment(type);
        int vectors = byColumns ? columns : rows;
        int vectorBytes = size * (byColumns ? rows : columns);
        align(
                isConstantBuffer && (vectors > 1 || at % REGISTER_BYTES + vectorBytes > REGISTER_BYTES)
                        ? REGISTER_BYTES
                        : 1);
        int stride = isConstantBuffer ? REGISTER_BYTES : vectorBytes;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                places.add(new BytePacking.Place(
                        at + (byColumns ? column * stride + row * size : row * stride + column * size),
                        encoding(type.scalar())));
            }
        }
        at += (vectors - 1) * stride + vectorBytes;
    }
}
