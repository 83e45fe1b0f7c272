package dev.lanelight.internal.syntax;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The declaration of a variable, a parameter or a field. Its semantic is an empty string if it has none. */
public record Variable(
        Token name,
        TypeName type,
        Set<String> modifiers,
        String semantic,
        @Nullable Expr initializer) {
    /** Starts the semantic of a member that has a {@code packoffset}, which goes on with its register and its component, as in {@code c2y}. */
    public static final String PACK_OFFSET = "packoffset ";

    /** The modifier that the parser gives a member which has a width in bits. */
    public static final String BIT_FIELD = "bit field";

    public boolean has(String modifier) {
        return modifiers.contains(modifier);
    }

    public boolean isOutput() {
        return has("out") || has("inout");
    }

    public boolean isInput() {
        return has("in") || has("inout") || !has("out");
    }
}
