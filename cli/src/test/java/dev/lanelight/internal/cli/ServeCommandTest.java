package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Backend;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the HTTP service as its clients do. */
class ServeCommandTest {
    private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    /** This takes minutes, so a test can act while it renders. */
    private static final String ENDLESS = "size=1024x1024&samples=4000";

    @TempDir
    static Path folder;

    private static ServerProcess server;

    @BeforeAll
    static void start() throws IOException {
        server = new ServerProcess(
                "--max-upload", "1", "--max-queue", "1", "--max-samples", "4000", "--max-memory", "200");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static HttpResponse<byte[]> postForm(String query, Map<Path, String> fields) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (Map.Entry<Path, String> field : fields.entrySet()) {
            body.writeBytes(bytes("--cut\r\nContent-Disposition: form-data; name=\"" + field.getValue()
                    + "\"; filename=\"" + field.getKey().getFileName() + "\"\r\n\r\n"));
            body.writeBytes(Files.readAllBytes(field.getKey()));
            body.writeBytes(bytes("\r\n"));
        }
        body.writeBytes(bytes("--cut--\r\n"));
        return server.post(query, body.toByteArray(), "Content-Type", "multipart/form-data; boundary=cut")
                .join();
    }

    static void assertRefused(HttpResponse<byte[]> response, int status, String cause) {
        String text = new String(response.body(), StandardCharsets.UTF_8);
        assertThat(response.statusCode()).as(text).isEqualTo(status);
        assertThat(JsonReader.readLine(Path.of("answer"), text, 1).get("error").string())
                .contains(cause);
    }

    private static void assertStillRenders() {
        assertThat(server.post("size=8x8", bytes(TRIANGLE)).join().statusCode()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "exr"})
    void aFormGivesTheBytesThatRenderWrites(String format) throws IOException {
        Path model = Samples.write(folder.resolve("größe.obj"), "mtllib paint/RED.mtl\nusemtl red\n" + TRIANGLE);
        Path paint = Samples.write(folder.resolve("red.mtl"), "newmtl red\nKd 1 0 0\n");
        Path sky = folder.resolve("sky.hdr");
        Samples.writeHdr(sky, 8, 4, (x, y) -> 0x81204080 + x);
        Path expected = folder.resolve("expected." + format);
        Run.of(
                        "render",
                        model,
                        "--env",
                        sky,
                        "--size",
                        "40x30",
                        "--ground",
                        "--ssao",
                        "on",
                        "--background",
                        "#102030",
                        "-o",
                        expected)
                .succeeded();
        HttpResponse<byte[]> response = postForm(
                "size=40x30&ground&ssao=true&background=%23102030&format=" + format,
                Map.of(model, "files", paint, "files", sky, "env"));
        assertThat(expected).hasBinaryContent(response.body());
        assertThat(response.headers().firstValue("Lanelight-Warnings")).isEmpty();
    }

    private static String part(String field, String fileName, String content) {
        return "--cut\r\nContent-Disposition: form-data; name=\"" + field
                + (fileName.isEmpty() ? "" : "\"; filename=\"" + fileName) + "\"\r\n\r\n" + content + "\r\n";
    }

    private static HttpResponse<byte[]> postParts(String... parts) {
        return server.post(
                        "",
                        bytes(String.join("", parts) + "--cut--\r\n"),
                        "Content-Type",
                        "multipart/form-data; Boundary=cut")
                .join();
    }

