package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.syntax.Includes;
import dev.lanelight.internal.syntax.Parser;
import dev.lanelight.internal.syntax.ShaderModule;
import dev.lanelight.internal.syntax.Stmt;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.Variable;
import dev.lanelight.internal.syntax.Writes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A parsed HLSL file, from which any function can be compiled. It is safe to share between threads. */
public final class ShaderFile {
    private static final int MAX_SHARED_REGISTERS = 200_000;

    private final Source source;
    private final List<Stmt> declarations;

    private final Writes writes;

    /**
     * Whether a name must be declared before it is used. This is false for a file with modules, because such a file
     * calls into its modules before they are declared.
     */
    private final boolean strict;

    private final boolean roundsHalves;

    private HostFacts host = HostFacts.NONE;

    private ShaderFile(ShaderModule main, List<ShaderModule> modules, Includes includes) {
        Parser.Parsed parsed = Parser.parse(main, modules, includes);
        source = main.source();
        declarations = parsed.declarations();
        writes = parsed.writes();
        strict = modules.isEmpty();
        roundsHalves = main.roundsHalves() || modules.stream().anyMatch(ShaderModule::roundsHalves);
    }

    /** Parses a file in which the host binds these global variables, even if they have initialisers. */
    public static ShaderFile parse(Source source, Includes includes, Set<String> uniforms) {
        return new ShaderFile(new ShaderModule("", source, includes.defines(), uniforms), List.of(), includes);
    }

    /** Tells this file what the host will bind. It must be called before the file is shared or compiled. */
    public ShaderFile knowing(HostFacts facts) {
        host = facts;
        return this;
    }

    /** Returns the names of the functions that have {@code [numthreads]}. */
    public List<String> computeEntries() {
        return routines(declarations)
                .filter(routine -> !routine.groupSize().isEmpty())
                .map(routine -> routine.result().name().text())
                .distinct()
                .toList();
    }

    /** Compiles a compute shader. A traced one has notes and origins, and only the reference backend can run it. */
    public ComputeProgram compileCompute(String function, int waveSize, MathSource math, boolean traced) {
        Compilation compilation = new Compilation(math, traced, waveSize);
        Overload entry = compilation.overloads(function).getLast();
        int[] size = entry.routine().groupSize().stream()
                .mapToInt(new Expressions(compilation.unit, compilation.unit.globals)::constantInteger)
                .toArray();
        if (size.length != 3
                || IntStream.of(size).anyMatch(side -> side < 1)
                || (double) size[0] * size[1] * size[2] > ComputeProgram.MAX_GROUP_THREADS) {
            throw entry.name()
                    .error("a compute shader needs [numthreads(X, Y, Z)], with 1 to " + ComputeProgram.MAX_GROUP_THREADS
                            + " threads in all");
        }
        Program program = compilation.finish(entry, entry.parameters().size());
        Set<String> known = Set.of(
                ComputeProgram.GROUP_ID,
                ComputeProgram.GROUP_THREAD_ID,
                ComputeProgram.DISPATCH_THREAD_ID,
                ComputeProgram.GROUP_INDEX,
                ComputeProgram.GROUP_SLOT);
        if (program.discarded() != null
                || program.inputs().stream()
                        .anyMatch(port -> !known.contains(port.semantic()) || port.kind() != Kind.INT)) {
            throw entry.name()
                    .error(
                            "a compute shader cannot discard, and its inputs must be integers with the semantic SV_DispatchThreadID, SV_GroupID, SV_GroupThreadID or SV_GroupIndex");
        }
        return new ComputeProgram(program, size[0], size[1], size[2], waveSize);
    }

    public static ShaderFile parse(Source source, Map<String, String> defines, Includes includes) {
        return parse(source, defines, List.of(), includes);
    }

    public static ShaderFile parse(
            Source source, Map<String, String> defines, List<ShaderModule> modules, Includes includes) {
        return new ShaderFile(new ShaderModule("", source, defines, Set.of()), modules, includes);
    }

    /** Returns every resource that the file declares, by name. */
    public Map<String, Resource> resources() {
        return new Compilation(MathSource.PORTABLE).unit.resources;
    }

    /** Returns, for each input port of a function's first overload, the name of the parameter that it belongs to. */
    public List<String> parameterOfEachInput(String function) {
        Overload overload =
                new Compilation(MathSource.PORTABLE).overloads(function).getFirst();
        return IntStream.range(0, overload.parameters().size())
                .filter(i -> overload.parameter(i).isInput())
                .boxed()
                .flatMap(i ->
                        Collections.nCopies(
                                overload.parameters().get(i).size(),
                                overload.parameter(i).name().written())
                                .stream())
                .toList();
    }

    /** Returns where the first overload of a function is declared. */
    public Location locate(String function) {
        return new Compilation(MathSource.PORTABLE)
                .overloads(function)
                .getFirst()
                .name()
                .location();
    }

    public boolean hasFunction(String name) {
        return declarations.stream()
                .anyMatch(declaration -> declaration instanceof Stmt.Routine routine
                        && routine.result().name().is(name));
    }

    /** Returns the name of the function whose text holds a place, or an empty string if none does. */
    public String functionAt(Location place) {
        return routines(declarations)
                .map(routine -> routine.result().name())
                .filter(name -> name.location().source().equals(place.source())
                        && name.location().offset() <= place.offset())
                .max(Comparator.comparingInt(name -> name.location().offset()))
                .map(Token::written)
                .orElse("");
    }

    private static Stream<Stmt.Routine> routines(List<Stmt> declarations) {
        return declarations.stream().flatMap(declaration -> switch (declaration) {
            case Stmt.Routine routine -> Stream.of(routine);
            case Stmt.Struct struct -> routines(struct.members());
            case Stmt.Template template -> routines(List.of(template.declaration()));
            default -> Stream.<Stmt.Routine>empty();
        });
    }

