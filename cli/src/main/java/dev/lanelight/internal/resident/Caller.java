package dev.lanelight.internal.resident;

import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.support.SharedProcess;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The resident process's end of one client's connection, as the standard streams of that client's command. */
final class Caller implements SharedProcess.Host {
    private final SocketChannel channel;
    private final BlockingQueue<Packet> answers = new LinkedBlockingQueue<>();
    private final ReentrantLock sending = new ReentrantLock();
    private volatile boolean gone;

    Caller(SocketChannel channel) {
        this.channel = channel;
    }

    /** Starts reading the client's packets on another thread, which is also how its end is noticed. */
    void listen() {
        Thread.ofPlatform().daemon().name("lanelight-caller").start(() -> {
            try {
                while (true) {
                    answers.add(Packet.read(channel));
                }
            } catch (IOException ended) {
                leave();
            }
        });
    }

    /** Returns whether the client has ended, or has been told to run the command by itself. */
    boolean isGone() {
        return gone;
    }

    private void leave() {
        gone = true;
        answers.add(new Packet(Packet.Kind.STOP));
    }

    void send(Packet packet) {
        // An interrupt would close the channel, although it may be meant only for one job of a batch.
        boolean interrupted = Thread.interrupted();
        sending.lock();
        try {
            if (!gone) {
                packet.write(channel);
            }
        } catch (IOException ended) {
            leave();
        } finally {
            sending.unlock();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Tells the client that this process still works, unless other packets are already waiting for the client to read them. */
    void beat() {
        if (sending.tryLock()) {
            try {
                send(new Packet(Packet.Kind.ALIVE));
            } finally {
                sending.unlock();
            }
        }
    }

    /** Sends a packet, and waits for the client's answer. It returns null if the client has gone or has not answered in time. */
    @Nullable
    Packet ask(Packet question, Duration patience) {
        send(question);
        Packet answer = null;
        try {
            answer = gone ? null : answers.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return gone ? null : answer;
    }

    private Packet ask(Packet question) throws IOException {
        Packet answer = ask(question, Duration.ofMillis(Long.MAX_VALUE));
        if (answer == null) {
            throw new IOException("the caller has gone");
        }
        return answer;
    }

    @Override
    public void needsOwnProcess() {
        send(new Packet(Packet.Kind.RERUN));
        leave();
    }

    @Override
    public void checkWanted() {
        if (gone) {
            throw new CancellationException("the caller has gone");
        }
    }

    Console console() {
        OutputStream out = stream(bytes -> {
            if (ask(new Packet(Packet.Kind.OUT, 0, bytes)).number() == 0) {
                throw new IOException("the caller's standard output is closed");
            }
        });
        OutputStream err = stream(bytes -> send(new Packet(Packet.Kind.ERR, 0, bytes)));
        return new Console(
                new Input(),
                new PrintWriter(out, false, System.out.charset()),
                new PrintWriter(err, true, System.err.charset()));
    }

    private interface Sink {
        void accept(byte[] bytes) throws IOException;
    }

    private static OutputStream stream(Sink sink) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                sink.accept(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                sink.accept(Arrays.copyOfRange(bytes, offset, offset + length));
            }
        };
    }

    private final class Input extends InputStream {
        private ByteArrayInputStream received = new ByteArrayInputStream(new byte[0]);
        private int readyAtClient;

        @Override
        public int read() throws IOException {
            return refilled().read();
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return length == 0 ? 0 : refilled().read(into, offset, length);
        }

        @Override
        public int available() {
            return Math.max(received.available(), readyAtClient);
        }

        private InputStream refilled() throws IOException {
            if (received.available() == 0) {
                Packet input = ask(new Packet(Packet.Kind.READ));
                received = new ByteArrayInputStream(input.bytes());
                readyAtClient = input.number();
            }
            return received;
        }
    }
}
