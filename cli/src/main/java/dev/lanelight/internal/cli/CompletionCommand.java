package dev.lanelight.internal.cli;

import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.job.RendererSource;
import dev.lanelight.internal.support.Names;
import java.util.List;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print the script that completes commands in bash and zsh.")
final class CompletionCommand implements Runnable {
    private final Console console;

    CompletionCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        CommandLine root = Main.commandLine(console, RendererSource.FRESH, "");
        for (CommandLine command : root.getSubcommands().values()) {
            CommandLine.Model.CommandSpec spec = command.getCommandSpec();
            for (CommandLine.Model.OptionSpec option : List.copyOf(spec.options())) {
                Object[] constants = option.auxiliaryTypes()[0].getEnumConstants();
                if (constants != null) {
                    spec.remove(option)
                            .addOption(option.toBuilder()
                                    .completionCandidates(Stream.of(constants)
                                            .map(constant -> Names.of((Enum<?>) constant))
                                            .toList())
                                    .build());
                }
            }
        }
        console.out().print(AutoComplete.bash("lanelight", root));
    }
}
