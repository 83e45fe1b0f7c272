package dev.lanelight.internal.cli;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.resident.Address;
import dev.lanelight.internal.resident.Resident;
import dev.lanelight.internal.resident.Residents;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "resident",
        description =
                "Control the process that stays warm between commands. With LANELIGHT_RESIDENT=on in the environment, commands hand their work to it.")
final class ResidentCommand {
    private final Console console;

    ResidentCommand(Console console) {
        this.console = console;
    }

    @Command(description = "Start the process, and wait until it is warm. It ends after ten idle minutes.")
    void start() throws InterruptedException {
        checkLauncher();
        console.out().println("running: " + Residents.start());
    }

    @Command(description = "Say whether the process is running. The exit code is 1 if it is not.")
    int status() {
        checkLauncher();
        Map<Boolean, List<String>> statuses = Residents.list();
        List<String> own = statuses.getOrDefault(true, List.of());
        console.out().println(own.isEmpty() ? "not running" : "running: " + own.getFirst());
        statuses.getOrDefault(false, List.of())
                .forEach(other -> console.out().println("for another build or environment: " + other));
        return own.isEmpty() ? Main.CHECK_FAILED : 0;
    }

    @Command(description = "Stop all your resident processes.")
    void stop() {
        checkLauncher();
        console.out().println(Residents.stop() == 0 ? "not running" : "stopped");
    }

    @Command(hidden = true, description = "Be the resident process.")
    void run(@Parameters(paramLabel = "NAME") String name) throws InterruptedException {
        try {
            Resident.run(new Address(Address.current().folder(), name), Main::run);
        } catch (IOException e) {
            throw new LanelightException("the resident process cannot run: " + InputFiles.reason(e), e);
        }
    }

    private static void checkLauncher() {
        if (System.getProperty("lanelight.residents") == null) {
            throw new LanelightException("the resident process needs the launcher for Linux or macOS");
        }
    }
}
