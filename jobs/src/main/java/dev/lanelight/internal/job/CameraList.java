package dev.lanelight.internal.job;

import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.Intrinsics;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.PlaceableCamera;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Matrix4d;

/**
 * Describes the cameras of a dataset in the {@code transforms.json} form that NeRF, Instant NGP and Nerfstudio read.
 * Those programs put pixel centres at halves, so {@code cx} and {@code cy} are half a pixel more than OpenCV's.
 */
public final class CameraList {
    /** One frame: its camera, and the file of each buffer. */
    public record Shot(Camera camera, Map<Aov, Path> files) {}

    private CameraList() {}

    /** Returns the contents of {@code file} for pictures that are the part {@code region} of an image of this size. */
    public static Map<String, Object> describe(List<Shot> shots, Path file, int width, int height, Region region) {
        Map<String, Object> shared = projection(shots.getFirst().camera(), width, height, region);
        List<Map<String, Object>> frames = new ArrayList<>();
        for (Shot shot : shots) {
            Map<String, Object> frame = new LinkedHashMap<>();
            shot.files().forEach((aov, picture) -> {
                String relative = InputFiles.folderOf(file)
                        .normalize()
                        .relativize(picture.toAbsolutePath().normalize())
                        .toString()
                        .replace(File.separatorChar, '/');
                frame.putIfAbsent("file_path", relative);
                if (aov == Aov.DEPTH_MM
                        || (aov == Aov.DEPTH && InputFiles.extension(picture).equals("exr"))) {
                    frame.put("depth_file_path", relative);
                }
            });
            Matrix4d pose = shot.camera().pose(width, height);
            frame.put(
                    "transform_matrix",
                    IntStream.range(0, 4)
                            .mapToObj(row -> IntStream.range(0, 4)
                                    .mapToObj(column -> pose.get(column, row))
                                    .toList())
                            .toList());
            Map<String, Object> own = projection(shot.camera(), width, height, region);
            if (!own.equals(shared)) {
                frame.putAll(own);
            }
            frames.add(frame);
        }
        Map<String, Object> list = new LinkedHashMap<>(shared);
        list.put("frames", frames);
        return list;
    }

    private static Map<String, Object> projection(Camera camera, int width, int height, Region region) {
        Lens lens = ((PlaceableCamera) camera).place(width, height).lens();
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("camera_model", lens.orthographic() ? "ORTHOGRAPHIC" : "OPENCV");
        keys.put("w", region.width());
        keys.put("h", region.height());
        // An orthographic camera's focal lengths are its pixels to the metre.
        double scale = height / (2 * lens.halfHeight());
        Intrinsics whole = lens.orthographic()
                ? new Intrinsics(scale, scale, width / 2.0 - 0.5, height / 2.0 - 0.5)
                : lens.intrinsics(width, height);
        keys.put("fl_x", whole.fx());
        keys.put("fl_y", whole.fy());
        keys.put("cx", whole.cx() + 0.5 - region.x());
        keys.put("cy", whole.cy() + 0.5 - region.y());
        if (!lens.orthographic()) {
            keys.put("camera_angle_x", 2 * StrictMath.atan(region.width() / (2 * whole.fx())));
            keys.put("camera_angle_y", 2 * StrictMath.atan(region.height() / (2 * whole.fy())));
        }
        return keys;
    }
}
