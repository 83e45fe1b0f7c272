package dev.lanelight.internal.resident;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts, lists and stops this user's resident processes. */
public final class Residents {
    private static final Duration POLL = Duration.ofMillis(200);

    private Residents() {}

    /** Starts the process for this build and environment unless it runs, waits until it is warm, and returns its status. */
    public static String start() throws InterruptedException {
        Address address = Address.current();
        try {
            Connection.openOrStart(address).close();
            while (true) {
                Packet status = ask(address, Packet.Kind.STATUS);
                if (status.number() == 1 || status.texts().getFirst().contains("busy")) {
                    return status.texts().getFirst();
                }
                Thread.sleep(POLL);
            }
        } catch (IOException e) {
            throw new LanelightException(
                    "cannot start the resident process in " + address.folder() + ": " + InputFiles.reason(e), e);
        }
    }

    /** Returns the status of each process that is running, by whether it is the one that this build and environment use. */
    public static Map<Boolean, List<String>> list() {
        Address own = Address.current();
        Map<Boolean, List<String>> statuses = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
        for (Address address : reachable(own)) {
            try {
                requireNonNull(statuses.get(address.equals(own)))
                        .add(ask(address, Packet.Kind.STATUS).texts().getFirst());
            } catch (IOException _) {
                // The socket was left by a process that was killed.
            }
        }
        return statuses;
    }

    /** Stops all processes, whatever their builds, and returns how many there were. Their running commands finish in processes of their own. */
    public static int stop() {
        int stopped = 0;
        for (Address address : reachable(Address.current())) {
            try (Connection connection = Connection.open(address)) {
                stopped++;
                connection.send(new Packet(Packet.Kind.STOP));
                connection.receive();
            } catch (IOException _) {
                // The connection ends when the process does.
            }
        }
        return stopped;
    }

    private static List<Address> reachable(Address own) {
        try {
            own.secureFolder();
            return own.all();
        } catch (IOException e) {
            throw new LanelightException(own.folder() + ": " + InputFiles.reason(e), e);
        }
    }

    private static Packet ask(Address address, Packet.Kind question) throws IOException {
        try (Connection connection = Connection.open(address)) {
            connection.send(new Packet(question));
            return connection.receive();
        }
    }
}
