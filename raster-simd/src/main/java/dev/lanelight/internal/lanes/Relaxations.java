package dev.lanelight.internal.lanes;

import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.ir.Op;
import java.util.HashMap;
import java.util.Map;

/**
 * Decides which operations a fused kernel may compute in a cheaper form.
 *
 * <ul>
 *   <li>A float minimum or maximum is a comparison and a blend. But floats that are not NaN, and of which at most one has its sign bit set,
 *       are ordered as their bits are, so one integer instruction gives the same result.
 *   <li>A product and a sum become one fused multiply-add, which rounds differently. Only an estimate may use that.
 * </ul>
 */
final class Relaxations {
    private final boolean isEstimate;
    private final Map<Node, Boolean> clearSigns = new HashMap<>();

    Relaxations(boolean isEstimate) {
        this.isEstimate = isEstimate;
    }

    boolean allow(Node node) {
        if (node.is(Op.ADD) || node.is(Op.MUL)) {
            return isEstimate;
        }
        if (!node.is(Op.MIN) && !node.is(Op.MAX)) {
            return false;
        }
        Node a = node.argument(0);
        Node b = node.argument(1);
        // Zeros of both signs are equal as floats, in which case the result is b. The integer operation must agree with
        // that.
        return !a.range().mayBeNan()
                && !b.range().mayBeNan()
                && (a.range().low() > 0 || b.range().low() > 0 || hasClearSign(node.is(Op.MIN) ? a : b));
    }

    /** Returns whether a value is certainly positive or +0, provided that it is not NaN. */
    private boolean hasClearSign(Node node) {
        if (node.range().low() != 0) {
            return node.range().low() > 0;
        }
        Boolean known = clearSigns.get(node);
        if (known == null) {
            known = node.isConstant() ? node.is(0) : node.form == Node.Form.OPERATION && givesClearSign(node);
            clearSigns.put(node, known);
        }
        return known;
    }

    private boolean givesClearSign(Node node) {
        Node a = node.arguments.getFirst();
        Node b = node.arguments.getLast();
        return switch (node.op()) {
            case ABS, TO_FLOAT -> true;
            case MAX -> !b.range().mayBeNan() && hasClearSign(b);
            case ADD, MUL, DIV, SQRT, MIN -> hasClearSign(a) && hasClearSign(b);
            default -> false;
        };
    }
}
