package dev.lanelight.internal.cache;

import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.ir.Statement;
import java.util.ArrayList;
import java.util.List;

/** Writes and reads a program's registers and statements. Resources are written as their positions in the signature. */
final class BodyCodec {
    private enum Tag {
        COMPUTE,
        LOAD,
        READ_TEXTURE,
        IF,
        BLOCK,
        LOOP,
        EXIT
    }

    private static final Tag[] TAGS = Tag.values();
    private static final Op[] OPS = Op.values();

    private final Program.Signature signature;
    private final List<Resource> resources;

    /** The files that hold the loops, whose text an error about an endless loop quotes. */
    private final List<Source> sources = new ArrayList<>();

    private List<Register> registers = List.of();

    BodyCodec(Program.Signature signature) {
        this.signature = signature;
        resources = List.copyOf(signature.resources().values());
    }

    void write(Program.Body body, EntryWriter out) {
        out.list(body.registers(), register -> SignatureCodec.writeRegister(register, out));
        writeAll(body.statements(), out);
    }

    Program.Body read(EntryReader in) {
        registers = in.list(() -> SignatureCodec.readRegister(in));
        return new Program.Body(registers, readAll(in));
    }

    private void writeAll(List<Statement> statements, EntryWriter out) {
        out.list(statements, statement -> writeStatement(statement, out));
    }

    private List<Statement> readAll(EntryReader in) {
        return in.list(() -> readStatement(in));
    }

    private void writeStatement(Statement statement, EntryWriter out) {
        switch (statement) {
            case Statement.Compute compute ->
                writeRegisters(
                        compute.operands(),
                        out.number(Tag.COMPUTE.ordinal())
                                .number(compute.op().ordinal())
                                .number(compute.result().index()));
            case Statement.Load load ->
                out.number(Tag.LOAD.ordinal())
                        .number(load.result().index())
                        .number(resources.indexOf(load.buffer()))
                        .number(load.address().index())
                        .number(load.offset());
            case Statement.ReadTexture read -> {
                out.number(Tag.READ_TEXTURE.ordinal())
                        .number(signature.textureReads().indexOf(read.read()));
                writeRegisters(read.results(), out);
                writeRegisters(read.operands(), out);
            }
            case Statement.If branch -> {
                writeAll(
                        branch.then(),
                        out.number(Tag.IF.ordinal()).number(branch.condition().index()));
                writeAll(branch.otherwise(), out);
            }
            case Statement.Block block ->
                writeAll(block.body(), out.number(Tag.BLOCK.ordinal()).number(block.label()));
            case Statement.Loop loop -> {
                writeAll(loop.body(), out.number(Tag.LOOP.ordinal()));
                writeLocation(loop.location(), out.number(loop.unrolling().ordinal()));
            }
            case Statement.Exit exit -> out.number(Tag.EXIT.ordinal()).number(exit.label());
            case Statement.Effect _ ->
                throw new IllegalArgumentException("a compute shader is cached in pieces that have no effects");
            case Statement.Note _ -> throw new IllegalArgumentException("a traced program cannot be cached");
        }
    }

    private Statement readStatement(EntryReader in) {
        return switch (TAGS[in.number()]) {
            case COMPUTE -> new Statement.Compute(OPS[in.number()], register(in), readRegisters(in));
            case LOAD -> new Statement.Load(register(in), resources.get(in.number()), register(in), in.number());
            case READ_TEXTURE ->
                new Statement.ReadTexture(
                        signature.textureReads().get(in.number()), readRegisters(in), readRegisters(in));
            case IF -> new Statement.If(register(in), readAll(in), readAll(in));
            case BLOCK -> new Statement.Block(in.number(), readAll(in));
            case LOOP -> new Statement.Loop(readAll(in), Statement.Unrolling.values()[in.number()], readLocation(in));
            case EXIT -> new Statement.Exit(in.number());
        };
    }

    private static void writeRegisters(List<Register> some, EntryWriter out) {
        out.number(some.size());
        for (Register register : some) {
            out.number(register.index());
        }
    }

    private List<Register> readRegisters(EntryReader in) {
        Register[] some = new Register[in.number()];
        for (int i = 0; i < some.length; i++) {
            some[i] = register(in);
        }
        return List.of(some);
    }

    private Register register(EntryReader in) {
        return registers.get(in.number());
    }

    /** A source file's text is written once, after the first mention of its number. */
    private void writeLocation(Location location, EntryWriter out) {
        int known = sources.indexOf(location.source());
        out.number(known < 0 ? sources.size() : known);
        if (known < 0) {
            sources.add(location.source());
            out.text(location.source().name()).text(location.source().text());
        }
        out.number(location.offset());
    }

    private Location readLocation(EntryReader in) {
        int source = in.number();
        if (source == sources.size()) {
            sources.add(new Source(in.text(), in.text()));
        }
        return new Location(sources.get(source), in.number());
    }
}
