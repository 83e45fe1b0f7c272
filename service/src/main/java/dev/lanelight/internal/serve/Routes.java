package dev.lanelight.internal.serve;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.worker.PictureQuery;
import dev.lanelight.internal.worker.WorkerJob;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Checks each request's path, method and token, and turns every failure into JSON. */
final class Routes extends Handler.Abstract {
    private static final String JSON = "application/json";
    private static final Map<String, String> PICTURE_TYPES = Map.of(
            "png",
            "image/png",
            "jpg",
            "image/jpeg",
            "exr",
            "image/x-exr",
            "webp",
            "image/webp",
            "gif",
            "image/gif",
            "mp4",
            "video/mp4");

    /** The page can load nothing from elsewhere, and can run no script but its own files. */
    private static final String CONTENT_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src blob: data:; connect-src 'self'; frame-ancestors 'none'";

    private record Answer(int status, String type, byte[] body) {
        Answer(String type, byte[] body) {
            this(HttpStatus.OK_200, type, body);
        }

        Answer with(int otherStatus) {
            return new Answer(otherStatus, type, body);
        }

        Answer(String type, String text) {
            this(type, text.getBytes(StandardCharsets.UTF_8));
        }

        static Answer json(Map<String, ?> members) {
            return new Answer(JSON, JsonWriter.toText(new TreeMap<>(members), false) + "\n");
        }
    }

    private final ServeOptions options;
    private final @Nullable String token;
    private final String version;
    private final WorkerPool pool;
    private final Metrics metrics = new Metrics();
    private final long uploadBytes = MemoryBudget.ofThisProcess().uploadBytes();
    private final Semaphore uploadAllowance = RequestBody.allowance(uploadBytes);
    private final Map<String, Answer> documents;

    Routes(ServeOptions options, @Nullable String token, String version, WorkerPool pool) {
        this.options = options;
        this.token = token;
        this.version = version;
        this.pool = pool;
        documents = Map.of(
                "/",
                new Answer("text/html; charset=utf-8", resource("page.html")),
                "/page.js",
                new Answer("text/javascript; charset=utf-8", resource("page.js")),
                "/uploads.js",
                new Answer("text/javascript; charset=utf-8", resource("uploads.js")),
                "/page.css",
                new Answer("text/css; charset=utf-8", resource("page.css")),
                "/openapi.json",
                new Answer(JSON, JsonWriter.toText(OpenApi.document(version, token != null), true)));
    }

    private static byte[] resource(String name) {
        try (InputStream in = requireNonNull(Routes.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        String path = Request.getPathInContext(request);
        Answer answer;
        try {
            answer = answer(path, request, response);
        } catch (Refusal | LanelightException e) {
            Refusal refusal = Refusal.of(e);
            answer = error(refusal.status, String.valueOf(refusal.getMessage()));
            if (refusal.invitesRetry) {
                response.getHeaders().put(HttpHeader.RETRY_AFTER, "1");
            }
        }
        if (path.equals("/render")) {
            metrics.record(answer.status(), System.nanoTime() - start);
        }
        if (answer.status() != HttpStatus.OK_200) {
            RequestBody.discardRest(request);
        }
        send(response, answer, callback);
        return true;
    }

    private Answer answer(String path, Request request, Response response) throws IOException, InterruptedException {
        if (!documents.containsKey(path) && !path.matches("/(render|info|health|metrics)")) {
            throw new Refusal(HttpStatus.NOT_FOUND_404, "there is no such path; /openapi.json lists them");
        }
        List<String> methods = path.matches("/(render|info)") ? List.of("POST") : List.of("GET", "HEAD");
        if (!methods.contains(request.getMethod())) {
            response.getHeaders().put(HttpHeader.ALLOW, String.join(", ", methods));
            throw new Refusal(HttpStatus.METHOD_NOT_ALLOWED_405, path + " takes " + methods.getFirst());
        }
        if (path.matches("/(render|info|metrics)") && !isAuthorized(request)) {
            response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
            throw new Refusal(HttpStatus.UNAUTHORIZED_401, "send the server's token, as 'Authorization: Bearer TOKEN'");
        }
        return switch (path) {
            case "/render", "/info" -> run(request, response, path.equals("/render"));
            case "/health" -> {
                Health health = Health.check(pool, options.workerCount());
                yield Answer.json(health.members(version))
                        .with(health.isFailing() ? HttpStatus.SERVICE_UNAVAILABLE_503 : HttpStatus.OK_200);
            }
            case "/metrics" -> new Answer("text/plain; version=0.0.4; charset=utf-8", metrics.text(pool));
            default -> requireNonNull(documents.get(path));
        };
    }

    private boolean isAuthorized(Request request) {
        String given = Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.AUTHORIZATION), "")
                .replaceFirst("^(?i)bearer +", "Bearer ");
        return token == null
                || MessageDigest.isEqual(
                        given.getBytes(StandardCharsets.UTF_8), ("Bearer " + token).getBytes(StandardCharsets.UTF_8));
    }

