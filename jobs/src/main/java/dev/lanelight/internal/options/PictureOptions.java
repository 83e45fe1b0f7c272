package dev.lanelight.internal.options;

import dev.lanelight.Antialiasing;
import dev.lanelight.Quality;
import dev.lanelight.RenderSettings;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.settings.Look;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.spec.Overrides;
import dev.lanelight.internal.spec.RenderSpec;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that decide what a picture shows. */
public final class PictureOptions {
    /**
     * The largest picture that gets adaptive antialiasing by default. At this size it costs about as much as a 1080p picture with FXAA.
     */
    private static final int THUMBNAIL_PIXELS = 512 * 512;

    @Remote
    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The picture's width and height in pixels. Default: ${DEFAULT-VALUE}.")
    public Converters.Size size = new Converters.Size(1920, 1080);

    @Remote
    @Option(
            names = "--region",
            paramLabel = "X,Y,W,H",
            description = "Render only this rectangle of the picture, in pixels from its top left.")
    public @Nullable Region region;

    @Mixin
    public CameraOptions camera = new CameraOptions();

    @Mixin
    public SceneOptions sceneOptions = new SceneOptions();

    @Remote
    @Option(
            names = "--quality",
            paramLabel = "LEVEL",
            description =
                    "How area lights are integrated: standard (default), or reference, which samples them and is far "
                            + "slower.")
    Quality quality = Quality.STANDARD;

    @Remote
    @Option(
            names = "--aa",
            paramLabel = "MODE",
            description =
                    "The antialiasing: none, fxaa, msaa4, taa, ssaa or adaptive. For a PNG or JPEG the default is "
                            + "adaptive up to 512x512, and fxaa above that. For other outputs it is none.")
    public @Nullable Antialiasing antialiasing;

    @Remote
    @Option(
            names = "--path",
            paramLabel = "PATH",
            description =
                    "The shading path: deferred (default), forward (default with msaa4), simple-forward or mobile.")
    @Nullable
    ShadingPath path;

    private boolean smoothsByDefault;

    /** The size of each view of a sheet, or null if one picture has the whole size. */
    public Converters.@Nullable Size cell;

    /** The files in memory that the input and the options name, or null if they name real files. */
    public @Nullable Upload upload;

    @Mixin
    public FileOptions file = new FileOptions();

    /** Chooses the default antialiasing for a picture that is to be looked at, unless the user chose a mode. */
    public void smoothByDefault() {
        if (antialiasing == null) {
            smoothsByDefault = true;
            antialiasing = (long) pictureSize().width() * pictureSize().height() <= THUMBNAIL_PIXELS
                    ? Antialiasing.ADAPTIVE
                    : Antialiasing.FXAA;
        }
    }

    private Converters.Size pictureSize() {
        return cell != null ? cell : size;
    }

    private Technique technique() {
        return new Technique(
                quality,
                Objects.requireNonNullElse(
                        path, antialiasing == Antialiasing.MSAA4 ? ShadingPath.FORWARD : ShadingPath.DEFERRED),
                Objects.requireNonNullElse(antialiasing, Antialiasing.NONE));
    }

    public RenderSettings settings() {
        Technique technique = technique();
        RenderSettings settings = RenderSettings.of(
                        pictureSize().width(), pictureSize().height())
                .withQuality(quality)
                .withPath(technique.path())
                .withAntialiasing(technique.antialiasing());
        return region == null ? settings : settings.withRegion(region.x(), region.y(), region.width(), region.height());
    }

    /** Returns the pixels to render: the region if one was given, and otherwise the whole picture. */
    public Region area() {
        settings();
        return region != null
                ? region
                : new Region(0, 0, pictureSize().width(), pictureSize().height());
    }

    public RenderSpec renderSpec(Path input) {
        Overrides overrides = sceneOptions.overrides();
        overrides.up = file.up;
        overrides.units = file.units;
        overrides.upload = upload;
        overrides.shaderOptions = file.hlsl.options();

        // Samples take the place of antialiasing, so a mode that the user asks for must switch off those of the scene
        // or the look.
        if (antialiasing != null
                && !smoothsByDefault
                && !overrides.has(Settings.SAMPLES)
                && !overrides.has(Settings.APERTURE)) {
            overrides.set(Settings.SAMPLES, 1);
        }
        CameraChoice choice = camera.choice(file.up);
        // A drawing's standard views are parallel projections.
        if (overrides.look == Look.TECHNICAL
                && !choice.views.isEmpty()
                && choice.fieldOfView == null
                && choice.intrinsics == null
                && camera.orthographic == null) {
            choice.orthographicHeight = CameraChoice.FITTED;
        }
        return new RenderSpec(
                input.toString(),
                file.rootFor(input).toString(),
                pictureSize().width(),
                pictureSize().height(),
                choice,
                overrides,
                technique(),
                file.scene,
                file.variant);
    }
}
