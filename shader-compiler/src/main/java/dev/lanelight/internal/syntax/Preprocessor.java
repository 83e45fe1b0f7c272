package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.syntax.Token.Category;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The C-style preprocessor, which carries out directives and expands macros. */
final class Preprocessor {
    private static final int MAX_INCLUDE_DEPTH = 64;
    private static final int MAX_INCLUDES = 10_000;

    private final Includes includes;
    private final Macros macros;
    private final Set<String> includedOnce = new HashSet<>();
    private final List<Token> output = new ArrayList<>();
    private final List<ShaderModule> modules;
    private final List<ShaderModule> placed = new ArrayList<>();
    private int includeCount;

    /** The state of an {@code #if} whose {@code #endif} has not been reached yet. */
    private static final class Conditional {
        final Token start;
        boolean active;
        boolean settled;
        boolean afterElse;

        Conditional(Token start, boolean settled) {
            this.start = start;
            this.settled = settled;
        }

        void enterBranch(BooleanSupplier condition) {
            active = !settled && condition.getAsBoolean();
            settled |= active;
        }
    }

    Preprocessor(Includes includes, List<ShaderModule> modules) {
        this(includes, new Macros(), modules);
    }

    private Preprocessor(Includes includes, Macros macros, List<ShaderModule> modules) {
        this.modules = modules;
        this.includes = includes;
        this.macros = macros;
    }

    /** Returns a preprocessor that starts with this one's macros, and whose changes do not affect this one. */
    Preprocessor fork() {
        Preprocessor fork = new Preprocessor(includes, macros.copy(), List.of());
        fork.includedOnce.addAll(includedOnce);
        return fork;
    }

    List<Token> run(Source source, Map<String, String> defines) {
        StringBuilder definitions = new StringBuilder();
        if (!macros.isDefined(ShaderModule.VERSION_MACRO)) {
            definitions.append("#define " + ShaderModule.VERSION_MACRO + " 2018\n");
        }
        defines.forEach((name, value) -> definitions.append("#define " + name + " " + value + "\n"));
        file(new Source("<defines>", definitions.toString()), 0);
        output.add(file(source, 0));
        return output;
    }

    /** Preprocesses one file into the output, and returns its end token. */
    private Token file(Source source, int depth) {
        List<Token> tokens = Lexer.tokenize(source);
        Deque<Conditional> open = new ArrayDeque<>();
        int last = tokens.size() - 1;
        for (int at = 0; at < last; ) {
            boolean isDirective = startsDirective(tokens.get(at));
            int end = at + 1;
            while (end < last && !(isDirective ? tokens.get(end).startsLine() : startsDirective(tokens.get(end)))) {
                end++;
            }
            if (isDirective && end > at + 1) {
                // "#ifndef X" before "#define X" is a user's own default, which wins over that of the library.
                if (end + 2 < last
                        && isActive(open)
                        && tokens.get(at + 1).is("ifndef")
                        && tokens.get(end + 1).is("define")
                        && tokens.get(end + 2).is(tokens.get(end - 1).text())) {
                    macros.dropDefault(tokens.get(end - 1).text());
                }
                directive(tokens.get(at + 1), tokens.subList(at + 2, end), open, depth);
            } else if (!isDirective && isActive(open)) {
                List<Token> expanded = macros.expand(tokens.subList(at, end));
                if (!source.name().startsWith(Source.LIBRARY) && isHlsl2021(tokens.get(at))) {
                    expanded.replaceAll(token -> token.is("&&") || token.is("||") || token.is("?")
                            ? new Token(
                                    Category.SHORT_CIRCUIT,
                                    token.text(),
                                    token.location(),
                                    token.startsLine(),
                                    token.afterSpace())
                            : token);
                }
                output.addAll(expanded);
            }
            at = end;
        }
        if (!open.isEmpty()) {
            throw open.element().start.error("this #" + open.element().start.text() + " has no #endif");
        }
        return tokens.get(last);
    }

    /** The language's version is a macro, as in DXC, so each module can have its own. */
    private boolean isHlsl2021(Token at) {
        return macros.isDefined(ShaderModule.VERSION_MACRO)
                && macros.expand(List.of(Token.word(ShaderModule.VERSION_MACRO, at.location()))).stream()
                        .anyMatch(token -> token.is("2021"));
    }

    private static boolean startsDirective(Token token) {
        return token.startsLine() && token.is("#");
    }

    private static boolean isActive(Deque<Conditional> open) {
        return open.isEmpty() || open.element().active;
    }

