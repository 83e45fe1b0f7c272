package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.process.Programs;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Headless Chromium, driven through ChromeDriver's WebDriver protocol. */
final class Browser implements AutoCloseable {
    private static final String ELEMENT_KEY = "element-6066-11e4-a52e-4f735466cecf";

    private final Process driver;
    private URI session;

    static boolean isInstalled() {
        return Programs.find("chromium").isPresent()
                && Programs.find("chromedriver").isPresent();
    }

    Browser(Path downloads) throws IOException {
        driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectErrorStream(true)
                .start();
        String started = driver.inputReader()
                .lines()
                .filter(line -> line.contains("started successfully"))
                .findFirst()
                .orElseThrow();
        session = URI.create("http://127.0.0.1:" + started.replaceAll("\\D", "") + "/");
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1000,900"));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium's sandbox cannot start as root, which CI containers often are.
            flags.add("--no-sandbox");
        }
        Map<String, Object> browser = Map.of(
                "binary",
                Programs.find("chromium").orElseThrow(),
                "args",
                flags,
                "prefs",
                Map.of("download.default_directory", downloads));
        session = session.resolve("session/"
                + call("session", Map.of("capabilities", Map.of("alwaysMatch", Map.of("goog:chromeOptions", browser))))
                        .get("sessionId")
                        .string()
                + "/");
    }

    Json call(String command, Map<String, ?> parameters) {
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

    /** Sends a command of Chromium's own debugging protocol. */
    void devTools(String command, Map<String, ?> parameters) {
        call("goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private String element(String selector) {
        return call("element", Map.of("using", "css selector", "value", selector))
                .get(ELEMENT_KEY)
                .string();
    }

    void click(String selector) {
        call("element/" + element(selector) + "/click", Map.of());
    }

    void type(String selector, Object text) {
        call("element/" + element(selector) + "/value", Map.of("text", text));
    }

    /** Drags from an element's middle, in some steps of the same size. */
    void drag(String selector, int steps, int right, int down) {
        List<Object> actions = new ArrayList<>(List.of(
                Map.of("type", "pointerMove", "x", 0, "y", 0, "origin", Map.of(ELEMENT_KEY, element(selector))),
                Map.of("type", "pointerDown", "button", 0)));
        actions.addAll(Collections.nCopies(
                steps, Map.of("type", "pointerMove", "x", right, "y", down, "origin", "pointer", "duration", 20)));
        actions.add(Map.of("type", "pointerUp", "button", 0));
        call("actions", Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", actions))));
    }

    /** Runs the body of an async function, in which {@code $} finds an element by its id. */
    Json script(String body, Object... arguments) {
        return call(
                "execute/sync",
                Map.of(
                        "script",
                        "const $ = id => document.getElementById(id); return (async () => {" + body + "})()",
                        "args",
                        List.of(arguments)));
    }

    void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; tries < 600 && !condition.getAsBoolean(); tries++) {
            Thread.sleep(50);
        }
        assertThat(condition.getAsBoolean())
                .as(script("return document.body.innerText").string())
                .isTrue();
    }

    @Override
    public void close() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly().onExit().join();
    }
}
