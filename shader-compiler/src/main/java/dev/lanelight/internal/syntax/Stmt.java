package dev.lanelight.internal.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement or a declaration in the syntax tree. */
public sealed interface Stmt {
    /** A declaration of one or more variables that share a type. */
    record Declare(List<Variable> variables) implements Stmt {}

    /**
     * A {@code struct} definition. Its members are variables, functions, types and templates.
     *
     * @param pattern the arguments for which this specializes a template, or an empty list
     */
    record Struct(Token name, List<Expr> pattern, List<TypeName> bases, List<Stmt> members) implements Stmt {}

    /** An {@code enum}, whose values are variables of its underlying type. Those of a scoped one are seen only through its name. */
    record Enumeration(Token name, boolean scoped, TypeName underlying, List<Variable> values) implements Stmt {}

    /** A template of a function, a structure or an alias. With no parameters it is an explicit specialization. */
    record Template(List<TemplateParameter> parameters, Stmt declaration) implements Stmt {}

    /** A template's parameter. It stands for a type unless it has a {@code valueType}. */
    record TemplateParameter(
            Token name,
            @Nullable TypeName valueType,
            @Nullable Expr fallback) {}

    /** Declarations that were written as one, such as a structure with variables after its closing brace. */
    record Group(List<Stmt> declarations) implements Stmt {}

    /** A {@code typedef}, which gives a type another name. */
    record Alias(Variable definition) implements Stmt {}

    /** A {@code cbuffer} declaration with its fields. */
    record ConstantBuffer(Token name, List<Variable> fields) implements Stmt {}

    /** A function. {@code result} holds its name, its return type and its semantic. A prototype has no body.
     * {@code pattern} holds the arguments for which it specializes a template, and {@code groupSize} those of {@code [numthreads]}. */
    record Routine(
            Variable result,
            List<Expr> pattern,
            List<Variable> parameters,
            @Nullable Block body,
            Writes writes,
            List<Expr> groupSize)
            implements Stmt {}

    /** An expression that is evaluated for its side effects. */
    record Evaluate(Expr expression) implements Stmt {}

    /** A list of statements in braces, with a scope of its own. */
    record Block(List<Stmt> statements) implements Stmt {}

    /** An {@code if} statement, with or without an {@code else}. */
    record If(Expr condition, Stmt then, @Nullable Stmt otherwise) implements Stmt {}

    /** A {@code for}, {@code while} or {@code do} loop. The token {@code at} says which. */
    record Loop(
            Token at,
            Set<String> attributes,
            @Nullable Stmt start,
            @Nullable Expr condition,
            @Nullable Expr step,
            Stmt body)
            implements Stmt {}

    /** A {@code switch} statement. */
    record Switch(Expr selector, List<Case> cases) implements Stmt {}

    /** One label of a switch, with the statements up to the next label. The {@code default} label has no value. */
    record Case(Token at, @Nullable Expr value, List<Stmt> statements) {}

    /**
     * A {@code return}, {@code break}, {@code continue} or {@code discard} statement. The token {@code at} says which.
     */
    record Jump(Token at, @Nullable Expr value) implements Stmt {}
}
