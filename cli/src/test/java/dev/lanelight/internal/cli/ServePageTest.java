package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the service's page in headless Chromium, through ChromeDriver's WebDriver protocol. */
@Tag(Tier.FULL)
class ServePageTest {
    private static final String ELEMENT_KEY = "element-6066-11e4-a52e-4f735466cecf";

    @TempDir
    Path folder;

    private URI session = URI.create("");

    private static Optional<Path> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private Json call(String command, Map<String, ?> parameters) {
        HttpResponse<String> response = ServerProcess.CLIENT
                .sendAsync(
                        HttpRequest.newBuilder(session.resolve(command))
                                .POST(HttpRequest.BodyPublishers.ofString(JsonWriter.toText(parameters, false)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JsonReader.readLine(Path.of(command), response.body(), 1).get("value");
    }

    private String element(String selector) {
        return call("element", Map.of("using", "css selector", "value", selector))
                .get(ELEMENT_KEY)
                .string();
    }

    private Json script(String body) {
        return call("execute/sync", Map.of("script", body, "args", List.of()));
    }

    private void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; tries < 1200 && !condition.getAsBoolean(); tries++) {
            Thread.sleep(50);
        }
        assertThat(condition.getAsBoolean())
                .as(script("return document.body.innerText").string())
                .isTrue();
    }

    private void awaitStatus(String start) throws InterruptedException {
        await(() -> script("return document.getElementById('status').textContent")
                .string()
                .startsWith(start));
    }

    private void drop(String name, String text) {
        call("execute/sync", Map.of("args", List.of(name, text), "script", """
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[1]], arguments[0]));
                document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));"""));
    }

    @Test
    void aModelIsDroppedTurnedAndDownloaded() throws IOException, InterruptedException {
        assumeTrue(
                onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
                "Chromium and ChromeDriver are not installed");
        Process driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectErrorStream(true)
                .start();
        try (ServerProcess server = new ServerProcess()) {
            String started = driver.inputReader()
                    .lines()
                    .filter(line -> line.contains("started successfully"))
                    .findFirst()
                    .orElseThrow();
            startBrowser(URI.create("http://127.0.0.1:" + started.replaceAll("\\D", "") + "/"));
            call("url", Map.of("url", server.address.toString()));
            await(() ->
                    script("return document.getElementById('aov').length > 1").flag());
            assertThat(script("return document.body.scrollWidth <= document.body.clientWidth")
                            .flag())
                    .as("the controls fit the window")
                    .isTrue();
            usePage();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly().onExit().join();
        }
    }

    private void startBrowser(URI driver) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1000,800"));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium's sandbox cannot start as root, which CI containers often are.
            flags.add("--no-sandbox");
        }
        Map<String, Object> browser = Map.of(
                "binary",
                onPath("chromium").orElseThrow(),
                "args",
                flags,
                "prefs",
                Map.of("download.default_directory", folder));
        session = driver;
        session = driver.resolve("session/"
                + call("session", Map.of("capabilities", Map.of("alwaysMatch", Map.of("goog:chromeOptions", browser))))
                        .get("sessionId")
                        .string()
                + "/");
    }

    private void usePage() throws IOException, InterruptedException {
        drop("<img src=x id=injected>.glb", "glTF");
        awaitStatus("<img src=x id=injected>.glb: ");
        String model = "mtllib <b>gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 2 3 4\n";
        drop("a.obj", model);
        awaitStatus("Rendered");
        assertThat(script("return document.getElementById('warnings').textContent")
                        .string())
                .contains("<b>gone.mtl");
        assertThat(script("return document.querySelector('b, #injected')").isPresent())
                .isFalse();

        call(
                "actions",
                Map.of(
                        "actions",
                        List.of(Map.of(
                                "type",
                                "pointer",
                                "id",
                                "mouse",
                                "actions",
                                List.of(
                                        Map.of(
                                                "type",
                                                "pointerMove",
                                                "x",
                                                0,
                                                "y",
                                                0,
                                                "origin",
                                                Map.of(ELEMENT_KEY, element("#picture"))),
                                        Map.of("type", "pointerDown", "button", 0),
                                        Map.of("type", "pointerMove", "x", -40, "y", 20, "origin", "pointer"),
                                        Map.of("type", "pointerUp", "button", 0))))));
        call("element/" + element("#look option:last-child") + "/click", Map.of());
        call("element/" + element("#aov option:nth-child(3)") + "/click", Map.of());
        awaitStatus("Rendered");
        call("element/" + element("#download") + "/click", Map.of());
        await(() -> Files.exists(folder.resolve("normal.png")));
        Run.of(
                        "render",
                        Samples.write(folder.resolve("a.obj"), model),
                        "--size",
                        "512x512",
                        "--azimuth",
                        44,
                        "--elevation",
                        28,
                        "--look",
                        "photo",
                        "--aov",
                        "normal",
                        "-o",
                        folder.resolve("expected.png"))
                .succeeded();
        assertThat(folder.resolve("normal.png")).hasSameBinaryContentAs(folder.resolve("expected.png"));
        assertThat(script("return document.getElementById('picture').naturalWidth")
                        .number())
                .isEqualTo(512);
    }
}