    /** Returns the names of the functions that a module defines. */
    public Set<String> functions(ShaderModule module) {
        return members(
                module,
                declarations.stream()
                        .flatMap(declaration -> declaration instanceof Stmt.Routine routine && routine.body() != null
                                ? Stream.of(routine.result().name())
                                : Stream.empty()));
    }

    /** Returns the names of the structures and type aliases that a module defines. */
    public Set<String> types(ShaderModule module) {
        return members(module, declarations.stream().flatMap(declaration -> switch (declaration) {
            case Stmt.Struct struct -> Stream.of(struct.name());
            case Stmt.Alias alias -> Stream.of(alias.definition().name());
            default -> Stream.<Token>empty();
        }));
    }

    /** Returns the names of a module's global variables that the host may set. */
    public Set<String> parameters(ShaderModule module) {
        return members(
                module,
                declarations.stream()
                        .flatMap(declaration -> switch (declaration) {
                            case Stmt.Declare declare -> declare.variables().stream();
                            case Stmt.ConstantBuffer buffer -> buffer.fields().stream();
                            default -> Stream.<Variable>empty();
                        })
                        .filter(variable -> !variable.has("static"))
                        .map(Variable::name));
    }

    private static Set<String> members(ShaderModule module, Stream<Token> names) {
        return names.filter(name -> name.text().startsWith(module.qualify("")))
                .map(name -> name.unqualified().text())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public static ShaderFile parse(Source source) {
        return parse(source, Map.of(), Includes.NONE);
    }

    /** Compiles the first overload of a function, with all of its parameters. */
    public Program compile(String function, MathSource math) {
        return new Compilation(math).finish(function);
    }

    /**
     * Compiles a function for the debugger, with a note at each assignment and an origin for each register. Only the
     * reference backend can run the result.
     */
    public Program compileTraced(String function) {
        return new Compilation(MathSource.PORTABLE, true).finish(function);
    }

    public Program compile(String function) {
        return compile(function, MathSource.PORTABLE);
    }

    /** Compiles every way to call a function: each overload, with and without its default arguments. */
    public List<Program> compileOverloads(String function, MathSource math) {
        List<Program> programs = new ArrayList<>();
        List<Overload> overloads = new Compilation(math).overloads(function);
        for (int i = 0; i < overloads.size(); i++) {
            for (int count = overloads.get(i).parameters().size();
                    count >= 0 && overloads.get(i).accepts(count);
                    count--) {
                Compilation compilation = new Compilation(math);
                programs.add(compilation.finish(compilation.overloads(function).get(i), count));
            }
        }
        return programs;
    }

    /**
     * Compiles every function of the main file to find its errors. A normal compilation checks only the functions that
     * it calls.
     */
    public void check() {
        Set<String> names = new LinkedHashSet<>();
        for (Stmt declaration : declarations) {
            if (declaration instanceof Stmt.Routine routine
                    && routine.body() != null
                    && !routine.result().name().written().contains(ShaderModule.SEPARATOR)
                    && routine.result().name().location().source().equals(source)) {
                names.add(routine.result().name().text());
            }
        }
        // Declaring a large file takes longer than most of its functions do, so one compilation checks many of them.
        Compilation compilation = new Compilation(MathSource.PORTABLE);
        for (String name : names) {
            compilation = compilation.unit.code.registers().size() > MAX_SHARED_REGISTERS
                    ? new Compilation(MathSource.PORTABLE)
                    : compilation;
            compilation.check(name);
        }
    }

    private final class Compilation {
        private final Unit unit;

        Compilation(MathSource math) {
            this(math, false);
        }

        Compilation(MathSource math, boolean traced) {
            this(math, traced, 0);
        }

        /** The size of a wave is 0 unless a compute shader is compiled. */
        Compilation(MathSource math, boolean traced, int waveSize) {
            unit = new Unit(new Location(source, 0), math, traced, strict, writes, waveSize);
            unit.host = host;
            unit.code.roundsHalves = roundsHalves;
            try {
                declarations.forEach(new Globals(unit)::declare);
            } catch (StackOverflowError e) {
                throw new ShaderException(source.name() + ": its declarations nest too deeply");
            }
        }

        List<Overload> overloads(String function) {
            Token name = Token.word(function, new Location(source, 0));
            OverloadSet set = unit.globals.findFunctions(name);
            if (set != null && set.overloads.isEmpty() && set.unusable != null) {
                throw set.unusable;
            }
            if (set == null || set.overloads.isEmpty()) {
                throw new ShaderException(source.name()
                        + (set == null
                                ? ": there is no function '" + function + "'"
                                : ": '" + function + "' is a template; call it from a plain function"));
            }
            return set.overloads;
        }

        /**
         * Checks one function. A function that needs an unsupported feature is not an error here, but only in the code
         * that calls it.
         */
        void check(String function) {
            Declarations.guarded(
                    () -> {
                        for (Overload overload : overloads(function)) {
                            for (int count = overload.parameters().size();
                                    count >= 0 && overload.accepts(count);
                                    count--) {
                                int given = count;
                                unit.code.restartCount();
                                Declarations.guarded(() -> finish(overload, given), _ -> {});
                            }
                        }
                    },
                    _ -> {});
        }

        Program finish(String function) {
            Overload overload = overloads(function).getFirst();
            return finish(overload, overload.parameters().size());
        }

        Program finish(Overload overload, int parameterCount) {
            try {
                return new EntryPoint(unit).compile(overload, parameterCount);
            } catch (StackOverflowError e) {
                // Nesting and call depth each have a limit, but together they can still overflow the stack.
                throw overload.name().error("the calls and expressions under this function nest too deeply");
            }
        }
    }
}
