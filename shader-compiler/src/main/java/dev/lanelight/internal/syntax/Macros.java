package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.syntax.Token.Category;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The preprocessor's macro table, and macro expansion by the rules of C.
 *
 * <p>The tokens to expand are kept in a deque. When the first is the name of a macro, its arguments are taken off the
 * deque, expanded by themselves unless they are next to {@code #} or {@code ##}, and substituted into the macro's body.
 * The result is pushed back on the front, so that it is scanned again. Each token remembers the chain of macros that
 * produced it, and never expands one of those again. So with {@code #define A A + 1}, {@code A} becomes {@code A + 1}
 * and stops there. Limits on nesting and on the number of tokens end any runaway expansion.
 */
final class Macros {
    private static final int MAX_TOKENS = 2_000_000;
    private static final int MAX_NESTING = 200;
    private static final int MAX_TOKEN_LENGTH = 4096;
    private static final String VARIADIC = "__VA_ARGS__";

    private record Macro(@Nullable List<String> parameters, List<Token> body) {}

    /** The chain of macros whose expansion produced a token. */
    private record Origin(String macro, @Nullable Origin outer, int depth) {}

    private record Pending(Token token, @Nullable Origin origin) {
        boolean cameFrom(String macro) {
            for (Origin o = origin; o != null; o = o.outer()) {
                if (o.macro().equals(macro)) {
                    return true;
                }
            }
            return false;
        }
    }

    private final Map<String, Macro> table = new HashMap<>();
    /** The macros that have only a default, which yields to any other definition. */
    private final Set<String> defaults = new HashSet<>();

    private int tokenCount;

    Macros copy() {
        Macros copy = new Macros();
        copy.table.putAll(table);
        copy.defaults.addAll(defaults);
        return copy;
    }

    boolean isDefined(String name) {
        return table.containsKey(name);
    }

    void undefine(String name) {
        table.remove(name);
    }

    void defineDefault(Token name, List<Token> rest) {
        if (!isDefined(name.text())) {
            define(name, rest);
            defaults.add(name.text());
        }
    }

    /** Forgets a macro if it has only a default. */
    void dropDefault(String name) {
        if (defaults.remove(name)) {
            undefine(name);
        }
    }

    void define(Token name, List<Token> rest) {
        defaults.remove(name.text());
        if (rest.isEmpty() || !rest.getFirst().is("(") || rest.getFirst().afterSpace()) {
            table.put(name.text(), new Macro(null, rest));
            return;
        }
        List<String> parameters = new ArrayList<>();
        for (int at = 1; at < rest.size(); at++) {
            Token token = rest.get(at);
            if (token.is(")")) {
                table.put(name.text(), new Macro(parameters, rest.subList(at + 1, rest.size())));
                return;
            }
            if (at % 2 == 1 && (token.isWord() || token.is("..."))) {
                parameters.add(token.isWord() ? token.text() : VARIADIC);
            } else if (at % 2 == 1 || !token.is(",")) {
                throw token.error("unexpected " + token.describe() + " among the macro's parameters");
            }
        }
        throw name.error("the macro's parameter list is never closed");
    }

    List<Token> expand(List<Token> tokens) {
        List<Pending> pending = new ArrayList<>(tokens.size());
        for (Token token : tokens) {
            pending.add(new Pending(token, null));
        }
        return tokensOf(expand(pending, 0));
    }

    private List<Pending> expand(List<Pending> tokens, int nesting) {
        Deque<Pending> input = new ArrayDeque<>(tokens);
        List<Pending> output = new ArrayList<>(tokens.size());
        while (!input.isEmpty()) {
            Pending next = input.pop();
            Token name = next.token();
            if (++tokenCount > MAX_TOKENS) {
                throw name.error("the source expands to more than " + MAX_TOKENS + " tokens");
            }
            Macro macro = name.isWord() ? table.get(name.text()) : null;
            if (name.is("__LINE__")) {
                output.add(new Pending(
                        made(Category.NUMBER, Integer.toString(name.location().line()), name), null));
            } else if (macro == null
                    || next.cameFrom(name.text())
                    || (macro.parameters() != null
                            && (input.isEmpty() || !input.element().token().is("(")))) {
                output.add(next);
            } else {
                Origin origin = new Origin(
                        name.text(),
                        next.origin(),
                        next.origin() == null ? 0 : next.origin().depth() + 1);
                if (nesting + origin.depth() > MAX_NESTING) {
                    throw name.error("macros nest more than " + MAX_NESTING + " deep");
                }
                Map<String, List<Pending>> arguments =
                        macro.parameters() == null ? Map.of() : arguments(name, macro.parameters(), input);
                substitute(macro.body(), arguments, new Pending(name, origin), nesting)
                        .reversed()
                        .forEach(input::push);
            }
        }
        return output;
    }

    private static Map<String, List<Pending>> arguments(Token name, List<String> parameters, Deque<Pending> input) {
        boolean variadic = parameters.contains(VARIADIC);
        List<List<Pending>> found = new ArrayList<>();
        found.add(new ArrayList<>());
        input.pop();
        for (int depth = 0; ; ) {
            if (input.isEmpty()) {
                throw name.error("the arguments of " + name.text() + " are never closed");
            }
            Pending next = input.pop();
            depth += next.token().is("(") ? 1 : next.token().is(")") ? -1 : 0;
            if (depth < 0) {
                break;
            }
            if (depth == 0 && next.token().is(",") && !(variadic && found.size() == parameters.size())) {
                found.add(new ArrayList<>());
            } else {
                found.getLast().add(next);
            }
        }
        if (variadic && found.size() == parameters.size() - 1) {
            found.add(List.of());
        }
        int given = parameters.isEmpty() && found.getFirst().isEmpty() ? found.size() - 1 : found.size();
        if (given != parameters.size()) {
            throw name.error("the macro " + name.text() + " takes " + parameters.size() + " arguments, not " + given);
        }
        Map<String, List<Pending>> byName = new HashMap<>();
        for (int i = 0; i < given; i++) {
            byName.put(parameters.get(i), found.get(i));
        }
        return byName;
    }

    private List<Pending> substitute(List<Token> body, Map<String, List<Pending>> arguments, Pending use, int nesting) {
        List<Pending> result = new ArrayList<>();
        boolean leftIsEmpty = true;
        for (int at = 0; at < body.size(); at++) {
            Token token = body.get(at);
            String following = at + 1 < body.size() ? body.get(at + 1).text() : "";
            if (token.is("##") || (token.is("#") && arguments.containsKey(following))) {
                continue;
            }
            String preceding = at > 0 ? body.get(at - 1).text() : "";
            List<Pending> argument = arguments.get(token.text());
            List<Pending> piece;
            if (argument == null) {
                piece = List.of(new Pending(token.movedTo(use.token().location()), null));
            } else if (preceding.equals("#")) {
                piece = List.of(
                        new Pending(made(Category.STRING, '"' + spell(tokensOf(argument)) + '"', use.token()), null));
            } else {
                piece = preceding.equals("##") || following.equals("##") ? argument : expand(argument, nesting + 1);
            }
            boolean pasting = preceding.equals("##") && !leftIsEmpty;
            for (int i = 0; i < piece.size(); i++) {
                Token next = piece.get(i).token();
                boolean blocked = piece.get(i).cameFrom(next.text());
                Origin origin = blocked ? new Origin(next.text(), use.origin(), 0) : use.origin();
                result.add(new Pending(
                        i == 0 && pasting ? paste(result.removeLast().token(), next) : next, origin));
            }
            leftIsEmpty = piece.isEmpty() && !pasting;
        }
        return result;
    }

    private static Token paste(Token left, Token right) {
        String text = left.text() + right.text();
        List<Token> tokens = text.length() > MAX_TOKEN_LENGTH || text.startsWith("/*")
                ? List.of()
                : Lexer.tokenize(new Source("", text));
        if (tokens.size() != 2) {
            throw left.error("pasting " + left.describe() + " and " + right.describe() + " does not give one token");
        }
        return made(tokens.getFirst().category(), text, left);
    }

    private static Token made(Category category, String text, Token at) {
        return new Token(category, text, at.location(), false, at.afterSpace());
    }

    private static List<Token> tokensOf(List<Pending> pending) {
        List<Token> tokens = new ArrayList<>(pending.size());
        for (Pending each : pending) {
            tokens.add(each.token());
        }
        return tokens;
    }

    static String spell(List<Token> tokens) {
        StringBuilder text = new StringBuilder();
        for (Token token : tokens) {
            text.append(token.afterSpace() && !text.isEmpty() ? " " : "").append(token.text());
            if (text.length() > MAX_TOKEN_LENGTH) {
                throw token.error("this text is longer than " + MAX_TOKEN_LENGTH + " characters");
            }
        }
        return text.toString();
    }
}
