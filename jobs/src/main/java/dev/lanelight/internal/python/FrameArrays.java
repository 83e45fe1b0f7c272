package dev.lanelight.internal.python;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.internal.compare.ErrorScale;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.json.JsonWriter;
import java.nio.IntBuffer;
import java.util.Map;

/** Turns a frame's buffers into the arrays that numpy shows, each with as many channels as it has values. */
final class FrameArrays {
    /** One array of a frame. The colour alone has two forms: 8-bit pixels, and linear floats. */
    record Wanted(Aov aov, boolean linear) {
        private int channels() {
            return switch (aov) {
                case COLOR -> 4;
                case BASE_COLOR,
                        NORMAL,
                        PRECISE_NORMAL,
                        CAMERA_NORMAL,
                        POSITION,
                        VELOCITY,
                        TANGENT,
                        CUSTOM_DATA,
                        STATIC_SHADOW -> 3;
                case FLOW -> 2;
                default -> 1;
            };
        }

        private boolean isWhole() {
            return aov == Aov.DEPTH_MM || ErrorScale.of(aov, true) == ErrorScale.LABEL;
        }

        Map<String, Object> describe() {
            return JsonWriter.object("type", !linear ? "u1" : isWhole() ? "<i4" : "<f4", "channels", channels());
        }
    }

    /** Pixels are converted this many at a time, in an array that stays in the cache. */
    private static final int PIECE = 4096;

    private FrameArrays() {}

    static void write(Readback frame, int pixels, Wanted wanted, Wire wire) {
        int wordsPerPixel = wanted.linear() ? wanted.channels() : 1;
        IntBuffer out =
                wire.addBlock((long) pixels * wordsPerPixel * Integer.BYTES).asIntBuffer();
        int[] words = new int[PIECE * wordsPerPixel];
        for (int first = 0; first < pixels; first += PIECE) {
            int count = Math.min(PIECE, pixels - first);
            if (!wanted.linear()) {
                System.arraycopy(
                        requireNonNull(frame.packed().get(Target.display(wanted.aov()))), first, words, 0, count);
                toRgba(words);
            } else if (wanted.isWhole()) {
                toWholeNumbers(requireNonNull(frame.floats().get(Target.linear(wanted.aov()))), first, count, words);
            } else {
                for (int channel = 0; channel < wordsPerPixel; channel++) {
                    copyChannel(
                            requireNonNull(frame.floats().get(Target.linear(wanted.aov()))),
                            first,
                            count,
                            channel,
                            wordsPerPixel,
                            words);
                }
            }
            out.put(words, 0, count * wordsPerPixel);
        }
    }

    private static void toRgba(int[] argb) {
        for (int i = 0; i < argb.length; i++) {
            argb[i] = (argb[i] & 0xff00ff00) | ((argb[i] >> 16) & 255) | ((argb[i] & 255) << 16);
        }
    }

    private static void toWholeNumbers(float[] linear, int first, int count, int[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = (int) linear[4 * (first + i)];
        }
    }

    private static void copyChannel(float[] linear, int first, int count, int channel, int channels, int[] into) {
        for (int i = 0; i < count; i++) {
            into[channels * i + channel] = Float.floatToRawIntBits(linear[4 * (first + i) + channel]);
        }
    }
}
