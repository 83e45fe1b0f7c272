package dev.lanelight.internal.resident;

import dev.lanelight.internal.support.Workers;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;

/** Runs the client against a stand-in for the resident process, while Java records which classes to keep in the client's ahead-of-time cache. */
public final class ClientTraining {
    private ClientTraining() {}

    public static void main(String[] arguments) throws IOException {
        Address address = Address.current();
        address.secureFolder();
        // A socket's path has room for only about 100 bytes, so the launcher names a folder that is relative to the
        // working folder.
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(address.socket()))) {
            Thread client = new Thread(() -> new Client(List.of("render")).run());
            client.start();
            try (SocketChannel channel = server.accept()) {
                for (Packet.Kind kind : List.of(Packet.Kind.TURN, Packet.Kind.OUT, Packet.Kind.EXIT)) {
                    Packet.read(channel);
                    new Packet(kind).write(channel);
                }
                Workers.await(client);
            }
        }
    }
}
