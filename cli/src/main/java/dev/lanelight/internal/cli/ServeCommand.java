package dev.lanelight.internal.cli;

import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.serve.RenderService;
import dev.lanelight.internal.serve.ServeOptions;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "serve", description = "Render uploaded models over HTTP, in processes that stay warm.")
final class ServeCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    ServeOptions options = new ServeOptions();

    ServeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws InterruptedException {
        RenderService service = new RenderService(options, new Main.Version().getVersion()[0]);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            service.close();
            // A service that was asked to stop, and finished its work, has not failed.
            Runtime.getRuntime().halt(0);
        }));
        console.out().println("Listening on " + service.address());
        console.out().flush();
        Thread.currentThread().join();
        return 0;
    }
}
