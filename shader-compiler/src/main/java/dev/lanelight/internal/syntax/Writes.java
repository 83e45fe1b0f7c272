package dev.lanelight.internal.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Records the names that a function's body, or a whole file, may assign to. Every other variable is a plain value, and
 * needs no registers of its own. Names are compared without their namespaces, which can only make more of them count as
 * written.
 */
public final class Writes {
    /** The position of the object whose method is called. */
    static final int RECEIVER = -1;

    /** A position at which a variable is passed to a function. The variable is written if that parameter turns out to be {@code out}. */
    public record Argument(String function, int position) {}

    private final @Nullable Writes file;
    private final Set<Argument> outputs;
    private final Set<String> assigned = new HashSet<>();
    private final Map<String, Set<Argument>> passed = new HashMap<>();

    /** Makes an empty record of which arguments the functions of a file write to. */
    Writes() {
        file = null;
        outputs = new HashSet<>();
    }

    /** Makes an empty record of which variables one function of a file writes to. */
    Writes(Writes file) {
        this.file = file;
        outputs = file.outputs;
    }

    /** Notes that some function of this name writes to its argument at a position. */
    void declaresOutput(Token function, int position) {
        outputs.add(new Argument(function.unqualified().text(), position));
    }

    void assigns(Expr target) {
        assigned.add(root(target));
        if (file != null) {
            file.assigns(target);
        }
    }

    void passes(Token function, int position, Expr argument) {
        String root = root(argument);
        if (!root.isEmpty()) {
            Argument use = new Argument(function.unqualified().text(), position);
            for (Writes record = this; record != null; record = record.file) {
                record.passed.computeIfAbsent(root, _ -> new HashSet<>()).add(use);
            }
        }
    }

    /** Returns whether the function may write to a variable. {@code isBuiltInOutput} says which arguments the intrinsics write to. */
    public boolean mayWrite(Token variable, Predicate<Argument> isBuiltInOutput) {
        String name = variable.unqualified().text();
        if (assigned.contains(name)) {
            return true;
        }
        for (Argument argument : passed.getOrDefault(name, Set.of())) {
            if (outputs.contains(argument) || isBuiltInOutput.test(argument)) {
                return true;
            }
        }
        return false;
    }

    private static String root(Expr expr) {
        return switch (expr) {
            case Expr.Name name -> name.at().unqualified().text();
            case Expr.Member member -> root(member.owner());
            case Expr.Index index -> root(index.owner());
            case Expr.Cast cast -> root(cast.operand());
            default -> "";
        };
    }
}
