package dev.lanelight.internal.syntax;

import java.util.List;

/**
 * An expression in the syntax tree. {@code at} is the token that its errors point to, which is its operator or its
 * name.
 */
public sealed interface Expr {
    Token at();

    /** A literal: a number, {@code true} or {@code false}. */
    record Literal(Token at, Scalar type, int bits) implements Expr {}

    /** An integer literal of 64 bits. */
    record WideLiteral(Token at, long value, boolean unsigned) implements Expr {}

    /** A reference to a variable. */
    record Name(Token at) implements Expr {}

    /** A unary operation, whose operator is {@code +}, {@code -}, {@code !} or {@code ~}. */
    record Unary(Token at, Expr operand) implements Expr {}

    /** An increment or a decrement, with {@code ++} or {@code --} before or after its target. */
    record Increment(Token at, Expr target, boolean prefix) implements Expr {}

    /** A binary operation other than an assignment. */
    record Binary(Token at, Expr left, Expr right) implements Expr {}

    /** A plain assignment, or a compound one such as {@code +=}. */
    record Assign(Token at, Expr target, Expr value) implements Expr {}

    /** A conditional expression, {@code condition ? then : otherwise}. */
    record Conditional(Token at, Expr condition, Expr then, Expr otherwise) implements Expr {}

    /** A cast, such as {@code (float) x}. */
    record Cast(Token at, TypeName type, Expr operand) implements Expr {}

    /** A constructor call, such as {@code float2(x, y)}. */
    record Construct(Token at, TypeName type, List<Expr> arguments) implements Expr {}

    /** A call of a function or an intrinsic. */
    record Call(Token at, List<Expr> templateArguments, List<Expr> arguments) implements Expr {}

    /** A call of a method of a structure, a texture or a buffer. */
    record MethodCall(Token at, Expr receiver, List<Expr> templateArguments, List<Expr> arguments) implements Expr {}

    /** A type where an expression could stand: as a template's argument, or before the {@code ::} of a static member. */
    record OfType(Token at, TypeName type) implements Expr {}

    /** The {@code sizeof} of a type or a value. */
    record SizeOf(Token at, Expr operand) implements Expr {}

    /** A literal that needs a feature which cannot be run, such as a string. */
    record Unsupported(Token at, String feature) implements Expr {}

    /** Access to a structure's field, or a swizzle. */
    record Member(Token at, Expr owner) implements Expr {}

    /** Access to an element, such as {@code a[i]}. */
    record Index(Token at, Expr owner, Expr index) implements Expr {}

    /** An initialiser list, such as {@code { x, y }}. */
    record Braces(Token at, List<Expr> elements) implements Expr {}
}
