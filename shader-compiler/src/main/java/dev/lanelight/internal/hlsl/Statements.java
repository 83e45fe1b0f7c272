package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.ir.Statement.Unrolling;
import dev.lanelight.internal.syntax.Expr;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Stmt;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Type-checks the statements of one inlined call, and lowers them to the IR. */
final class Statements {
    private static final int NONE = -1;

    private final Unit unit;
    private final Emitter code;
    private final Overload function;
    private final Type returnType;
    private Scope scope;
    private @Nullable Place result;
    private int returnLabel = NONE;
    private int breakLabel = NONE;
    private int continueLabel = NONE;

    Statements(Unit unit, Scope scope, Overload function) {
        this.unit = unit;
        this.code = unit.code;
        this.scope = scope;
        this.function = function;
        returnType = function.result();
    }

    /**
     * Declares a local variable or a parameter. It gets registers of its own only if the function may write to it;
     * otherwise it is just a name for its value.
     */
    Place bind(Variable variable, Value initial) {
        boolean mutable = mayChange(variable) && !(initial.type() instanceof Type.Handle);
        Place place = mutable ? Place.variable(initial, code) : Place.of(initial);
        scope.declare(variable.name(), place);
        return place;
    }

    private boolean mayChange(Variable variable) {
        return !variable.has("const") && function.routine().writes().mayWrite(variable.name(), Intrinsics::hasOutputAt);
    }

    Value body(Stmt.Block body, Token name) {
        if (returnType != Type.VOID && Flow.canFinish(body)) {
            throw name.error("not every path through '" + name.text() + "' returns a value");
        }
        List<Stmt> statements = body.statements();
        if (!statements.isEmpty()
                && statements.getLast() instanceof Stmt.Jump last
                && last.at().is("return")) {
            List<Stmt> before = statements.subList(0, statements.size() - 1);
            if (!Flow.hasJump(before, "return")) {
                before.forEach(this::statement);
                return returned(last);
            }
        }
        Place storage = Place.variable(code.zero(returnType), code);
        result = storage;
        returnLabel = code.newLabel();
        code.block(returnLabel, () -> statements.forEach(this::statement));
        return storage.read(code);
    }

    private Expressions expressions() {
        return new Expressions(unit, scope);
    }

    private void statement(Stmt stmt) {
        switch (stmt) {
            case Stmt.Evaluate evaluate -> expressions().value(evaluate.expression());
            case Stmt.Declare declare -> declare.variables().forEach(this::declare);
            case Stmt.Group group -> group.declarations().forEach(this::statement);
            case Stmt.Struct _, Stmt.Alias _, Stmt.Enumeration _, Stmt.Template _ ->
                new Declarations(unit, scope).declare(stmt);
            case Stmt.Block block -> scoped(() -> block.statements().forEach(this::statement));
            case Stmt.If branch -> {
                code.add(new Statement.If(
                        condition(branch.condition(), "if"), arm(branch.then()), arm(branch.otherwise())));
                // A branch that can leave also guards the rest of the function.
                unit.guards += Flow.canFinish(branch.then())
                                && (branch.otherwise() == null || Flow.canFinish(branch.otherwise()))
                        ? 0
                        : 1;
            }
            case Stmt.Loop loop -> scoped(() -> loop(loop));
            case Stmt.Switch choice -> switchStatement(choice);
            case Stmt.Jump jump -> jump(jump);
            case Stmt.ConstantBuffer _, Stmt.Routine _ ->
                throw new IllegalArgumentException("only parsed at the top level");
        }
    }

    private void declare(Variable variable) {
        if (variable.has("static") && mayChange(variable)) {
            scope.declare(
                    variable.name(),
                    unit.staticLocals.variable(
                            variable, function.scope(), () -> expressions().initial(variable)));
            return;
        }
        if (!variable.type().dimensions().isEmpty() && !mayChange(variable)) {
            scope.declare(
                    variable.name(),
                    unit.staticLocals.constant(
                            variable, function.scope(), () -> expressions().initial(variable)));
            return;
        }
        Value initial = expressions().initial(variable);
        if (variable.initializer() != null) {
            code.note(variable.name(), variable.name().unqualified()::text, initial, Statement.Note.Event.ASSIGNMENT);
        }
        bind(variable, initial);
    }

    private void scoped(Runnable body) {
        Scope outer = scope;
        scope = new Scope(outer);
        body.run();
        scope = outer;
    }

    private List<Statement> arm(@Nullable Stmt stmt) {
        return stmt == null ? List.of() : unit.guarded(() -> code.capture(() -> scoped(() -> statement(stmt))));
    }

    private void loop(Stmt.Loop loop) {
        if (loop.start() != null) {
            statement(loop.start());
        }
        int outerBreak = breakLabel;
        int outerContinue = continueLabel;
        int exit = code.newLabel();
        breakLabel = exit;
        continueLabel = code.newLabel();
        int derivatives = code.derivativeCount();
        List<Statement> body = code.capture(() -> iteration(loop));
        Register discarded = unit.discarded();
        if (discarded != null && derivatives == code.derivativeCount()) {
            // A discarded pixel leaves the loop, which may rely on the discard to end. The loop takes no derivative, so
            // no neighbour needs this pixel.
            body.addFirst(Emitter.exitIf(discarded, exit));
        }
        Unrolling unrolling = loop.attributes().contains("unroll")
                ? Unrolling.ALWAYS
                : loop.attributes().contains("loop") ? Unrolling.NEVER : Unrolling.IF_SHORT;
        code.add(new Statement.Block(
                exit, List.of(new Statement.Loop(body, unrolling, loop.at().location()))));
        breakLabel = outerBreak;
        continueLabel = outerContinue;
    }

