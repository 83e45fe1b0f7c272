package dev.lanelight.internal.resident;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a command in a process of its own, after the resident process has refused it or failed in the middle. The new process gets the input
 * that the other had consumed, and what the other had already printed is not printed again.
 */
final class Rerun {
    private static final int BAD_INPUT = 2;

    /** Input beyond this many bytes is kept in a temporary file. */
    private static final int INPUT_IN_MEMORY = 1 << 20;

    private final List<String> arguments;
    private final ByteArrayOutputStream input = new ByteArrayOutputStream();
    private final ByteArrayOutputStream messages = new ByteArrayOutputStream();
    private @Nullable FileChannel earlierInput;
    private boolean inputIsLost;
    private long linesPrinted;

    /** The number of bytes that were printed after the last whole line. */
    private long bytesPrinted;

    Rerun(List<String> arguments) {
        this.arguments = arguments;
    }

    static String launcher() {
        return new File(System.getProperty("lanelight.launcher", "lanelight")).getAbsolutePath();
    }

    void noteInput(byte[] bytes) {
        input.writeBytes(bytes);
        if (input.size() > INPUT_IN_MEMORY) {
            try {
                if (earlierInput == null) {
                    earlierInput = FileChannel.open(
                            Files.createTempFile("lanelight", ".input"),
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
                }
                input.writeTo(Channels.newOutputStream(earlierInput));
            } catch (IOException noRoom) {
                inputIsLost = true;
            }
            input.reset();
        }
    }

    /** Counts printed lines and not bytes, because a line may hold a time, which a second run prints differently. */
    void noteOutput(byte[] bytes) {
        for (byte next : bytes) {
            linesPrinted += next == '\n' ? 1 : 0;
            bytesPrinted = next == '\n' ? 0 : bytesPrinted + 1;
        }
    }

    void noteMessages(byte[] bytes) {
        messages.writeBytes(bytes);
    }

    /** Returns the command's exit code, unless this process becomes the command. */
    int run() {
        List<String> command = new ArrayList<>(List.of("/usr/bin/env", "LANELIGHT_RESIDENT=off", launcher()));
        command.addAll(arguments);
        try {
            if (inputIsLost) {
                throw new IOException("there was no room in the temporary folder to keep its input");
            }
            boolean tookInput = input.size() > 0 || earlierInput != null;
            if (!tookInput && linesPrinted + bytesPrinted + messages.size() == 0) {
                Libc.execute(command);
            }
            return continueInChild(new ProcessBuilder(command)
                    .redirectInput(tookInput ? ProcessBuilder.Redirect.PIPE : ProcessBuilder.Redirect.INHERIT));
        } catch (IOException | InterruptedException e) {
            System.err.println("lanelight: the resident process did not finish the command, which cannot be run again: "
                    + e.getMessage());
            return BAD_INPUT;
        }
    }

    private int continueInChild(ProcessBuilder builder) throws IOException, InterruptedException {
        Process child = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
        if (builder.redirectInput().equals(ProcessBuilder.Redirect.PIPE)) {
            Thread.ofPlatform().daemon().start(() -> feed(child));
        }
        Thread reporter = Thread.ofPlatform().daemon().start(() -> passNewMessages(child));
        try (InputStream printed = child.getInputStream()) {
            while (linesPrinted + bytesPrinted > 0) {
                int next = printed.read();
                if (next < 0) {
                    break;
                } else if (linesPrinted == 0) {
                    bytesPrinted--;
                } else if (next == '\n') {
                    linesPrinted--;
                }
            }
            printed.transferTo(new FileOutputStream(FileDescriptor.out));
        } catch (IOException _) {
            // Standard output is closed. The child finds its own closed too, and says so.
        }
        reporter.join();
        return child.waitFor();
    }

    private void feed(Process child) {
        try (OutputStream pipe = child.getOutputStream()) {
            if (earlierInput != null) {
                Channels.newInputStream(earlierInput.position(0)).transferTo(pipe);
            }
            byte[] buffer = new byte[1 << 16];
            input.writeTo(pipe);
            for (int count = 0; count >= 0; count = System.in.read(buffer)) {
                pipe.write(buffer, 0, count);
                pipe.flush();
            }
        } catch (IOException _) {
            // The child has ended without reading all its input, and its exit code says why.
        }
    }

    private void passNewMessages(Process child) {
        List<String> shown = new ArrayList<>(
                messages.toString(StandardCharsets.ISO_8859_1).lines().toList());
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.ISO_8859_1);
        child.errorReader(StandardCharsets.ISO_8859_1).lines().forEach(line -> {
            if (!shown.remove(line)) {
                err.println(line);
            }
        });
    }
}