    private void directive(Token name, List<Token> rest, Deque<Conditional> open, int depth) {
        switch (name.text()) {
            case "if", "ifdef", "ifndef" -> {
                open.push(new Conditional(name, !isActive(open)));
                open.element()
                        .enterBranch(() -> name.is("if")
                                ? holds(name, rest)
                                : macros.isDefined(macroName(name, rest).text()) == name.is("ifdef"));
            }
            case "elif", "else", "endif" -> {
                if (open.isEmpty()) {
                    throw name.error("#" + name.text() + " without #if");
                }
                if (name.is("endif")) {
                    open.pop();
                    return;
                }
                if (open.element().afterElse) {
                    throw name.error("#" + name.text() + " after #else");
                }
                open.element().afterElse = name.is("else");
                open.element().enterBranch(() -> name.is("else") || holds(name, rest));
            }
            default -> {
                if (isActive(open)) {
                    command(name, rest, depth);
                }
            }
        }
    }

    private void command(Token name, List<Token> rest, int depth) {
        switch (name.text()) {
            case "define" -> macros.define(macroName(name, rest), rest.subList(1, rest.size()));
            case "undef" -> macros.undefine(macroName(name, rest).text());
            case "include" -> include(name, rest, depth);
            case "error" -> throw name.error("#error " + Macros.spell(rest));
            case "pragma" -> pragma(name, rest);
            case "line", "warning" -> {}
            default -> throw name.error("unknown directive #" + name.text());
        }
    }

    private void pragma(Token directive, List<Token> rest) {
        if (!rest.isEmpty() && rest.getFirst().is("once")) {
            includedOnce.add(directive.location().source().name());
        }
        if (rest.size() > 2
                && rest.getFirst().is("default")
                && directive.location().source().name().startsWith(Source.LIBRARY)) {
            macros.defineDefault(rest.get(1), rest.subList(2, rest.size()));
        }
        for (ShaderModule module : modules) {
            if (rest.size() == 2
                    && rest.getFirst().is("module")
                    && rest.getLast().is(module.name())) {
                output.add(new Token(Category.END, "", directive.location(), true, true));
                output.addAll(fork().run(module.source(), module.defines()));
                placed.add(module);
            }
        }
    }

    /** Returns the modules that {@code #pragma module} has put into the output, in order. */
    List<ShaderModule> placed() {
        return placed;
    }

    private void include(Token directive, List<Token> rest, int depth) {
        String quoted = Macros.spell(!rest.isEmpty() && rest.getFirst().isWord() ? macros.expand(rest) : rest);
        if (quoted.length() < 3
                || !((quoted.startsWith("\"") && quoted.endsWith("\""))
                        || (quoted.startsWith("<") && quoted.endsWith(">")))) {
            throw directive.error("#include needs a file name in quotes");
        }
        if (depth >= MAX_INCLUDE_DEPTH) {
            throw directive.error(
                    "includes nest more than " + MAX_INCLUDE_DEPTH + " deep; does a file include itself?");
        }
        if (++includeCount > MAX_INCLUDES) {
            throw directive.error("more than " + MAX_INCLUDES + " includes");
        }
        String path = quoted.substring(1, quoted.length() - 1).replace('\\', '/');
        Source found = includes.find(path, directive.location().source());
        if (found == null) {
            throw rest.getFirst().error("cannot find the include file " + quoted);
        }
        if (!includedOnce.contains(found.name())) {
            file(found, depth + 1);
        }
    }

    private static Token macroName(Token directive, List<Token> rest) {
        if (rest.isEmpty() || !rest.getFirst().isWord()) {
            throw directive.error("#" + directive.text() + " needs a macro name");
        }
        return rest.getFirst();
    }

    private boolean holds(Token directive, List<Token> condition) {
        List<Token> resolved = new ArrayList<>();
        int at = 0;
        while (at < condition.size()) {
            Token token = condition.get(at++);
            if (token.is("defined")) {
                boolean bracketed = at + 2 < condition.size()
                        && condition.get(at).is("(")
                        && condition.get(at + 2).is(")");
                Token name = macroName(directive, condition.subList(bracketed ? at + 1 : at, condition.size()));
                at += bracketed ? 3 : 1;
                token = new Token(
                        Category.NUMBER, macros.isDefined(name.text()) ? "1" : "0", token.location(), false, true);
            }
            resolved.add(token);
        }
        return Conditions.holds(macros.expand(resolved), directive);
    }
}