    private void checkPicture(PictureQuery query) {
        if (query.pixels > options.maxPixels) {
            throw new Refusal(
                    HttpStatus.PAYLOAD_TOO_LARGE_413,
                    query.pixels + " pixels are over the limit of " + options.maxPixels);
        }
        if (query.frames.size() > options.maxFrames) {
            throw new Refusal(
                    HttpStatus.PAYLOAD_TOO_LARGE_413,
                    query.frames.size() + " frames are over the limit of " + options.maxFrames);
        }
    }

    /** Reads a request's upload, and returns the picture or the description that a worker makes of it. */
    private Answer run(Request request, Response response, boolean renders) throws IOException, InterruptedException {
        String inUrl = Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
        Consumer<PictureQuery> check = renders ? this::checkPicture : PictureQuery::checkOnlyFileOptions;
        String contentType = Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.CONTENT_TYPE), "");
        // A wrong query is refused before the upload is read, unless the fields of a form may yet complete it.
        if (!UploadedFiles.isForm(contentType)) {
            check.accept(new PictureQuery(inUrl));
        }
        pool.checkRoom();
        // A connection is silent while its picture is rendered, which is no reason to close it.
        request.addIdleTimeoutListener(_ -> false);
        try (RequestBody body = new RequestBody(uploadAllowance, uploadBytes)) {
            UploadedFiles upload = UploadedFiles.of(body.read(request, options), contentType, inUrl);
            PictureQuery query = upload.query();
            check.accept(query);
            WorkerJob job = renders
                    ? query.job(upload.model(), upload.options(), options.allowsHlsl, options.maxSamples)
                    : query.description(upload.model(), options.allowsHlsl);
            return new Answer(
                    renders ? requireNonNull(PICTURE_TYPES.get(query.format)) : JSON,
                    new RenderExchange(request, response, upload).run(job, pool));
        }
    }

    /** Answers a request that Jetty refused itself, such as a malformed one or one that came during a shutdown. */
    static boolean reportJettysError(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        if (status == HttpStatus.INTERNAL_SERVER_ERROR_500
                && request.getAttribute(ErrorHandler.ERROR_EXCEPTION) instanceof Throwable failure) {
            if (RequestBody.isStall(failure)) {
                status = HttpStatus.REQUEST_TIMEOUT_408;
            } else if (failure instanceof EOFException) {
                status = HttpStatus.BAD_REQUEST_400;
            } else {
                System.err.println(
                        "lanelight: a request met a bug in Lanelight: " + Console.printable(failure.toString()));
            }
        }
        if (status == HttpStatus.SERVICE_UNAVAILABLE_503) {
            response.getHeaders().put(HttpHeader.RETRY_AFTER, "1");
        }
        send(response, error(status, HttpStatus.getMessage(status)), callback);
        return true;
    }

    private static Answer error(int status, String message) {
        return Answer.json(Map.of("status", status, "error", message)).with(status);
    }

    private static void send(Response response, Answer answer, Callback callback) {
        response.setStatus(answer.status());
        response.getHeaders()
                .put(HttpHeader.CONTENT_TYPE, answer.type())
                .put("X-Content-Type-Options", "nosniff")
                .put("Content-Security-Policy", CONTENT_POLICY);
        response.write(true, ByteBuffer.wrap(answer.body()), callback);
    }
}
