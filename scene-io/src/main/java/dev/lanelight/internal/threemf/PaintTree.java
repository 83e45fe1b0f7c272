package dev.lanelight.internal.threemf;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.text.Lines;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * The filaments that a slicer has painted on one triangle. They are a tree in hexadecimal digits, which is read from the last digit.
 *
 * <p>The low two bits of a digit say how many sides of the triangle are split at their middles. If none are, the high two bits are the
 * filament, where 0 is the object's own and 3 means that further digits give it. Otherwise they are the corner from which the split is
 * counted, and the pieces follow, the last one first.
 */
record PaintTree(String digits, boolean isPrusa, String place) {
    private static final int MAX_DEPTH = 64;

    /** Receives a piece of the triangle that has one filament. */
    interface Pieces {
        void add(Vector3dc a, Vector3dc b, Vector3dc c, int filament);
    }

    static Optional<PaintTree> read(XmlCursor triangle) {
        String prusa = triangle.text("mmu_segmentation", "");
        String digits = prusa.isEmpty() ? triangle.text("paint_color", "") : prusa;
        return digits.isEmpty()
                ? Optional.empty()
                : Optional.of(new PaintTree(digits, !prusa.isEmpty(), triangle.place()));
    }

    void split(Vector3dc a, Vector3dc b, Vector3dc c, Pieces pieces) {
        PrimitiveIterator.OfInt next = new StringBuilder(digits)
                .reverse()
                .chars()
                .map(digit -> Character.digit(digit, 16))
                .iterator();
        split(List.of(a, b, c), next, 0, pieces);
    }

    private void split(List<Vector3dc> triangle, PrimitiveIterator.OfInt next, int depth, Pieces pieces) {
        int code = digit(next, depth);
        int sides = code & 3;
        if (sides == 0) {
            pieces.add(
                    triangle.get(0), triangle.get(1), triangle.get(2), code >> 2 < 3 ? code >> 2 : highFilament(next));
            return;
        }
        Vector3dc a = triangle.get((code >> 2) % 3);
        Vector3dc b = triangle.get(((code >> 2) + 1) % 3);
        Vector3dc c = triangle.get(((code >> 2) + 2) % 3);
        Vector3dc ab = middle(a, b);
        Vector3dc bc = middle(b, c);
        Vector3dc ca = middle(c, a);
        List<List<Vector3dc>> parts =
                switch (sides) {
                    case 1 -> List.of(List.of(a, b, bc), List.of(bc, c, a));
                    case 2 -> List.of(List.of(a, ab, ca), List.of(ab, b, ca), List.of(b, c, ca));
                    default -> List.of(List.of(a, ab, ca), List.of(ab, b, bc), List.of(bc, c, ca), List.of(ab, bc, ca));
                };
        parts.reversed().forEach(part -> split(part, next, depth + 1, pieces));
    }

    /** The two families of slicers went different ways when they needed more than sixteen filaments. */
    private int highFilament(PrimitiveIterator.OfInt next) {
        int digit = digit(next, 0);
        if (isPrusa && digit == 14) {
            return 17 + digit(next, 0) + 16 * digit(next, 0);
        }
        int filament = 3 + digit;
        while (!isPrusa && digit == 15) {
            digit = digit(next, 0);
            filament += digit;
        }
        return filament;
    }

    private int digit(PrimitiveIterator.OfInt next, int depth) {
        int digit = next.hasNext() && depth < MAX_DEPTH ? next.nextInt() : -1;
        if (digit < 0) {
            throw new LanelightException(place + ": the triangle's painting is damaged: " + Lines.quote(digits));
        }
        return digit;
    }

    private static Vector3dc middle(Vector3dc a, Vector3dc b) {
        return new Vector3d(a).add(b).mul(0.5);
    }
}
