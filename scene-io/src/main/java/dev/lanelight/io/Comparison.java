package dev.lanelight.io;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.compare.BufferPair;
import dev.lanelight.internal.compare.ErrorScale;
import dev.lanelight.internal.compare.HtmlReport;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.DxgiFormat;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.support.Heap;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.text.Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Measures how an image or a frame differs from a reference, buffer by buffer. It suits any test framework. */
public final class Comparison {
    private static final String COLOR = Names.of(Aov.COLOR);

    /**
     * These buffers are filtered across pixels, so one wrong pixel of the G-buffer changes its neighbours in them. They
     * are judged as images are, by PSNR and FLIP.
     */
    private static final Set<String> FILTERED = Set.of(COLOR, Names.of(Aov.AMBIENT_OCCLUSION));

    /**
     * The figures for one buffer. A step is the buffer's own precision: 1/255 for most, 1/1023 of the range for
     * normals, and 1/1024 of the depth for depth.
     *
     * @param buffer the buffer's name, as the command line spells it
     * @param pixels the number of pixels in the buffer
     * @param differingPixels the number of pixels in which any bit differs
     * @param coveragePixels the number of pixels that have alpha 0 in only one of the images
     * @param largestError the largest error in steps, or in linear units for two EXR files; it is a fraction if only
     *     the floats differ, and 0 only if no bit does
     * @param psnr the peak signal-to-noise ratio in dB, which is infinite only if no bit differs
     * @param flip the mean of the perceptual metric LDR-FLIP, from 0 (equal) to 1
     */
    public record Difference(
            String buffer,
            long pixels,
            long differingPixels,
            long coveragePixels,
            double largestError,
            double psnr,
            double flip) {}

    private final List<String> names;
    private final List<BufferPair> buffers;

    private Comparison(List<String> names, List<BufferPair> buffers) {
        this.names = names;
        this.buffers = buffers;
    }

    /**
     * Compares two PNG, JPEG or EXR files.
     *
     * @param reference the expected image
     * @param test the actual image
     * @return the comparison
     * @throws LanelightException if a file cannot be read, the sizes differ, only one file is EXR, or the heap is too
     *     small
     */
    public static Comparison of(Path reference, Path test) {
        if (isExr(reference) != isExr(test)) {
            throw new LanelightException(
                    "cannot compare " + reference + " with " + test + ": only one is EXR, which is not tone mapped");
        }
        return single(reference, test.toString(), () -> Picture.read(test));
    }

    /**
     * Compares a frame's colour with a stored image: as floats if the file is EXR, and otherwise in 8 bits.
     *
     * @param reference the expected image
     * @param test the actual frame
     * @return the comparison
     * @throws LanelightException if the file cannot be read, the sizes differ, the frame lacks the values, or the heap
     *     is too small
     */
    public static Comparison of(Path reference, Frame test) {
        return single(
                reference,
                "the frame",
                () -> isExr(reference)
                        ? Picture.ofLinear(test.width(), test.height(), test.linear(Aov.COLOR))
                        : Picture.of(test, Aov.COLOR));
    }

    /**
     * Compares each buffer of a reference frame with the same buffer of another frame.
     *
     * @param reference the expected frame
     * @param test the actual frame
     * @return the comparison
     * @throws LanelightException if the sizes differ, the actual frame lacks a buffer, or the heap is too small
     */
    public static Comparison of(Frame reference, Frame test) {
        boolean linear = reference.hasLinear() && test.hasLinear();
        return withinHeap(() -> new Comparison(
                List.of("reference", "test"),
                reference.aovs().stream()
                        .map(aov -> new BufferPair(
                                Names.of(aov),
                                Picture.of(reference, aov),
                                Picture.of(test, aov),
                                ErrorScale.of(aov, linear)))
                        .toList()));
    }

    /**
     * Compares linear colours, such as those of {@link GBuffer#relight}, with an image.
     *
     * @param reference an EXR file or a DDS file of floats, whose alpha is taken to be 1
     * @param width the width of the colours' picture
     * @param height its height
     * @param test red, green, blue and alpha for each pixel, row by row from the top
     * @return the comparison
     * @throws LanelightException if the file cannot be read, or the sizes differ
     */
    public static Comparison of(Path reference, int width, int height, float[] test) {
        if (test.length != 4L * width * height) {
            throw new LanelightException(
                    "expected four floats for each of " + width + "x" + height + " pixels, found " + test.length);
        }
        return withinHeap(() -> {
            TexelImage image = TexelImage.read(reference);
            float[] wanted = image.rgba();
            for (int i = 3; i < wanted.length; i += 4) {
                wanted[i] = 1;
            }
            if (image.format().encoding() != DxgiFormat.Encoding.FLOAT) {
                throw new LanelightException(reference + ": a scene colour must be of floats, in an EXR or a DDS file");
            }
            return new Comparison(
                    List.of(reference.toString(), "the colours"),
                    List.of(new BufferPair(
                            COLOR,
                            Picture.ofLinear(image.width(), image.height() * image.depth(), wanted),
                            Picture.ofLinear(width, height, test),
                            ErrorScale.LINEAR)));
        });
    }

