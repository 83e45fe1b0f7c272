package dev.lanelight.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Parses the declarations of variables, functions, types and templates, by recursive descent. */
final class DeclarationParser {
    private static final Set<String> ATTRIBUTE_MACROS = Set.of("BRANCH", "FLATTEN", "UNROLL", "LOOP");
    private static final Set<String> TAKE_ATTRIBUTES = Set.of("if", "for", "while", "do", "switch");

    private static final Set<String> MODIFIERS = Set.of(
            "static",
            "const",
            "uniform",
            "extern",
            "inline",
            "precise",
            "volatile",
            "in",
            "out",
            "inout",
            "row_major",
            "column_major",
            "nointerpolation",
            "noperspective",
            "linear",
            "centroid",
            "sample",
            "groupshared",
            "shared",
            "globallycoherent",
            "export",
            "constexpr",
            "point",
            "line",
            "triangle",
            "lineadj",
            "triangleadj",
            "vertices",
            "indices",
            "primitives",
            "payload");

    private static final Set<String> KEYWORDS =
            Set.of("struct", "class", "interface", "enum", "typedef", "using", "typename", "unsigned");

    /** Where a declaration stands, which decides whether its name is qualified by a module and namespaces. */
    enum Level {
        GLOBAL,
        LOCAL,
        MEMBER
    }

    private final Tokens tokens;
    private final DeclaredNames names;
    private final ExpressionParser expressions;
    private final StatementParser statements;

    /** Whether the next function, structure or alias that is named is a template. */
    private boolean namesTemplate;
    /** The arguments of the {@code [numthreads]} that stands before the next function. */
    private List<Expr> groupSize = List.of();

    DeclarationParser(Tokens tokens, DeclaredNames names, Writes fileWrites) {
        this.tokens = tokens;
        this.names = names;
        expressions = new ExpressionParser(tokens, names, fileWrites);
        statements = new StatementParser(tokens, expressions, this);
    }

    /** Returns whether a statement is a declaration. Two names in a row are taken for one, so that an unknown type is reported as that. */
    boolean startsDeclaration() {
        Token first = tokens.peek();
        Token second = tokens.peek(1);
        if (second.isWord()) {
            return KEYWORDS.contains(first.text())
                    || MODIFIERS.contains(first.text())
                    || names.isType(first)
                    || (tokens.isIdentifier(first) && tokens.isIdentifier(second) && !second.startsLine());
        }
        return (second.is("{") && KEYWORDS.contains(first.text()))
                || isStaticAssertion()
                || (second.is("<") && names.isType(first) && !expressions.startsValueOfType(0));
    }

    private boolean isStaticAssertion() {
        return (tokens.peek().is("_Static_assert") || tokens.peek().is("static_assert"))
                && tokens.peek(1).is("(");
    }

    Stmt declaration(Level level) {
        if (isStaticAssertion()) {
            tokens.next();
            tokens.skipBrackets("(", ")");
            return new Stmt.Group(List.of());
        }
        if (tokens.peek(1).is("<") && tokens.accept("template")) {
            return template(level);
        }
        if (tokens.peek(1).isWord() && tokens.accept("using")) {
            return using(level);
        }
        Set<String> modifiers = modifiers();
        boolean isTypedef = tokens.accept("typedef");
        modifiers.addAll(modifiers());
        List<Stmt> parts = new ArrayList<>();
        TypeName type = typeSpecifier(level, parts);
        modifiers.addAll(wordModifiers());
        if (level != Level.LOCAL && !isTypedef && startsFunction()) {
            parts.add(function(modifiers, type, level));
        } else if (!tokens.accept(";")) {
            List<Variable> variables = new ArrayList<>();
            do {
                variables.add(declarator(modifiers, type, level, name(level), isTypedef));
            } while (tokens.accept(","));
            tokens.expect(";");
            parts.addAll(
                    isTypedef
                            ? variables.stream().map(Stmt.Alias::new).toList()
                            : List.of(new Stmt.Declare(variables)));
        }
        return parts.size() == 1 ? parts.getFirst() : new Stmt.Group(parts);
    }

    private Token name(Level level) {
        Token name = tokens.identifier();
        if (namesTemplate) {
            names.declareTemplate(name);
            namesTemplate = false;
        }
        return level == Level.GLOBAL ? names.declareGlobal(name) : name;
    }

