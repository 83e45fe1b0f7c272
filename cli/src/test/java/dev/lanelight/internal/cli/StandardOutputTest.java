package dev.lanelight.internal.cli;

import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.testing.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A command whose results cannot be written must fail. */
@Timeout(60)
class StandardOutputTest {
    private static final class FullDisk extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            throw new IOException("No space left on device");
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
        }
    }

    /** An input of rows that never ends and never pauses. */
    private static final class EndlessRows extends InputStream {
        @Override
        public int read() {
            return '\n';
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            for (int i = 0; i < length; i++) {
                bytes[offset + i] = (byte) (i % 2 == 0 ? '1' : '\n');
            }
            return length;
        }

        @Override
        public int available() {
            return 2;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"completion", "--help", "eval @f.hlsl F", "inspect @a.obj --size 4x4 --pixel 2,2 --json"})
    void aFullDiskIsAnError(String command, @TempDir Path folder) {
        Samples.write(folder.resolve("f.hlsl"), "float F(float x) { return x; }");
        Samples.write(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new Console(
                        new EndlessRows(),
                        new PrintWriter(new PrintStream(new FullDisk()), false, StandardCharsets.UTF_8),
                        new PrintWriter(err)),
                Stream.of(command.split(" "))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));
        new Run(exit, "", err.toString()).wasRefused("cannot write to standard output");
    }
}
