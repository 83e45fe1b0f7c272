package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.syntax.Token.Category;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Parses expressions and type names, by recursive descent with precedence climbing. */
final class ExpressionParser {
    private static final Set<String> ASSIGNMENTS =
            Set.of("=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=");
    private static final int ADDITIVE = 9;

    /** The words that may stand before a type's name without changing what is computed. */
    private static final Set<String> TYPE_PREFIXES =
            Set.of("const", "struct", "class", "enum", "typename", "unorm", "snorm", "row_major", "column_major");

    private final Tokens tokens;
    private final DeclaredNames names;
    private final Writes fileWrites;
    private Writes writes;

    ExpressionParser(Tokens tokens, DeclaredNames names, Writes fileWrites) {
        this.tokens = tokens;
        this.names = names;
        this.fileWrites = fileWrites;
        writes = fileWrites;
    }

    /** Parses a function, and gives {@code parse} the record of which variables its body assigns to. */
    <T> T inFunction(Function<Writes, T> parse) {
        Writes outer = writes;
        writes = new Writes(fileWrites);
        T result = names.forgettingTypes(() -> parse.apply(writes));
        writes = outer;
        return result;
    }

    Expr expression() {
        Expr first = assignment();
        if (!tokens.peek().is(",")) {
            return first;
        }
        tokens.descend();
        Expr sequence = new Expr.Binary(tokens.next(), first, expression());
        tokens.ascend(1);
        return sequence;
    }

    Expr initializer() {
        if (!tokens.peek().is("{")) {
            return assignment();
        }
        tokens.descend();
        Token open = tokens.next();
        List<Expr> elements = new ArrayList<>();
        while (!tokens.peek().is("}")) {
            elements.add(initializer());
            if (!tokens.accept(",")) {
                break;
            }
        }
        tokens.expect("}");
        tokens.ascend(1);
        return new Expr.Braces(open, elements);
    }

    Expr assignment() {
        tokens.descend();
        Expr result = binary(1);
        if (tokens.peek().is("?")) {
            Token question = tokens.next();
            Expr then = expression();
            tokens.expect(":");
            result = new Expr.Conditional(question, result, then, assignment());
        } else if (ASSIGNMENTS.contains(tokens.peek().text())) {
            writes.assigns(result);
            result = new Expr.Assign(tokens.next(), result, assignment());
        }
        tokens.ascend(1);
        return result;
    }

    private Expr binary(int weakest) {
        Expr left = unary();
        int chained = 0;
        for (; precedence(tokens.peek()) >= weakest; chained++) {
            tokens.descend();
            Token operator = tokens.next();
            left = new Expr.Binary(operator, left, binary(precedence(operator) + 1));
        }
        tokens.ascend(chained);
        return left;
    }

    private static int precedence(Token operator) {
        return switch (operator.text()) {
            case "||" -> 1;
            case "&&" -> 2;
            case "|" -> 3;
            case "^" -> 4;
            case "&" -> 5;
            case "==", "!=" -> 6;
            case "<", "<=", ">", ">=" -> 7;
            case "<<", ">>" -> 8;
            case "+", "-" -> ADDITIVE;
            case "*", "/", "%" -> 10;
            default -> 0;
        };
    }

    private Expr unary() {
        tokens.descend();
        Expr result =
                switch (tokens.peek().text()) {
                    case "-" -> Literals.negated(tokens.next(), unary());
                    case "+", "!", "~" -> new Expr.Unary(tokens.next(), unary());
                    case "++", "--" -> increment(tokens.next(), unary(), true);
                    default -> startsCast() ? cast() : postfix(primary());
                };
        tokens.ascend(1);
        return result;
    }

    private boolean startsCast() {
        Token type = tokens.peek(1);
        if (!tokens.peek().is("(") || !startsType(1) || startsValueOfType(1)) {
            return false;
        }
        // Where a variable has the name of a type, only what follows can tell (Light)0 from (Light) * 2.
        Token after = tokens.peek(3);
        return !names.mayBeVariable(type)
                || tokens.peek(2).isWord()
                || (tokens.peek(2).is(")") && (after.isWord() || after.category() == Category.NUMBER || after.is("(")));
    }

