package dev.lanelight.internal.cli;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.frame.Heap;
import dev.lanelight.internal.ir.ShaderException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point: it turns every failure into a line on standard error and an exit code. */
@Command(
        name = "lanelight",
        description = "A physically based renderer that needs no GPU.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpAutoWidth = false,
        usageHelpWidth = 110)
public final class Main {
    static final int TOO_DIFFERENT = 1;
    static final int BAD_INPUT = 2;
    static final int BACKEND_UNAVAILABLE = 3;
    static final int BUG = 70;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "lanelight "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(development build)")
            };
        }
    }

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        if (arguments.length > 1 && arguments[0].equals("render")) {
            Rehearsal.start();
        }
        System.exit(run(
                new Console(
                        System.in,
                        new PrintWriter(System.out, false, System.out.charset()),
                        new PrintWriter(System.err, true, System.err.charset())),
                arguments));
    }

    static int run(Console console, String... arguments) {
        CommandLine command = new CommandLine(new Main());
        Map<String, Object> commands = new LinkedHashMap<>();
        commands.put("render", new RenderCommand(console));
        commands.put("bake", new BakeCommand(console));
        commands.put("compare", new CompareCommand(console));
        commands.put("bench", new BenchCommand(console));
        commands.put("eval", new EvalCommand(console));
        commands.put("graph", new GraphCommand(console));
        // Reading a command's annotations takes a while, so only the one that is asked for is added.
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(List.of(arguments[0]));
        }
        commands.forEach(command::addSubcommand);
        Converters.register(command);
        command.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true);
        command.setParameterExceptionHandler((e, given) -> {
            if (given.length == 0) {
                command.usage(console.err());
            } else {
                console.error(String.valueOf(e.getMessage()));
                CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
                console.err()
                        .println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            }
            return BAD_INPUT;
        });
        command.setExecutionExceptionHandler((e, failed, parsed) -> report(e, console));
        try {
            return command.execute(arguments);
        } catch (OutOfMemoryError e) {
            console.error("out of memory in " + Heap.describe()
                    + "; raise it with LANELIGHT_JAVA_OPTS=-Xmx8g, or render a smaller --region");
            return BAD_INPUT;
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    private static int report(Exception e, Console console) {
        if (e instanceof LanelightException || e instanceof ShaderException) {
            console.error(String.valueOf(e.getMessage()));
            return e instanceof BackendUnavailableException ? BACKEND_UNAVAILABLE : BAD_INPUT;
        }
        console.error("this is a bug in Lanelight, not in your input:");
        e.printStackTrace(console.err());
        return BUG;
    }
}