    private void iteration(Stmt.Loop loop) {
        boolean testsLast = loop.at().is("do");
        if (!testsLast) {
            test(loop.condition());
        }
        code.add(new Statement.Block(continueLabel, arm(loop.body())));
        if (loop.step() != null) {
            expressions().value(loop.step());
        }
        if (testsLast) {
            test(loop.condition());
        }
    }

    private Register condition(Expr condition, String keyword) {
        Register holds = expressions().condition(condition);
        code.note(condition.at(), () -> keyword, Value.scalar(Scalar.BOOL, holds), Statement.Note.Event.BRANCH);
        return holds;
    }

    private void test(@Nullable Expr condition) {
        if (condition != null) {
            code.add(
                    new Statement.If(condition(condition, "loop"), List.of(), List.of(new Statement.Exit(breakLabel))));
        }
    }

    /**
     * Lowers a {@code switch} to a chain of ifs. Each case runs if its label matches or the previous case fell through
     * to it.
     */
    private void switchStatement(Stmt.Switch choice) {
        Register selector = unit.conversions.scalar(
                expressions().value(choice.selector()),
                Scalar.INT,
                choice.selector().at());
        code.note(
                choice.selector().at(),
                () -> "switch",
                Value.scalar(Scalar.INT, selector),
                Statement.Note.Event.BRANCH);
        List<@Nullable Register> matches = new ArrayList<>();
        Set<Optional<Integer>> seen = new HashSet<>();
        Register matched = code.constant(Kind.BOOL, 0);
        for (Stmt.Case label : choice.cases()) {
            Optional<Integer> value = Optional.ofNullable(label.value()).map(expressions()::constantInteger);
            if (!seen.add(value)) {
                throw label.at().error("this label appears twice");
            }
            Register match = value.isPresent() ? code.op(Op.IEQ, selector, code.integer(value.get())) : null;
            matches.add(match);
            matched = match == null ? matched : code.op(Op.EITHER, matched, match);
        }
        Register unmatched = code.op(Op.NOT, matched);
        int outerBreak = breakLabel;
        breakLabel = code.newLabel();
        Scope outer = scope;
        scope = new Scope(outer);
        // All cases share one scope. A case may be entered without passing an earlier one's declarations, whose
        // variables then hold zero.
        List<Statement> zeroing = new ArrayList<>();
        List<Statement> cases = code.capture(() -> {
            Register falling = null;
            for (int i = 0; i < matches.size(); i++) {
                Register match = Objects.requireNonNullElse(matches.get(i), unmatched);
                Register runs = falling == null ? match : code.op(Op.EITHER, falling, match);
                Stmt body = new Stmt.Block(choice.cases().get(i).statements());
                List<Stmt> statements = choice.cases().get(i).statements();
                code.add(new Statement.If(
                        runs,
                        unit.guarded(
                                () -> code.capture(() -> statements.forEach(statement -> inCase(statement, zeroing)))),
                        List.of()));
                falling = Flow.canFinish(body) ? runs : null;
            }
        });
        zeroing.forEach(code::add);
        code.add(new Statement.Block(breakLabel, cases));
        scope = outer;
        breakLabel = outerBreak;
    }

    private void inCase(Stmt statement, List<Statement> zeroing) {
        if (!(statement instanceof Stmt.Declare(List<Variable> variables))
                || variables.getFirst().has("static")) {
            statement(statement);
            return;
        }
        for (Variable variable : variables) {
            Value initial = expressions().initial(variable);
            if ((initial.isConstant() && !mayChange(variable)) || initial.type() instanceof Type.Handle) {
                bind(variable, initial);
                continue;
            }
            Place place = code.captureInto(zeroing, () -> Place.variable(code.zero(initial.type()), code));
            place.write(initial, variable.name(), code);
            code.note(variable.name(), variable.name().unqualified()::text, initial, Statement.Note.Event.ASSIGNMENT);
            scope.declare(variable.name(), place);
        }
    }

    private void jump(Stmt.Jump jump) {
        Token at = jump.at();
        if (at.is("discard")) {
            unit.discardIf(code.constant(Kind.BOOL, Op.TRUE));
            return;
        }
        int label = at.is("break") ? breakLabel : at.is("continue") ? continueLabel : returnLabel;
        if (label == NONE) {
            throw at.error("'" + at.text() + "' outside a loop");
        }
        if (at.is("return")) {
            requireNonNull(result).write(returned(jump), at, code);
        }
        code.add(new Statement.Exit(label));
    }

    private Value returned(Stmt.Jump jump) {
        Expr value = jump.value();
        Value returned = unit.conversions.implicit(
                value == null ? Value.VOID : expressions().value(value),
                returnType,
                value == null ? jump.at() : value.at());
        code.note(jump.at(), () -> "return", returned, Statement.Note.Event.RETURN);
        return returned;
    }
}
