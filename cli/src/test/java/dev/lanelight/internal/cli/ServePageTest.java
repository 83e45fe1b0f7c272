package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lanelight.internal.process.Programs;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the service's page in a browser. */
@Tag(Tier.FULL)
class ServePageTest {
    private static final String MODEL = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 2 3 4\n";

    @TempDir
    static Path folder;

    private static ServerProcess server;
    private static Browser browser;

    @BeforeAll
    static void start() throws IOException {
        assumeTrue(Browser.isInstalled(), "Chromium and ChromeDriver are not installed");
        server = new ServerProcess();
        browser = new Browser(folder);
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void openThePage() throws InterruptedException {
        browser.call("url", Map.of("url", server.address.toString()));
        browser.await(() -> browser.script("return $('aov').length > 1").flag());
    }

    private static void awaitStatus(String start) throws InterruptedException {
        browser.await(
                () -> browser.script("return $('status').textContent").string().startsWith(start));
    }

    private static void drop(String name, String text) {
        browser.script("""
$('status').textContent = '';
const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([arguments[1]], arguments[0]));
document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));""", name, text);
    }

    /** Drops real files and folders, as a file manager does. */
    private static void drop(Path path) {
        browser.script("$('status').textContent = ''");
        for (String type : List.of("dragEnter", "dragOver", "drop")) {
            browser.devTools(
                    "Input.dispatchDragEvent",
                    Map.of(
                            "type",
                            type,
                            "x",
                            100,
                            "y",
                            100,
                            "data",
                            Map.of("items", List.of(), "files", List.of(path), "dragOperationsMask", 1)));
        }
    }

    private static void dropModel() throws InterruptedException {
        drop("a.obj", MODEL);
        awaitStatus("Rendered");
    }

    private static String value(String id) {
        return browser.script("return $(arguments[0]).value", id).string();
    }

    private static boolean isVisible(String id) {
        return browser.script("return $(arguments[0]).checkVisibility()", id).flag();
    }

    private static void choose(String id, String option) throws InterruptedException {
        browser.script(
                "$(arguments[0]).value = arguments[1]; $(arguments[0]).dispatchEvent(new Event('change', {bubbles: true}))",
                id,
                option);
        awaitStatus("Rendered");
    }

    @Test
    void aModelIsDroppedTurnedAndDownloaded() throws InterruptedException {
        assertThat(browser.script("return $('hint').innerText").string()).contains("glTF", "STL", "zip");
        drop("<img src=x id=injected>.glb", "glTF");
        awaitStatus("<img src=x id=injected>.glb: ");
        drop("a.obj", "mtllib <b>gone.mtl\n" + MODEL);
        awaitStatus("Rendered");
        assertThat(browser.script("return $('warnings').textContent").string()).contains("<b>gone.mtl");
        assertThat(browser.script("return document.querySelector('b, #injected')")
                        .isPresent())
                .isFalse();
        browser.drag("#picture", 1, -40, 20);
        choose("look", "technical");
        choose("up", "z");
        choose("aov", "normal");
        browser.click("#download");
        browser.await(() -> Files.exists(folder.resolve("a.normal.png")));
        Run.of(
                        "render",
                        Samples.write(folder.resolve("a.obj"), MODEL),
                        "--size",
                        "512x512",
                        "--azimuth",
                        44,
                        "--elevation",
                        28,
                        "--look",
                        "technical",
                        "--up",
                        "z",
                        "--aov",
                        "normal",
                        "-o",
                        folder.resolve("expected.png"))
                .succeeded();
        assertThat(folder.resolve("a.normal.png")).hasSameBinaryContentAs(folder.resolve("expected.png"));
    }

    @Test
    void theRequestThatIsShownGivesThePictureInAShell(@TempDir Path work) throws IOException, InterruptedException {
        assumeTrue(Programs.find("curl").isPresent(), "curl is not installed");
        String name = "it's; $(a),b";
        Path model = Samples.write(work.resolve(name + ".obj"), MODEL);
        drop(model);
        awaitStatus("Rendered");
        choose("azimuthNumber", "-70");
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", value("curl")).directory(work.toFile());
        shell.environment().put("no_proxy", "*");
        assertThat(shell.start().waitFor()).isZero();
        Run.of(
                        "render",
                        model,
                        "--size",
                        "512x512",
                        "--azimuth",
                        -70,
                        "--elevation",
                        18,
                        "-o",
                        work.resolve("expected.png"))
                .succeeded();
        assertThat(work.resolve(name + ".png")).hasSameBinaryContentAs(work.resolve("expected.png"));
    }

    @Test
    void aSlowDragTurnsTheModelAndANewModelOrTheButtonResetsIt() throws InterruptedException {
        dropModel();
        browser.drag("#picture", 20, 1, -1);
        assertThat(List.of(value("azimuthNumber"), value("elevationNumber"))).containsExactly("14", "8");
        dropModel();
        assertThat(List.of(value("azimuth"), value("elevation"))).containsExactly("24", "18");
        choose("azimuth", "90");
        browser.click("#reset");
        awaitStatus("Rendered");
        assertThat(value("curl")).doesNotContain("azimuth");
    }

    @Test
    void nothingCanBeDownloadedDuringARenderOrAfterAProxysError() throws InterruptedException {
        dropModel();
        assertThat(isVisible("download")).isTrue();
        browser.script("window.fetch = () => new Promise(answer => window.answer = answer); $('reset').click()");
        assertThat(isVisible("download")).isFalse();
        browser.script("window.answer(new Response('<html>Bad gateway</html>', {status: 502}))");
        awaitStatus("The server, or a proxy in front of it, answered with status 502");
        assertThat(isVisible("download")).isFalse();
    }

    @Test
    void droppedTextAndAnEmptiedChoiceChangeNothing() throws InterruptedException {
        dropModel();
        browser.script("""
const dataTransfer = new DataTransfer();
dataTransfer.setData('text/plain', 'words');
document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
$('files').dispatchEvent(new Event('change', {bubbles: true}));""");
        choose("aov", "depth");
        assertThat(value("curl")).contains("a.obj", "aov=depth");
    }

    @Test
    void aFileMayBeSavedAgainAndChosenAgain() throws InterruptedException {
        Path model = Samples.write(folder.resolve("chosen.obj"), MODEL);
        browser.type("#files", model);
        awaitStatus("Rendered");
        Samples.write(model, MODEL + "f 1 2 4\n");
        choose("aov", "depth");
        dropModel();
        assertThat(browser.script("return $('names').textContent + $('files').value")
                        .string())
                .isEqualTo("a.obj");
        browser.type("#files", model);
        browser.await(() -> value("curl").contains("chosen.obj"));
    }

    @Test
    void aFolderAnEnvironmentAndAnEmptyFileAreUnderstood() throws InterruptedException {
        Samples.write(folder.resolve("chair/paint/red.mtl"), "newmtl red\nKd 1 0 0\n");
        drop(Samples.write(folder.resolve("chair/seat.obj"), "mtllib paint/red.mtl\nusemtl red\n" + MODEL)
                .getParent());
        awaitStatus("Rendered");
        assertThat(isVisible("warnings")).isFalse();
        drop(Samples.writeHdr(folder.resolve("sky.hdr"), 8, 4, (_, _) -> 0x81204080));
        awaitStatus("Rendered");
        assertThat(value("curl")).contains("chair/seat.obj", "env=@\"sky.hdr");
        drop("empty.glb", "");
        awaitStatus("empty.glb is empty.");
    }

    @Test
    void onAPhoneInTheDarkErrorsAndControlsCanBeUsed() throws InterruptedException {
        browser.devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 640, "deviceScaleFactor", 1, "mobile", true));
        browser.devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
        try {
            drop("a.glb", "glTF");
            awaitStatus("a.glb: ");
            assertThat(browser.script("""
scrollTo(0, 1e4);
const box = $('status').getBoundingClientRect();
return box.top >= 0 && box.bottom <= innerHeight && document.body.scrollWidth <= innerWidth""").flag()).isTrue();
            assertThat(browser.script(
                                    "return Math.min(...[...document.querySelectorAll('input, select, button, a')].filter(one => one.checkVisibility()).map(one => one.offsetHeight))")
                            .number())
                    .isGreaterThanOrEqualTo(44);
            // This is the contrast ratio of the Web Content Accessibility Guidelines, which ask for 4.5.
            assertThat(browser.script("""
const luminance = color => color.match(/\\d+/g).slice(0, 3).reduce((sum, code, i) => sum + [0.2126, 0.7152, 0.0722][i] * ((code / 255 + 0.055) / 1.055) ** 2.4, 0.05);
const style = getComputedStyle($('status'));
return luminance(style.color) / luminance(style.backgroundColor)""").number()).isGreaterThan(4.5);
        } finally {
            browser.devTools("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gif", "webp"})
    void chromiumDecodesEveryFrameOfAnAnimation(String format) {
        assertThat(browser.script("""
const response = await fetch('render?size=64x48&turntable&frames=0-11&fps=24&background=transparent&format=' + arguments[0], {method: 'POST', body: arguments[1]});
const decoder = new ImageDecoder({data: await response.arrayBuffer(), type: response.headers.get('Content-Type')});
await decoder.tracks.ready;
let milliseconds = 0;
for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
  milliseconds += (await decoder.decode({frameIndex})).image.duration / 1000;
}
return [decoder.tracks.selectedTrack.frameCount, milliseconds, +(decoder.tracks.selectedTrack.repetitionCount === Infinity)]""", format, MODEL).allNumbers()).containsExactly(12, 500, 1);
    }

    @Test
    void chromiumPlaysAnMp4() throws IOException {
        assumeTrue(Programs.find("ffmpeg").isPresent(), "FFmpeg is not installed");
        Files.write(
                folder.resolve("spin.mp4"),
                server.post("size=64x48&turntable&frames=0-11&format=mp4", MODEL.getBytes(StandardCharsets.UTF_8))
                        .join()
                        .body());
        browser.call(
                "url",
                Map.of(
                        "url",
                        Samples.write(folder.resolve("video.html"), "<video id=video src=spin.mp4 muted></video>")
                                .toUri()
                                .toString()));
        assertThat(browser.script("""
await $('video').play();
await new Promise(ended => $('video').onended = ended);
return [$('video').getVideoPlaybackQuality().totalVideoFrames, $('video').duration]""").allNumbers()).containsExactly(12, 0.5);
    }
}
