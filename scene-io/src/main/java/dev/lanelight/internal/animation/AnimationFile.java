package dev.lanelight.internal.animation;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.WebpWriter;
import dev.lanelight.internal.scene.settings.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An animation that is being written. Its file appears only when it is finished, and closing it earlier leaves nothing behind. */
public final class AnimationFile implements AutoCloseable {
    /** Browsers slow a GIF down to ten frames a second if its frames are shorter than two hundredths. */
    private static final int FASTEST_GIF = 50;

    private static final int FASTEST = 1000;
    private static final double SLOWEST = 0.01;
    private static final int LONGEST_GIF_SIDE = 65_535;

    private final Path file;
    private final Path scratch;
    private final int pixels;
    private final Encoder encoder;
    private int frames;

    /** Returns whether a name is that of a format which holds only animations here. A WebP file may also hold a still picture. */
    public static boolean isAlwaysAnimated(Path file) {
        return List.of("gif", "mp4").contains(InputFiles.extension(file));
    }

    public static boolean canBeAnimated(Path file) {
        return isAlwaysAnimated(file) || InputFiles.extension(file).equals("webp");
    }

    /** Throws if such an animation cannot be written, without making any file. */
    public static void check(Path file, int width, int height, double fps) {
        String extension = InputFiles.extension(file);
        int fastest = extension.equals("gif") ? FASTEST_GIF : FASTEST;
        if (!canBeAnimated(file)) {
            throw new LanelightException(file + ": an animation's name must end in .gif, .webp or .mp4");
        }
        if (!(fps >= SLOWEST && fps <= fastest)) {
            throw new LanelightException(file + ": its format plays from " + SLOWEST + " to " + fastest
                    + " frames a second, not " + ValueType.spell(fps));
        }
        if (extension.equals("webp")) {
            WebpWriter.check(width, height);
        } else if (extension.equals("mp4")) {
            Mp4Encoder.findFfmpeg();
        } else if (Math.max(width, height) > LONGEST_GIF_SIDE) {
            throw new LanelightException(file + ": GIF holds at most " + LONGEST_GIF_SIDE + " pixels a side");
        }
    }

    public AnimationFile(Path file, int width, int height, double fps) {
        check(file, width, height, fps);
        OutputFiles.checkWritable(file);
        this.file = file;
        pixels = width * height;
        scratch = OutputFiles.newScratchFile();
        try {
            encoder = switch (InputFiles.extension(file)) {
                case "gif" -> new GifEncoder(scratch, width, height, fps);
                case "webp" -> new WebpEncoder(scratch, width, height, fps);
                default -> new Mp4Encoder(scratch, width, height, fps);
            };
        } catch (IOException e) {
            OutputFiles.discard(scratch);
            throw failure(e);
        }
    }

    public int frames() {
        return frames;
    }

    /** Adds a frame of {@code 0xAARRGGBB} pixels, which the caller may then reuse. */
    public void add(int[] argb) {
        if (argb.length != pixels) {
            throw new LanelightException(file + ": all frames of an animation must have one size");
        }
        try {
            encoder.add(argb, frames++);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void finish() {
        try {
            encoder.finish();
        } catch (IOException e) {
            throw failure(e);
        }
        OutputFiles.write(file, out -> Files.copy(scratch, out));
    }

    private LanelightException failure(IOException cause) {
        return new LanelightException(
                "cannot write " + file + " by way of " + scratch.getParent() + ": " + InputFiles.reason(cause), cause);
    }

    @Override
    public void close() {
        try {
            encoder.close();
        } catch (IOException _) {
            // The scratch file has been copied already, or is not wanted.
        }
        OutputFiles.discard(scratch);
    }
}
