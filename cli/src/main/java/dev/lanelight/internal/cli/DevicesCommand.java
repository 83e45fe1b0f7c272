package dev.lanelight.internal.cli;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.internal.backend.BackendProvider;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.console.Console;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "devices", description = "List the devices that the gl backend can use.")
final class DevicesCommand implements Runnable {
    private final Console console;

    DevicesCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        BackendProvider.Gl provider = Devices.glProvider();
        List<String> names = provider.deviceNames();
        if (names.isEmpty()) {
            throw new BackendUnavailableException(
                    "EGL is not installed, so no device can be listed; the gl backend may still run in a hidden window");
        }
        int defaultDevice = provider.defaultDevice(names);
        for (int i = 0; i < names.size(); i++) {
            console.out().println(i + " " + names.get(i) + (i == defaultDevice ? " (default)" : ""));
        }
    }
}
