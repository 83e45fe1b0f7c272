package dev.lanelight.internal.serve;

import dev.lanelight.internal.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/** The bytes of a request. All the bodies in memory share one allowance, so that many large uploads cannot exhaust the heap. */
final class RequestBody implements AutoCloseable {
    private static final int BLOCK_BYTES = 1 << 16;
    private static final Duration DISCARD_TIME = Duration.ofSeconds(5);

    /** Returns the blocks of memory that request bodies may use, when they may have this many bytes in all. */
    static Semaphore allowance(long bytes) {
        return new Semaphore(Math.clamp(bytes / BLOCK_BYTES, 1, Integer.MAX_VALUE));
    }

    private final Semaphore allowance;
    private final long bytesInAll;
    private int blocksHeld;

    RequestBody(Semaphore allowance, long bytesInAll) {
        this.allowance = allowance;
        this.bytesInAll = bytesInAll;
    }

    /** Returns whether a failure comes from a client that has stopped sending or reading. */
    static boolean isStall(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(TimeoutException.class::isInstance);
    }

    private static InputStream decoded(Request request) throws IOException {
        String encoding = Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.CONTENT_ENCODING), "identity");
        InputStream in = Content.Source.asInputStream(request);
        return switch (encoding.strip().toLowerCase(Locale.ROOT)) {
            case "identity", "" -> in;
            case "gzip", "x-gzip" -> new GZIPInputStream(in, BLOCK_BYTES);
            case "deflate" -> new InflaterInputStream(in);
            default ->
                throw new Refusal(
                        HttpStatus.UNSUPPORTED_MEDIA_TYPE_415,
                        "the Content-Encoding must be gzip or deflate, not " + Lines.quote(encoding));
        };
    }

    /** Returns the body, unpacked if it was sent compressed. The limit is on the unpacked size. */
    byte[] read(Request request, ServeOptions options) {
        long limit = Math.min((long) options.maxUpload << 20, bytesInAll - BLOCK_BYTES);
        long deadline = System.nanoTime() + options.timeLimit().toNanos();
        List<byte[]> blocks = new ArrayList<>(List.of(new byte[0]));
        long size = 0;
        int filled = 0;
        try {
            InputStream in = decoded(request);
            for (int count = 0; count >= 0; count = in.read(blocks.getLast(), filled, BLOCK_BYTES - filled)) {
                size += count;
                filled += count;
                if (Math.max(size, request.getLength()) > limit) {
                    throw new Refusal(
                            HttpStatus.PAYLOAD_TOO_LARGE_413,
                            "the upload is over the limit of " + (limit >> 20) + " MB");
                }
                if (System.nanoTime() - deadline > 0) {
                    throw new Refusal(
                            HttpStatus.REQUEST_TIMEOUT_408, "the upload took more than " + options.timeout + " s");
                }
                if (filled == blocks.getLast().length) {
                    blocks.add(newBlock());
                    filled = 0;
                }
            }
        } catch (ZipException e) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST_400,
                    "the body is not compressed as its Content-Encoding says: " + e.getMessage());
        } catch (IOException e) {
            boolean stalled = isStall(e);
            throw new Refusal(
                    stalled ? HttpStatus.REQUEST_TIMEOUT_408 : HttpStatus.BAD_REQUEST_400, "the upload was cut short");
        }
        ByteBuffer whole = ByteBuffer.allocate((int) size);
        blocks.forEach(block -> whole.put(block, 0, Math.min(block.length, whole.remaining())));
        return whole.array();
    }

    /**
     * Reads and drops what is left of a refused request, for a short while. Many clients read no answer until they have sent
     * everything, and would otherwise report a broken connection in place of the reason.
     */
    static void discardRest(Request request) {
        if (request.getHeaders().contains(HttpHeader.EXPECT) && Request.getContentBytesRead(request) <= 0) {
            return;
        }
        long deadline = System.nanoTime() + DISCARD_TIME.toNanos();
        request.getConnectionMetaData().getConnection().getEndPoint().setIdleTimeout(DISCARD_TIME.toMillis());
        InputStream in = Content.Source.asInputStream(request);
        byte[] block = new byte[BLOCK_BYTES];
        try {
            int count = 0;
            while (count >= 0 && System.nanoTime() - deadline < 0) {
                count = in.read(block);
            }
        } catch (IOException _) {
            // The client has stopped sending, so it is ready for the answer or has gone.
        }
    }

    private byte[] newBlock() {
        if (!allowance.tryAcquire()) {
            throw new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE_503, "the uploads that are waiting fill the server's memory");
        }
        blocksHeld++;
        return new byte[BLOCK_BYTES];
    }

    @Override
    public void close() {
        allowance.release(blocksHeld);
    }
}
