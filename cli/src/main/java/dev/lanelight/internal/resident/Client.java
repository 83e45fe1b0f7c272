package dev.lanelight.internal.resident;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The small program that the launcher starts in place of a command when {@code LANELIGHT_RESIDENT} is on. It hands the command to the resident
 * process, and passes the standard streams to and fro. Whatever goes wrong, it runs the command by itself in the end.
 */
public final class Client {
    private static final int READ_SIZE = 1 << 16;

    private final List<String> arguments;
    private final FileInputStream in = new FileInputStream(FileDescriptor.in);
    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);
    private final Rerun rerun;

    Client(List<String> arguments) {
        this.arguments = arguments;
        rerun = new Rerun(arguments);
    }

    public static void main(String[] arguments) {
        // Halting is quicker than exiting, which waits for the JIT's threads.
        Runtime.getRuntime().halt(new Client(List.of(arguments)).run());
    }

    int run() {
        Address address = Address.current();
        try (Connection connection = Connection.openOrStart(address)) {
            connection.send(new Packet(Packet.Kind.QUEUE));
            for (Packet packet = connection.receive();
                    packet.kind() != Packet.Kind.RERUN;
                    packet = connection.receive()) {
                if (packet.kind() == Packet.Kind.EXIT) {
                    return packet.number();
                }
                answer(packet, connection);
            }
        } catch (IOException | InvalidPathException _) {
            // The resident process is dead or stuck, or cannot start here. 'lanelight resident start' says why.
        }
        return rerun.run();
    }

    private void answer(Packet packet, Connection connection) throws IOException {
        if (packet.kind() == Packet.Kind.TURN) {
            List<String> texts = new ArrayList<>(arguments);
            texts.addFirst(System.getProperty("user.dir"));
            int umask = Integer.parseInt(System.getProperty("lanelight.umask", "022"), 8);
            connection.send(Packet.ofTexts(
                    Packet.Kind.COMMAND,
                    umask | (Boolean.getBoolean("lanelight.terminal") ? Packet.TERMINAL : 0),
                    texts));
        } else if (packet.kind() == Packet.Kind.OUT) {
            rerun.noteOutput(packet.bytes());
            connection.send(new Packet(Packet.Kind.WRITTEN, write(out, packet.bytes()) ? 1 : 0, new byte[0]));
        } else if (packet.kind() == Packet.Kind.ERR) {
            rerun.noteMessages(packet.bytes());
            write(err, packet.bytes());
        } else if (packet.kind() == Packet.Kind.READ) {
            // Standard input is read only when the command asks, so that a shell loop keeps the rest of it.
            byte[] buffer = new byte[READ_SIZE];
            byte[] input = Arrays.copyOf(buffer, Math.max(in.read(buffer), 0));
            rerun.noteInput(input);
            connection.send(new Packet(Packet.Kind.INPUT, in.available(), input));
        }
    }

    private static boolean write(OutputStream stream, byte[] bytes) {
        try {
            stream.write(bytes);
            return true;
        } catch (IOException closedOrFull) {
            return false;
        }
    }
}
