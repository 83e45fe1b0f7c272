package dev.lanelight.internal.kernel;

import dev.lanelight.internal.ir.Op;
import org.jspecify.annotations.Nullable;

/** One loop for each operation, free of branches so that the JIT can vectorise it. */
final class SpanLoops {
    @FunctionalInterface
    interface Loop {
        void run(int[] r, int[] a, int[] b, int[] c, int n);
    }

    private static final int MAGNITUDE = 0x7fffffff;
    private static final int INFINITY = 0x7f800000;
    private static final @Nullable Loop[] LOOPS = new Loop[Op.values().length];

    private SpanLoops() {}

    static Loop of(Op op) {
        Loop loop = LOOPS[op.ordinal()];
        if (loop == null) {
            loop = create(op);
            LOOPS[op.ordinal()] = loop;
        }
        return loop;
    }

    private static Loop create(Op op) {
        return switch (op) {
            case ADD ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = bits(real(a[i]) + real(b[i]));
                    }
                };
            case SUB ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = bits(real(a[i]) - real(b[i]));
                    }
                };
            case MUL ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = bits(real(a[i]) * real(b[i]));
                    }
                };
            case DIV ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = bits(real(a[i]) / real(b[i]));
                    }
                };
            case SQRT ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = bits((float) Math.sqrt(real(a[i])));
                    }
                };
            case NEG ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] ^ ~MAGNITUDE;
                    }
                };
            case ABS ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] & MAGNITUDE;
                    }
                };
            case LT ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = less(a[i], b[i]);
                    }
                };
            case LE ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = ~(less(b[i], a[i]) | unordered(a[i], b[i]));
                    }
                };
            case EQ ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = ~differs(a[i], b[i]);
                    }
                };
            case NE ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = differs(a[i], b[i]);
                    }
                };
            case MIN ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = select(less(a[i], b[i]), a[i], b[i]);
                    }
                };
            case MAX ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = select(less(b[i], a[i]), a[i], b[i]);
                    }
                };
            case IADD ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] + b[i];
                    }
                };
            case ISUB ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] - b[i];
                    }
                };
            case IMUL ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] * b[i];
                    }
                };
            case IMIN ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = Math.min(a[i], b[i]);
                    }
                };
            case IMAX ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = Math.max(a[i], b[i]);
                    }
                };
            case AND, BOTH ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] & b[i];
                    }
                };
            case OR, EITHER ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] | b[i];
                    }
                };
            case XOR ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] ^ b[i];
                    }
                };
            case NOT ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = ~a[i];
                    }
                };
            case SHL ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] << b[i];
                    }
                };
            case SHR ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] >> b[i];
                    }
                };
            case USHR ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = a[i] >>> b[i];
                    }
                };
            case ILT ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = below(a[i], b[i]);
                    }
                };
            case ILE ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = ~below(b[i], a[i]);
                    }
                };
            case IEQ ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = ~nonZero(a[i] ^ b[i]);
                    }
                };
            case INE ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = nonZero(a[i] ^ b[i]);
                    }
                };
            case TO_FLOAT ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = bits((float) a[i]);
                    }
                };
            case TO_INT ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = (int) real(a[i]);
                    }
                };
            case SELECT ->
                (r, a, b, c, n) -> {
                    for (int i = 0; i < n; i++) {
                        r[i] = select(a[i], b[i], c[i]);
                    }
                };
            default -> throw new IllegalArgumentException(op + " is not a kernel operation");
        };
    }

    /** A difference is never -0 or flushed unless the operands are equal, so its sign and size order them. */
    private static int less(int a, int b) {
        int gap = bits(real(b) - real(a));
        return ((-gap & ~gap) & (gap - INFINITY - 1)) >> 31;
    }

    private static int unordered(int a, int b) {
        return (INFINITY - Math.max(a & MAGNITUDE, b & MAGNITUDE)) >> 31;
    }

    private static int differs(int a, int b) {
        return (nonZero(a ^ b) & nonZero((a | b) & MAGNITUDE)) | unordered(a, b);
    }

    private static int below(int a, int b) {
        return nonZero(Math.max(a, b) ^ a);
    }

    private static int nonZero(int x) {
        return (x | -x) >> 31;
    }

    private static int select(int mask, int a, int b) {
        return b ^ ((a ^ b) & mask);
    }

    private static float real(int bits) {
        return Float.intBitsToFloat(bits);
    }

    private static int bits(float value) {
        return Float.floatToRawIntBits(value);
    }
}
