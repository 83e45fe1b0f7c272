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
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Matrix4d;

/**
 * Describes the cameras of a dataset in the {@code transforms.json} form that NeRF, Instant NGP and Nerfstudio read.
 * Those programs put pixel centres at halves, so {@code cx} and {@code cy} are half a pixel more than OpenCV's.
 */
public final class CameraList {
    /** One frame: its camera, and the file of each buffer. */
    public record Shot(Camera camera, Map<Aov, Path> files) {}

    private static final double METRES_PER_MILLIMETRE = 0.001;
    private static final String DEPTH_UNIT = "depth_unit_scale_factor";

    private CameraList() {}

    /** Returns a warning if the depth that a list names is not in the unit that its readers expect. */
    public static Optional<String> warning(Map<String, Object> list, Path file) {
        return Optional.ofNullable(list.get(DEPTH_UNIT))
                .filter(unit -> !unit.equals(METRES_PER_MILLIMETRE))
                .map(
                        _ -> file
                                + ": its depth is in metres, so Nerfstudio needs --depth-unit-scale-factor 1, and Instant NGP cannot read it; the buffer depth-mm suits both");
    }

    /** Returns the contents of {@code file} for pictures that are the part {@code region} of an image of this size. */
    public static Map<String, Object> describe(List<Shot> shots, Path file, int width, int height, Region region) {
        List<Map<String, Object>> projections = shots.stream()
                .map(shot -> projection(shot.camera(), width, height, region))
                .toList();
        boolean areAlike = projections.stream().distinct().count() == 1;
        Map<String, Object> list = new LinkedHashMap<>(projections.getFirst());
        // Nerfstudio lets these keys override those of each frame, so they stand here only if all frames agree.
        list.entrySet()
                .removeIf(entry -> !entry.getKey().startsWith("camera_")
                        && projections.stream()
                                .anyMatch(own -> !entry.getValue().equals(own.get(entry.getKey()))));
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
                if (aov == Aov.DEPTH_MM && InputFiles.extension(picture).equals("png")) {
                    frame.put("depth_file_path", relative);
                    frame.put("depth_path", relative);
                    list.put("integer_depth_scale", METRES_PER_MILLIMETRE);
                    list.put(DEPTH_UNIT, METRES_PER_MILLIMETRE);
                } else if (aov == Aov.DEPTH_MM
                        || (aov == Aov.DEPTH && InputFiles.extension(picture).equals("exr"))) {
                    frame.putIfAbsent("depth_file_path", relative);
                    list.putIfAbsent(DEPTH_UNIT, aov == Aov.DEPTH ? 1 : METRES_PER_MILLIMETRE);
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
            if (!areAlike) {
                frame.putAll(projections.get(frames.size()));
            }
            frames.add(frame);
        }
        list.put("frames", frames);
        return list;
    }

    private static Map<String, Object> projection(Camera camera, int width, int height, Region region) {
        Lens lens = ((PlaceableCamera) camera).place(width, height).lens();
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("camera_model", lens.orthographic() ? "ORTHOPHOTO" : "OPENCV");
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