    @Test
    void aFormMayHaveOptionsAndPartsOfOneName() throws IOException {
        HttpResponse<byte[]> response = postParts(
                part("material", "blob", "{\"baseColor\": [1, 0, 0]}"),
                part("model", "blob", TRIANGLE),
                part("size", "", "12x10"),
                part("aov", "", "base-color"),
                part("sise", "", "1"));
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(response.body()));
        assertThat(picture.getRGB(0, 0, 12, 10, null, 0, 12)).contains(0xffff0000);
        assertThat(picture.getWidth()).isEqualTo(12);
        assertThat(response.headers().firstValue("Lanelight-Warnings").orElseThrow())
                .contains("'sise'", "did you mean 'size'");
    }

    @Test
    void aDecomposedNameIsFound() {
        HttpResponse<byte[]> response = postParts(
                part("model", "a.obj", "mtllib \u00e9.mtl\nusemtl red\n" + TRIANGLE),
                part("files", "e\u0301.mtl", "newmtl red"),
                part("size", "", "8x8"));
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().firstValue("Lanelight-Warnings")).isEmpty();
    }

    private static byte[] gzipped(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void aCompressedBodyIsUnpackedWithinTheLimit() throws IOException {
        assertThat(server.post("size=8x8", gzipped(bytes(TRIANGLE)), "Content-Encoding", "gzip")
                        .join()
                        .body())
                .isEqualTo(server.post("size=8x8", bytes(TRIANGLE)).join().body());
        assertRefused(
                server.post("", gzipped(new byte[3 << 20]), "Content-Encoding", "gzip")
                        .join(),
                413,
                "limit of 1 MB");
        assertRefused(
                server.post("", bytes(TRIANGLE), "Content-Encoding", "gzip").join(), 400, "not compressed");
        assertRefused(server.post("", bytes(TRIANGLE), "Content-Encoding", "br").join(), 415, "gzip or deflate");
    }

    @Test
    void aClientThatHasOnlyFinishedSendingGetsItsPicture() throws IOException {
        try (Socket socket = server.send("size=256x256&samples=64", TRIANGLE, TRIANGLE.length())) {
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1))
                    .startsWith("HTTP/1.1 200")
                    .contains("IEND");
        }
    }

    @Test
    @Tag(Tier.FULL)
    void aClientThatClosesLongAfterItFinishedSendingCancels() throws IOException, InterruptedException {
        try (ServerProcess own = new ServerProcess("--max-samples", "4000")) {
            try (Socket socket = own.send(ENDLESS, TRIANGLE, TRIANGLE.length())) {
                socket.shutdownOutput();
                own.awaitMetric("busy_workers 1");
                Thread.sleep(2000);
            }
            own.awaitMetric("requests_total{status=\"499\"} 1");
        }
    }

    @Test
    void anAnimationIsTheFileThatRenderWrites() {
        Path expected = folder.resolve("spin.gif");
        Run.of(
                        "render",
                        Samples.write(folder.resolve("spin.obj"), TRIANGLE),
                        "--size",
                        "16x16",
                        "--turntable",
                        "--frames",
                        "0-2",
                        "-o",
                        expected)
                .succeeded();
        HttpResponse<byte[]> response = server.post("size=16x16&turntable&frames=0-2&format=gif", bytes(TRIANGLE))
                .join();
        assertThat(expected).hasBinaryContent(response.body());
        assertThat(response.headers().firstValue("Content-Type")).contains("image/gif");
        assertRefused(server.post("frames=0-999&format=gif", bytes(TRIANGLE)).join(), 413, "1000 frames");
        assertRefused(server.post("turntable", bytes(TRIANGLE)).join(), 400, "gif, webp or mp4");
    }

    @Test
    void aModelIsDescribed() {
        String answer = new String(
                server.postTo("info?units=cm", bytes(TRIANGLE)).join().body(), StandardCharsets.UTF_8);
        assertThat(answer).contains("\"area\":0.5", "\"units\":\"cm\"", "\"openEdges\":3");
        assertRefused(server.postTo("info?size=8x8", bytes(TRIANGLE)).join(), 400, "no option 'size'");
        assertRefused(server.postTo("info", bytes("nonsense")).join(), 422, "not a kind of file");
    }

    @Test
    void warningsAreTextInOneHeader() {
        HttpResponse<byte[]> response = server.post(
                        "size=8x8&name=a%0D%0ASet-Cookie:%20b.obj", bytes("mtllib é\"\u001b.mtl\n" + TRIANGLE))
                .join();
        String header = response.headers().firstValue("Lanelight-Warnings").orElseThrow();
        assertThat(header).matches("[ -~]+");
        assertThat(JsonReader.readLine(Path.of("header"), header, 1)
                        .elements()
                        .getFirst()
                        .string())
                .contains("Set-Cookie", "é\"\u001b.mtl");
        assertThat(response.headers().firstValue("Set-Cookie")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sise=8x8 | 400 | did you mean 'size'",
                "size=0x8 | 400 | outside 1x1",
                "output=a.png | 400 | no option 'output'",
                "aov=color,depth | 400 | several buffers",
                "size=5000x5000 | 413 | over the limit of 16777216",
                "size=8x8&samples=4096 | 413 | over the limit of 4000",
                "size=4096x4096&format=exr | 413 | limit of 200 MB"
            })
    void wrongOptionsAndLimitsAreExplained(String query, int status, String cause) {
        assertRefused(server.post(query, bytes(TRIANGLE)).join(), status, cause);
        assertStillRenders();
    }

    @Test
    void badBodiesAreExplained() {
        assertRefused(server.post("", new byte[0]).join(), 400, "no body");
        assertRefused(server.post("", new byte[3 << 20]).join(), 413, "limit of 1 MB");
        assertRefused(server.post("name=cut.glb", bytes("glTF")).join(), 422, "cut.glb: ");
        assertRefused(
                server.post("", bytes("--cut\r\n\r\nhalf"), "Content-Type", "multipart/form-data; boundary=cut")
                        .join(),
                400,
                "form cannot be read");
    }

    @Test
    void aRequestReachesNoFileOfTheServerAndNoAddress() throws IOException {
        Path real = Samples.write(folder.resolve("real.obj"), TRIANGLE);
        Samples.writeHdr(folder.resolve("real.hdr"), 8, 4, (x, y) -> 0x81808080);
        assertRefused(
                server.post("", bytes("{\"version\": 1, \"objects\": [{\"model\": \"" + real + "\"}]}"))
                        .join(),
                422,
                "leads outside the upload");
        assertRefused(
                server.post("env=" + folder.resolve("real.hdr"), bytes(TRIANGLE))
                        .join(),
                422,
                "not a relative file name");
        try (ServerSocketChannel mock =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            String url = "http://127.0.0.1:" + mock.socket().getLocalPort() + "/a.obj";
            assertRefused(
                    server.post("", bytes("{\"version\": 1, \"objects\": [{\"model\": \"" + url + "\"}]}"))
                            .join(),
                    422,
                    "objects[0].model");
            mock.configureBlocking(false);
            assertThat(mock.accept()).isNull();
        }
    }

    @Test
    @Tag(Tier.FULL)
    void hlslIsRefusedUnlessItIsEnabled() throws IOException {
        Path code = new Stage(folder, Backend.SIMD).material("mine.hlsl", "", "I.BaseColor = 1;");
        assertRefused(
                postForm("", Map.of(Samples.write(folder.resolve("a.obj"), TRIANGLE), "model", code, "material")),
                403,
                "mine.hlsl: uploaded HLSL");
        Path bent = Samples.write(
                folder.resolve("bent.json"),
                "{\"version\": 1, \"objects\": [{\"shape\": \"box\", \"vertexFactory\": \"mine.hlsl\"}]}");
        assertRefused(postForm("", Map.of(bent, "files", code, "files")), 403, "not enabled");
    }

    @Test
    @Tag(Tier.FULL)
    void aFullQueueRefusesAndAHangUpCancels() throws InterruptedException {
        CompletableFuture<HttpResponse<byte[]>> running = server.post(ENDLESS, bytes(TRIANGLE));
        server.awaitMetric("busy_workers 1");
        CompletableFuture<HttpResponse<byte[]>> waiting = server.post("size=8x8", bytes(TRIANGLE));
        server.awaitMetric("queued_requests 1");
        assertRefused(server.post("size=8x8", bytes(TRIANGLE)).join(), 429, "limit of 1");
        running.cancel(true);
        assertThat(waiting.join().statusCode()).isEqualTo(200);
        server.awaitMetric("requests_total{status=\"499\"} 1");
    }

    @Test
    @Tag(Tier.FULL)
    void aCrashFailsOnlyItsOwnRequest() throws InterruptedException {
        CompletableFuture<HttpResponse<byte[]>> running = server.post(ENDLESS, bytes(TRIANGLE));
        server.awaitMetric("busy_workers 1");
        CompletableFuture<HttpResponse<byte[]>> waiting = server.post("size=8x8", bytes(TRIANGLE));
        server.awaitMetric("queued_requests 1");
        server.process.children().forEach(ProcessHandle::destroyForcibly);
        assertRefused(running.join(), 503, "fault of its own");
        assertThat(running.join().headers().firstValue("Retry-After")).isPresent();
        assertThat(waiting.join().statusCode()).isEqualTo(200);
    }

    @Test
    @Tag(Tier.FULL)
    void sigtermFinishesWhatIsRunning() throws IOException, InterruptedException {
        try (ServerProcess stopping = new ServerProcess()) {
            CompletableFuture<HttpResponse<byte[]>> running = stopping.post("size=256x256&samples=32", bytes(TRIANGLE));
            stopping.awaitMetric("busy_workers 1");
            List<ProcessHandle> workers = stopping.process.children().toList();
            stopping.process.toHandle().destroy();
            assertThat(running.join().statusCode()).isEqualTo(200);
            assertThat(stopping.process.waitFor()).isZero();
            assertThat(workers).hasSize(1).noneMatch(ProcessHandle::isAlive);
        }
    }

    @Test
    @Tag(Tier.FULL)
    void aTokenAndATimeLimitAreEnforced() throws IOException {
        Run.of("serve", "--host", "0.0.0.0").wasRefused("--no-token");
        Path token = Samples.write(folder.resolve("token"), "sesame\n");
        try (ServerProcess guarded =
                new ServerProcess("--token-file", token.toString(), "--timeout", "2", "--max-samples", "4000")) {
            assertRefused(
                    guarded.post("", bytes(TRIANGLE), "Authorization", "Bearer sesam")
                            .join(),
                    401,
                    "token");
            HttpResponse<byte[]> late = guarded.post(ENDLESS, bytes(TRIANGLE), "Authorization", "Bearer sesame")
                    .join();
            assertRefused(late, 503, "more than 2.0 s");
            assertThat(late.headers().firstValue("Retry-After")).isEmpty();
            assertThat(guarded.get("health")).contains("\"status\":\"ok\"");
        }
    }
}
