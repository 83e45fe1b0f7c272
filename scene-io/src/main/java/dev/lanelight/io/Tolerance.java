package dev.lanelight.io;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.compare.BufferPair;
import dev.lanelight.internal.support.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The limits within which two images count as agreeing. Tolerances are immutable. */
public final class Tolerance {
    /** Allows no bit to differ. The two CPU backends meet this. */
    public static final Tolerance EXACT = new Tolerance(Map.of(Limit.DIFFERING, 0.0), true);

    /**
     * The limits that an OpenGL driver meets against a CPU backend: coverage agrees in 99.99% of the pixels, the
     * G-buffer is within 2 steps in 99% of them, and the colour has a PSNR of at least 40 dB.
     */
    public static final Tolerance DRIVER =
            new Tolerance(Map.of(Limit.COVERAGE, 0.01, Limit.ERROR, 2.0, Limit.OUTLIERS, 1.0, Limit.PSNR, 40.0), false);

    private enum Limit {
        DIFFERING,
        COVERAGE,
        ERROR,
        OUTLIERS,
        PSNR,
        FLIP
    }

    private final Map<Limit, Double> limits;
    private final boolean errorAppliesToColor;

    private Tolerance(Map<Limit, Double> limits, boolean errorAppliesToColor) {
        this.limits = new EnumMap<>(limits);
        this.errorAppliesToColor = errorAppliesToColor;
    }

    /**
     * Reads a tolerance as {@code lanelight compare} takes it. The limit {@code psnr} is a minimum in dB, and
     * {@code flip} is a maximum of the mean FLIP error; both apply to colour. The other limits apply to every buffer:
     * {@code differing} and {@code coverage} are percentages of the pixels, and {@code error} is the largest error in
     * whole steps that is allowed in all but {@code outliers} percent of the pixels.
     *
     * @param text {@code exact}, {@code driver}, or limits such as {@code psnr=40,flip=0.05}
     * @return the tolerance
     * @throws LanelightException if the text is malformed
     */
    public static Tolerance parse(String text) {
        if (text.equals("exact") || text.equals("driver")) {
            return text.equals("exact") ? EXACT : DRIVER;
        }
        Map<Limit, Double> limits = new EnumMap<>(Limit.class);
        for (String part : text.split(",", -1)) {
            Matcher limit = Pattern.compile(" *(\\w+) *= *(\\d*\\.?\\d+([eE]-?\\d+)?) *")
                    .matcher(part);
            if (!limit.matches()) {
                throw new LanelightException(
                        "expected exact, driver, or limits like psnr=40,flip=0.05; found '" + part + "'");
            }
            limits.put(Names.parse(Limit.class, limit.group(1)), Double.parseDouble(limit.group(2)));
        }
        if (limits.containsKey(Limit.OUTLIERS)) {
            limits.putIfAbsent(Limit.ERROR, 0.0);
        }
        return new Tolerance(limits, true);
    }

    List<String> violations(BufferPair buffer, boolean isColor) {
        List<String> violations = new ArrayList<>();
        limits.forEach((limit, bound) -> {
            String fault =
                    switch (limit) {
                        case DIFFERING -> tooMany(buffer.differing, buffer, bound, "differ");
                        case COVERAGE ->
                            tooMany(buffer.coverageDiffering, buffer, bound, "are covered in only one picture");
                        case ERROR ->
                            isColor && !errorAppliesToColor
                                    ? null
                                    : tooMany(
                                            buffer.countAbove(bound),
                                            buffer,
                                            limits.getOrDefault(Limit.OUTLIERS, 0.0),
                                            "differ by more than " + bound);
                        case PSNR ->
                            !isColor || buffer.psnr >= bound
                                    ? null
                                    : String.format(Locale.ROOT, "PSNR is %.2f dB, under %s", buffer.psnr, bound);
                        case FLIP ->
                            !isColor || buffer.flip <= bound
                                    ? null
                                    : String.format(Locale.ROOT, "FLIP is %.5f, over %s", buffer.flip, bound);
                        case OUTLIERS -> null;
                    };
            if (fault != null) {
                violations.add(buffer.name + ": " + fault);
            }
        });
        return violations;
    }

    private static @Nullable String tooMany(long count, BufferPair buffer, double percent, String what) {
        double share = 100.0 * count / buffer.size();
        return share <= percent
                ? null
                : String.format(Locale.ROOT, "%d pixels (%.3g%%) %s, and %s%% may", count, share, what, percent);
    }
}
