package dev.lanelight.io;

import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.debug.PixelReport;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.gbuffer.GBufferReader;
import dev.lanelight.internal.gbuffer.GBufferWriter;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.relight.Relighting;
import dev.lanelight.internal.relight.StoredFrame;
import dev.lanelight.internal.support.Heap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A G-buffer with its view and its lights, on which the pipeline's light loop can run without any scene. Its folder may be one that
 * {@link #write} wrote, or one made from an engine's frame.
 *
 * {@snippet :
 * GBuffer frame = GBuffer.read(Path.of("frame"));
 * Comparison.of(Path.of("frame/lit.exr"), frame.width(), frame.height(), frame.relight(Backend.SIMD)).assertWithin(Tolerance.EXACT);
 * }
 */
public final class GBuffer {
    private final StoredFrame frame;
    private final List<String> warnings = new ArrayList<>();

    private GBuffer(Path folder) {
        frame = GBufferReader.read(folder, warnings::add);
    }

    /**
     * Renders a frame on the deferred path and without antialiasing, and writes what its light loop reads, with the result in {@code lit.exr}.
     *
     * @param scene the scene
     * @param camera the camera
     * @param settings gives the size of the whole picture and the quality
     * @param backend the backend that renders
     * @param folder the folder, which is made if need be
     * @throws LanelightException if a file cannot be written
     */
    public static void write(Scene scene, Camera camera, RenderSettings settings, Backend backend, Path folder) {
        onDevice(backend, device -> {
            GBufferWriter.write(scene, camera, settings, device, folder);
            return folder;
        });
    }

    /**
     * Reads a folder.
     *
     * @param folder the folder, or its {@code gbuffer.json}
     * @return the G-buffer
     * @throws LanelightException if a file is missing or wrong
     */
    public static GBuffer read(Path folder) {
        return Heap.orExplain(folder + ": reading it", "use smaller images", () -> new GBuffer(folder));
    }

    private static <T> T onDevice(Backend backend, Function<Device, T> work) {
        try (Device device = Devices.open(backend, Runtime.getRuntime().availableProcessors())) {
            return work.apply(device);
        } catch (ShaderException e) {
            throw new LanelightException(String.valueOf(e.getMessage()), e);
        }
    }

    /** {@return the width of the images, in pixels} */
    public int width() {
        return frame.view().width();
    }

    /** {@return the height of the images, in pixels} */
    public int height() {
        return frame.view().height();
    }

    /** {@return the number of lights} */
    public int lights() {
        return frame.lights().size();
    }

    /** {@return what seemed to be missing or wrong in the folder} */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Adds all lights to the stored scene colour.
     *
     * @param backend the backend that runs the loop
     * @return red, green, blue and an alpha of 1 for each pixel, row by row from the top, times the pre-exposure
     */
    public float[] relight(Backend backend) {
        return relight(backend, 0);
    }

    /**
     * Returns what one light adds.
     *
     * @param backend the backend that runs the loop
     * @param light the light's number from 1, or 0 for what {@link #relight(Backend)} gives
     * @return the pixels, as that method returns them
     * @throws LanelightException if there is no such light
     */
    public float[] relight(Backend backend, int light) {
        return onDevice(backend, device -> new Relighting(frame, light, device).render());
    }

    /**
     * Explains how one pixel is lit.
     *
     * @param x its column, from 0 at the left
     * @param y its row, from 0 at the top
     * @return what {@code lanelight inspect --json --trace} prints, as maps and lists
     * @throws LanelightException if the pixel is outside the picture
     */
    public Map<String, Object> inspect(int x, int y) {
        return PixelReport.describe(frame, 0, x, y, "");
    }
}