    private static Comparison single(Path reference, String testName, Supplier<Picture> actual) {
        return withinHeap(() -> {
            Picture test = actual.get();
            Picture wanted = Picture.read(reference);
            ErrorScale scale = wanted.linear() != null && test.linear() != null ? ErrorScale.LINEAR : ErrorScale.BYTES;
            return new Comparison(
                    List.of(reference.toString(), testName), List.of(new BufferPair(COLOR, wanted, test, scale)));
        });
    }

    private static Comparison withinHeap(Supplier<Comparison> comparison) {
        return Heap.orExplain("the comparison", "compare smaller pictures", comparison);
    }

    private static boolean isExr(Path file) {
        return InputFiles.extension(file).equals("exr");
    }

    /**
     * Names the two sides for the JSON and HTML reports.
     *
     * @param reference the name of the expected image
     * @param test the name of the actual image
     * @return a copy with those names
     */
    public Comparison withNames(String reference, String test) {
        return new Comparison(List.of(reference, test), buffers);
    }

    /**
     * Returns the measurements.
     *
     * @return the figures of each buffer that was compared
     */
    public List<Difference> differences() {
        return buffers.stream()
                .map(b -> new Difference(b.name, b.size(), b.differing, b.coverageDiffering, b.largest, b.psnr, b.flip))
                .toList();
    }

    /**
     * Checks the differences against a tolerance.
     *
     * @param tolerance the limits
     * @return one line for each limit that is exceeded, so an empty list means that the images agree
     */
    public List<String> violations(Tolerance tolerance) {
        return buffers.stream()
                .flatMap(buffer -> tolerance.violations(buffer, FILTERED.contains(buffer.name)).stream())
                .toList();
    }

    /**
     * Fails a test if the differences exceed a tolerance.
     *
     * @param tolerance the limits
     * @throws AssertionError if a limit is exceeded; its message has the figures
     */
    public void assertWithin(Tolerance tolerance) {
        if (!violations(tolerance).isEmpty()) {
            throw new AssertionError(String.join("\n", violations(tolerance)) + "\n" + this);
        }
    }

    /**
     * Writes a PNG that shows where a buffer differs, from black (equal) to yellow.
     *
     * @param buffer the buffer's name, as in {@link #differences}
     * @param file the file to write
     * @throws LanelightException if there is no such buffer, or the file cannot be written
     */
    public void writeHeatMap(String buffer, Path file) {
        requireNonNull(buffer, "buffer");
        BufferPair pair = buffers.stream()
                .filter(each -> each.name.equals(buffer))
                .findFirst()
                .orElseThrow(() -> new LanelightException("no buffer '" + buffer + "' was compared"));
        OutputFiles.write(file, out -> PngWriter.write(pair.heatMap(), pair.test.width(), pair.test.height(), out));
    }

    /**
     * Writes the figures and the verdict as JSON. An infinite figure is written as {@code null}.
     *
     * @param tolerance the limits for the verdict
     * @param file the file to write
     * @throws LanelightException if the file cannot be written
     */
    public void writeJson(Tolerance tolerance, Path file) {
        List<Map<String, Object>> figures = differences().stream()
                .<Map<String, Object>>map(d -> new TreeMap<>(Map.of(
                        "buffer",
                        d.buffer(),
                        "pixels",
                        d.pixels(),
                        "differingPixels",
                        d.differingPixels(),
                        "coveragePixels",
                        d.coveragePixels(),
                        "largestError",
                        d.largestError(),
                        "psnr",
                        d.psnr(),
                        "flip",
                        d.flip())))
                .toList();
        List<String> violations = violations(tolerance);
        JsonWriter.write(
                file,
                new TreeMap<>(Map.of(
                        "reference",
                        names.getFirst(),
                        "test",
                        names.getLast(),
                        "passed",
                        violations.isEmpty(),
                        "violations",
                        violations,
                        "buffers",
                        figures)));
    }

    /**
     * Writes a self-contained web page with the figures, both images and their differences.
     *
     * @param tolerance the limits for the verdict
     * @param file the file to write
     * @throws LanelightException if the file cannot be written
     */
    public void writeHtml(Tolerance tolerance, Path file) {
        List<String> violations = violations(tolerance);
        OutputFiles.write(
                file,
                out -> HtmlReport.write(
                        names,
                        violations.isEmpty() ? List.of("Within the tolerance.") : violations,
                        table(),
                        buffers,
                        out));
    }

    private List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Buffer", "Differing pixels", "Over 2 steps", "Coverage", "Largest error", "PSNR", "FLIP"));
        for (BufferPair b : buffers) {
            rows.add(List.of(
                    b.name,
                    share(b.differing, b),
                    share(b.countAbove(2), b),
                    share(b.coverageDiffering, b),
                    String.format(Locale.ROOT, b.largest == Math.rint(b.largest) ? "%.0f" : "%.3g", b.largest),
                    b.psnr == Double.POSITIVE_INFINITY ? "infinite" : String.format(Locale.ROOT, "%.1f dB", b.psnr),
                    String.format(Locale.ROOT, "%.4f", b.flip)));
        }
        return rows;
    }

    private static String share(long count, BufferPair buffer) {
        return count == 0 ? "0" : String.format(Locale.ROOT, "%d (%.3f%%)", count, 100.0 * count / buffer.size());
    }

    /** Returns the figures as a table of plain text. */
    @Override
    public String toString() {
        return Tables.format(table());
    }
}
