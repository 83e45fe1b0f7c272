package dev.lanelight.internal.animation;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.process.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Pipes frames to FFmpeg, which writes an MP4 file that browsers can play. */
final class Mp4Encoder implements Encoder {
    private final Process ffmpeg;
    private final CompletableFuture<String> lastMessage;
    private final int width;
    private final int height;

    static Path findFfmpeg() {
        return Programs.find("ffmpeg")
                .orElseThrow(
                        () -> new LanelightException(
                                "MP4 is written by FFmpeg, which is not on the PATH; install the package 'ffmpeg', or write a .webp or a .gif"));
    }

    Mp4Encoder(Path file, int width, int height, double fps) throws IOException {
        this.width = width;
        this.height = height;
        List<String> command = new ArrayList<>(List.of(findFfmpeg().toString()));
        // Browsers play only 4:2:0 colour. The tags keep them from guessing the colour space by the picture's size.
        command.addAll(List.of(("-v error -y -f rawvideo -pix_fmt rgb24 -s " + even(width) + "x" + even(height)
                        + " -framerate " + fps + " -i pipe:0"
                        + " -vf scale=out_color_matrix=bt709:flags=accurate_rnd -pix_fmt yuv420p -crf 18 -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -movflags +faststart -f mp4")
                .split(" ", -1)));
        command.add("file:" + file);
        ffmpeg = new ProcessBuilder(command).redirectErrorStream(true).start();
        lastMessage = CompletableFuture.supplyAsync(
                () -> ffmpeg.inputReader().lines().reduce("", (_, line) -> line),
                task -> Thread.ofPlatform().daemon().name("lanelight-ffmpeg").start(task));
    }

    /** 4:2:0 colour needs even sides, so the last column or row of an odd one is repeated. */
    private static int even(int side) {
        return side + side % 2;
    }

    @Override
    public void add(int[] argb, int index) throws IOException {
        byte[] row = new byte[3 * even(width)];
        try {
            for (int y = 0; y < even(height); y++) {
                for (int x = 0; x < even(width); x++) {
                    int rgb = Encoder.overWhite(argb[Math.min(y, height - 1) * width + Math.min(x, width - 1)]);
                    row[3 * x] = (byte) (rgb >> 16);
                    row[3 * x + 1] = (byte) (rgb >> 8);
                    row[3 * x + 2] = (byte) rgb;
                }
                ffmpeg.getOutputStream().write(row);
            }
        } catch (IOException brokenPipe) {
            throw failure();
        }
    }

    @Override
    public void finish() throws IOException {
        try {
            ffmpeg.getOutputStream().close();
        } catch (IOException brokenPipe) {
            throw failure();
        }
        if (ffmpeg.onExit().join().exitValue() != 0) {
            throw failure();
        }
    }

    private IOException failure() {
        return new IOException(
                "FFmpeg ended with exit code " + ffmpeg.onExit().join().exitValue() + ": " + lastMessage.join());
    }

    @Override
    public void close() {
        ffmpeg.destroyForcibly().onExit().join();
    }
}
