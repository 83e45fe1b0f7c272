package dev.lanelight.internal.resident;

import java.io.File;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A client's connection to a resident process. A watchdog closes it if the process falls silent, which a working one never does. */
final class Connection implements Runnable, AutoCloseable {
    private static final long SILENCE_NANOS = 4_000_000_000L;
    private static final long STARTING_NANOS = 15_000_000_000L;
    private static final long POLL_NANOS = 10_000_000;

    private final Address address;
    private final SocketChannel channel;

    /** The number of the watchdog's rounds for which the present wait has lasted, or -1 between waits. It does not count a Ctrl-Z, as a clock would. */
    private final AtomicInteger silentRounds = new AtomicInteger(-1);

    private volatile boolean stuck;

    private Connection(Address address) throws IOException {
        this.address = address;
        channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    }

    static Connection open(Address address) throws IOException {
        Connection connection = new Connection(address);
        Thread watchdog = new Thread(connection);
        watchdog.setDaemon(true);
        watchdog.start();
        connection.silentRounds.set(0);
        try {
            connection.channel.connect(UnixDomainSocketAddress.of(address.socket()));
        } catch (IOException e) {
            connection.close();
            throw e;
        }
        connection.silentRounds.set(-1);
        return connection;
    }

    /** Connects to a resident process, and starts one if none is running. Of many commands that try at once, only one starts it. */
    static Connection openOrStart(Address address) throws IOException {
        address.secureFolder();
        try {
            return open(address);
        } catch (IOException notRunning) {
            try (FileChannel starting = FileChannel.open(
                    new File(address.folder(), "starting").toPath(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE)) {
                return awaitStart(address, starting);
            }
        }
    }

    private static Connection awaitStart(Address address, FileChannel starting) throws IOException {
        Process started = null;
        for (long begin = System.nanoTime(); ; LockSupport.parkNanos(POLL_NANOS)) {
            boolean mayStart = started == null && starting.tryLock() != null;
            try {
                return open(address);
            } catch (IOException notYet) {
                if ((started != null && !started.isAlive()) || System.nanoTime() - begin > STARTING_NANOS) {
                    throw new IOException("it did not start; see " + address.log(), notYet);
                }
                started = mayStart ? start(address) : started;
            }
        }
    }

    /** Starts the process with none of the caller's streams, so that a pipe or a command substitution around the caller can end. */
    private static Process start(Address address) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Rerun.launcher(), "resident", "run", address.name())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(address.log().toFile());
        return builder.start();
    }

    void send(Packet packet) throws IOException {
        silentRounds.set(0);
        packet.write(channel);
        silentRounds.set(-1);
    }

    /** Returns the next packet that says more than that the process is alive. */
    Packet receive() throws IOException {
        while (true) {
            silentRounds.set(0);
            Packet packet = Packet.read(channel);
            silentRounds.set(-1);
            if (packet.kind() != Packet.Kind.ALIVE) {
                return packet;
            }
        }
    }

    @Override
    public void run() {
        long round = 10 * POLL_NANOS;
        while (channel.isOpen()) {
            LockSupport.parkNanos(round);
            int rounds = silentRounds.get();
            if (rounds >= 0 && silentRounds.compareAndSet(rounds, rounds + 1) && rounds * round > SILENCE_NANOS) {
                stuck = true;
                close();
            }
        }
    }

    /** Closes the connection. If the process was stuck, it is killed, so that it cannot write late and the next command gets a new one. */
    @Override
    public synchronized void close() {
        try {
            if (stuck) {
                stuck = false;
                kill(address);
            }
            channel.close();
        } catch (IOException _) {
            // Nothing more is needed from the process, so a failure to let go of it harms nobody.
        }
    }

    /** Kills the process that holds an address's lock, if any does. */
    static void kill(Address address) {
        try (FileChannel lock = FileChannel.open(address.lock(), StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                ProcessHandle.of(Long.parseLong(Files.readString(address.lock()).strip()))
                        .ifPresent(ProcessHandle::destroyForcibly);
            }
        } catch (IOException | NumberFormatException _) {
            // The process has gone already, or has not yet said who it is.
        }
    }
}
