package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.console.Console;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Runs the command once in this process, and holds its exit code and output. */
record Run(int exit, String out, String err) {
    static Run withInput(String input, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err));
        int exit = Main.run(console, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(exit, out.toString(), err.toString());
    }

    static Run of(Object... arguments) {
        return withInput("", arguments);
    }

    Run succeeded() {
        assertThat(exit).as(err).isZero();
        return this;
    }

    void wasRefused(String... phrases) {
        assertThat(exit).as(err).isEqualTo(Main.BAD_INPUT);
        assertThat(err).contains(phrases).doesNotContain("Exception", "\tat ");
    }
}
