package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A luminaire's intensity in each direction, read from an IES LM-63 file of any edition and any of the three
 * photometric types.
 *
 * @param table the relative intensity, with a peak of 1. Its x is the angle from the nadir, and its y the angle around
 *     it
 */
public record IesProfile(TextureData table, double peakCandela, double lumens) {

    private static final int TYPE_C = 1;
    private static final int TYPE_B = 2;

    /** The photometric web as the file lists it: candela values on a grid of vertical and horizontal angles. */
    private record Web(int type, double[] vertical, double[] horizontal, double[] candela) {
        double at(double polar, double turn) {
            if (type == TYPE_C) {
                return lookUp(polar, folded(turn));
            }
            double off = StrictMath.sin(Math.toRadians(polar));
            double ahead = StrictMath.cos(Math.toRadians(polar));
            double up = off * StrictMath.cos(Math.toRadians(turn));
            double right = -off * StrictMath.sin(Math.toRadians(turn));
            double across = Math.toDegrees(type == TYPE_B ? StrictMath.asin(right) : StrictMath.atan2(right, ahead));
            return lookUp(
                    Math.toDegrees(type == TYPE_B ? StrictMath.atan2(up, ahead) : StrictMath.asin(up)),
                    horizontal[0] < 0 ? across : Math.abs(across));
        }

        /**
         * Folds a horizontal angle into the range that a type C file covers. The file's first and last angle say which
         * symmetry it relies on.
         */
        private double folded(double turn) {
            double first = horizontal[0];
            double last = horizontal[horizontal.length - 1];
            double half = turn > 180 ? 360 - turn : turn;
            if (horizontal.length == 1) {
                return first;
            }
            if (first == 0 && last <= 180) {
                return Math.min(last <= 90 && half > 90 ? 180 - half : half, last);
            }
            if (first == 90 && last == 270) {
                return turn < 90 ? 180 - turn : turn > 270 ? 540 - turn : turn;
            }
            return turn < first ? turn + 360 : turn >= first + 360 ? turn - 360 : turn;
        }

        private double lookUp(double v, double h) {
            int last = horizontal.length - 1;
            if (type == TYPE_C && h > horizontal[last]) {
                // The file covers a full circle without repeating its first plane, so the gap is interpolated.
                double t = (h - horizontal[last]) / (horizontal[0] + 360 - horizontal[last]);
                return (1 - t) * inPlane(last, v) + t * inPlane(0, v);
            }
            return between(horizontal, last == 0 ? horizontal[0] : h, plane -> inPlane(plane, v));
        }

        private double inPlane(int plane, double v) {
            return between(vertical, v, i -> candela[plane * vertical.length + i]);
        }

        /** Interpolates linearly in a list of angles, and returns zero outside them. */
        private static double between(double[] angles, double angle, IntToDoubleFunction value) {
            int found = Arrays.binarySearch(angles, angle + 0.0);
            int after = -found - 1;
            if (found >= 0 || after == 0 || after == angles.length) {
                return found >= 0 ? value.applyAsDouble(found) : 0;
            }
            double t = (angle - angles[after - 1]) / (angles[after] - angles[after - 1]);
            return (1 - t) * value.applyAsDouble(after - 1) + t * value.applyAsDouble(after);
        }
    }

    /** Reads the numbers that follow the header, and knows the line of each for error messages. */
    private static final class Numbers {
        private final Path file;
        private final String text;
        private final Matcher words;

        Numbers(Path file, String text, int start) {
            this.file = file;
            this.text = text;
            words = Pattern.compile("[^\\s,;\\x1a]+").matcher(text).region(start, text.length());
        }

        double next(String what) {
            if (!words.find()) {
                throw new LanelightException(file + ": the file ends before " + what);
            }
            if (!words.group().matches("[-+]?(\\d{1,30}\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
                throw error("expected " + what + ", found '"
                        + words.group().substring(0, Math.min(words.group().length(), 30)) + "'");
            }
            return Double.parseDouble(words.group()) + 0.0;
        }

        int count(String what, int most) {
            double count = next(what);
            if (count < 1 || count > most || count != Math.rint(count)) {
                throw error(what + " must be a whole number from 1 to " + most);
            }
            return (int) count;
        }

        double[] list(String what, int count) {
            return DoubleStream.generate(() -> next(what)).limit(count).toArray();
        }

        double[] angles(String what, int count) {
            double[] angles = list(what, count);
            if (IntStream.range(1, count).anyMatch(i -> angles[i] < angles[i - 1])) {
                throw error("the angles must rise");
            }
            return angles;
        }

        LanelightException error(String cause) {
            return new LanelightException(
                    file + ":" + text.substring(0, words.start() + 1).lines().count() + ": " + cause);
        }
    }

    public static IesProfile read(Path file) {
        String text = InputFiles.readText(file);
        Matcher tilt =
                Pattern.compile("(?im)^[ \\t]*TILT[ \\t]*=[ \\t]*(\\S*).*").matcher(text);
        if (!tilt.find()) {
            throw new LanelightException(file + ": not an IES file: it has no TILT= line");
        }
        Numbers numbers = new Numbers(file, text, tilt.end());
        if (tilt.group(1).equalsIgnoreCase("INCLUDE")) {
            // The tilt data says how a lamp dims when it is tilted away from how it was measured. It is skipped.
            numbers.next("the lamp's geometry");
            numbers.list("a tilt angle or factor", 2 * numbers.count("the number of tilt angles", 1000));
        }
        double scale = numbers.list("the lamps, their lumens and the multiplier", 3)[2];
        int verticals = numbers.count("the number of vertical angles", 10_000);
        int horizontals = numbers.count("the number of horizontal angles", 10_000);
        int type = numbers.count("the photometric type", 3);
        scale *= numbers.list("the units, size, ballast factor and power", 7)[4];
        Web web = new Web(
                type,
                numbers.angles("a vertical angle", verticals),
                numbers.angles("a horizontal angle", horizontals),
                numbers.list("a candela value", verticals * horizontals));
        double peak = DoubleStream.of(web.candela()).max().orElseThrow();
        if (!(peak * scale > 0 && peak * scale < Float.MAX_VALUE && peak > 0)) {
            throw new LanelightException(file + ": the luminaire gives no light, or no finite light");
        }
        return resample(web, peak, scale);
    }

    private static IesProfile resample(Web web, double peak, double scale) {
        TextureData table = TextureData.plain(TexelFormat.R32F, HostConstants.IES_WIDTH, HostConstants.IES_HEIGHT);
        double sum = 0;
        for (int x = 0; x < HostConstants.IES_WIDTH; x++) {
            double polar = 180.0 * x / (HostConstants.IES_WIDTH - 1);
            double ring = StrictMath.sin(Math.toRadians(polar));
            for (int y = 0; y < HostConstants.IES_HEIGHT; y++) {
                double candela = Math.max(web.at(polar, 360.0 * y / (HostConstants.IES_HEIGHT - 1)), 0);
                table.words[table.index(0, x, y, 0)] = Float.floatToIntBits((float) (candela / peak));
                sum += y > 0 ? candela * ring : 0;
            }
        }
        return new IesProfile(
                table,
                peak * scale,
                sum * scale * 2 * Math.PI * Math.PI / ((HostConstants.IES_WIDTH - 1) * (HostConstants.IES_HEIGHT - 1)));
    }
}
