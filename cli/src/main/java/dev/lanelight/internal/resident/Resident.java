package dev.lanelight.internal.resident;

import dev.lanelight.Renderer;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.job.RendererSource;
import dev.lanelight.internal.support.FallbackLog;
import dev.lanelight.internal.support.SharedProcess;
import dev.lanelight.internal.worker.WarmUp;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The resident process. It runs one command at a time, because the working folder and the umask belong to the whole process, and a command
 * uses all the cores anyway. Short commands queue. Behind a long one, a client is told to run its command by itself.
 */
public final class Resident {
    /** Runs a command line, and returns its exit code. */
    public interface Commands {
        int run(Console console, RendererSource renderers, String... arguments);
    }

    private static final Duration IDLE_LIFE = Duration.ofSeconds(Long.getLong("lanelight.resident.idleSeconds", 600));
    private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("lanelight.resident.warmUpSeconds", 12));

    /** After this much idle time, the unused part of the heap is given back to the system. */
    private static final Duration IDLE_BEFORE_COLLECTING = Duration.ofSeconds(3);

    /** After this much idle time, the renderer and the last scene that it holds are dropped too. */
    private static final Duration IDLE_BEFORE_RENEWING = Duration.ofSeconds(30);

    /** The warm-up goes on only after this much idle time, so that it does not get between the commands of a loop. */
    private static final Duration IDLE_BEFORE_WARMING = Duration.ofMillis(500);

    /** Once a command has run for this long, a process of their own is the quicker way for those behind it. */
    private static final Duration LONG_COMMAND = Duration.ofSeconds(3);

    /** A cancelled command that has not ended after this long ends the process. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private static final Duration BEAT = Duration.ofMillis(200);

    /** Generated classes and compiled code lie outside the heap. With more than this of them, the process ends when it is next idle. */
    private static final long MOST_CODE_BYTES = 512L << 20;

    /** With many cores, several cold processes at once beat a long queue. With few, they only get in each other's way. */
    private static final int LONGEST_QUEUE =
            Math.max(4, 128 / Runtime.getRuntime().availableProcessors());

    private final Address address;
    private final Commands commands;
    private final String build = Address.build();
    private final ReentrantLock turn = new ReentrantLock(true);
    private final WarmRenderer renderer = new WarmRenderer();
    private final AtomicLong served = new AtomicLong();
    private volatile long lastUse = System.nanoTime();
    private volatile boolean running;
    private volatile boolean warm;
    private long useWhenCollected;
    private long useWhenRenewed;

    private Resident(Address address, Commands commands) {
        this.address = address;
        this.commands = commands;
    }

    /** Serves an address until the process is stopped or has been idle for long. It returns at once if another process has the address. */
    public static void run(Address address, Commands commands) throws IOException, InterruptedException {
        Libc.detach();
        address.secureFolder();
        try (FileChannel lock = FileChannel.open(address.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            if (!acquire(lock)) {
                return;
            }
            lock.truncate(0)
                    .write(StandardCharsets.US_ASCII.encode(
                            Long.toString(ProcessHandle.current().pid())));
            if (!WorkingFolder.change("/")) {
                throw new IOException("this Java cannot change its working folder");
            }
            Resident resident = new Resident(address, commands);
            Files.deleteIfExists(address.socket());
            server.bind(UnixDomainSocketAddress.of(address.socket()), 256);
            Runtime.getRuntime().addShutdownHook(new Thread(resident::end));
            Thread.ofPlatform().daemon().name("lanelight-listener").start(() -> resident.listen(server));
            resident.keepHouse();
        }
    }

    /** Takes the address's lock. The process before this one may need a moment to end. */
    private static boolean acquire(FileChannel lock) throws IOException, InterruptedException {
        for (int attempt = 0; attempt < 10; attempt++) {
            if (lock.tryLock() != null) {
                return true;
            }
            Thread.sleep(BEAT);
        }
        return false;
    }

    private Duration sinceLastUse() {
        return Duration.ofNanos(System.nanoTime() - lastUse);
    }

    /** Warms up, frees memory and finally ends, whenever no command is running. */
    private void keepHouse() throws InterruptedException {
        WarmUp warmUp = new WarmUp(renderer.renderer(), WARM_UP);
        Renderer warming = renderer.renderer();
        while (true) {
            boolean worked = false;
            turn.lock();
            try {
                if (sinceLastUse().compareTo(IDLE_LIFE) > 0 || isOutdated()) {
                    end();
                }
                warm = warmUp == null || warmUp.isOver() || !warming.equals(renderer.renderer());
                if (warm || warmUp == null) {
                    warmUp = null;
                    freeMemory();
                } else if (sinceLastUse().compareTo(IDLE_BEFORE_WARMING) > 0) {
                    warmUp.advance();
                    rehearseParsing();
                    worked = true;
                }
            } finally {
                turn.unlock();
            }
            Thread.sleep(worked ? Duration.ZERO : warm ? Duration.ofSeconds(1) : BEAT);
        }
    }

    private void freeMemory() {
        boolean renews = sinceLastUse().compareTo(IDLE_BEFORE_RENEWING) > 0 && useWhenRenewed != lastUse;
        if (renews) {
            useWhenRenewed = lastUse;
            renderer.renew();
        }
        if (renews || (sinceLastUse().compareTo(IDLE_BEFORE_COLLECTING) > 0 && useWhenCollected != lastUse)) {
            useWhenCollected = lastUse;
            ManagementFactory.getMemoryMXBean().gc();
        }
    }

    /** Runs a command that is refused once it has been parsed, since building the parser is much of a small picture's time. */
    private void rehearseParsing() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        commands.run(
                new Console(InputStream.nullInputStream(), nowhere, nowhere),
                renderer,
                "render",
                "model.glb",
                "--size",
                "512x512",
                "-o",
                "/",
                "--measure=-1");
    }

    private boolean isOutdated() {
        return !Address.build().equals(build)
                || !Files.exists(address.socket())
                || ManagementFactory.getMemoryMXBean().getNonHeapMemoryUsage().getUsed() > MOST_CODE_BYTES;
    }

    /** Ends the process at once. Any client that is connected then runs its command by itself. */
    private void end() {
        try {
            OutputFiles.abandonWrites();
            Files.deleteIfExists(address.socket());
            if (Files.size(address.log()) == 0) {
                Files.delete(address.log());
            }
        } catch (IOException _) {
            // The next process at this address removes the socket.
        }
        Runtime.getRuntime().halt(0);
    }

    private void listen(ServerSocketChannel server) {
        try {
            while (true) {
                SocketChannel channel = server.accept();
                Thread.ofPlatform().daemon().name("lanelight-conversation").start(() -> converse(channel));
            }
        } catch (IOException e) {
            System.err.println("lanelight: the resident process cannot listen: " + e.getMessage());
            end();
        }
    }

    private void converse(SocketChannel channel) {
        try (channel) {
            switch (Packet.read(channel).kind()) {
                case QUEUE -> queue(new Caller(channel));
                case STATUS ->
                    Packet.ofTexts(Packet.Kind.STATUS, warm ? 1 : 0, List.of(status()))
                            .write(channel);
                case STOP -> end();
                default -> {}
            }
        } catch (IOException | InterruptedException _) {
            // The client has gone, and nobody else is concerned.
        }
    }

    private String status() {
        return String.format(
                Locale.ROOT,
                "process %d, %s, %d commands served, %d MB of heap",
                ProcessHandle.current().pid(),
                running ? "busy" : warm ? "warm" : "warming up",
                served.get(),
                Runtime.getRuntime().totalMemory() >> 20);
    }

    private void queue(Caller caller) throws InterruptedException {
        caller.listen();
        Thread waiter = Thread.currentThread();
        // Waiting in one call keeps the client's place in the queue, so another thread keeps the client informed.
        Thread beats = Thread.ofPlatform().daemon().name("lanelight-beats").start(() -> beat(caller, waiter));
        try {
            if (turn.getQueueLength() >= LONGEST_QUEUE) {
                caller.needsOwnProcess();
                return;
            }
            turn.lockInterruptibly();
            try {
                serve(caller);
            } finally {
                running = false;
                lastUse = System.nanoTime();
                turn.unlock();
            }
        } finally {
            beats.interrupt();
        }
    }

    /** Shows the client that this process lives. It interrupts the thread that waits or works for the client once that is in vain. */
    private void beat(Caller caller, Thread worker) {
        try {
            while (!caller.isGone()) {
                Thread.sleep(BEAT);
                caller.beat();
                if (running && sinceLastUse().compareTo(LONG_COMMAND) > 0 && turn.hasQueuedThread(worker)) {
                    caller.needsOwnProcess();
                }
            }
            worker.interrupt();
            if (!worker.join(GRACE)) {
                end();
            }
        } catch (InterruptedException _) {
            // The command has ended.
        }
    }

    private void serve(Caller caller) {
        lastUse = System.nanoTime();
        running = true;
        Packet command = caller.ask(new Packet(Packet.Kind.TURN), GRACE);
        if (command == null
                || command.kind() != Packet.Kind.COMMAND
                || !WorkingFolder.change(command.texts().getFirst())) {
            caller.needsOwnProcess();
            return;
        }
        Console console = caller.console();
        Libc.setUmask(command.number() & ~Packet.TERMINAL);
        System.setProperty("lanelight.terminal", Boolean.toString((command.number() & Packet.TERMINAL) != 0));
        FallbackLog.redirect(console::warn);
        SharedProcess.setHost(caller);
        try {
            int exit = commands.run(
                    console, renderer, command.texts().stream().skip(1).toArray(String[]::new));
            served.incrementAndGet();
            if (caller.isGone()) {
                Thread.interrupted();
                renderer.renew();
            }
            caller.send(new Packet(Packet.Kind.EXIT, exit, new byte[0]));
        } finally {
            // A cancelled command's threads may outlive it, and must not write into the next caller's folder.
            if (caller.isGone() && hasStragglers()) {
                end();
            }
            SharedProcess.setHost(SharedProcess.NONE);
            // A process that stays in the caller's folder would keep its disk from being unmounted.
            WorkingFolder.change("/");
        }
    }

    private static boolean hasStragglers() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().matches("lanelight-(job|writer)"));
    }
}