    private Stmt template(Level level) {
        tokens.descend();
        tokens.expect("<");
        List<Stmt.TemplateParameter> parameters = new ArrayList<>();
        while (!tokens.peek().is(">") && (parameters.isEmpty() || tokens.accept(","))) {
            boolean isType = (tokens.peek().is("typename") || tokens.peek().is("class"))
                    && !tokens.peek(2).is("<")
                    && !tokens.peek(2).isWord();
            TypeName valueType = isType ? null : expressions.typeName();
            Token keyword = isType ? tokens.next() : tokens.peek();
            Token name =
                    tokens.peek().isWord() ? tokens.identifier() : keyword.renamed("parameter " + parameters.size());
            parameters.add(new Stmt.TemplateParameter(
                    name, valueType, tokens.accept("=") ? expressions.templateArgument() : null));
            if (isType) {
                names.declareType(name, false);
            }
        }
        tokens.expectClosingAngle();
        Token first = tokens.peek();
        namesTemplate = true;
        Stmt declaration = declaration(level);
        namesTemplate = false;
        parameters.stream()
                .filter(parameter -> parameter.valueType() == null)
                .forEach(parameter -> names.forgetType(parameter.name()));
        tokens.ascend(1);
        return switch (declaration) {
            case Stmt.Routine _, Stmt.Struct _, Stmt.Alias _ -> new Stmt.Template(parameters, declaration);
            case Stmt.Group(List<Stmt> parts) when parts.isEmpty() -> declaration;
            default -> throw first.error("only a function, a structure or an alias can be a template");
        };
    }

    private Stmt using(Level level) {
        Stmt result = new Stmt.Group(List.of());
        if (tokens.accept("namespace")) {
            names.useNamespace(tokens.identifier());
        } else if (tokens.peek(1).is("=")) {
            Token name = name(level);
            tokens.expect("=");
            result = new Stmt.Alias(new Variable(
                    name, expressions.typeName().withDimensions(expressions.dimensions()), Set.of(), "", null));
            names.declareType(name, level == Level.GLOBAL);
        } else {
            Token target = tokens.identifier();
            names.alias(target.unqualified(), target);
        }
        tokens.expect(";");
        return result;
    }

    /** Parses a declaration's type. If that defines a structure or an enumeration, the definition is added to {@code parts}. */
    private TypeName typeSpecifier(Level level, List<Stmt> parts) {
        Token keyword = tokens.peek();
        boolean isEnum = keyword.is("enum");
        boolean scoped = isEnum && (tokens.peek(1).is("class") || tokens.peek(1).is("struct"));
        int nameAt = scoped ? 2 : 1;
        boolean anonymous = !tokens.peek(nameAt).isWord();
        Token after = tokens.peek(anonymous ? nameAt : nameAt + 1);
        boolean defines = (isEnum || keyword.is("struct") || keyword.is("class") || keyword.is("interface"))
                && (after.is("{") || after.is(":") || after.is(";") || (after.is("<") && namesTemplate));
        if (!defines) {
            return expressions.typeName();
        }
        for (int i = 0; i < nameAt; i++) {
            tokens.next();
        }
        Token name = anonymous ? keyword.renamed("unnamed " + keyword.text() + " " + names.newNumber()) : name(level);
        names.declareType(name, level == Level.GLOBAL);
        if (!tokens.peek().is(";")) {
            parts.add(isEnum ? enumeration(name, scoped, level) : struct(name));
        }
        return new TypeName(name);
    }

    private Stmt enumeration(Token name, boolean scoped, Level level) {
        TypeName underlying = tokens.accept(":") ? expressions.typeName() : new TypeName(name.renamed("int"));
        List<Variable> values = new ArrayList<>();
        inBraces(() -> {
            Token value = name(scoped ? Level.LOCAL : level);
            values.add(new Variable(
                    value, underlying, Set.of(), "", tokens.accept("=") ? expressions.assignment() : null));
            if (!tokens.peek().is("}")) {
                tokens.expect(",");
            }
        });
        return new Stmt.Enumeration(name, scoped, underlying, values);
    }

    private Stmt struct(Token name) {
        List<Expr> pattern = expressions.templateArguments();
        List<TypeName> bases = new ArrayList<>();
        while (tokens.accept(bases.isEmpty() ? ":" : ",")) {
            tokens.accept("public");
            bases.add(expressions.typeName());
        }
        List<Stmt> members = new ArrayList<>();
        inBraces(() -> {
            if (tokens.peek(1).is(":") && tokens.peek().text().matches("public|private|protected")) {
                tokens.next();
                tokens.next();
            } else if (!tokens.accept(";")) {
                members.add(declaration(Level.MEMBER));
            }
        });
        return new Stmt.Struct(name, pattern, bases, members);
    }

    /** Parses items from an opening brace to its closing one. */
    void inBraces(Runnable item) {
        Token open = tokens.peek();
        tokens.expect("{");
        tokens.descend();
        while (!tokens.accept("}")) {
            if (tokens.atEnd()) {
                throw open.error("this brace is never closed");
            }
            item.run();
        }
        tokens.ascend(1);
    }

    private boolean startsFunction() {
        Token next = tokens.peek(1);
        return next.is("(")
                || (next.is("<") && namesTemplate)
                || (tokens.peek().unqualified().is("operator") && !next.is(";"));
    }

    private Stmt function(Set<String> modifiers, TypeName returnType, Level level) {
        Token name = functionName(level);
        List<Expr> threads = groupSize;
        groupSize = List.of();
        List<Expr> pattern = expressions.templateArguments();
        return expressions.inFunction(writes -> {
            List<Variable> parameters = parameters();
            for (int i = 0; i < parameters.size(); i++) {
                if (parameters.get(i).isOutput()) {
                    writes.declaresOutput(name, i);
                }
            }
            if (!tokens.accept("const") && level == Level.MEMBER) {
                writes.declaresOutput(name, Writes.RECEIVER);
            }
            Variable result = new Variable(name, returnType, modifiers, semantic(), null);
            return new Stmt.Routine(
                    result, pattern, parameters, tokens.accept(";") ? null : statements.block(), writes, threads);
        });
    }

