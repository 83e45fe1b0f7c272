package dev.lanelight.internal.serve;

import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.worker.Outcome;
import dev.lanelight.internal.worker.Worker;
import dev.lanelight.internal.worker.WorkerJob;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** Handles one request to render: it hands the upload's files to a worker, and watches for the client to hang up. */
final class RenderExchange implements Worker.Host {
    /** Proxies refuse long headers, so the warnings are cut to this many characters. */
    private static final int MAX_WARNINGS_LENGTH = 3000;

    private static final int MAX_WARNING_LENGTH = 400;

    private static final long PROBE_NANOS = 500_000_000;

    private final Request request;
    private final Response response;
    private final UploadedFiles upload;
    private byte[] picture = new byte[0];
    private boolean hasProbed;
    private long lastProbeNanos;

    RenderExchange(Request request, Response response, UploadedFiles upload) {
        this.request = request;
        this.response = response;
        this.upload = upload;
    }

    /** Returns the job's output, and puts its warnings and times in the response's headers. */
    byte[] run(WorkerJob job, WorkerPool pool) throws IOException, InterruptedException {
        Outcome outcome = pool.run(job, this);
        if (outcome.status() != Outcome.Status.OK) {
            throw Refusal.of(outcome);
        }
        List<String> warnings = Stream.concat(upload.warnings().stream(), outcome.warnings().stream())
                .toList();
        if (!warnings.isEmpty()) {
            response.getHeaders().put("Lanelight-Warnings", header(warnings));
        }
        response.getHeaders()
                .put(
                        "Server-Timing",
                        Stream.of("load", "compile", "render", "write")
                                .map(stage -> stage + ";dur="
                                        + Math.round(1000 * outcome.times().getOrDefault(stage + "Seconds", 0.0)))
                                .collect(Collectors.joining(", ")));
        return picture;
    }

    /** Returns a JSON array in printable ASCII, so that no name in a model can end the header or start another. */
    private static String header(List<String> warnings) {
        List<String> shown = new ArrayList<>();
        for (String warning : warnings) {
            shown.add(
                    warning.length() > MAX_WARNING_LENGTH ? warning.substring(0, MAX_WARNING_LENGTH) + "..." : warning);
            if (JsonWriter.toText(shown, false).length() > MAX_WARNINGS_LENGTH) {
                shown.set(shown.size() - 1, "and " + (warnings.size() - shown.size() + 1) + " more");
                break;
            }
        }
        return JsonWriter.toText(shown, false);
    }

    @Override
    public byte @Nullable [] file(String path) {
        return upload.file(path);
    }

    @Override
    public void output(String path, byte[] bytes) {
        picture = bytes;
    }

    /**
     * HTTP/1.1 shows a hang-up only to a reader, and Jetty reads nothing while a request is handled, so this tries to read.
     * A byte that it gets belongs to a pipelined request, which the client sends again when the connection closes.
     */
    @Override
    public boolean hasGivenUp() {
        EndPoint socket = request.getConnectionMetaData().getConnection().getEndPoint();
        try {
            int count = socket.fill(BufferUtil.allocate(1));
            if (count > 0) {
                response.getHeaders().put(HttpHeader.CONNECTION, "close");
            }
            return count < 0 && isClosedBothWays(socket);
        } catch (IOException reset) {
            return true;
        }
    }

    /**
     * A client that has finished sending may still be waiting to read. This sends it a byte of urgent data, which is no part of the
     * stream. A closed socket answers that with a reset, so sending the next one fails. The client may close at any later time, so the probes go on.
     */
    private boolean isClosedBothWays(EndPoint socket) throws IOException {
        if (!(socket.getTransport() instanceof SocketChannel channel)) {
            return true;
        }
        if (!hasProbed || System.nanoTime() - lastProbeNanos > PROBE_NANOS) {
            channel.socket().sendUrgentData('\n');
            hasProbed = true;
            lastProbeNanos = System.nanoTime();
        }
        return false;
    }
}