    private Expr cast() {
        Token open = tokens.next();
        TypeName type = typeName().withDimensions(dimensions());
        tokens.expect(")");
        return new Expr.Cast(open, type, unary());
    }

    /** Returns whether the type this many tokens ahead only starts a value: a constructor's call, or a static member. */
    boolean startsValueOfType(int ahead) {
        int after = ahead + 1;
        if (tokens.peek(after).is("<")) {
            int depth = 0;
            do {
                String text = tokens.peek(after++).text();
                depth += text.equals("<") ? 1 : text.equals(">") || text.equals(">>") ? -text.length() : 0;
            } while (depth > 0
                    && !tokens.peek(after).is(";")
                    && tokens.peek(after).category() != Category.END);
            if (depth < 0) {
                return false;
            }
        }
        return tokens.peek(after).is("(")
                || (tokens.peek(after).is(ShaderModule.SEPARATOR) && !names.isType(tokens.peek(after + 1)));
    }

    /** Returns whether a type starts this many tokens ahead. */
    private boolean startsType(int ahead) {
        Token token = tokens.peek(ahead);
        return names.isType(token)
                || token.is("unsigned")
                || (TYPE_PREFIXES.contains(token.text())
                        && tokens.peek(ahead + 1).isWord());
    }

    private Expr increment(Token operator, Expr target, boolean prefix) {
        writes.assigns(target);
        return new Expr.Increment(operator, target, prefix);
    }

    private Expr postfix(Expr operand) {
        Expr result = operand;
        for (int chained = 1; ; chained++) {
            tokens.descend();
            Token token = tokens.peek();
            if (tokens.accept(".")) {
                result = member(result);
            } else if (tokens.accept("[")) {
                result = new Expr.Index(token, result, expression());
                tokens.expect("]");
            } else if (token.is("++") || token.is("--")) {
                result = increment(tokens.next(), result, false);
            } else {
                tokens.ascend(chained);
                return result;
            }
        }
    }

    private Expr member(Expr owner) {
        boolean marked = tokens.peek(1).isWord() && tokens.accept("template");
        Token name = tokens.identifier();
        List<Expr> templateArguments = marked || startsTemplateCall(name) ? templateArguments() : List.of();
        if (!tokens.peek().is("(")) {
            return new Expr.Member(name, owner);
        }
        writes.passes(name, Writes.RECEIVER, owner);
        return new Expr.MethodCall(name, owner, templateArguments, arguments(name));
    }

    private boolean startsTemplateCall(Token name) {
        return tokens.peek().is("<") && names.isTemplate(name) && (!names.mayBeVariable(name) || startsType(1));
    }

    private Expr primary() {
        Token token = tokens.peek();
        if (token.category() == Category.NUMBER || token.category() == Category.CHARACTER) {
            return Literals.parse(tokens.next());
        }
        if (token.category() == Category.STRING) {
            return new Expr.Unsupported(tokens.next(), "strings");
        }
        if (token.is("true") || token.is("false")) {
            return new Expr.Literal(tokens.next(), Scalar.BOOL, token.is("true") ? Op.TRUE : 0);
        }
        if (tokens.accept("(")) {
            Expr inner = expression();
            tokens.expect(")");
            return inner;
        }
        if (token.is("sizeof") && tokens.peek(1).is("(")) {
            tokens.next();
            tokens.next();
            Expr operand = typeOr(this::expression);
            tokens.expect(")");
            return new Expr.SizeOf(token, operand);
        }
        if (startsType(0) && !isVariableNamedAsType()) {
            return afterType(token, typeName(false));
        }
        if (!tokens.isIdentifier(token)) {
            throw tokens.unexpected("an expression");
        }
        Token name = names.resolve(tokens.next());
        List<Expr> templateArguments = startsTemplateCall(name) ? templateArguments() : List.of();
        if (!tokens.peek().is("(")) {
            return new Expr.Name(name);
        }
        // The name may turn out to be a variable whose structure has an operator().
        writes.passes(name.renamed("operator()"), Writes.RECEIVER, new Expr.Name(name));
        return new Expr.Call(name, templateArguments, arguments(name));
    }

