package dev.lanelight.internal.cli;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.internal.bench.Suite;
import dev.lanelight.internal.cli.startup.EarlyStart;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.job.Failures;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.job.RendererSource;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.python.PythonWorker;
import dev.lanelight.internal.support.FallbackLog;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the command. It turns every failure into a line on standard error and an exit code. */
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
    static final int CHECK_FAILED = 1;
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
        if (arguments.length == 0 || !arguments[0].equals("view")) {
            System.setProperty("java.awt.headless", "true");
        }
        Console console = new Console(
                System.in,
                new PrintWriter(System.out, false, System.out.charset()),
                new PrintWriter(System.err, true, System.err.charset()));
        if (arguments.length == 1 && (arguments[0].equals("--version") || arguments[0].equals("-V"))) {
            // The version is printed without the argument parser, because setting that up takes several times as long
            // as starting Java.
            console.out().println(new Version().getVersion()[0]);
            System.exit(afterFlushing(console, 0));
        }
        FallbackLog.redirect(console::warn);
        if (arguments.length == 2 && arguments[0].equals("python-worker")) {
            PythonWorker.serve(Path.of(arguments[1]));
        }
        EarlyStart.beginFor(arguments);
        Runtime.getRuntime().addShutdownHook(new Thread(OutputFiles::abandonWrites));
        System.exit(run(console, arguments));
    }

    /**
     * Builds the argument parser. Reading a command's annotations is slow, so if {@code wanted} names a command, only
     * that one is added.
     */
    static CommandLine commandLine(Console console, RendererSource renderers, String wanted) {
        CommandLine command = new CommandLine(new Main());
        Map<String, Object> commands = new LinkedHashMap<>();
        commands.put("render", new RenderCommand(console, renderers));
        commands.put("info", new InfoCommand(console));
        commands.put("view", new ViewCommand());
        commands.put("inspect", new InspectCommand(console));
        commands.put("batch", new BatchCommand(console));
        commands.put("serve", new ServeCommand(console));
        commands.put("resident", new ResidentCommand(console));
        commands.put("bake", new BakeCommand(console));
        commands.put("compare", new CompareCommand(console));
        commands.put("relight", new RelightCommand(console));
        commands.put("bench", new BenchCommand(console));
        commands.put("eval", new EvalCommand(console));
        commands.put("shade", new ShadeCommand(console));
        commands.put("dispatch", new DispatchCommand(console));
        commands.put("draw", new DrawCommand(console));
        commands.put("cost", new CostCommand(console));
        commands.put("graph", new GraphCommand(console));
        commands.put("devices", new DevicesCommand(console));
        commands.put("completion", new CompletionCommand(console));
        if (commands.containsKey(wanted)) {
            commands.keySet().retainAll(List.of(wanted));
        }
        commands.forEach(command::addSubcommand);
        Converters.register(command);
        Converters.registerNames(command, Suite.class);
        return command.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true);
    }

    static int run(Console console, String... arguments) {
        return run(console, RendererSource.FRESH, arguments);
    }

    static int run(Console console, RendererSource renderers, String... arguments) {
        CommandLine command = commandLine(console, renderers, arguments.length > 0 ? arguments[0] : "");
        command.setParameterExceptionHandler((e, given) -> {
            if (given.length == 0) {
                command.usage(console.err());
            } else {
                console.error(String.valueOf(e.getMessage()));
                if (e.getCommandLine().getParent() == null && looksLikeFile(given[0])) {
                    console.err().println("To draw a file, put 'render' before its name.");
                } else {
                    CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
                }
                console.err()
                        .println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            }
            return BAD_INPUT;
        });
        command.setExecutionExceptionHandler((e, failed, parsed) -> report(e, console));
        int exit;
        try {
            exit = command.execute(arguments);
        } catch (OutOfMemoryError e) {
            exit = report(e, console);
        }
        return afterFlushing(console, exit);
    }

    private static boolean looksLikeFile(String argument) {
        return !argument.startsWith("-") && (argument.contains(".") || argument.contains("/"));
    }

    /** Flushes the streams and returns the exit code. A command whose results were lost has not succeeded. */
    private static int afterFlushing(Console console, int exit) {
        boolean lost = console.out().checkError();
        if (lost) {
            console.error("cannot write to standard output: its disk is full, or its reader has closed it");
        }
        console.err().flush();
        return lost && exit == 0 ? BAD_INPUT : exit;
    }

    private static int report(Throwable e, Console console) {
        Optional<String> message = Failures.describe(e);
        if (message.isPresent()) {
            console.error(message.get());
            return e instanceof BackendUnavailableException
                    ? BACKEND_UNAVAILABLE
                    : e instanceof Job.NanFound ? CHECK_FAILED : BAD_INPUT;
        }
        console.error("this is a bug in Lanelight, not in your input:");
        e.printStackTrace(console.err());
        return BUG;
    }
}
