package dev.lanelight.internal.cli;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.ImageFormat;
import dev.lanelight.io.Tolerance;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a comparison is judged and reported. */
final class ComparisonOptions {
    @Option(
            names = "--threshold",
            paramLabel = "LIMITS",
            description =
                    "The differences to allow: exact, driver, or limits such as psnr=40,flip=0.05,error=2,outliers=1,coverage=0.01,differing=5. Default: exact, or driver if one backend is gl.")
    @Nullable
    Tolerance threshold;

    @Option(
            names = "--heatmap",
            paramLabel = "FILE.png",
            description =
                    "Write a PNG that shows where the first buffer differs. With {aov} in the name, write one for each buffer.")
    @Nullable
    String heatMap;

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Write the measurements and the verdict to this JSON file.")
    @Nullable
    Path json;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a self-contained HTML report, with a slider between the two images.")
    @Nullable
    Path html;

    boolean areGiven() {
        return Stream.of(threshold, heatMap, json, html).anyMatch(Objects::nonNull);
    }

    /** Reports the outputs that cannot be written, before any work is done. */
    void check() {
        Stream.of(json, html).filter(Objects::nonNull).forEach(OutputFiles::checkWritable);
        if (heatMap != null && ImageFormat.of(Path.of(heatMap)) != ImageFormat.PNG) {
            throw new LanelightException(heatMap + ": a heat map's name must end in .png");
        }
    }

    /** Prints and writes the reports, and returns the exit code. */
    int judge(Comparison comparison, boolean involvesDriver, Console console) {
        Tolerance tolerance = threshold != null ? threshold : involvesDriver ? Tolerance.DRIVER : Tolerance.EXACT;
        console.out().println(comparison);
        comparison.violations(tolerance).forEach(console.out()::println);
        for (Comparison.Difference difference : comparison.differences()) {
            if (heatMap != null
                    && (heatMap.contains("{aov}")
                            || difference.equals(comparison.differences().getFirst()))) {
                comparison.writeHeatMap(difference.buffer(), Path.of(heatMap.replace("{aov}", difference.buffer())));
            }
        }
        if (json != null) {
            comparison.writeJson(tolerance, json);
        }
        if (html != null) {
            comparison.writeHtml(tolerance, html);
        }
        return comparison.violations(tolerance).isEmpty() ? 0 : Main.CHECK_FAILED;
    }
}