    private boolean isVariableNamedAsType() {
        Token next = tokens.peek(1);
        return names.mayBeVariable(tokens.peek())
                && !next.isWord()
                && !(next.is("<") && startsType(2))
                && !(next.is("(") && BuiltInTypes.numeric(tokens.peek().text()) != null);
    }

    /** Parses what follows a type in an expression: a constructor's arguments, or a static member. */
    private Expr afterType(Token first, TypeName type) {
        return tokens.accept(ShaderModule.SEPARATOR)
                ? member(new Expr.OfType(first, type))
                : new Expr.Construct(first, type, arguments(first));
    }

    List<Expr> arguments(Token function) {
        tokens.expect("(");
        List<Expr> arguments = new ArrayList<>();
        if (!tokens.peek().is(")")) {
            do {
                arguments.add(assignment());
                writes.passes(function, arguments.size() - 1, arguments.getLast());
            } while (tokens.accept(","));
        }
        tokens.expect(")");
        return arguments;
    }

    TypeName typeName() {
        return typeName(true);
    }

    /** With {@code takesMember}, a name after a template's arguments and {@code ::} is part of the type if it names one. */
    private TypeName typeName(boolean takesMember) {
        boolean dependent = false;
        while (TYPE_PREFIXES.contains(tokens.peek().text()) && tokens.peek(1).isWord()) {
            dependent |= tokens.next().is("typename");
        }
        if (tokens.peek().is("unsigned")) {
            Token keyword = tokens.next();
            boolean sized = tokens.peek().text().matches("(min16)?int.*")
                    && BuiltInTypes.numeric(tokens.peek().text()) != null;
            return new TypeName(keyword.renamed(sized ? tokens.next().text().replace("int", "uint") : "uint"));
        }
        if (!dependent && !names.isType(tokens.peek())) {
            throw tokens.isIdentifier(tokens.peek())
                    ? tokens.peek()
                            .error("unknown or unsupported type "
                                    + tokens.peek().describe())
                    : tokens.unexpected("a type");
        }
        TypeName type = new TypeName(null, names.resolve(tokens.next()), templateArguments(), List.of());
        while (takesMember && tokens.peek().is(ShaderModule.SEPARATOR) && (dependent || names.isType(tokens.peek(1)))) {
            tokens.next();
            type = new TypeName(type, tokens.identifier(), templateArguments(), List.of());
        }
        return type;
    }

    /** Parses the arguments between angle brackets, if there are any. */
    List<Expr> templateArguments() {
        if (!tokens.accept("<")) {
            return List.of();
        }
        tokens.descend();
        List<Expr> arguments = new ArrayList<>();
        while (!tokens.peek().text().startsWith(">") && (arguments.isEmpty() || tokens.accept(","))) {
            arguments.add(templateArgument());
        }
        tokens.expectClosingAngle();
        tokens.ascend(1);
        return arguments;
    }

    Expr templateArgument() {
        return typeOr(() -> {
            Expr left = binary(ADDITIVE);
            // A > would end the brackets, so the operators that are weaker than a sum are taken from left to right.
            int chained = 0;
            for (; precedence(tokens.peek()) > 0 && !tokens.peek().text().startsWith(">"); chained++) {
                tokens.descend();
                Token operator = tokens.next();
                left = new Expr.Binary(operator, left, binary(ADDITIVE));
            }
            tokens.ascend(chained);
            return left;
        });
    }

    private Expr typeOr(Supplier<Expr> value) {
        Token first = tokens.peek();
        return !startsType(0) || startsValueOfType(0)
                ? value.get()
                : new Expr.OfType(first, typeName().withDimensions(dimensions()));
    }

    List<Expr> dimensions() {
        List<Expr> lengths = new ArrayList<>();
        while (tokens.peek().is("[")) {
            tokens.descend();
            Token open = tokens.next();
            lengths.add(tokens.peek().is("]") ? new Expr.Braces(open, List.of()) : assignment());
            tokens.expect("]");
        }
        tokens.ascend(lengths.size());
        return lengths;
    }
}
