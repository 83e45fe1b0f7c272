package dev.lanelight.internal.image;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.codec.NativeCodecs;
import dev.lanelight.internal.device.Region;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.EXRTile;
import org.lwjgl.util.tinyexr.EXRVersion;
import org.lwjgl.util.tinyexr.TinyEXR;

/** Reads OpenEXR images with tinyexr, whose native library is loaded on first use, or with {@link DwaReader}. */
public final class ExrReader {
    /** An image as RGBA floats, row by row from the top. */
    public record Pixels(int width, int height, float[] rgba) {}

    private ExrReader() {}

    public static boolean recognises(byte[] bytes) {
        return bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt() == 0x762f3101;
    }

    /** Returns the image's display window. Where the file has no data for it, the pixels are transparent black. */
    public static Pixels read(byte[] bytes) {
        ExrHeader header = header(bytes);
        return inDisplayWindow(readDataWindow(bytes), header);
    }

    static ExrHeader header(byte[] bytes) {
        try {
            return new ExrHeader(bytes);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new LanelightException("the EXR file is damaged: its header is cut short", e);
        }
    }

    /** Returns the pixels that the file stores, whatever its display window is. */
    public static Pixels readDataWindow(byte[] bytes) {
        ExrHeader header = header(bytes);
        int[] channels = header.rgbaChannels();
        if (header.compression == ExrHeader.DWAA || header.compression == ExrHeader.DWAB) {
            return DwaReader.read(bytes, header);
        }
        return NativeCodecs.run("tinyexr", ByteBuffer.wrap(bytes), data -> {
            try (MemoryStack stack = MemoryStack.stackPush()) {
                return read(data, channels, stack);
            }
        });
    }

    private static Pixels inDisplayWindow(Pixels data, ExrHeader header) {
        Region display = header.displayWindow;
        if (header.dataWindow.equals(display)) {
            return data;
        }
        Pixels shown = new Pixels(display.width(), display.height(), new float[4 * display.width() * display.height()]);
        long left = (long) header.dataWindow.x() - display.x();
        long top = (long) header.dataWindow.y() - display.y();
        int firstX = Math.clamp(left, 0, display.width());
        int count = Math.clamp(left + data.width(), 0, display.width()) - firstX;
        for (int y = Math.clamp(top, 0, display.height());
                y < Math.min(top + data.height(), display.height()) && count > 0;
                y++) {
            System.arraycopy(
                    data.rgba(),
                    4 * (int) ((y - top) * data.width() + firstX - left),
                    shown.rgba(),
                    4 * (y * display.width() + firstX),
                    4 * count);
        }
        return shown;
    }

    private static Pixels read(ByteBuffer data, int[] channels, MemoryStack stack) {
        EXRVersion version = EXRVersion.calloc(stack);
        EXRHeader header = EXRHeader.calloc(stack);
        EXRImage image = EXRImage.calloc(stack);
        PointerBuffer error = stack.callocPointer(1);
        check(TinyEXR.ParseEXRVersionFromMemory(version, data), error);

        try {
            check(TinyEXR.ParseEXRHeaderFromMemory(header, version, data, error), error);
            requestFloats(header);
            check(TinyEXR.LoadEXRImageFromMemory(image, header, data, error), error);
            return gather(header, image, channels);
        } finally {
            TinyEXR.FreeEXRImage(image);
            TinyEXR.FreeEXRHeader(header);
        }
    }

    private static void requestFloats(EXRHeader header) {
        for (int i = 0; i < header.num_channels(); i++) {
            if (header.pixel_types().get(i) != TinyEXR.TINYEXR_PIXELTYPE_UINT) {
                header.requested_pixel_types().put(i, TinyEXR.TINYEXR_PIXELTYPE_FLOAT);
            }
        }
    }

    private static Pixels gather(EXRHeader header, EXRImage image, int[] channels) {
        Pixels pixels = new Pixels(image.width(), image.height(), new float[4 * image.width() * image.height()]);
        Arrays.fill(pixels.rgba(), 1);
        if (!header.tiled()) {
            copy(
                    requireNonNull(image.images()),
                    channels,
                    image.width(),
                    new Region(0, 0, image.width(), image.height()),
                    pixels);
        }
        for (int i = 0; header.tiled() && i < image.num_tiles(); i++) {
            EXRTile tile = requireNonNull(image.tiles()).get(i);
            copy(
                    tile.images(header.num_channels()),
                    channels,
                    header.tile_size_x(),
                    new Region(
                            tile.offset_x() * header.tile_size_x(),
                            tile.offset_y() * header.tile_size_y(),
                            tile.width(),
                            tile.height()),
                    pixels);
        }
        return pixels;
    }

    private static void copy(PointerBuffer planes, int[] channels, int pitch, Region area, Pixels to) {
        if (area.x() < 0 || area.y() < 0 || area.right() > to.width() || area.bottom() > to.height()) {
            throw new LanelightException("the EXR file is damaged: a tile lies outside it");
        }
        for (int c = 0; c < 4 && channels[c] >= 0; c++) {
            FloatBuffer plane = MemoryUtil.memFloatBuffer(planes.get(channels[c]), pitch * area.height());
            for (int y = 0; y < area.height(); y++) {
                for (int x = 0; x < area.width(); x++) {
                    to.rgba()[4 * ((area.y() + y) * to.width() + area.x() + x) + c] = plane.get(y * pitch + x);
                }
            }
        }
    }

    private static void check(int status, PointerBuffer error) {
        if (status != TinyEXR.TINYEXR_SUCCESS) {
            String cause = error.get(0) == 0
                    ? "error " + status
                    : MemoryUtil.memUTF8(error.get(0)).strip();
            TinyEXR.nFreeEXRErrorMessage(error.get(0));
            throw new LanelightException(
                    "the EXR file cannot be read: " + cause.lines().findFirst().orElse(""));
        }
    }
}
