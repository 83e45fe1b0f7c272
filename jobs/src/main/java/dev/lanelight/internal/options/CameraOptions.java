package dev.lanelight.internal.options;

import dev.lanelight.Intrinsics;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.load.NamedView;
import dev.lanelight.internal.load.UpAxes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that choose, place and project the camera. */
public final class CameraOptions {
    @Remote
    @Option(
            names = "--camera",
            paramLabel = "NAME",
            description =
                    "One of the file's cameras, by name or number. Default: its first camera, or else one that frames"
                            + " the model.")
    @Nullable
    String name;

    @Remote
    @Option(names = "--eye", paramLabel = "X,Y,Z", description = "The camera's position, in metres.")
    @Nullable
    Vector3d eye;

    @Remote
    @Option(
            names = "--target",
            paramLabel = "X,Y,Z",
            description = "The point that the camera looks at. Default: the middle of the scene.")
    @Nullable
    Vector3d target;

    @Remote
    @Option(
            names = "--pose",
            paramLabel = "MATRIX",
            description =
                    "The camera-to-world matrix, as 12 or 16 numbers row by row. The camera looks along its -Z with +Y up, as in NeRF's files.")
    @Nullable
    Matrix4d pose;

    @Remote
    @Option(
            names = "--azimuth",
            paramLabel = "DEG",
            description =
                    "Frame the model from this angle round it: 0 is the front, on +Z, and 90 is on +X. Default: 24.")
    @Nullable
    Double azimuth;

    @Remote
    @Option(
            names = "--elevation",
            paramLabel = "DEG",
            description = "Frame the model from this angle above the horizon, from -90 to 90. Default: 18.")
    @Nullable
    Double elevation;

    @Remote
    @Option(
            names = "--view",
            split = ",",
            paramLabel = "SIDE",
            description =
                    "Frame the model from the front, back, left, right, top, bottom or iso, or from an azimuth in degrees. Several views have one scale, and make one sheet unless the output's name has {view}.")
    List<NamedView> views = new ArrayList<>();

    @Remote
    @Option(
            names = "--margin",
            paramLabel = "FRACTION",
            description = "Frame the model with this fraction of the picture left empty on each side. Default: 0.06.")
    @Nullable
    Double margin;

    @Remote
    @Option(
            names = "--fov",
            paramLabel = "DEG",
            description = "The vertical field of view in degrees. Default: the camera's, or 40.")
    @Nullable
    Double fieldOfView;

    @Remote
    @Option(
            names = "--intrinsics",
            paramLabel = "FX,FY,CX,CY",
            description = "A pinhole calibration in pixels, as OpenCV defines it, with pixel centres at whole numbers.")
    @Nullable
    Intrinsics intrinsics;

    @Remote
    @Option(
            names = "--orthographic",
            paramLabel = "HEIGHT",
            arity = "0..1",
            fallbackValue = "true",
            preprocessor = OptionalHeight.class,
            description =
                    "Use a parallel projection that spans this many metres from bottom to top. Default height: one that fits the model.")
    Converters.@Nullable Height orthographic;

    @Remote
    @Option(names = "--near", paramLabel = "METRES", description = "Hide what is nearer than this depth.")
    @Nullable
    Double near;

    @Remote
    @Option(names = "--far", paramLabel = "METRES", description = "Hide what is farther than this depth.")
    @Nullable
    Double far;

    /** Keeps {@code --orthographic} from taking an input file that follows it for its height. */
    static final class OptionalHeight implements CommandLine.IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // Picocli's interface has a Stack.
        public boolean preprocess(
                Stack<String> arguments,
                CommandLine.Model.CommandSpec command,
                CommandLine.Model.ArgSpec option,
                Map<String, Object> info) {
            if (!"=".equals(info.get("separator"))
                    && !arguments.isEmpty()
                    && !arguments.peek().matches("-?[\\d.]+([eE]-?\\d+)?")) {
                arguments.push("true");
            }
            return false;
        }
    }

    /** Returns the checked options. Positions are in the input's coordinates, so they are turned as {@code up} turns the input. */
    CameraChoice choice(@Nullable UpAxis up) {
        CameraChoice choice = new CameraChoice();
        choice.name = name;
        choice.eye = upright(eye, up);
        choice.target = upright(target, up);
        choice.pose = pose == null || up == null ? pose : UpAxes.toY(up).mul(pose, new Matrix4d());
        choice.azimuth = azimuth;
        choice.views = List.copyOf(views);
        choice.margin = margin;
        choice.elevation = elevation;
        choice.fieldOfView = fieldOfView;
        choice.intrinsics = intrinsics;
        choice.orthographicHeight = orthographic == null ? null : orthographic.metres();
        choice.near = near;
        choice.far = far;
        choice.check("--");
        return choice;
    }

    private static @Nullable Vector3d upright(@Nullable Vector3d point, @Nullable UpAxis up) {
        return point == null || up == null ? point : UpAxes.toY(up).transformPosition(point, new Vector3d());
    }
}