    /** An operator's name is the word {@code operator} with its symbol attached. It is never qualified by a namespace. */
    private Token functionName(Level level) {
        if (!tokens.peek().unqualified().is("operator")) {
            return name(level);
        }
        namesTemplate = false;
        Token word = names.resolve(tokens.next());
        String symbol = tokens.next().text();
        return word.renamed(word.text()
                + symbol
                + (symbol.equals("(") || symbol.equals("[") ? tokens.next().text() : ""));
    }

    private List<Variable> parameters() {
        tokens.expect("(");
        List<Variable> parameters = new ArrayList<>();
        if (!tokens.accept("void") && !tokens.peek().is(")")) {
            do {
                Set<String> modifiers = modifiers();
                TypeName type = expressions.typeName();
                modifiers.addAll(wordModifiers());
                Token name = tokens.peek().isWord()
                        ? tokens.identifier()
                        : type.name().renamed("parameter " + parameters.size());
                parameters.add(declarator(modifiers, type, Level.LOCAL, name, false));
            } while (tokens.accept(","));
        }
        tokens.expect(")");
        return parameters;
    }

    private Variable declarator(Set<String> shared, TypeName type, Level level, Token name, boolean isTypedef) {
        TypeName full = type.withDimensions(expressions.dimensions());
        Set<String> modifiers = new HashSet<>(shared);
        if (tokens.peek().is(":") && tokens.peek(1).category() == Token.Category.NUMBER) {
            tokens.next();
            tokens.next();
            modifiers.add(Variable.BIT_FIELD);
        }
        String semantic = semantic();
        if (level == Level.GLOBAL && tokens.peek().is("<")) {
            // The annotations of an effect file mean nothing to a shader.
            tokens.skipBrackets("<", ">");
        }
        boolean assigns = tokens.accept("=");
        if (level == Level.GLOBAL
                && (assigns ? tokens.accept("sampler_state") : tokens.peek().is("{"))) {
            // DXC ignores the states of a sampler too.
            tokens.skipBrackets("{", "}");

            assigns = false;
        }
        Expr initializer = assigns ? expressions.initializer() : null;
        if (isTypedef) {
            names.declareType(name, level == Level.GLOBAL);
        } else {
            names.declareVariable(name);
        }
        boolean bound = level == Level.GLOBAL && !modifiers.contains("static") && names.isUniform(name);
        return new Variable(name, full, modifiers, semantic, bound ? null : initializer);
    }

    private Set<String> modifiers() {
        attributes();
        return wordModifiers();
    }

    /** Most modifiers are not reserved words, so one counts only if another word follows it. */
    private Set<String> wordModifiers() {
        Set<String> modifiers = new HashSet<>();
        while (MODIFIERS.contains(tokens.peek().text()) && tokens.peek(1).isWord() && !names.isType(tokens.peek())) {
            modifiers.add(tokens.next().text());
        }
        return modifiers;
    }

    /** Parses a declaration's semantic, or returns an empty string. Resources are bound by name, so {@code register} is read and ignored. */
    String semantic() {
        String semantic = "";
        while (tokens.accept(":")) {
            Token name = tokens.identifier();
            if (tokens.peek().is("(")) {
                semantic = name.is("packoffset")
                        ? Variable.PACK_OFFSET
                                + tokens.peek(1).text()
                                + (tokens.peek(2).is(".") ? tokens.peek(3).text() : "x")
                        : semantic;
                tokens.skipBrackets("(", ")");
            } else {
                semantic = name.text();
            }
        }
        return semantic;
    }

    /** Skips any attributes, and returns their names in lower case. */
    Set<String> attributes() {
        Set<String> found = new HashSet<>();
        while (tokens.peek().is("[") || startsWithAttributeMacro(0)) {
            if (tokens.peek().isWord()) {
                found.add(tokens.next().text().toLowerCase(Locale.ROOT));
                continue;
            }
            if (tokens.peek(1).text().equalsIgnoreCase("numthreads")
                    && tokens.peek(2).is("(")) {
                tokens.next();
                groupSize = expressions.arguments(tokens.next());
                tokens.expect("]");
                continue;
            }
            found.add(tokens.peek(tokens.peek(1).is("[") ? 2 : 1).text().toLowerCase(Locale.ROOT));
            tokens.skipBrackets("[", "]");
        }
        return found;
    }

    /** The engine's macros for attributes are understood only before a statement that takes one, so that their names stay free for users. */
    private boolean startsWithAttributeMacro(int ahead) {
        return ATTRIBUTE_MACROS.contains(tokens.peek(ahead).text())
                && (TAKE_ATTRIBUTES.contains(tokens.peek(ahead + 1).text())
                        || (ahead == 0 && startsWithAttributeMacro(1)));
    }
}
