package dev.lanelight.internal.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement or a declaration. */
public sealed interface Stmt {
    /** Variables that share a type. */
    record Declare(List<Variable> variables) implements Stmt {}

    /** A {@code struct}, with any variables declared after its closing brace. */
    record Struct(Token name, List<Variable> fields, List<Variable> variables) implements Stmt {}

    /** A {@code typedef}. */
    record Alias(Variable definition) implements Stmt {}

    /** A {@code cbuffer}. */
    record ConstantBuffer(Token name, List<Variable> fields) implements Stmt {}

    /** A function; {@code result} carries its name, return type and semantic. A prototype has no body. */
    record Routine(
            Variable result,
            List<Variable> parameters,
            @Nullable Block body,
            Writes writes) implements Stmt {}

    /** An expression run for its effects. */
    record Evaluate(Expr expression) implements Stmt {}

    /** Statements with a scope of their own. */
    record Block(List<Stmt> statements) implements Stmt {}

    /** {@code if}. */
    record If(Expr condition, Stmt then, @Nullable Stmt otherwise) implements Stmt {}

    /** {@code for}, {@code while} or {@code do}, as {@code at} says. */
    record Loop(
            Token at,
            Set<String> attributes,
            @Nullable Stmt start,
            @Nullable Expr condition,
            @Nullable Expr step,
            Stmt body)
            implements Stmt {}

    /** {@code switch}. */
    record Switch(Expr selector, List<Case> cases) implements Stmt {}

    /** One label and the statements up to the next. The default has no value. */
    record Case(Token at, @Nullable Expr value, List<Stmt> statements) {}

    /** {@code return}, {@code break}, {@code continue} or {@code discard}, as {@code at} says. */
    record Jump(Token at, @Nullable Expr value) implements Stmt {}
}
