package dev.lanelight.internal.cli;

import dev.lanelight.Antialiasing;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.PictureOptions;
import dev.lanelight.internal.view.ViewWindow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "view", description = "Open a window on a model or a scene, which reloads when its files are saved.")
final class ViewCommand implements Runnable {

    @Parameters(paramLabel = "INPUT", description = "The model or scene file to show.")
    Path input = Path.of("");

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Mixin
    BackendOptions device = new BackendOptions();

    ViewCommand() {
        picture.size = new Converters.Size(960, 540);
    }

    @Override
    public void run() {
        if (picture.region != null) {
            throw new LanelightException("a window shows the whole picture, so it takes no --region");
        }
        if (!Files.isRegularFile(input)) {
            throw new LanelightException(input + ": no such file");
        }
        picture.antialiasing = Objects.requireNonNullElse(picture.antialiasing, Antialiasing.FXAA);
        picture.settings();
        ViewWindow.show(picture.renderSpec(input), device.backend, device.threads.count);
    }
}
