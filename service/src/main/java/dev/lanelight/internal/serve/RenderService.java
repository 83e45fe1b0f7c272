package dev.lanelight.internal.serve;

import dev.lanelight.LanelightException;
import dev.lanelight.Renderer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Objects;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Starts the workers and the HTTP server, and stops them once the requests that were accepted are answered. */
public final class RenderService implements AutoCloseable {
    private static final int THREADS_BESIDE_THE_QUEUE = 200;

    private final Server server;
    private final WorkerPool pool;
    private final ServerConnector connector;
    private final GracefulHandler requests;
    private final InetAddress host;

    public RenderService(ServeOptions options, String version) {
        options.check();
        try {
            host = InetAddress.getByName(options.host);
        } catch (UnknownHostException e) {
            throw new LanelightException("--host: '" + options.host + "' is no address of this machine", e);
        }
        String token = options.token(host);
        // A backend that cannot run is reported now, and not as the failure of every request.
        Renderer.create(options.device.backend, options.device.threads.count).close();
        server = new Server(new QueuedThreadPool(options.maxQueue + options.workerCount() + THREADS_BESIDE_THE_QUEUE));
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setHost(host.getHostAddress());
        connector.setPort(options.port);
        connector.setIdleTimeout(Math.min(options.timeLimit().toMillis(), 30_000));
        server.addConnector(connector);
        try {
            connector.open();
        } catch (IOException e) {
            throw new LanelightException(
                    "cannot listen on " + options.host + ":" + options.port + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
        pool = new WorkerPool(options);
        requests = new GracefulHandler(new Routes(options, token, version, pool));
        server.setHandler(requests);
        server.setErrorHandler(Routes::reportJettysError);
        try {
            server.start();
        } catch (Exception e) {
            pool.close();
            throw new LanelightException("cannot start the server: " + e.getMessage(), e);
        }
    }

    public URI address() {
        String name = host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return URI.create("http://" + name + ":" + connector.getLocalPort() + "/");
    }

    /**
     * Answers new requests with 503 until the running requests have finished. Their time limits ensure that they do
     * finish.
     */
    @Override
    public void close() {
        try (pool) {
            requests.shutdown().join();
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException("the server did not stop cleanly", e);
        }
    }
}
